"""Learn cues from labelled sentences (Yarowsky 1994)."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import log

from ..errors import Error
from ..support.tracking import tracked
from ..tagging.forms import Choice
from ..tagging.tagger import Tagger
from ..text.reading import Source, numbered_lines, source_name
from ..text.tokenizer import tokenize
from .cues import cue_texts
from .deciding import broad
from .lists import PRON, Cue, Entry, Lists, Sense
from .options import same_sound

SMOOTHING = 0.5
LEAST_WEIGHT = 0.4
TAG_TRUST = 0.6  # a neighbour's tag repeats what its word and the slot say
MOST_CUES = 60  # from one source, for one reading
SHARE_STRENGTH = 15  # how many sightings a listed share is worth


@dataclass
class Case:
    """A homograph in a tagged sentence, and how it is said."""

    sentence: list[Choice]
    place: int
    word: str
    pron: str


def case_of(word: str, pron: str, text: str, tagger: Tagger) -> Case | None:
    """None unless the text holds the word once, as a token of its own."""
    word = tagger.form(word.strip() or "?").spelling
    sentence = tagger.tag_tokens(tokenize(text))
    places = [at for at, choice in enumerate(sentence) if choice.form.spelling == word]
    return Case(sentence, places[0], word, pron) if len(places) == 1 else None


def read_cases(
    source: Source, tagger: Tagger, encoding: str | None = None, passed_over: list[str] | None = None
) -> list[Case]:
    """JSON Lines with `word`, `pron` and `sentence`. `passed_over` gets the places of the unusable sentences."""
    cases = []
    silent_h = tuple(tagger.reader.reader.grammar.letter_sets.get("SilentH", ""))
    for place, line in tracked(list(numbered_lines(source, encoding)), "tagging"):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
        except (ValueError, RecursionError) as error:
            raise Error(f"{place}: not JSON: {error}") from None
        if not isinstance(row, dict) or not all(isinstance(row.get(key), str) for key in ("word", "pron", "sentence")):
            raise Error(f"{place}: expected an object with the strings word, pron and sentence")
        pron = row["pron"].partition("(")[0].strip()  # a note may follow in brackets
        if not PRON.fullmatch(pron):
            raise Error(f"{place}: the pron {row['pron']!r} must be in Latin letters and ?")
        if case := case_of(row["word"], pron, row["sentence"], tagger):
            # Unless the word ends in a silent h, a final e is an ezafe.
            case.pron = pron if case.word.endswith(silent_h) else pron.removesuffix("e") or pron
            cases.append(case)
        elif passed_over is not None:
            passed_over.append(place)
    if not cases:
        raise Error(f"{source_name(source)}: no sentence holds its word once, as a token of its own")
    return cases


def learn_slots(lists: Lists, lines: Iterable[str], tagger: Tagger) -> None:
    """How much likelier each tag is between each two others than anywhere."""
    between: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for line in lines:
        sentence = tagger.tag_tokens(tokenize(line))
        tags = ["PUNCT", *(broad(choice.candidate.upos) for choice in sentence), "PUNCT"]
        for before, tag, after in zip(tags, tags[1:], tags[2:], strict=False):
            between[before, after][tag] += 1
    anywhere = sum(between.values(), Counter[str]())
    for (before, after), counts in between.items():
        for tag, count in anywhere.items():
            share = count / anywhere.total()
            lists.slots[before, after, tag] = log((counts[tag] + 5 * share) / (counts.total() + 5) / share)


def learn(lists: Lists, cases: Iterable[Case], source: str, trust: float = 0.65, least_count: int = 1) -> None:
    """Add cues, weighted by how much likelier each is with one reading than with the others."""
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    counts: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for case in cases:
        pron = _sense_of(lists, case).pron
        totals[case.word][pron] += 1
        for text in cue_texts(case.sentence, case.place):
            counts[case.word][text][pron] += 1
    for word, by_cue in counts.items():
        entry = lists.get(word)
        assert entry
        known = {(cue.pron, cue.text.lstrip("~")) for cue in entry.single_cues()}
        for pron, total in totals[word].items():
            others = totals[word].total() - total
            cues = []
            for text, seen in by_cue.items():
                if seen[pron] >= least_count and others and (pron, text.lstrip("~")) not in known:
                    # Each side is smoothed in proportion to its size, so that mere frequency is no evidence.
                    own, rest = (2 * SMOOTHING * size / (total + others) for size in (total, others))
                    odds = log((seen[pron] + own) / total) - log((seen.total() - seen[pron] + rest) / others)
                    odds *= TAG_TRUST if text.isascii() else 1
                    cues.append(Cue(pron, text, round(trust * odds * seen[pron] / (seen[pron] + 0.5), 1), source))
            entry.cues += sorted((cue for cue in cues if cue.weight >= LEAST_WEIGHT), key=lambda c: (-c.weight, c))[
                :MOST_CUES
            ]


def _sense_of(lists: Lists, case: Case) -> Sense:
    """A word or a reading that the lists lack is added."""
    entry = lists.get(case.word) or lists.parsed.setdefault(case.word, Entry(case.word))
    for same in (str, same_sound):
        for sense in entry.senses:
            if same(sense.pron) == same(case.pron):
                return sense
    upos = case.sentence[case.place].candidate.reading.signature.upos
    entry.senses.append(Sense(case.pron, entry.word, (upos,), "", 20, ""))
    return entry.senses[-1]


def update_shares(lists: Lists, cases: Sequence[Case]) -> None:
    """For natural text only: a set that is balanced on purpose says nothing of the shares."""
    counts = Counter((case.word, _sense_of(lists, case).pron) for case in cases)
    for word in {word for word, _ in counts}:
        entry = lists.get(word)
        assert entry
        listed = sum(sense.share for sense in entry.senses)
        weights = [counts[word, sense.pron] + SHARE_STRENGTH * sense.share / listed for sense in entry.senses]
        entry.senses = [s._replace(share=100 * w / sum(weights)) for s, w in zip(entry.senses, weights, strict=True)]
