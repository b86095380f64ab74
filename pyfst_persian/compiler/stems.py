"""Turn the files of lexicon/ into lexc lexicons of the same names."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from ..errors import Error
from ..morphology.tags import TAG
from ..morphology.user_lexicon import parse_frequency, stem_weight
from ..speech.compiled import PHONEMES
from .lexc import Entry, Lexc
from .sources import Sources
from .tables import read_rows
from .watching import Steps

COLUMNS = ("form", "preverb", "past", "present", "tags", "plural", "frequency", "pron", "marks")
MARKS = ("both", "obscene")
_KEY = itemgetter("lemma", "class", "form", "preverb", "past", "present", "tags")
_WORD_CLASS = re.compile(r"#\s*word class:\s*(\S+)")
_LEAST_BASE_FREQUENCY = 3.0  # new words are seldom made from rarer stems, and each base costs space
# The shorter a stem, the more often its letters begin another word by accident, and the more evidence it needs.
_LEAST_EVIDENCE = 6.0  # to take every ending, and to be a base
_frequency, _weight = cache(parse_frequency), cache(stem_weight)  # a few values, in many rows


class Stem(NamedTuple):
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
    pronunciations: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()

    @property
    def evidence(self) -> float:
        """Its Zipf frequency, and one for each letter."""
        return self.frequency + len(self.form)

    @property
    def weight(self) -> float:
        return _weight(self.frequency)


def read_stems(path: Path, sources: Sources) -> list[Stem]:
    lines = sources.read(path)
    word_class = next((found[1] for _, text in lines[:5] if (found := _WORD_CLASS.match(text))), "")
    stems = []
    places: dict[tuple[str, ...], str] = {}
    for place, row in read_rows(lines, ("lemma", "class"), COLUMNS, sources):
        try:
            frequency = _frequency(row["frequency"])
        except Error as error:
            sources.report(place, str(error))
            continue
        if not word_class + row["tags"]:
            sources.report(place, "the row has no tags, and the file has no '# word class:' line")
            continue
        key = _KEY(row)
        if key in places:
            sources.report(place, f"duplicate of the entry at {places[key]}")
        places[key] = place
        forms = row["form"] or row["lemma"], row["preverb"], row["past"], row["present"]
        tags, plurals, marks = word_class + row["tags"], _items(row["plural"]), _items(row["marks"])
        pronunciations = tuple(map(str.strip, row["pron"].split(","))) if row["pron"] else ()
        is_verb = bool(row["past"] or row["present"])
        if is_verb and any(pron.count("/") != 1 for pron in pronunciations):
            sources.report(place, "a verb's pronunciation is that of its past stem, a slash, and its present stem's")
        for cause in _faults(tuple(pron.replace("/", "", is_verb) for pron in pronunciations), marks):
            sources.report(place, cause)
        stems.append(Stem(place, row["lemma"], *forms, tags, row["class"], plurals, frequency, pronunciations, marks))
    return stems


def kept_stems(path: Path, sources: Sources, steps: Steps) -> list[Stem]:
    """As `read_stems`, but the same list for as long as the file stays the same."""

    def read() -> tuple[list[Stem], Sources]:
        return read_stems(path, found := Sources(sources.root)), found

    stems, found = steps.keep(path.name, path.read_bytes(), read)
    sources.problems += found.problems
    sources.hints |= found.hints
    return stems


def _items(field: str) -> tuple[str, ...]:
    return tuple(field.replace(",", " ").split())


def _faults(pronunciations: tuple[str, ...], marks: tuple[str, ...]) -> Iterator[str]:
    for place, pronunciation in enumerate(pronunciations):
        if not pronunciation:
            yield "a pronunciation is empty: a comma stands only between two"
        elif strangers := pronunciation.lstrip(PHONEMES):
            yield f"{strangers[0]!r} in the pronunciation {pronunciation} is not one of {' '.join(PHONEMES)}"
        elif pronunciation in pronunciations[:place]:
            yield f"the pronunciation {pronunciation} is given twice"
    for mark in marks:
        if mark not in MARKS:
            yield f"unknown mark {mark!r}; valid: {', '.join(MARKS)}"


def lint_links(stems: list[Stem], tags: Iterable[Mapping[str, str]], sources: Sources) -> None:
    """
    A form that is linked to a standard word must not be a lemma of the same class too, or it would pass for standard.
    The mark `both`, on either row, says that it truly is. A literary or regional form is no error, and is exempt.
    """
    kinds = {row["tag"]: set(row["kind"].split()) for row in tags}
    linking = {tag for tag, kind in kinds.items() if kind & {"colloquial", "variant"} and "marked" not in kind}
    lemmas: dict[tuple[str, ...], list[Stem]] = {}
    linked = []
    tag_names = cache(TAG.findall)
    forms = {stem.form for stem in stems if stem.form != stem.lemma}
    for stem in (stem for stem in stems if stem.form in forms):
        names = tag_names(stem.tags)
        key = stem.form, *names[:1]
        if stem.form != stem.lemma and linking.intersection(names):
            linked.append((key, stem))
        elif stem.form == stem.lemma and not linking.intersection(names):
            lemmas.setdefault(key, []).append(stem)
    for key, stem in linked:
        rivals = lemmas.get(key, [])
        if rivals and not any("both" in row.marks for row in (stem, *rivals)):
            cause = f"{stem.form} is linked to {stem.lemma}, but is a lemma at {rivals[0].place}"
            sources.report(stem.place, f"{cause}: drop one of the rows, or mark one as both")


def lexicons_of(name: str, stems: list[Stem], lexc: Lexc) -> dict[str, list[Entry]]:
    """The lexicons of one file. Those of its bases and its common stems exist only if the grammar names them."""
    is_verbs = any(stem.past or stem.present for stem in stems)
    added = _verb_lexicons(name, stems, lexc) if is_verbs else {name: list(_entries(stems, lexc))}
    named = {entry.continuation for entry in lexc.entries()}
    if f"{name}_bases" in named:
        added[f"{name}_bases"] = list(_bases(stems, lexc))
    if f"{name}_common" in named:
        added[f"{name}_common"] = list(_entries(list(filter(_is_common, stems)), lexc))
    return added


def add_lexicons(name: str, added: Mapping[str, list[Entry]], lexc: Lexc) -> None:
    for taken in added.keys() & lexc.places.keys():
        raise Error(f"{lexc.places[taken]}: LEXICON {taken} is also made from lexicon/{name}.tsv: rename one of them")
    lexc.places.update(dict.fromkeys(added, f"lexicon/{name}.tsv:1"))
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
        if stem.evidence < _LEAST_EVIDENCE and stem.form == stem.lemma and f"Rare_{following}" in lexc.lexicons:
            following = f"Rare_{following}"
        for name in (following, *stem.plurals):
            yield Entry(stem.place, stem.lemma + stem.tags, stem.form, name, stem.weight)


def _is_common(stem: Stem) -> bool:
    return stem.frequency >= _LEAST_BASE_FREQUENCY and stem.evidence >= _LEAST_EVIDENCE


def _bases(stems: list[Stem], lexc: Lexc) -> Iterator[Entry]:
    for stem in filter(_is_common, stems):
        if stem.past and stem.lemma.startswith(stem.preverb + stem.past) and stem.tags.count("+") == 1:
            stem = stem._replace(lemma=stem.preverb + stem.past, form=stem.preverb + stem.past, inflection="past")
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
