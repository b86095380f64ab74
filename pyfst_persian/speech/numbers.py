"""Find the numbers among a line's tokens, and have the number grammar write them in words or in digits."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..support.memo import Memo
from ..text.word_sets import look_alikes
from .compiled import NUMBERS, NUMBERS_FILE, Cascade, found_in

KASRA = "\u0650"
_LONGEST = 300  # characters; a number of fifteen digits has about half as many in words
_NEEDS_READING = re.compile(r"[\d\u00bc-\u00be\u2153-\u215e]")
_DIGIT_RUN = re.compile(r"\d+")
_PERSIAN_DIGITS = {ord("0") + digit: 0x6F0 + digit for digit in range(10)}
_DOUBT = "?"


class Span(NamedTuple):
    """The tokens from `first` to `last`, and what the grammar makes of them."""

    first: int
    last: int
    text: str


def in_order(fields: str) -> str:
    """A transducer cannot turn a date round, so the grammar marks the fields that change places."""
    return "".join(reversed(fields.split("|")))


def has_digits(text: str) -> bool:
    return _NEEDS_READING.search(text) is not None


class Numbers:
    """`bounds` are the start and the end of each token in turn. Not for two threads."""

    def __init__(self, folder: Path | None = None) -> None:
        with NUMBERS.open(found_in(folder, NUMBERS_FILE)) as (header, arrays):
            self.to_words = Cascade(header, arrays, "to-words")
            self.to_digits = Cascade(header, arrays, "to-digits")
        self.one = self.to_words.run("1")
        letters = look_alikes()
        self.plain = Memo[int, str](lambda code: letters.get(code) or _as_ascii_digit(chr(code)), 5000)

    def in_words(self, line: str, bounds: Sequence[int], abbreviations: bool = False) -> Iterator[Span]:
        """A kasra in the words is an ezafe."""
        line, place = line.translate(self.plain), 0
        while place < len(bounds) // 2:
            start, end = bounds[2 * place : 2 * place + 2]
            is_number = has_digits(line[start:end]) and not line[start].isalpha()
            # A sign or a bracket that touches what is before it belongs to that.
            is_free = is_number or not start or not line[start - 1].isalnum() or line[start] not in "-+"
            span = None
            if is_number or (is_free and not line[start:end].isalpha()):
                span = _longest(self.to_words, line, bounds, place)
            if span is None and is_number and line[start].isdecimal():
                span = Span(place, place, _DIGIT_RUN.sub(self._one_by_one, line[start:end]))
            if span and (abbreviations or has_digits(line[start : bounds[2 * span.last + 1]])):
                span = _without_context(span, line, bounds)
                yield span
                place = span.last
            place += 1

    def in_digits(self, line: str, bounds: Sequence[int], class_at: Callable[[int], str]) -> Iterator[Span]:
        """`class_at` gives a token's UPOS, NUM for any kind of numeral, and nothing beyond the line."""
        line, place, count = line.translate(self.plain), 0, len(bounds) // 2
        while place < count:
            if span := _longest(self.to_digits, line, bounds, place):
                text = span.text.rstrip(_DOUBT)
                if has_digits(text) and _is_number(span, len(span.text) - len(text), count, class_at):
                    yield _without_context(span._replace(text=text.translate(_PERSIAN_DIGITS)), line, bounds)
                place = span.last
            place += 1

    def is_one_number(self, words: str) -> bool:
        """Whether the words can follow each other in a number. A word of scale needs a one before it."""
        words = words.translate(self.plain)
        return self.to_digits.run(words) is not None or self.to_digits.run(f"{self.one} {words}") is not None

    def _one_by_one(self, digits: re.Match[str]) -> str:
        return " ".join([self.to_words.run(digit) or digit for digit in digits[0]])


def _is_number(span: Span, doubts: int, count: int, class_at: Callable[[int], str]) -> bool:
    """Two numerals in a row are a rough count, or a number that is partly in digits. to-digits.xfst explains doubts."""
    if not span.text[0].isalpha() and class_at(span.first - 1) == "NUM":
        return False
    if span.text.endswith("000") and (class_at(span.last + 1), class_at(span.last + 2)) == ("CCONJ", "NUM"):
        return False
    if not doubts:
        return True
    following = class_at(span.last + 1)
    fits = count == 1 or (doubts == 1 and following != "NUM") or (doubts == 2 and following == "NOUN")
    return fits and class_at(span.first) == "NUM"


def _as_ascii_digit(character: str) -> str:
    return str(unicodedata.decimal(character)) if character.isdecimal() else character


def _longest(grammar: Cascade, line: str, bounds: Sequence[int], first: int) -> Span | None:
    start = bounds[2 * first]
    last, reach = first - 1, start + grammar.reach(line[start : start + _LONGEST])
    while 2 * last + 3 < len(bounds) and bounds[2 * last + 3] <= reach:
        last += 1
    for place in range(last, first - 1, -1):
        if (text := grammar.run(line[start : bounds[2 * place + 1]])) is not None:
            return Span(first, place, in_order(text))
    return None


def _without_context(span: Span, line: str, bounds: Sequence[int]) -> Span:
    """The words at its end that the grammar read and did not change are left to themselves."""
    first, last, text = span
    while last > first and text.endswith(kept := line[bounds[2 * last - 1] : bounds[2 * last + 1]]) and " " in kept:
        if text.removesuffix(kept).endswith(KASRA):  # as a month is, whose name may be a homograph
            break
        last, text = last - 1, text.removesuffix(kept)
    return Span(first, last, text)
