"""The forms of compound verbs, and the tenses of several words."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from ..errors import unknown
from ..support.memo import Memo
from . import generation
from .generation import Form
from .readings import written
from .tags import TAG, Features, Tag
from .tenses import Slot, Tense
from .verbs import VERB_CLASSES, Verbs, is_inflection

_ACTIVE = ("Voice", "Act")
# What a phrase has only if it is asked for
_MARKED = ("Voice", "Polarity", "Evident")


class Verb(NamedTuple):
    lemma: str
    part: str  # what stands before the verb of a compound
    simple: str
    tag: Tag


class Cell(NamedTuple):
    tense: Tense
    negated: bool
    person: str
    feats: Features


class Phrase(NamedTuple):
    """A cell's form. `endings` are the clitics and the like on its last word."""

    cell: Cell
    words: tuple[str, ...]  # as morphemes
    forms: tuple[Form, ...]
    endings: tuple[Tag, ...]

    @property
    def text(self) -> str:
        return " ".join(map(written, self.words))


class Conjugator:
    def __init__(self, verbs: Verbs) -> None:
        self.verbs = verbs
        self.grammar = verbs.grammar
        self.tables = Memo(self._table, 40)
        self.cells = Memo(self._cells, 40)

    @cached_property
    def values(self) -> dict[str, set[str]]:
        """Those that a word or a phrase can have, for each feature."""
        values = {name: set(its) for name, its in self.grammar.tagset.values.items()}
        for name, value in [_ACTIVE, *(item for tense in self.verbs.tenses.rows for item in tense.feats.items())]:
            values.setdefault(name, set()).add(value)
        return values

    @cached_property
    def own_tags(self) -> set[str]:
        """Those that only phrases have."""
        return {name for tense in self.verbs.tenses.rows for name in TAG.findall(tense.tags)} - set(
            self.grammar.tagset.tags
        )

    def verb(self, lemma: str) -> Verb | None:
        """Any words before a light verb make a compound, since new ones are coined every day."""
        *words, simple = lemma.split() or [""]
        if (tag := self.verbs.class_tag(simple)) is None:
            return None
        if words:
            compounds, letters = self.verbs.compounds, self.grammar.templates.get("letters", ())
            listed = compounds.find([*words, simple])
            if not listed and not (simple in compounds.light_verbs and set("".join(words)) <= set(letters)):
                return None
            lemma = listed or " ".join([*words, simple])
        return Verb(lemma.strip(), lemma.strip().rpartition(" ")[0], simple, tag)

    def inflect(self, verb: Verb, register: str, features: Mapping[str, str]) -> list[str]:
        """What is not asked for takes its plainest value, as with a single word."""
        wanted = {name: value for name, value in features.items() if (name, value) != _ACTIVE}
        if wanted.get("Aspect") == "Perf" and wanted.get("VerbForm") == "Part":  # as a word has its perfect
            del wanted["VerbForm"]
        if "Person" not in wanted and wanted.get("VerbForm") == "Inf" and wanted.get("Number") == "Sing":
            del wanted["Number"]
        cells = self.cells[self.verbs.kind(verb.lemma), register]
        of_phrase = {name for cell in cells for name in cell.feats} | set(_MARKED)
        endings = {name: wanted.pop(name) for name in list(wanted) if name not in of_phrase}
        if endings and not wanted:
            wanted = {"VerbForm": "Inf"} if not any("obj" in name for name in endings) else {"Mood": "Ind"}
        fitting = [cell for cell in cells if wanted.items() <= cell.feats.items()]
        fitting = [cell for cell in fitting if all(name in wanted or name not in cell.feats for name in _MARKED[:2])]
        order = {tags: place for place, tags in enumerate(dict.fromkeys(cell.tense.tags for cell in fitting))}
        fitting.sort(key=lambda cell: (order[cell.tense.tags], *_unusualness(cell.feats)))
        for feats in dict.fromkeys(cell.feats for cell in fitting):
            if forms := self._texts(verb, [cell for cell in fitting if cell.feats == feats], register, endings):
                return forms
        return []

    def write(self, verb: Verb, tags: str) -> list[str]:
        """The forms of a phrase's tags, which `tags_of` made."""
        known = self.grammar.tagset.tags
        for name in set(names := TAG.findall(tags)) - set(known) - self.own_tags:
            raise unknown("tag", name, [*known, *sorted(self.own_tags)])
        others = [known[name] for name in names if name in known and not is_inflection(known[name])]
        if not any(tag in self.verbs.class_tags for tag in others):
            return []
        register = "informal" if any("colloquial" in tag.kinds for tag in others) else "formal"
        wanted = set(names) - {tag.name for tag in others}
        cells = self.cells[self.verbs.kind(verb.lemma), register]
        cells = [cell for cell in cells if set(TAG.findall(self._cell_tags(cell))) == wanted]
        return self._texts(
            verb, cells, register, {name: value for tag in others for name, value in tag.more_feats.items()}
        )

    def paradigm(self, verb: Verb, register: str, clitics: bool) -> Iterator[Phrase]:
        """In the order of the tenses."""
        cells = [cell for cell in self.cells[self.verbs.kind(verb.lemma), register] if cell.tense.main is not None]
        order = {tags: place for place, tags in enumerate(dict.fromkeys(cell.tense.tags for cell in cells))}
        persons = ["", *self.verbs.persons]
        seen = set()
        for cell in sorted(cells, key=lambda c: (order[c.tense.tags], c.negated, persons.index(self._person(c)))):
            for phrase in self.phrases(verb, cell, register, clitics):
                if (key := (phrase.text, cell.feats, phrase.endings)) not in seen:
                    seen.add(key)
                    yield phrase

    def tags_of(self, verb: Verb, cell: Cell, informal: bool, endings: tuple[Tag, ...]) -> str:
        style = next((tag.name for tag in self.grammar.tagset.tags.values() if tag.kinds == {"colloquial"}), "")
        return verb.lemma + verb.tag.name + style * informal + self._cell_tags(cell) + "".join(t.name for t in endings)

    def phrases(self, verb: Verb, cell: Cell, register: str, clitics: bool) -> Iterator[Phrase]:
        tense = cell.tense
        if tense.main is None and not verb.part:
            return
        # A preverb leaves its verb for an auxiliary that stands before it.
        preverb = self.verbs.preverbs[verb.simple] if (tense.main or 0) > tense.gap else ""
        choices = []
        for number, slot in enumerate(tense.slots, 1):
            table = self.tables[slot.lemma or verb.simple, register, clitics and number == len(tense.slots)]
            choices.append(table.get(self._slot_tags(slot, cell), []))
        if not all(choices):
            return
        for last in choices[-1]:
            forms = (*[its[0] for its in choices[:-1]], last)
            words = [form.morphemes for form in forms]
            if preverb and tense.main is not None:
                words[tense.main] = words[tense.main].partition("-")[2].lstrip("\u200c")
                words[tense.gap] = self._on_auxiliary(preverb, words[tense.gap])
            words[tense.gap : tense.gap] = verb.part.split()
            endings = tuple(tag for tag in last.meaning.tags if tag.kinds & {"clitic", "ending"})
            yield Phrase(cell, tuple(words), forms, endings)

    def _on_auxiliary(self, preverb: str, auxiliary: str) -> str:
        is_one_word = self.grammar.search(preverb + written(auxiliary), self.grammar.lexicon, [], 0, 0, 1)
        return f"{preverb}={auxiliary}" if is_one_word else f"{preverb}#{auxiliary}"

    def _texts(self, verb: Verb, cells: list[Cell], register: str, endings: Mapping[str, str]) -> list[str]:
        found = [phrase for cell in cells for phrase in self.phrases(verb, cell, register, bool(endings))]
        found = [phrase for phrase in found if endings.items() <= phrase.forms[-1].meaning.feats.items()]
        if register == "literary":
            found = [phrase for phrase in found if "Style" in phrase.forms[-1].meaning.feats] or found
        plainest = min((phrase.endings for phrase in found), key=_size, default=())
        return generation.spellings(phrase.text for phrase in found if phrase.endings == plainest)

    def _person(self, cell: Cell) -> str:
        """Also where the tense has only one."""
        fixed = (name for name, tag in self.verbs.persons.items() if tag.feats.items() <= cell.feats.items())
        return cell.person or next(fixed, "")

    def _cell_tags(self, cell: Cell) -> str:
        voice = cell.tense.voice
        return voice + self.verbs.negation * cell.negated + cell.tense.tags.removeprefix(voice) + self._person(cell)

    def _slot_tags(self, slot: Slot, cell: Cell) -> frozenset[str]:
        added = [cell.person] * slot.agrees + [self.verbs.negation] * (slot.negates and cell.negated)
        return slot.tags.union(added)

    def _cells(self, key: tuple[str, str]) -> list[Cell]:
        kind, register = key
        if register not in generation.REGISTERS:
            raise unknown("register", register, generation.REGISTERS)
        cells = []
        for tense in self.verbs.tenses.generated[kind]:
            if "informal" in tense.uses and register != "informal":
                continue
            persons = self.verbs.persons if any(slot.agrees for slot in tense.slots) else [""]
            for negated in (False, True)[: 1 + any(slot.negates for slot in tense.slots)]:
                for person in persons:
                    feats = tense.feats | (self.verbs.persons[person].feats if person else {})
                    cells.append(
                        Cell(tense, negated, person, Features(feats | ({"Polarity": "Neg"} if negated else {})))
                    )
        return cells

    def _table(self, key: tuple[str, str, bool]) -> dict[frozenset[str], list[Form]]:
        """A verb's single words, by the tags that tell their tense."""
        lemma, register, clitics = key
        table: dict[frozenset[str], list[Form]] = {}
        for form in generation.paradigm(self.grammar, lemma, None, register, clitics):
            if form.meaning.tags[0].upos in VERB_CLASSES:
                table.setdefault(frozenset(tag.name for tag in form.meaning.tags if is_inflection(tag)), []).append(
                    form
                )
        return {tags: sorted(forms, key=lambda form: "Style" in form.meaning.feats) for tags, forms in table.items()}


def _unusualness(feats: Features) -> tuple[bool, bool, str]:
    return feats.get("Number") == "Plur", feats.get("Person") != "3", feats.get("Person", "")


def _size(endings: tuple[Tag, ...]) -> int:
    return sum(len(tag.more_feats) for tag in endings)
