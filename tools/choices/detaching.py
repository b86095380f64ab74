"""Everyday lines with endings typed apart from their words, for the spacing model."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence

from pyfst_persian.tagging.reading import Vocabulary

from .labels import Line

HALF = "\u200c"
LEAST_COUNT = 2
DETACHED_RATE = 0.6


def with_false_spaces(lines: Sequence[Line], forms: Vocabulary) -> Iterator[str]:
    """Each line as it is, and with more of the endings detached that some line has apart. A tab is a false space."""
    marked = list(map(_marked, lines))
    counts = Counter(word.rpartition("\t")[2] for line in marked for word in line.split(" ") if "\t" in word)
    endings = {ending for ending, count in counts.items() if count >= LEAST_COUNT and len(ending) > 1}
    dice = random.Random(1)
    for line in marked:
        yield line
        words = line.split(" ")
        detached = " ".join(
            _detached(word, endings, forms) if dice.random() < DETACHED_RATE else word for word in words
        )
        if detached != line:
            yield detached


def _marked(line: Line) -> str:
    text = line.text
    for start, end, _ in line.slots:
        text = text[:start] + text[start:end].replace(" ", "\t") + text[end:]
    return text


def _detached(word: str, endings: set[str], forms: Vocabulary) -> str:
    if HALF in word or "\t" in word or not word:
        return word.replace(HALF, "\t")
    cut = next((cut for cut in forms[word].readings[0].cuts if cut > 1 and word[cut:] in endings), 0)
    return f"{word[:cut]}\t{word[cut:]}" if cut else word
