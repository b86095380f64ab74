"""Homographs whose reading the marks of the vowelled corpus give away."""

import re
from collections.abc import Iterable, Iterator

from pyfst_persian.speech.deciding import Decider
from pyfst_persian.speech.lists import Lists
from pyfst_persian.speech.options import obeys
from pyfst_persian.speech.training import Case
from pyfst_persian.tagging.tagger import Tagger

VOWEL_MARKS = re.compile("[\u064e-\u0652]")
# The vowelled corpus often marks the letter before a long vowel too.
_LONG_VOWEL = re.compile("\u064f(?=\u0648[^\u064e-\u0651]|\u0648$)|\u0650(?=\u06cc)")


def vowelled_cases(lines: Iterable[str], tagger: Tagger, lists: Lists) -> Iterator[Case]:
    """The listed words whose marks fit exactly one reading."""
    decider = Decider(lists)
    for line in lines:
        words = _LONG_VOWEL.sub("", line).split()
        sentence = tagger.tag_tokens([VOWEL_MARKS.sub("", word) or word for word in words])
        for place, (word, choice) in enumerate(zip(words, sentence, strict=True)):
            ways = decider.ways(choice.form.words, choice.form.row)
            if ways is not None and ways.is_listed and word.rstrip("\u0650\u0652") != choice.form.text:
                fitting = [option for option in ways.options if obeys(word, option)]
                if len(fitting) == 1 and fitting[0].is_listed:
                    yield Case(sentence, place, choice.form.spelling, fitting[0].pron)
