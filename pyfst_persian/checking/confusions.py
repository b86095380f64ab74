"""The real words that writers confuse, from grammars/confusions.tsv, and the words that tell them apart."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

from ..errors import Error
from ..text.reading import Source, numbered_lines
from ..text.tables import read_table

FILE_NAME = "confusions.tsv"
CUES = ("before", "after", "near")


class Member(NamedTuple):
    stem: str
    before: frozenset[str]
    after: frozenset[str]
    near: frozenset[str]


def read_confusions(source: Source, key: Callable[[str], str]) -> dict[str, list[Member]]:
    """Under each stem, its own row and then its rivals'."""
    sets: dict[str, list[Member]] = defaultdict(list)
    places: dict[str, str] = {}
    for place, row in read_table(numbered_lines(source), ("set", "stem"), CUES):
        stem = key(row["stem"])
        if (first := places.setdefault(stem, place)) != place:
            raise Error(f"{place}: {row['stem']} is listed at {first} too")
        sets[row["set"]].append(Member(stem, *(frozenset(map(key, row[cue].split())) for cue in CUES)))
    for name, members in sets.items():
        if len(members) == 1:
            raise Error(f"{places[members[0].stem]}: the set {name} has only this stem")
    return {
        member.stem: [member, *(other for other in members if other is not member)]
        for members in sets.values()
        for member in members
    }
