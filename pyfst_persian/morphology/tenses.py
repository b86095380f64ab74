"""The rows of grammars/tenses.tsv: which words make each tense."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from ..errors import Error, unknown
from ..support.memo import Memo
from ..text.reading import numbered_lines
from ..text.tables import read_table
from .tags import TAG, Features

FILE_NAME = "tenses.tsv"
_WORDS = ("word1", "word2", "word3", "word4", "word5")
_USES = ("read", "informal", "short", "joins")
_VERB, _GAP, _PERSON, _NEGATION, _ANY = "Verb", "...", "+Person", "+Neg?", "+Any"


class Slot(NamedTuple):
    """One word of a tense."""

    lemma: str  # empty for the verb itself
    tags: frozenset[str]
    agrees: bool
    negates: bool


class Tense(NamedTuple):
    place: str
    tags: str
    feats: Features
    uses: frozenset[str]
    verbs: frozenset[str]
    slots: tuple[Slot, ...]
    gap: int  # the slot before which other words may stand, or 0
    voice: str = ""  # the tags of the row with +Any that it was made from

    @property
    def family(self) -> str:
        """A row for certain verbs replaces the general rows of its family."""
        return self.voice or self.tags

    @property
    def main(self) -> int | None:
        """The slot of the verb itself."""
        return next((place for place, slot in enumerate(self.slots) if not slot.lemma), None)


class Tenses:
    def __init__(self, lines: Iterable[tuple[str, str]]) -> None:
        rows = [_tense(place, row) for place, row in read_table(lines, ("name", "tags"), _OPTIONAL)]
        self.conjunctions = {slot.lemma for row in rows if "joins" in row.uses for slot in row.slots}
        self.rows = [row for row in rows if "joins" not in row.uses and not _is_voice(row)]
        self.rows += [made for row in rows if _is_voice(row) for made in self._in_every_tense(row)]
        self.classes = {name for row in rows for name in row.verbs if name.isascii()}
        self.lacking = {(kind, row.tags) for row in rows if not (row.slots or row.uses) for kind in row.verbs}
        self.generated = Memo(self._generated, 200)

    @classmethod
    def load(cls, path: Path) -> "Tenses":
        return cls(numbered_lines(path, "utf-8"))

    def is_read(self, tense: Tense, kind: str) -> bool:
        """`kind` is a verb, or the class of a compound."""
        return kind in tense.verbs if tense.verbs else (kind, tense.family) not in self.lacking

    def _generated(self, kind: str) -> list[Tense]:
        return _chosen([row for row in self.rows if "read" not in row.uses or not row.slots], kind)

    def _in_every_tense(self, row: Tense) -> list[Tense]:
        *before, auxiliary = row.slots
        simple = [tense for tense in self.rows if not tense.voice and tense.feats.get("Person") != "0"]
        made = []
        for tense in _chosen(simple, auxiliary.lemma):
            slots = [slot if slot.lemma else slot._replace(lemma=auxiliary.lemma) for slot in tense.slots]
            slots[tense.gap : tense.gap] = before
            feats, uses = Features(tense.feats | row.feats), row.uses | tense.uses
            made.append(
                Tense(row.place, row.tags + tense.tags, feats, uses, row.verbs, tuple(slots), tense.gap, row.tags)
            )
        return made


_OPTIONAL = ("feats", "use", "verbs", *_WORDS)


def _chosen(rows: list[Tense], kind: str) -> list[Tense]:
    replaced = {row.family for row in rows if kind in row.verbs}
    return [row for row in rows if row.slots and (kind in row.verbs if row.family in replaced else not row.verbs)]


def _is_voice(row: Tense) -> bool:
    return bool(row.slots) and _ANY in row.slots[-1].tags


def _tense(place: str, row: dict[str, str]) -> Tense:
    words = [row[column] for column in _WORDS if row[column]]
    uses, verbs = frozenset(row["use"].split()), frozenset(row["verbs"].split())
    for use in sorted(uses - set(_USES)):
        raise Error(f"{place}: {unknown('use', use, _USES)}")
    if words.count(_GAP) > 1 or _GAP in words[:1] + words[-1:]:
        raise Error(f"{place}: {_GAP} may stand once, between two words")
    slots = tuple(_slot(word) for word in words if word != _GAP)
    if any(_ANY in slot.tags for slot in slots[:-1]):
        raise Error(f"{place}: only the last word can have {_ANY}")
    own = sum(not slot.lemma for slot in slots)
    if own > 1 or not (own or verbs or "joins" in uses):
        raise Error(f"{place}: one of the words must be {_VERB}")
    if any("=" not in item for item in filter(None, row["feats"].split("|"))):
        raise Error(f"{place}: features are written Name=Value|Name=Value")
    gap = words.index(_GAP) if _GAP in words else 0
    return Tense(place, row["tags"], Features.parse(row["feats"]), uses, verbs, slots, gap)


def _slot(word: str) -> Slot:
    lemma, tags = word.partition("+")[0], frozenset(TAG.findall(word))
    return Slot("" if lemma == _VERB else lemma, tags - {_PERSON, _NEGATION}, _PERSON in tags, _NEGATION in tags)
