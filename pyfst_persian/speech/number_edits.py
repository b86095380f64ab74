"""The edits of `normalize --numbers`."""

from collections.abc import Callable

from ..kernel import layout
from ..kernel.words import Sentence
from ..rewriting.edits import Edit
from ..text.tokenizer import token_bounds
from .numbers import KASRA, Numbers, has_digits
from .speaking import is_numeral

Tag = Callable[[str, list[int]], Sentence]  # it keeps the tokens as they are, and decides their homographs


def number_edits(line: str, target: str, numbers: Numbers, tag: Tag) -> list[Edit]:
    """`target` is "words" or "digits"."""
    if target == "words" and not has_digits(line):
        return []
    bounds, numerals = token_bounds(line), list[bool]()

    def is_numeral_at(place: int) -> bool:
        if not numerals:
            numerals.extend(tag(line, bounds).cached(is_numeral, layout.CHOSEN))
        return numerals[place]

    edits = []
    for span in numbers.in_words(line, bounds) if target == "words" else numbers.in_digits(line, bounds, is_numeral_at):
        start, end = bounds[2 * span.first], bounds[2 * span.last + 1]
        # A number that touches a Latin letter is part of a code or a formula.
        if not any(c.isascii() and c.isalpha() for c in line[max(start - 1, 0) : start] + line[end : end + 1]):
            edits.append(Edit(start, end, span.text.replace(KASRA, ""), "numbers"))
    return edits
