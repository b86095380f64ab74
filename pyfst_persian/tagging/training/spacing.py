"""Train the odds that two tokens are one word, on text whose half-spaces can be trusted."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from ...kernel.inline import mix
from ...text.tokenizer import token_bounds, token_spans
from ..forms import Form
from ..joining import FORMAT, NEVER_FOLLOWS, NEVER_LEADS, PREFIX, SUFFIX, make_joiner
from ..model import new_sheet
from ..odds import Odds, packed
from ..reading import FormReader, Vocabulary
from ..templates import Templates
from .lessons import Lessons, fit_odds

COMMON = 40
LEAST_JOINED_SHARE = 0.002
LEAST_AFFIX_COUNT = 8
LEAST_AFFIX_SHARE = 0.7
CAPACITY = 600_000  # words


def train_spacing(
    lines: Sequence[str], reader: FormReader, compounds: Iterable[str], typed: Sequence[str] = ()
) -> bytes:
    """
    Each line is seen as it is, and again with each half-space typed as a space or left out.
    In the lines of `typed`, a tab stands for a space that should not be there.
    """
    forms = Vocabulary(reader, CAPACITY)
    parted = [word.replace("\t", "\u200c") for line in typed for word in line.split(" ") if "\t" in word]
    marks = _marked_words(lines, forms, [*compounds, *parted])
    templates, sheet = Templates.shipped("spacing"), new_sheet()
    joiner = make_joiner(reader, Odds.of(templates, marks))
    cases = Lessons()
    for version in chain(_versions(lines, forms), typed):
        text = version.replace("\t", " ")
        bounds = token_bounds(text)
        rows = [forms[text[start:end]].row for start, end in token_spans(text)]
        sheet.lay_out(forms.words, rows, "\u200c" in text)
        for end, start, _, keys in joiner.edges(forms.words, text, bounds, sheet, True):
            is_one_word = " " not in version[bounds[2 * start] : bounds[2 * end - 1]]
            # Edited text has a space in many a compound that may as well have a half-space, so a join counts thrice.
            for _ in range(1 + 2 * is_one_word):
                cases.add_case(keys, is_one_word)
    return packed(FORMAT, templates, fit_odds(cases) | marks)


def _versions(lines: Sequence[str], forms: Vocabulary) -> Iterator[str]:
    dice = random.Random(1)
    endings = Counter(word.rpartition("\u200c")[2] for line in lines for word in line.split() if "\u200c" in word)
    for line in lines:
        if "\u200c" in line:
            yield line
        words = [line[start:end] for start, end in token_spans(line)]
        words = [_with_unseen_seam(forms[word], endings) if dice.random() < 0.5 else word for word in words]
        for _ in range(1 + ("\u200c" in line)):
            yield " ".join("".join(dice.choice(["\t", "\t", ""]) if c == "\u200c" else c for c in w) for w in words)


def _with_unseen_seam(form: Form, endings: Counter[str]) -> str:
    """After a letter that does not join, an ending has no half-space, but is typed apart as often as with one."""
    path, text = form.readings[0].path, form.text
    for cut in path[3] if path and "\u200c" not in text else ():
        if endings[text[cut:]] >= COMMON and len(text) - cut > 1 and cut > 1:
            return f"{text[:cut]}\u200c{text[cut:]}"
    return text


def _marked_words(lines: Sequence[str], forms: Vocabulary, compounds: Iterable[str]) -> dict[int, dict[int, int]]:
    """Most pairs can be passed over without a look-up, by what is known of their two words."""
    words = Counter(line[start:end] for line in lines for start, end in token_spans(line))
    alone: Counter[int] = Counter()
    sides: dict[int, Counter[int]] = {NEVER_LEADS: Counter(), NEVER_FOLLOWS: Counter()}
    for word, count in (words + Counter(compounds)).items():
        parts = [forms[part].word for part in word.split("\u200c") if part]
        alone.update({parts[0]: count} if len(parts) == 1 else {})
        for side, its_parts in ((NEVER_LEADS, parts[:-1]), (NEVER_FOLLOWS, parts[1:])):
            sides[side].update(dict.fromkeys(its_parts, count))
    # After a letter that does not join, a word takes its endings without a half-space.
    followers = {forms[word].word for word in words if _is_inflected_apart(forms[word])}
    affixes = {
        mix(mark, word): {0: 0}
        for side, mark in ((NEVER_LEADS, PREFIX), (NEVER_FOLLOWS, SUFFIX))
        for word, count in sides[side].items()
        if count >= LEAST_AFFIX_COUNT and count >= LEAST_AFFIX_SHARE * alone[word]
    }
    return affixes | {
        mix(side, word): {0: 0}
        for side, joined in sides.items()
        for word, count in alone.items()
        if count >= COMMON
        and joined[word] <= LEAST_JOINED_SHARE * count
        and (side == NEVER_FOLLOWS or word not in followers)
    }


def _is_inflected_apart(form: Form) -> bool:
    return any(reading.signature.upos in ("NOUN", "ADJ", "PROPN") for reading in form.readings[:1])
