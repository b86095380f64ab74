"""The spaces and half-spaces between tokens, and the form of the marks among them."""

import re
from collections.abc import Callable, Iterator

from ..kernel import layout
from ..kernel.text import Screen
from ..kernel.words import Sentence
from ..text.shapes import LETTERS
from ..text.word_sets import word_set
from .edits import Edit
from .options import Steps
from .punctuation import (
    CLOSERS,
    LATIN,
    MARK,
    NUMBER,
    OPENERS,
    PAUSES,
    PERSIAN_FORMS,
    THING,
    WORD,
    persian_marks,
    quotations,
)
from .spelling import HALF

_LEANS_LEFT = "[.:!\u060c\u061b\u061f)\\]\u00bb]"
# Two neighbours between which something may be amiss
_FAULT = re.compile(
    f"  |.[,;?\"'\u201c\u201d]| {_LEANS_LEFT}|{_LEANS_LEFT}[\\w(\\[\u00ab\ufffc]|[(\\[\u00ab] |\\w\u00ab"
    f"|{HALF}[^{LETTERS}]|[^{LETTERS}]{HALF}|[\\dA-Za-z][{LETTERS}]|[{LETTERS}][\\dA-Za-z]",
    re.DOTALL,
)
# Most lines have their gaps and marks in order, which spares them the work below.
may_need_repair = Screen(_FAULT.match).finds

Sort = tuple[str, str, bool]  # a token's kind, its class, and whether the lexicon has it as it is typed


class Gaps:
    def __init__(self, sentence: Sentence, sorts: list[Sort], steps: Steps) -> None:
        self.line = sentence.text
        self.starts, self.ends = sentence.column(layout.START), sentence.column(layout.END)
        self.sorts = sorts
        self.steps = steps
        self.texts = sentence.texts()
        self.kinds = "".join([sort[0] for sort in sorts])
        self.ours = persian_marks(self.texts, self.kinds) if steps.punctuation else set()

    def edits(self, sureness: Callable[[int], float]) -> Iterator[Edit]:
        """`sureness` gives the probability that a token is one, and no part of another."""
        line, kinds, done = self.line, self.kinds, 0
        guillemets = self._guillemets() if self.steps.quotes else {}
        for place, start in enumerate(self.starts):
            gap, end = line[done:start], self.ends[place]
            if gap != " " or kinds[place] != WORD or kinds[place - 1] != WORD:
                new, reason = self._gap(place, gap) if gap or place else (gap, "")
                confidence = sureness(place) if new != gap and reason == "split" else 1.0
                if new != gap and confidence >= self.steps.min_confidence:
                    yield Edit(done, start, new, reason, confidence)
                if place in guillemets:
                    yield Edit(start, end, guillemets[place], "quotes")
                elif place in self.ours and self.texts[place] in PERSIAN_FORMS:
                    yield Edit(start, end, PERSIAN_FORMS[self.texts[place]], "punctuation")
            done = end
        tail = line[done:].rstrip("\r\n")
        if self.steps.half_spaces and HALF in tail and kinds.rstrip(MARK).endswith(WORD):
            yield Edit(done, done + len(tail), tail.replace(HALF, ""), "half_spaces")

    def _guillemets(self) -> dict[int, str]:
        """Around Persian, or around anything in a Persian sentence; an apostrophe only around Persian."""
        found: dict[int, str] = {}
        for opener, closer in quotations(self.texts, self.kinds):
            beside = self.kinds[max(opener - 2, 0) : opener] + self.kinds[closer + 1 : closer + 2]
            inside = self.kinds[opener + 1 : closer]
            if WORD in inside or (inside and WORD in beside and self.texts[opener] != "'"):
                found |= {opener: "\u00ab", closer: "\u00bb"}
        return found

    def _gap(self, place: int, gap: str) -> tuple[str, str]:
        """The gap before a token as it should be, and the step that says so."""
        left, right = self.kinds[place - 1 : place], self.kinds[place]
        if left == right == WORD and not gap.strip(HALF):
            return gap or " ", "split"  # two words may be tied by a half-space on purpose
        if not gap and self.steps.split and self._is_run_together(place):
            return " ", "split"
        # Between a word and a number or a Latin word, a half-space ties on an ending.
        is_tie = " " not in gap and left and (MARK not in (left, right) or self._is_ending(place))
        new = gap.replace(HALF, "") if self.steps.half_spaces and WORD in (left, right) and not is_tie else gap
        # Tabs, no-break spaces and line ends are layout, and stay.
        spaced = self._spaced(place, new) if self.steps.punctuation and left and not new.strip(" ") else new
        return spaced, "half_spaces" if spaced == new else "punctuation"

    def _is_run_together(self, place: int) -> bool:
        """A word and a number or a Latin word. A letter labels the number, and an adjective is made from it."""
        pair = self.kinds[place - 1 : place + 1]
        if pair not in (WORD + NUMBER, WORD + LATIN, NUMBER + WORD, LATIN + WORD):
            return False
        at = place - (pair[0] == WORD)
        word, (_, upos, is_listed) = self.texts[at], self.sorts[at]
        if not is_listed or word in word_set("ending") or (pair[0] == NUMBER and upos == "ADJ"):
            return False
        if pair[0] == LATIN and len(word) == 1:
            return False  # it may be a colloquial clitic
        return len(word) > 1 or word in word_set("word_letter")

    def _is_ending(self, place: int) -> bool:
        return self.texts[place - 1] in CLOSERS | {'"'} and self.texts[place] in word_set("ending")

    def _spaced(self, place: int, gap: str) -> str:
        left, right, kinds = self.texts[place - 1], self.texts[place], self.kinds[place - 1 : place + 1]
        if place in self.ours and right not in OPENERS:
            return gap if gap and self._begins_something(place) else ""
        if place - 1 in self.ours:
            if left in OPENERS:
                return ""
            if kinds[1] in (WORD, NUMBER, LATIN) or (left in PAUSES and right in OPENERS):
                return "" if not gap and self._is_tied(place) else " "
            if kinds[1] == THING and left in "\u060c\u061b\u061f,;":
                return " "
        if right == "\u00ab" and kinds[0] == WORD:
            return " "
        is_prose = WORD in kinds or place in self.ours or place - 1 in self.ours
        return gap[:1] if is_prose else gap

    def _begins_something(self, place: int) -> bool:
        """A stop or a colon that is apart from the word before it may belong to what follows: .5, or a file's end."""
        if self.texts[place] not in ".:":
            return False
        is_tied = place + 1 < len(self.starts) and self.starts[place + 1] == self.ends[place]
        is_decimal = is_tied and self.texts[place] == "." and self.kinds[place + 1] not in (WORD, MARK)
        return is_decimal or self.kinds[place - 1] == THING

    def _is_tied(self, place: int) -> bool:
        """Whether a token that touches the mark before it is meant to."""
        mark, kind = self.texts[place - 1], self.kinds[place]
        before = max(place - 2, 0)
        if mark in CLOSERS:
            return self._is_ending(place)
        if self.kinds[before] == kind == NUMBER:
            return True  # a decimal or thousands, with the wrong separator
        if mark != ".":
            return False
        is_initial = self.kinds[before] == WORD and len(self.texts[before]) < 4
        is_initial = is_initial and self.sorts[before][1] not in ("VERB", "AUX")
        return is_initial or (kind != WORD and self.ends[before] < self.starts[place - 1])
