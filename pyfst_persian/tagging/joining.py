"""Which neighbours may be one word typed with spaces: the analyser offers them, and a small model gives the odds."""

import re
from array import array
from pathlib import Path

from ..datafile import Format
from ..tokens.shapes import INVISIBLE
from .kernel.cache import FormCache
from .kernel.context import neighbour
from .kernel.dense import KeyTable
from .kernel.forms import Form
from .kernel.mixing import mix
from .kernel.rows import Rows
from .reading import FormReader

FORMAT = Format("spacing model", b"PFSTJOIN", 1)
FILE_NAME = "spacing.model"
LONGEST_JOIN = 4
LEAST_ODDS = -150
KEYS = 21
CACHE_SIZE = 5_000_000  # bytes
# Keys that mark a common word which never stands on that side of a half-space.
NEVER_LEADS = 60
NEVER_FOLLOWS = 61
# Keys that mark a word which often does.
PREFIX = 58
SUFFIX = 59
_ONE_SPACE = re.compile(f"[{INVISIBLE}]*[ \u00a0][{INVISIBLE}]*")
Offer = tuple[int, int, Form, int]  # start, end, the joined word, and its odds


def load_weights(path: Path) -> Rows:
    with FORMAT.open(path) as (_, arrays):
        return Rows(arrays, "weights", 1)


class Joiner:
    """Not for two threads."""

    def __init__(self, reader: FormReader, weights: Rows) -> None:
        self.reader = reader
        self.weights = KeyTable(weights, True)
        self.joined = FormCache(CACHE_SIZE)
        self.keys = array("q", [0]) * KEYS

    def mark(self, form: Form) -> None:
        best = form.readings[0]
        if best.morphemes:
            form.may_lead = not self.weights.has(mix(NEVER_LEADS, form.word))
            form.may_follow = not self.weights.has(mix(NEVER_FOLLOWS, form.word))
            form.is_prefix = self.weights.has(mix(PREFIX, form.word))
            form.is_suffix = self.weights.has(mix(SUFFIX, form.word))

    def offers(self, text: str, bounds: list[int], forms: list[Form]) -> list[Offer]:
        offers = []
        for start, end, joined, careful in self.possible(text, bounds, forms):
            _fill_keys(forms, start, end, joined, careful, self.keys)
            odds = self.weights.total(self.keys, KEYS)
            if odds > LEAST_ODDS:
                # A longer word must outweigh the joins that it holds.
                offers.append((start, end, joined, odds * (end - start - 1)))
        return offers

    def features(self, forms: list[Form], start: int, end: int, joined: Form, careful: bool) -> list[int]:
        _fill_keys(forms, start, end, joined, careful, self.keys)
        return [self.keys[place] for place in range(KEYS)]

    def possible(self, text: str, bounds: list[int], forms: list[Form]) -> list[tuple[int, int, Form, bool]]:
        """
        Each run of tokens that the analyser reads as one word. The flag says that the sentence
        has half-spaces, so its spaces are probably meant.
        """
        found = []
        careful = len(forms) > 1 and text.find("\u200c", bounds[0], bounds[len(bounds) - 1]) >= 0
        for start in range(len(forms) - 1):
            end = start + 1
            while end < len(forms) and end - start < LONGEST_JOIN:
                left, right = forms[end - 1], forms[end]
                if not (left.may_lead and right.may_follow):
                    break
                # Who types half-spaces seldom forgets one in a compound, and the look-up is costly.
                if careful and not (left.is_prefix or right.is_suffix):
                    break
                gap = text[bounds[2 * end - 1] : bounds[2 * end]]
                if gap != " " and not _ONE_SPACE.fullmatch(gap):
                    break
                end += 1
                joined = self._joined(text, bounds[2 * start], bounds[2 * end - 1])
                if joined is not None:
                    found.append((start, end, joined, careful))
                elif end - start > 2 or not self.reader.reader.may_go_on():
                    break
        return found

    def _joined(self, text: str, start: int, end: int) -> Form | None:
        """Pairs that are no word seldom come twice, so they are not kept."""
        form = self.joined.find(text, start, end)
        if form is None:
            text = text[start:end]
            # Where the standard has a space as well, the tokens are rightly apart.
            paths = [path for path in self.reader.reader.plain(text) if " " not in path[2]]
            if paths:
                form = self.reader.form(text, paths)
                self.joined.add(form)
        return form


def _fill_keys(forms: list[Form], start: int, end: int, joined: Form, careful: bool, keys: "array[int]") -> None:
    first, last = neighbour(forms, start), neighbour(forms, end - 1)
    before, after = neighbour(forms, start - 1), neighbour(forms, end)
    apart = 0
    for place in range(start, end):
        apart += neighbour(forms, place).least_cost
    gain = (apart - joined.least_cost + 10000) // 150
    best = joined.readings[0]
    marked = best.morphemes.count("\u200c") >= end - start - 1
    sort = mix(mix(best.signature.meaning.derived, best.lemma.count("\u200c") > 0), marked)
    sort = mix(sort, len(best.lemma) > len(first.spelling) + 1)
    keys[0] = mix(62, end - start)
    keys[1] = mix(mix(63, sort), careful)
    keys[2] = mix(mix(64, sort), gain)
    keys[3] = mix(65, gain // 2)
    keys[4] = mix(66, joined.word)
    keys[5] = mix(67, joined.lemma)
    keys[6] = mix(mix(68, sort), first.word)
    keys[7] = mix(mix(69, sort), last.word)
    keys[8] = mix(mix(70, sort), last.lemma)
    keys[9] = mix(mix(71, sort), joined.tags)
    keys[10] = mix(mix(72, sort), joined.least_cost // 150)
    keys[11] = mix(mix(mix(73, sort), first.best), last.best)
    keys[12] = mix(mix(74, last.word), first.best)
    keys[13] = mix(mix(75, last.word), after.best)
    keys[14] = mix(mix(76, last.word), after.word)
    keys[15] = mix(mix(77, last.best), after.best)
    keys[16] = mix(mix(78, last.best), before.best)
    keys[17] = mix(mix(79, first.word), before.best)
    keys[18] = mix(mix(80, last.word), before.best)
    keys[19] = mix(mix(81, sort), last.least_cost // 150)
    keys[20] = mix(mix(82, sort), first.least_cost // 150)
