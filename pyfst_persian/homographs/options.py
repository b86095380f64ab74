"""The ways in which a token can be said: those listed for the word, and those its stems and affixes give."""

import re
from dataclasses import dataclass, field
from math import exp, log

from ..morphology.readings import without_gaps
from ..tagging.kernel.forms import Form, Reading
from ..tagging.kernel.trellis import UNIT
from .lists import Entry, Lists, Sense

_SHORT_VOWELS = {"a": "\u064e", "e": "\u0650", "o": "\u064f"}
_VOWELS = "aeoAiu"
_MARKS = re.compile("[\u064b-\u0652]")
_LETTER = re.compile("[^\u064b-\u0655\u200c\u0640 ][\u064b-\u0655\u200c\u0640 ]*")
_VERBS = ("VERB", "AUX")
BEAM = 900


@dataclass
class Option:
    pron: str
    vowelled: str
    gloss: str
    classes: tuple[str, ...]
    prior: float  # a logarithm
    entry: Entry | None  # whose cues count for it
    sense: str  # its pronunciation there
    is_listed: bool  # as a whole word
    readings: list[Reading] = field(default_factory=list)  # the analyses that are said this way


def same_sound(pron: str) -> str:
    """Sources differ on glottal stops, doubled consonants and ow."""
    return re.sub(r"(.)\1", r"\1", pron.replace("?", "").replace("ow", "o"))


def options_of(form: Form, lists: Lists) -> list[Option]:
    """Empty for a word that can be said in one way only."""
    word = _MARKS.sub("", form.spelling)
    whole = lists.get(word)
    options = [_listed(whole, sense, form) for sense in whole.senses] if whole else []
    for reading in form.readings:
        if reading.path is None or reading.via or reading.cost > form.least_cost + BEAM:
            continue
        for option in _composed(reading, lists):
            twin = next((other for other in options if same_sound(other.pron) == same_sound(option.pron)), None)
            if twin is not None:
                twin.readings += [] if reading in twin.readings else [reading]
            elif not any(other.is_listed and reading in other.readings for other in options):
                option.prior += (form.least_cost - reading.cost) / UNIT - 2 * bool(whole)
                options.append(option)
    return options if len(options) > 1 else []


def _listed(entry: Entry, sense: Sense, form: Form) -> Option:
    def fits(reading: Reading) -> bool:
        signature = reading.signature
        if sense.lemma:
            return without_gaps(reading.lemma) == without_gaps(sense.lemma)
        is_bare = reading.path is not None and not re.search("[-=]", reading.path[2].removesuffix("-\u0650"))
        is_bare |= without_gaps(reading.lemma) == without_gaps(entry.word) and not signature.after  # as an ordinal is
        return is_bare and (signature.upos in _VERBS) == bool(set(sense.classes) & set(_VERBS))

    readings = [reading for reading in form.readings if fits(reading)]
    # Two forms of one verb are told apart by how they are put together.
    if sense.lemma and sum(other.lemma == sense.lemma for other in entry.senses) > 1 and len(readings) > 1:
        readings = []
    return Option(
        sense.pron,
        sense.vowelled,
        sense.gloss,
        sense.classes,
        log(sense.share / 100),
        entry,
        sense.pron,
        True,
        readings,
    )


def _composed(reading: Reading, lists: Lists) -> list[Option]:
    assert reading.path is not None
    signature = reading.signature
    if signature.before or signature.meaning.derived or signature.meaning.feats.get("NumType") == "Ord":
        return []
    morphs = [without_gaps(morph) for morph in re.split("[-=]", reading.path[2])]
    is_verb = signature.meaning.tags[0].upos in _VERBS
    if is_verb:
        place = next((n for n, morph in enumerate(morphs) if (reading.lemma, morph) in lists.verbs), -1)
        entry = None
        stems = [(pron, morphs[place], "", 0.0) for pron in lists.verbs.get((reading.lemma, morphs[place]), ())]
    else:
        place, entry = 0, lists.get(morphs[0]) if len(morphs) > 1 else None
        senses = [s for s in entry.senses if not s.lemma and not set(s.classes) <= set(_VERBS)] if entry else []
        senses = [sense for sense in senses if signature.upos in sense.classes] or senses
        total = sum(sense.share for sense in senses)
        stems = [(sense.pron, sense.vowelled, sense.gloss, log(sense.share / total)) for sense in senses]
    suffixes = morphs[place + 1 : -1 if "Ezafe" in signature.meaning.feats and len(morphs) > place + 1 else None]
    silent = morphs[-1] if len(morphs) > place + 1 + len(suffixes) else ""
    options = []
    for pron, vowelled, gloss, prior in stems:
        if said := _with_affixes(morphs[:place], pron, vowelled, suffixes, lists):
            option = Option(said[0], said[1] + silent, gloss, (signature.upos,), prior, entry, pron, False, [reading])
            options.append(option)
    return options


def _with_affixes(
    prefixes: list[str], pron: str, vowelled: str, suffixes: list[str], lists: Lists
) -> tuple[str, str] | None:
    for number, morph in enumerate(reversed(prefixes)):
        if not (sounds := lists.affixes.get((morph, "prefix"))):
            return None
        sound = sounds[number > 0]
        pron, vowelled = sound + pron, morph + _SHORT_VOWELS.get(sound[-1], "") + vowelled
    for morph in suffixes:
        if not (sounds := lists.affixes.get((morph, "suffix"))):
            return None
        sound = sounds[pron[-1] in _VOWELS]
        pron, vowelled = pron + sound, vowelled + _SHORT_VOWELS.get(sound[0], "") + morph
    return pron, vowelled


def marks_by_letter(text: str) -> list[str]:
    return ["".join(_MARKS.findall(letter)) for letter in _LETTER.findall(text)]


def obeys(typed: str, option: Option) -> bool:
    """Whether the option has each vowel mark that was typed. A final kasra is an ezafe."""
    own = marks_by_letter(option.vowelled)
    if len(own) > 1 and option.pron.endswith("e") and option.vowelled.endswith("\u0647"):
        own[-2] += _SHORT_VOWELS["e"]  # a silent heh stands for this vowel, which some write as well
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
