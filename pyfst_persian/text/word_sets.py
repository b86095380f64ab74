"""The short lists of grammars/tokens.tsv, which say where a token or a sentence ends."""

from collections import defaultdict
from functools import cache

from ..storage.container import SHIPPED
from .reading import numbered_lines
from .tables import read_table

FILE_NAME = "tokens.tsv"


@cache
def word_set(name: str) -> frozenset[str]:
    return frozenset(_sets()[name])


def look_alikes() -> dict[int, str]:
    """For str.translate."""
    return {ord(typed): meant for typed, meant in map(tuple, word_set("look_alike"))}


@cache
def _sets() -> dict[str, list[str]]:
    sets = defaultdict(list)
    for _, row in read_table(numbered_lines(SHIPPED / FILE_NAME), ("set", "word")):
        sets[row["set"]].append(row["word"])
    return dict(sets)
