"""The training text that the lexicon's tools may read. Development files are never among it."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from pyfst_persian.text.reading import read_lines
from pyfst_persian.text.shapes import PATTERNS
from pyfst_persian.text.tokenizer import tokenize

_WORD = re.compile(PATTERNS["Word"])
_MARKS = dict.fromkeys([0x640, 0x670, *range(0x64C, 0x653)])
_SHAPES = {0x64A: 0x6CC, 0x649: 0x6CC, 0x643: 0x6A9}


def plain(word: str) -> str:
    """Persian letter shapes, without vowel marks or half-spaces at the ends."""
    return re.sub("\u200c+", "\u200c", word.translate(_MARKS | _SHAPES)).strip("\u200c ")


def word_counts(path: Path) -> Counter[str]:
    return Counter(token for line in read_lines(path) for token in tokenize(line) if _WORD.fullmatch(token))


def raw_counts(corpora: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for path in sorted(corpora.glob("raw/*.txt")):
        for word, count in word_counts(path).items():
            counts[plain(word)] += count
    return counts


def tagged_words(corpora: Path) -> Iterator[tuple[str, str, str]]:
    """Form, lemma (empty where the treebank has none) and UPOS of every training word."""
    for path in sorted(corpora.glob("treebanks/*-train.*")):
        for line in read_lines(path):
            row = line.rstrip("\n").split("\t")
            if len(row) == 2:
                yield plain(row[0]), "", row[1]
            elif len(row) == 10 and row[0].isdigit():
                # PerDT tags every word of a name PROPN.
                upos = "ADJ" if row[3] == "PROPN" and row[4].startswith("ADJ") else row[3]
                yield plain(row[1]), plain(row[2]), upos
