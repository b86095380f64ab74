"""The ways in which a token can be said: those listed for the word, and those its stems and affixes give."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from math import exp, log

from ..kernel.layout import UNIT
from ..morphology.readings import without_gaps, written
from ..tagging.forms import Form, Reading
from .alignment import MARK_OF
from .lists import Entry, Lists, Sense
from .sounds import Parts, Sounds

_MARKS = re.compile("[\u064b-\u0652]")
_LETTER = re.compile("[^\u064b-\u0655\u200c\u0640 ][\u064b-\u0655\u200c\u0640 ]*")
_VERBS = frozenset(("VERB", "AUX"))
_OPEN = frozenset(("NOUN", "PROPN", "ADJ", "ADV"))
_DOUBLED = re.compile(r"(.)\1")
BEAM, INFORMAL_BEAM = 900, 450

Stem = tuple[str, str, float]  # its pronunciation, gloss and prior


class Option:
    __slots__ = ("classes", "entry", "gloss", "is_listed", "prior", "pron", "readings", "sense", "spelling", "whole")

    def __init__(self, stem: Stem, classes: tuple[str, ...], entry: Entry | None, readings: list[Reading]) -> None:
        self.pron, self.gloss, self.prior = stem  # the prior is a logarithm
        self.classes = classes
        self.entry = entry  # whose cues count for it
        self.sense = self.pron  # its pronunciation there
        self.is_listed = False  # as a whole word
        self.readings = readings  # the analyses that are said this way
        self.whole = ""  # in the terms of the sound grammar, if that has put it together
        self.spelling: str | Callable[[], str] = ""

    @property
    def vowelled(self) -> str:
        if not isinstance(self.spelling, str):
            self.spelling = self.spelling()
        return self.spelling

    def marked(self, own: str, sounds: Sounds) -> str:
        """What to say of a reading whose `own` sounds, which know where its stress falls, may be another option's."""
        return own if same_sound(sounds.plain(own)) == same_sound(self.pron) else self.whole or self.pron


@lru_cache(maxsize=4096)
def same_sound(pron: str) -> str:
    """Sources differ on glottal stops, doubled consonants and ow."""
    return _DOUBLED.sub(_single, pron.replace("?", "").replace("ow", "o"))


def _single(doubled: re.Match[str]) -> str:
    return doubled[1]


def has_marks(text: str) -> bool:
    return _MARKS.search(text) is not None


def without_marks(text: str) -> str:
    return text if text.isalpha() else _MARKS.sub("", text)


def may_have_options(spelling: str, reading: Reading, lists: Lists) -> bool:
    """A quick test of one reading, which spares most words the work on their sounds."""
    return lists.has(without_marks(spelling)) or (not reading.via and _may_compose(reading, lists))


def options_of(form: Form, lists: Lists, sounds: Sounds) -> list[Option]:
    """Empty for a word that can be said in one way only."""
    whole = lists.get(without_marks(form.spelling))
    options = [] if whole is None else _listed(whole, form, sounds)
    # Readings that are put together in one way sound alike, and only the first of them need be worked out.
    groups: dict[tuple[object, ...], list[Reading]] = {}
    for reading in form.readings:
        signature, behind = reading.signature, reading.cost - form.least_cost
        if reading.morphemes and not reading.via and behind <= (INFORMAL_BEAM if signature.informal else BEAM):
            kind = signature.is_verb_form or (signature.upos, signature.informal, signature.has_ezafe)
            if _may_compose(reading, lists):
                groups.setdefault((reading.lemma, reading.morphemes.replace("=", "-"), kind), []).append(reading)
    firsts = [readings[0] for readings in groups.values()]
    if whole is None and len(firsts) < 2 and not any(_has_rivals(reading, lists, sounds) for reading in firsts):
        return []
    for readings in groups.values():
        for option in _composed(readings[0], lists, sounds):
            option.prior += (form.least_cost - readings[0].cost) / UNIT - 2 * (whole is not None)
            for reading in readings:
                _merge(option, reading, options)
    return options if len(options) > 1 else []


def _may_compose(reading: Reading, lists: Lists) -> bool:
    """A verb's form, or an inflected form of a listed word."""
    signature = reading.signature
    if signature.before or signature.meaning.derived or signature.meaning.feats.get("NumType") == "Ord":
        return False
    if signature.is_verb_form:
        return True
    stem, boundary, _ = reading.morphemes.replace("=", "-").partition("-")
    return bool(boundary) and lists.has(without_gaps(stem))


def _has_rivals(reading: Reading, lists: Lists, sounds: Sounds) -> bool:
    """Whether its stem can be said in several ways."""
    if reading.signature.is_verb_form:
        return reading.lemma in sounds.ambiguous_verbs
    entry = lists.get(without_gaps(reading.morphemes.replace("=", "-").partition("-")[0]))
    return entry is not None and len(_nominal_stems(entry, reading.signature.upos)) > 1


