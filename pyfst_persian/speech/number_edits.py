"""The edits of `normalize --numbers`."""

from collections.abc import Callable

from ..kernel import layout
from ..kernel.words import Sentence, Words
from ..rewriting.edits import Edit
from ..tagging.forms import Candidate
from ..text.tokenizer import token_bounds
from .numbers import KASRA, Numbers, has_digits

Tag = Callable[[str, list[int]], Sentence]  # it keeps the tokens as they are, and decides their homographs


def number_edits(line: str, target: str, numbers: Numbers, tag: Tag) -> list[Edit]:
    """`target` is "words" or "digits"."""
    if target == "words" and not has_digits(line):
        return []
    bounds, classes = token_bounds(line), list[str]()

    def class_at(place: int) -> str:
        if not classes:  # most lines have no number, and need no tags
            classes.extend(tag(line, bounds).cached(_class_of, layout.CHOSEN))
        return classes[place] if 0 <= place < len(classes) else ""

    edits = []
    for span in numbers.in_words(line, bounds) if target == "words" else numbers.in_digits(line, bounds, class_at):
        start, end = bounds[2 * span.first], bounds[2 * span.last + 1]
        # A number that touches a Latin letter is part of a code or a formula.
        if not any(c.isascii() and c.isalpha() for c in line[max(start - 1, 0) : start] + line[end : end + 1]):
            edits.append(Edit(start, end, span.text.replace(KASRA, ""), "numbers"))
    return edits


def _class_of(words: Words, number: int) -> str:
    candidate = Candidate(words, number)
    signature = candidate.reading.signature
    return "NUM" if signature.upos == "NUM" or "NumType" in signature.meaning.feats else candidate.upos
