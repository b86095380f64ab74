"""Rewrite one token, changing no more of what was typed than each step asks for."""

import re
import unicodedata

from ..morphology.grammar import Grammar
from ..morphology.readings import written
from ..morphology.variants import BITS
from ..tagging.forms import Form, Reading
from ..tagging.reading import UNCOMMON
from ..tagging.signatures import Signature
from ..tagging.words import is_spoken, standard_of
from ..text.word_sets import look_alikes, word_set
from .options import Steps

HALF = "\u200c"
# A word stays if a reading at most this far behind spells it as typed; a typed half-space shows care.
CLOSE, CAREFUL = 0, 500
_MARKS = "".join(map(chr, [*range(0x64B, 0x660), 0x670]))
_VOWEL_MARKS = dict.fromkeys(range(0x64C, 0x653))  # the tanwin of adverbs is spelling, and stays
_STRETCHED = re.compile(r"(.)\1\1")
_DECOMPOSED = re.compile("[\u0653-\u0655]")
_MARK = f"[{_MARKS}{''.join(word_set('loose_letter'))}\u0640]"
_UNIT = re.compile(f"[ {HALF}]+|[^ {HALF}]{_MARK}*")  # a run of gaps, or a letter with its marks
_IDLE_AFTER_SHAPE = re.compile(f"{HALF}(?=$|[ {HALF}{_MARKS}])")
_ARABIC_DIGITS = {0x660 + digit: 0x6F0 + digit for digit in range(10)}
_DIGITS = {
    "keep": {},
    "persian": _ARABIC_DIGITS | {0x30 + digit: 0x6F0 + digit for digit in range(10)},
    "latin": {zero + digit: 0x30 + digit for zero in (0x660, 0x6F0) for digit in range(10)},
}


Stages = list[tuple[str, str]]  # the name of a step, and the text after it


class Speller:
    def __init__(self, grammar: Grammar, steps: Steps) -> None:
        self.grammar = grammar
        self.steps = steps
        self.shapes = {code: letters for code, letters in grammar.letters.items() if chr(code) not in _MARKS}
        # A letter may compose with a hamza only in the shape of its look-alike.
        shapes = {chr(code): letter for code, letter in look_alikes().items()}
        self.seats = {shapes[c]: c for c in shapes if len(unicodedata.normalize("NFC", f"{c}\u0654")) == 1}
        non_joining = re.escape(re.sub(_MARK, "", grammar.letter_sets.get("NonJoining", "")))
        self.idle_half_spaces = re.compile(f"(?<=[{non_joining}{HALF} ]){HALF}+|{HALF}+(?= )")

    def keeps(self, text: str, signature: Signature) -> bool:
        """A quick test for a word that is typed as its reading is written, in standard letters."""
        if self.steps.formal and (signature.informal or signature.is_clipped or signature.before):
            return False
        return not self.steps.respell and not self.has_idle_half_space(text)

    def has_idle_half_space(self, text: str) -> bool:
        return HALF in text and self.idle_half_spaces.search(text) is not None

    def stages(self, form: Form, reading: Reading) -> Stages:
        """The token after each step in turn. All the readings of a word go through the same steps."""
        steps, text, path = self.steps, form.text, reading.path
        if path is None:
            return self._non_word_stages(text, reading)
        stages = [("letters", text := self._standard_letters(text))] if steps.letters else []
        if steps.strip_marks:
            stages.append(("strip_marks", text := text.translate(_VOWEL_MARKS)))
        if steps.half_spaces:
            stages.append(("half_spaces", self.idle_half_spaces.sub("", text)))
            spaced = self._spaced(text, written(path[2])) if _may_respace(text, form, reading) else text
            stages.append(("half_spaces", text := self.idle_half_spaces.sub("", spaced)))
        if steps.respell:
            stages.append(("respell", text := self._respelt(text, reading)))
        if steps.formal:
            stages.append(("colloquial", standard_of(reading, self.grammar) if _is_speech(text, reading) else text))
        return stages

    def _respelt(self, text: str, reading: Reading) -> str:
        """What needs no guess at the meant word: stretched letters, and the standard spelling of a plain reading."""
        if reading.via == BITS["expressive"] and _STRETCHED.search(text):
            return written(reading.morphemes)
        is_marked = text != text.translate(_VOWEL_MARKS)
        return text if reading.via or is_marked else written(reading.morphemes)

    def _non_word_stages(self, text: str, reading: Reading) -> Stages:
        kind = reading.signature.meaning.tags[0].name
        if kind == "+Digits":
            shapes = text.translate(_ARABIC_DIGITS) if self.steps.letters else text
            return [("letters", shapes), ("digits", shapes.translate(_DIGITS[self.steps.digits]))]
        return []

    def _standard_letters(self, text: str) -> str:
        if _DECOMPOSED.search(text):
            seated = re.sub(".(?=\u0654.)", lambda found: self.seats.get(found[0], found[0]), text)
            text = unicodedata.normalize("NFC", seated)
        standard = text.translate(self.shapes) or text
        # A shape may bring a half-space with it, which is idle at the end of the word or before a mark.
        return _IDLE_AFTER_SHAPE.sub("", standard) if len(standard) > len(text) else standard

    def _spaced(self, text: str, standard: str) -> str:
        """The typed letters with the standard's gaps. A half-space that the writer typed stays."""
        if text == standard:
            return text
        typed, wanted = _units(text), _units(standard)
        if len(typed) != len(wanted):
            return text
        parts = []
        for (typed_gap, letter), (gap, _) in zip(typed, wanted, strict=True):
            if typed_gap and " " not in typed_gap:
                gap = HALF
            elif gap == " " and not self.steps.split:
                gap = typed_gap
            parts += [gap, letter]
        return "".join(parts)


def _may_respace(text: str, form: Form, reading: Reading) -> bool:
    """A good spelling stays, and a respelt or guessed word gives no ground for moving one."""
    if " " in text:
        return True
    if reading.via:
        return False
    rivals = [other for other in form.readings if other.cost <= reading.cost + (CAREFUL if HALF in text else CLOSE)]
    return not any(written(other.morphemes) == text for other in rivals if not other.signature.informal)


def _is_speech(text: str, reading: Reading) -> bool:
    """An unknown word never becomes another word: of the variants, only stretched letters are undone."""
    if text.removesuffix("\u0650") != text.removesuffix("\u0650").translate(_VOWEL_MARKS) and reading.cost > UNCOMMON:
        return False  # vowel marks on an uncommon word show a name or Arabic
    if reading.via == BITS["expressive"]:
        return bool(_STRETCHED.search(text))
    return is_spoken(reading) and not reading.via & ~BITS["misspelling"]


def _units(text: str) -> list[tuple[str, str]]:
    """Each letter with the gap before it."""
    units, gap = [], ""
    for unit in _UNIT.findall(text):
        if unit[0] in (" ", HALF):
            gap = unit
        else:
            units.append((gap, unit))
            gap = ""
    return units