def _merge(option: Option, reading: Reading, options: list[Option]) -> None:
    for other in options:
        if other.pron == option.pron or same_sound(other.pron) == same_sound(option.pron):
            if reading not in other.readings:
                other.readings.append(reading)
            return
    for other in options:
        if other.is_listed and reading in other.readings:
            return
    option.readings = [reading]
    options.append(option)


def _listed(entry: Entry, form: Form, sounds: Sounds) -> list[Option]:
    options = []
    for sense in entry.senses:
        readings = [reading for reading in form.readings if _fits(reading, entry, sense)]
        option = Option((sense.pron, sense.gloss, log(sense.share / 100)), sense.classes, entry, readings)
        option.is_listed, option.spelling = True, sense.vowelled
        options.append(option)
    # A verb's form or a function word has one sound, which the grammar knows. A noun may have several.
    for reading in form.readings:
        signature = reading.signature
        if reading.morphemes and not reading.via and not signature.before:
            is_open = signature.upos in _OPEN and not signature.is_verb_form
            own = [o for o in options if is_open and reading in o.readings and not _OPEN.isdisjoint(o.classes)]
            if len(own) < len(options):
                parts = sounds.parts(reading.tags, reading.morphemes)
                said = [same_sound(sounds.plain(parts.around(stem))) for stem in parts.stem_sounds]
                own += [option for option in options if same_sound(option.pron) in said]
            _settle(reading, own, options)
    return options


def _settle(reading: Reading, own: list[Option], options: list[Option]) -> None:
    """Give the reading to these options and to no other."""
    for option in options if own else ():
        option.readings = [other for other in option.readings if other is not reading] + [reading] * (option in own)


def _fits(reading: Reading, entry: Entry, sense: Sense) -> bool:
    if sense.lemma:
        return without_gaps(reading.lemma) == without_gaps(sense.lemma)
    stem = reading.morphemes.removesuffix("-\u0650")
    is_bare = bool(stem) and "-" not in stem and "=" not in stem
    if not reading.signature.after and without_gaps(reading.lemma) == without_gaps(entry.word):
        is_bare = True  # as an ordinal is
    return is_bare and (reading.signature.upos in _VERBS) != _VERBS.isdisjoint(sense.classes)


def _composed(reading: Reading, lists: Lists, sounds: Sounds) -> list[Option]:
    signature, parts = reading.signature, sounds.parts(reading.tags, reading.morphemes)
    entry = None if signature.is_verb_form else lists.get(parts.stem)
    stems = [(sound, "", 0.0) for sound in parts.stem_sounds]
    if entry is not None and (signature.upos in _OPEN or not stems):
        stems = _nominal_stems(entry, signature.upos)
    options = []
    for stem in stems:
        option = Option(stem, (signature.upos,), entry, [])
        option.whole = parts.around(option.sense)
        option.pron = sounds.plain(option.whole).replace(" ", "")
        option.spelling = partial(_vowelled, reading, option.pron, parts, sounds)
        options.append(option)
    return options


def _nominal_stems(entry: Entry, upos: str) -> list[Stem]:
    senses = [sense for sense in entry.senses if not sense.lemma and not _VERBS.issuperset(sense.classes)]
    senses = [sense for sense in senses if upos in sense.classes] or senses
    total = sum([sense.share for sense in senses])
    return [(sense.pron, sense.gloss, log(sense.share / total)) for sense in senses]


def _vowelled(reading: Reading, pron: str, parts: Parts, sounds: Sounds) -> str:
    said, _, ezafe = reading.morphemes.rpartition("-") if parts.ezafe else (reading.morphemes, "", "")
    word = without_gaps(written(said))
    return "".join(map(str.__add__, word, sounds.aligner.marks(word, pron) or [""] * len(word))) + ezafe


def marks_by_letter(text: str) -> list[str]:
    return ["".join(_MARKS.findall(letter)) for letter in _LETTER.findall(text)]


def obeys(typed: str, option: Option) -> bool:
    """Whether the option has each vowel mark that was typed. A final kasra is an ezafe."""
    if not has_marks(typed):
        return True
    own = marks_by_letter(option.vowelled)
    if len(own) > 1 and option.pron.endswith("e"):
        own[-2] += MARK_OF["e"]  # the last letter stands for this vowel, which some write as well
    pairs = zip(marks_by_letter(typed.removesuffix("\u0650")), own, strict=False)
    return all(
        not set(said) & set(MARK_OF.values()) if mark == "\u0652" else mark in said
        for marks, said in pairs
        for mark in marks
    )


def with_marks(typed: str, option: Option) -> str:
    """The token as it was typed, with the option's marks on its letters."""
    letters, marks = _LETTER.findall(typed), marks_by_letter(option.vowelled)
    if len(letters) != len(marks) or "".join(letters) != typed:
        return typed
    return "".join(
        letter if _MARKS.search(letter) else letter[0] + mark + letter[1:]
        for letter, mark in zip(letters, marks, strict=True)
    )


def shares(scores: list[float]) -> list[float]:
    odds = [exp(score - max(scores)) for score in scores]
    return [part / sum(odds) for part in odds]
