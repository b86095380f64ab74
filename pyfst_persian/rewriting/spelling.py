"""Rewrite one token, changing no more of what was typed than each step asks for."""

import re
import unicodedata

from ..kernel import layout
from ..morphology import evidence
from ..morphology.grammar import Grammar
from ..morphology.readings import standard_form, written
from ..morphology.variants import BITS
from ..tagging.forms import Form, Reading
from ..tagging.signatures import Signature
from ..text.word_sets import look_alikes, word_set
from .options import Steps

HALF = "\u200c"
UNLIKELY = 1900  # a colloquial reading that costs more is often a name or a formal word that the lexicon lacks
DOUBTFUL = 1700  # the same, in a line that shows no other sign of speech
RIVAL = 100
_MARKS = "".join(map(chr, [*range(0x64B, 0x660), 0x670]))
_VOWEL_MARKS = dict.fromkeys(range(0x64C, 0x653))  # the tanwin of adverbs is spelling, and stays
_TANWIN = "\u064b"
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
_RESPELT = BITS["homophone"] | BITS["expressive"] | BITS["typo"] | BITS["misspelling"]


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

    def keeps(self, text: str, signature: Signature, colloquial: bool) -> bool:
        """A quick test for a word that is typed as its reading is written, in standard letters."""
        if self.steps.formal and (signature.informal or (colloquial and signature.upos == "ADP")):
            return False
        return not self.steps.respell and (HALF not in text or not self.idle_half_spaces.search(text))

    def rewrite(self, form: Form, reading: Reading, colloquial: bool) -> tuple[str, str]:
        """The new text and the steps that changed it. `colloquial` says that the sentence is."""
        text, reasons = form.text, []
        for reason, changed in self._stages(form, reading, colloquial):
            if changed != text:
                text = changed
                reasons.append(reason)
        return text, ",".join(reasons)

    def _stages(self, form: Form, reading: Reading, colloquial: bool) -> list[tuple[str, str]]:
        steps, text, path = self.steps, form.text, reading.path
        if path is None:
            return self._non_word_stages(text, reading)
        stages = [("letters", text := self._standard_letters(text))] if steps.letters else []
        if steps.strip_marks:
            stages.append(("strip_marks", text := text.translate(_VOWEL_MARKS)))
        if steps.half_spaces:
            spaced = self._spaced(text, written(path[2])) if _may_respace(text, form, reading) else text
            stages.append(("half_spaces", text := self.idle_half_spaces.sub("", spaced)))
        # The tagger may prefer a guess, since it only has to get the class right.
        best = reading if not reading.via else form.readings[0]
        if steps.formal and colloquial and best.signature.upos == "ADP":
            # Some prepositions are at home in either register; in speech, they are speech.
            best = next((r for r in form.readings if r.signature.informal and r.signature.upos == "ADP"), best)
        assert best.path is not None
        is_marked = text != text.translate(_VOWEL_MARKS)
        meant = best if reading.via & ~_RESPELT else reading
        if steps.respell and meant.path and not meant.via & ~_RESPELT:
            _, tags, morphemes, _, via = meant.path
            is_wrong = via or evidence.is_misspelt(tags, self.grammar.tagset)
            if (is_wrong or not is_marked) and evidence.credible(self.grammar, [meant.path], None):
                stages.append(("respell", evidence.mended(self.grammar, tags, morphemes)))
        is_loose = steps.formal and colloquial and evidence.is_misspelt(best.path[1], self.grammar.tagset)
        if is_loose or (steps.formal and not best.via & BITS["guess"] and _is_speech(form, best, colloquial)):
            stages.append(
                ("colloquial", standard_form(self.grammar, best.path[1], best.path[2]).removesuffix("\u0650"))
            )
        return stages

    def _non_word_stages(self, text: str, reading: Reading) -> list[tuple[str, str]]:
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
    """A word is left as typed if that is a good spelling of it, or if its reading is far-fetched."""
    if " " in text:
        return True
    if reading.via or (reading.signature.informal and reading.cost > 1.2 * UNLIKELY):
        return False
    limit = reading.cost + (5 * RIVAL if HALF in text else RIVAL)  # a typed half-space shows care
    rivals = [other for other in form.readings if other.cost <= limit and not other.signature.informal]
    return not any(other.path and written(other.path[2]) == text for other in rivals)


def _is_speech(form: Form, reading: Reading, in_colloquial_line: bool) -> bool:
    """Where a line shows no other sign of speech, a word gets the benefit of the doubt."""
    if in_colloquial_line:
        return bool(reading.via) or reading.signature.informal
    is_plain = not reading.via and reading.cost <= DOUBTFUL and _TANWIN not in form.text and not form.key(layout.MARKED)
    # A particle's class is what the tagger decides best.
    has_rival = reading.signature.upos != "PART" and any(
        not other.signature.informal and other.cost <= reading.cost + RIVAL for other in form.readings
    )
    return reading.signature.informal and is_plain and not has_rival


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
