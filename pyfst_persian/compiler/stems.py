"""Turn the files of lexicon/ into lexc lexicons of the same names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import Error
from ..morphology.tags import TAG
from ..morphology.user_lexicon import parse_frequency, stem_weight
from ..text.tables import read_table
from .lexc import Entry, Lexc
from .sources import Sources

COLUMNS = ("form", "preverb", "past", "present", "tags", "plural", "frequency")
_WORD_CLASS = re.compile(r"#\s*word class:\s*(\S+)")
_LEAST_BASE_FREQUENCY = 3.0  # new words are seldom made from rarer stems, and each base costs space


@dataclass(frozen=True)
class Stem:
    place: str
    lemma: str
    form: str
    preverb: str
    past: str
    present: str
    tags: str
    inflection: str
    plurals: tuple[str, ...]
    frequency: float

    @property
    def weight(self) -> float:
        return stem_weight(self.frequency)


def read_stems(path: Path, sources: Sources) -> list[Stem]:
    lines = sources.read(path)
    word_class = next((found[1] for _, text in lines[:5] if (found := _WORD_CLASS.match(text))), "")
    stems = []
    places: dict[tuple[str, ...], str] = {}
    for place, row in read_table(lines, ("lemma", "class"), COLUMNS):
        try:
            frequency = parse_frequency(row["frequency"])
        except Error as error:
            sources.report(place, str(error))
            continue
        if not word_class + row["tags"]:
            sources.report(place, "the row has no tags, and the file has no '# word class:' line")
            continue
        key = tuple(value for column, value in row.items() if column not in ("plural", "frequency"))
        if key in places:
            sources.report(place, f"duplicate of the entry at {places[key]}")
        places[key] = place
        forms = row["form"] or row["lemma"], row["preverb"], row["past"], row["present"]
        plurals = tuple(row["plural"].replace(",", " ").split())
        stems.append(Stem(place, row["lemma"], *forms, word_class + row["tags"], row["class"], plurals, frequency))
    return stems


def add_stems(name: str, stems: list[Stem], lexc: Lexc) -> None:
    """Add the lexicons of one file. Those of its bases exist only if the grammar names them."""
    is_verbs = any(stem.past or stem.present for stem in stems)
    added = _verb_lexicons(name, stems, lexc) if is_verbs else {name: list(_entries(stems, lexc))}
    for taken in added.keys() & lexc.places.keys():
        raise Error(f"{lexc.places[taken]}: LEXICON {taken} is also made from lexicon/{name}.tsv: rename one of them")
    lexc.places.update(dict.fromkeys(added, f"lexicon/{name}.tsv:1"))
    if any(entry.continuation == f"{name}_bases" for entry in lexc.entries()):
        added[f"{name}_bases"] = list(_bases(stems, lexc))
    lexc.lexicons.update(added)


def continuation(tags: str, inflection: str, lexc: Lexc) -> str:
    """The most specific lexicon that exists: LastTag_class, ..., FirstTag_class, then the class itself."""
    names = [f"{tag[1:]}_{inflection}" for tag in TAG.findall(tags)]
    candidates = [*reversed(names), inflection]
    return next((name for name in candidates if name in lexc.lexicons), names[0] if names else inflection)


def _entries(stems: list[Stem], lexc: Lexc) -> Iterator[Entry]:
    known: dict[tuple[str, str], str] = {}
    for stem in stems:
        key = stem.tags, stem.inflection
        following = known.get(key) or known.setdefault(key, continuation(*key, lexc))
        for name in (following, *stem.plurals):
            yield Entry(stem.place, stem.lemma + stem.tags, stem.form, name, stem.weight)


def _bases(stems: list[Stem], lexc: Lexc) -> Iterator[Entry]:
    for stem in stems:
        if stem.frequency < _LEAST_BASE_FREQUENCY:
            continue
        if stem.past and stem.lemma.startswith(stem.preverb + stem.past) and stem.tags.count("+") == 1:
            stem = replace(stem, lemma=stem.preverb + stem.past, form=stem.preverb + stem.past, inflection="past")
        elif stem.form != stem.lemma or stem.past or stem.present:
            continue
        general = f"Derive_{stem.tags.rpartition('+')[2]}"
        for following in (f"{general}_{stem.inflection}", general):
            if following in lexc.lexicons:
                yield Entry(stem.place, stem.lemma, stem.form, following, stem.weight)


def _verb_lexicons(name: str, stems: list[Stem], lexc: Lexc) -> dict[str, list[Entry]]:
    """A prefix stands between a preverb and its stem, so the two are tied by a flag."""
    preverbs = {preverb: f"P{n}" for n, preverb in enumerate(sorted({stem.preverb for stem in stems} - {""}))}
    lexicons: dict[str, list[Entry]] = {f"{name}_preverbs": [], f"{name}_past": [], f"{name}_present": []}
    for preverb, value in preverbs.items():
        flag = f"@P.PREVERB.{value}@"
        place = next(stem.place for stem in stems if stem.preverb == preverb)
        lexicons[f"{name}_preverbs"].append(Entry(place, flag, f"{flag}{preverb}^Half-", "VerbPrefix"))
    for stem in stems:
        flag = f"@R.PREVERB.{preverbs[stem.preverb]}@" if stem.preverb else "@D.PREVERB@"
        for tense, form, inflection in (("past", stem.past, "past"), ("present", stem.present, stem.inflection)):
            if form:
                following = continuation(stem.tags, inflection, lexc)
                entry = Entry(stem.place, flag + stem.lemma + stem.tags, flag + form, following, stem.weight)
                lexicons[f"{name}_{tense}"].append(entry)
    return lexicons
