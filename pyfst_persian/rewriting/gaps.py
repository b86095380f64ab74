"""The spaces and half-spaces between tokens, and the form of the marks among them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..text.word_sets import word_set
from ..tokens.shapes import LETTERS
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
# A line without any of these has its gaps and marks in order, which spares most lines the work below.
MAY_NEED_REPAIR = re.compile(
    f"[,;?\"'\u201c\u201d]|  | {_LEANS_LEFT}|[(\\[\u00ab] |{_LEANS_LEFT}[\\w(\\[\u00ab\ufffc]|\u00ab(?<=\\w.)"
    f"|{HALF}(?:(?![{LETTERS}])|(?<![{LETTERS}].))|[\\dA-Za-z](?:[{LETTERS}]|(?<=[{LETTERS}].))"
)


class Item(NamedTuple):
    """A token as the spacing sees it."""

    start: int
    end: int
    text: str
    kind: str
    upos: str
    is_listed: bool
    """The lexicon has it as it is typed."""


class Gaps:
    def __init__(self, line: str, items: Sequence[Item], steps: Steps) -> None:
        self.line = line
        self.items = items
        self.steps = steps
        self.texts = [item.text for item in items]
        self.kinds = "".join([item.kind for item in items])
        self.ours = persian_marks(self.texts, self.kinds) if steps.punctuation else set()

    def edits(self) -> Iterator[Edit]:
        line, done = self.line, 0
        guillemets = self._guillemets() if self.steps.quotes else {}
        for place, item in enumerate(self.items):
            gap = line[done : item.start]
            if gap != " " or self.kinds[place - 1 : place + 1] != WORD + WORD:
                new, reason = self._gap(place, gap)
                if new != gap:
                    yield Edit(done, item.start, new, reason)
            if place in guillemets:
                yield Edit(item.start, item.end, guillemets[place], "quotes")
            elif place in self.ours and item.text in PERSIAN_FORMS:
                yield Edit(item.start, item.end, PERSIAN_FORMS[item.text], "punctuation")
            done = item.end
        tail = line[done:].rstrip("\r\n")
        if self.steps.half_spaces and HALF in tail and self.kinds.rstrip(MARK).endswith(WORD):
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
        word = self.items[place - (pair[0] == WORD)]
        if not word.is_listed or word.text in word_set("ending") or (pair[0] == NUMBER and word.upos == "ADJ"):
            return False
        if pair[0] == LATIN and len(word.text) == 1:
            return False  # it may be a colloquial clitic
        return len(word.text) > 1 or word.text in word_set("word_letter")

    def _is_ending(self, place: int) -> bool:
        return self.texts[place - 1] in CLOSERS | {'"'} and self.texts[place] in word_set("ending")

    def _spaced(self, place: int, gap: str) -> str:
        left, right = self.items[place - 1], self.items[place]
        if place in self.ours and right.text not in OPENERS:
            return gap if gap and self._begins_something(place) else ""
        if place - 1 in self.ours:
            if left.text in OPENERS:
                return ""
            if right.kind in (WORD, NUMBER, LATIN) or (left.text in PAUSES and right.text in OPENERS):
                return "" if not gap and self._is_tied(place) else " "
            if right.kind == THING and left.text in "\u060c\u061b\u061f,;":
                return " "
        if right.text == "\u00ab" and left.kind == WORD:
            return " "
        is_prose = WORD in (left.kind, right.kind) or place in self.ours or place - 1 in self.ours
        return gap[:1] if is_prose else gap

    def _begins_something(self, place: int) -> bool:
        """A stop or a colon that is apart from the word before it may belong to what follows: .5, or a file's end."""
        if self.texts[place] not in ".:":
            return False
        is_tied = place + 1 < len(self.items) and self.items[place + 1].start == self.items[place].end
        is_decimal = is_tied and self.texts[place] == "." and self.kinds[place + 1] not in (WORD, MARK)
        return is_decimal or self.kinds[place - 1] == THING

    def _is_tied(self, place: int) -> bool:
        """Whether a token that touches the mark before it is meant to."""
        mark, kind = self.texts[place - 1], self.kinds[place]
        before = self.items[place - 2] if place > 1 else self.items[0]
        if mark in CLOSERS:
            return self._is_ending(place)
        if before.kind == kind == NUMBER:
            return True  # a decimal or thousands, with the wrong separator
        if mark != ".":
            return False
        is_initial = before.kind == WORD and len(before.text) < 4 and before.upos not in ("VERB", "AUX")
        return is_initial or (kind != WORD and before.end < self.items[place - 1].start)
