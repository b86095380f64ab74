"""The edits of `normalize --numbers`."""

from collections.abc import Callable

from ..kernel import layout
from ..kernel.words import Sentence, Words
from ..rewriting.edits import Edit
from ..tagging.forms import Candidate
from ..text.tokenizer import token_bounds
from ..text.word_sets import word_set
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
        before, after = line[start - 1 : start], line[end : end + 1]
        if any(letter.isascii() and letter.isalpha() for letter in before + after):
            continue  # it is part of a code or a formula
        text = span.text.replace(KASRA, "")
        if target == "words":  # digits need no space to stand apart from a word, but words do
            following = line[end : bounds[min(2 * span.last + 3, len(bounds) - 1)]] if after.isalpha() else ""
            is_word = following and following.partition("\u200c")[0] not in word_set("ending")
            text = " " * before.isalpha() + text + " " * bool(is_word)
        edits.append(Edit(start, end, text, "numbers"))
    return edits


def _class_of(words: Words, number: int) -> str:
    candidate = Candidate(words, number)
    signature = candidate.reading.signature
    return "NUM" if signature.upos == "NUM" or "NumType" in signature.meaning.feats else candidate.upos
