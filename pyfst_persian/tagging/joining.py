"""Which neighbours may be one word typed with spaces: the analyser offers them, and a small model gives the odds."""

import re
from pathlib import Path

from ..datafile import Format
from ..memo import Memo
from ..morphology.readings import written
from ..tokens.shapes import INVISIBLE
from .kernel.context import neighbour
from .kernel.forms import Form
from .kernel.rows import Rows, mix
from .reading import FormReader

FORMAT = Format("spacing model", b"PFSTJOIN", 1)
FILE_NAME = "spacing.model"
LONGEST_JOIN = 4
LEAST_ODDS = -150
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
    def __init__(self, reader: FormReader, weights: Rows) -> None:
        self.reader = reader
        self.weights = weights
        self.joined = Memo(self._read, 60000)

    def mark(self, form: Form) -> None:
        if form.readings[0].path is not None:
            form.may_lead = self.weights.find(mix(NEVER_LEADS, form.word)) < 0
            form.may_follow = self.weights.find(mix(NEVER_FOLLOWS, form.word)) < 0
            form.is_prefix = self.weights.find(mix(PREFIX, form.word)) >= 0
            form.is_suffix = self.weights.find(mix(SUFFIX, form.word)) >= 0

    def offers(self, text: str, spans: list[tuple[int, int]], forms: list[Form]) -> list[Offer]:
        offers = []
        for start, end, joined, keys in self.possible(text, spans, forms):
            odds = 0
            for key in keys:
                odds += self.weights.cell(key, 0)
            if odds > LEAST_ODDS:
                # A longer word must outweigh the joins that it holds.
                offers.append((start, end, joined, odds * (end - start - 1)))
        return offers

    def possible(
        self, text: str, spans: list[tuple[int, int]], forms: list[Form]
    ) -> list[tuple[int, int, Form, list[int]]]:
        """Each run of tokens that the analyser reads as one word, with the features of the choice."""
        found = []
        careful = len(spans) > 1 and text.find("\u200c", spans[0][0], spans[len(spans) - 1][1]) >= 0
        for start in range(len(forms) - 1):
            end = start + 1
            while end < len(forms) and end - start < LONGEST_JOIN:
                left, right = neighbour(forms, end - 1), neighbour(forms, end)
                if not (left.may_lead and right.may_follow):
                    break
                # Who types half-spaces seldom forgets one in a compound, and the look-up is costly.
                if careful and not (left.is_prefix or right.is_suffix):
                    break
                gap = text[spans[end - 1][1] : spans[end][0]]
                if gap != " " and not _ONE_SPACE.fullmatch(gap):
                    break
                end += 1
                joined = self.joined[text[spans[start][0] : spans[end - 1][1]]]
                if joined is not None:
                    found.append((start, end, joined, _keys(forms, start, end, joined, careful)))
                elif end - start > 2:
                    break
        return found

    def _read(self, text: str) -> Form | None:
        # Where the standard has a space as well, the tokens are rightly apart.
        paths = [path for path in self.reader.reader.plain(text) if " " not in path[2]]
        return self.reader.form(text, paths) if paths else None


def _keys(forms: list[Form], start: int, end: int, joined: Form, careful: int) -> list[int]:
    """`careful` says that the sentence has half-spaces, so its spaces are probably meant."""
    first, last = neighbour(forms, start), neighbour(forms, end - 1)
    before, after = neighbour(forms, start - 1), neighbour(forms, end)
    apart = 0
    for place in range(start, end):
        apart += neighbour(forms, place).least_cost
    gain = (apart - joined.least_cost + 10000) // 150
    best = joined.readings[0]
    assert best.path is not None
    marked = written(best.path[2]).count("\u200c") >= end - start - 1
    sort = mix(mix(best.signature.meaning.derived, best.lemma.count("\u200c") > 0), marked)
    sort = mix(sort, len(best.lemma) > len(first.spelling) + 1)
    return [
        mix(62, end - start),
        mix(mix(63, sort), careful),
        mix(mix(64, sort), gain),
        mix(65, gain // 2),
        mix(66, joined.word),
        mix(67, joined.lemma),
        mix(mix(68, sort), first.word),
        mix(mix(69, sort), last.word),
        mix(mix(70, sort), last.lemma),
        mix(mix(71, sort), joined.tags),
        mix(mix(72, sort), joined.least_cost // 150),
        mix(mix(mix(73, sort), first.best), last.best),
        mix(mix(74, last.word), first.best),
        mix(mix(75, last.word), after.best),
        mix(mix(76, last.word), after.word),
        mix(mix(77, last.best), after.best),
        mix(mix(78, last.best), before.best),
        mix(mix(79, first.word), before.best),
        mix(mix(80, last.word), before.best),
        mix(mix(81, sort), last.least_cost // 150),
        mix(mix(82, sort), first.least_cost // 150),
    ]
