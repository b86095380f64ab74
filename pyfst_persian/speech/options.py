"""The ways in which a token can be said: those listed for the word, and those its stems and affixes give."""

import re
from functools import lru_cache
from math import exp, log

from ..kernel.layout import UNIT
from ..morphology.readings import without_gaps
from ..tagging.forms import Form, Reading
from .lists import Entry, Lists, Sense

_SHORT_VOWELS = {"a": "\u064e", "e": "\u0650", "o": "\u064f"}
_MARKS = re.compile("[\u064b-\u0652]")
_LETTER = re.compile("[^\u064b-\u0655\u200c\u0640 ][\u064b-\u0655\u200c\u0640 ]*")
_VERBS = frozenset(("VERB", "AUX"))
_DOUBLED = re.compile(r"(.)\1")
BEAM = 900

Stem = tuple[str, str, str, float]  # its pronunciation, vowelled spelling, gloss and prior


class Option:
    def __init__(self, stem: Stem, classes: tuple[str, ...], entry: Entry | None, readings: list[Reading]) -> None:
        self.pron, self.vowelled, self.gloss, self.prior = stem  # the prior is a logarithm
        self.classes = classes
        self.entry = entry  # whose cues count for it
        self.sense = self.pron  # its pronunciation there
        self.is_listed = False  # as a whole word
        self.readings = readings  # the analyses that are said this way


@lru_cache(maxsize=4096)
def same_sound(pron: str) -> str:
    """Sources differ on glottal stops, doubled consonants and ow."""
    return _DOUBLED.sub(_single, pron.replace("?", "").replace("ow", "o"))


def _single(doubled: re.Match[str]) -> str:
    return doubled[1]


def has_marks(text: str) -> bool:
    return _MARKS.search(text) is not None


def without_marks(text: str) -> str:
    return _MARKS.sub("", text)


def options_of(form: Form, lists: Lists) -> list[Option]:
    """Empty for a word that can be said in one way only."""
    whole = lists.get(without_marks(form.spelling))
    options = [] if whole is None else [_listed(whole, sense, form) for sense in whole.senses]
    for reading in form.readings:
        if reading.morphemes and not reading.via and reading.cost <= form.least_cost + BEAM:
            for option in _composed(reading, lists):
                option.prior += (form.least_cost - reading.cost) / UNIT - 2 * (whole is not None)
                _merge(option, reading, options)
    return options if len(options) > 1 else []


def _merge(option: Option, reading: Reading, options: list[Option]) -> None:
    for other in options:
        if other.pron == option.pron or same_sound(other.pron) == same_sound(option.pron):
            if reading not in other.readings:
                other.readings.append(reading)
            return
    for other in options:
        if other.is_listed and reading in other.readings:
            return
    options.append(option)


def _listed(entry: Entry, sense: Sense, form: Form) -> Option:
    readings = [reading for reading in form.readings if _fits(reading, entry, sense)]
    # Two forms of one verb are told apart by how they are put together.
    if sense.lemma and len(readings) > 1 and [other.lemma for other in entry.senses].count(sense.lemma) > 1:
        readings = []
    option = Option((sense.pron, sense.vowelled, sense.gloss, log(sense.share / 100)), sense.classes, entry, readings)
    option.is_listed = True
    return option


def _fits(reading: Reading, entry: Entry, sense: Sense) -> bool:
    if sense.lemma:
        return without_gaps(reading.lemma) == without_gaps(sense.lemma)
    stem = reading.morphemes.removesuffix("-\u0650")
    is_bare = bool(stem) and "-" not in stem and "=" not in stem
    if not reading.signature.after and without_gaps(reading.lemma) == without_gaps(entry.word):
        is_bare = True  # as an ordinal is
    return is_bare and (reading.signature.upos in _VERBS) != _VERBS.isdisjoint(sense.classes)


def _composed(reading: Reading, lists: Lists) -> list[Option]:
    signature = reading.signature
    if signature.before or signature.meaning.derived or signature.meaning.feats.get("NumType") == "Ord":
        return []
    morphs = without_gaps(reading.morphemes).replace("=", "-").split("-")
    place, entry = 0, None
    stems: list[Stem] = []
    if signature.is_verb_form:
        while place < len(morphs) - 1 and (reading.lemma, morphs[place]) not in lists.verbs:
            place += 1
        stems = [(pron, morphs[place], "", 0.0) for pron in lists.verbs.get((reading.lemma, morphs[place]), ())]
    elif len(morphs) > 1 and (entry := lists.get(morphs[0])) is not None:
        stems = _nominal_stems(entry, signature.upos)
    if not stems:
        return []
    silent = morphs.pop() if signature.has_ezafe and len(morphs) > place + 1 else ""
    options = []
    for stem in stems:
        option = Option(stem, (signature.upos,), entry, [reading])
        if _add_affixes(option, morphs, place, lists.affixes):
            option.vowelled += silent
            options.append(option)
    return options


def _nominal_stems(entry: Entry, upos: str) -> list[Stem]:
    senses = [sense for sense in entry.senses if not sense.lemma and not _VERBS.issuperset(sense.classes)]
    senses = [sense for sense in senses if upos in sense.classes] or senses
    total = sum([sense.share for sense in senses])
    return [(sense.pron, sense.vowelled, sense.gloss, log(sense.share / total)) for sense in senses]


def _add_affixes(option: Option, morphs: list[str], stem: int, affixes: dict[tuple[str, str], tuple[str, str]]) -> bool:
    """False if the sound of one of them is not listed."""
    for place in range(stem - 1, -1, -1):
        morph = morphs[place]
        if not (sounds := affixes.get((morph, "prefix"))):
            return False
        sound = sounds[place < stem - 1]
        option.pron = sound + option.pron
        option.vowelled = morph + _SHORT_VOWELS.get(sound[-1], "") + option.vowelled
    for place in range(stem + 1, len(morphs)):
        morph = morphs[place]
        if not (sounds := affixes.get((morph, "suffix"))):
            return False
        sound = sounds[option.pron[-1] in "aeoAiu"]
        option.pron += sound
        option.vowelled += _SHORT_VOWELS.get(sound[0], "") + morph
    return True


def marks_by_letter(text: str) -> list[str]:
    return ["".join(_MARKS.findall(letter)) for letter in _LETTER.findall(text)]


def obeys(typed: str, option: Option) -> bool:
    """Whether the option has each vowel mark that was typed. A final kasra is an ezafe."""
    if not has_marks(typed):
        return True
    own = marks_by_letter(option.vowelled)
    if len(own) > 1 and option.pron.endswith("e"):
        own[-2] += _SHORT_VOWELS["e"]  # the last letter stands for this vowel, which some write as well
    pairs = zip(marks_by_letter(typed.removesuffix("\u0650")), own, strict=False)
    return all(
        not set(said) & set(_SHORT_VOWELS.values()) if mark == "\u0652" else mark in said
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
