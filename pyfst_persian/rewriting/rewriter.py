"""One pass over a tagged line: collect the edits of its tokens and of the gaps between them."""

from operator import attrgetter

from ..kernel import layout
from ..kernel.words import Sentence, Words
from ..morphology.grammar import Grammar
from ..morphology.readings import written
from ..speech.ezafe import Ezafe
from ..tagging.forms import Choice, Form, Reading, choices_of
from ..text.markup import prose
from . import punctuation
from .clauses import corrections
from .edits import Edit
from .gaps import Gaps, Sort, may_need_repair
from .options import Steps
from .spelling import HALF, UNLIKELY, Speller

LEAD = 250  # by which a colloquial reading must beat a formal one to mark its line as colloquial
_KINDS = {"+Digits": punctuation.NUMBER, "+Foreign": punctuation.LATIN, "+Punct": punctuation.MARK}
_KINDS |= dict.fromkeys(["+Url", "+Email", "+Handle", "+Initials"], punctuation.THING)
_span = attrgetter("start", "end")

Change = tuple[str, str] | None  # a token's new text, and the reason


class Rewriter:
    def __init__(self, grammar: Grammar, steps: Steps, ezafe: Ezafe | None) -> None:
        self.ezafe = ezafe
        self.steps = steps
        self.speller = Speller(grammar, steps)

    def edits(self, sentence: Sentence) -> list[Edit]:
        edits = self._of_tokens(sentence)
        if may_need_repair(sentence.text) or sentence.has_touching_words():
            edits += Gaps(sentence, sentence.cached(_sort, layout.CHOSEN), self.steps).edits()
            edits.sort(key=_span)
        return edits

    def _of_tokens(self, sentence: Sentence) -> list[Edit]:
        colloquial = self.steps.formal and True in sentence.cached(_is_surely_colloquial, layout.ROW)
        changes: list[Change] = sentence.cached(self._in_speech if colloquial else self._in_writing, layout.CHOSEN)
        if self.steps.formal:
            choices = choices_of(sentence)
            for place, reading in corrections(choices, colloquial).items():
                changes[place] = self._change(choices[place].form, reading, True)
        if self.ezafe is not None:
            self._add_ezafes(self.ezafe, sentence, changes)
        if not any(changes):
            return []
        return [
            Edit(sentence.get(place, layout.START), sentence.get(place, layout.END), *change)
            for place, change in enumerate(changes)
            if change and not ("colloquial" in change[1] and _is_tied(sentence, place))
        ]

    def _add_ezafes(self, ezafe: Ezafe, sentence: Sentence, changes: list[Change]) -> None:
        ezafe.mark(sentence)
        for place, has_ezafe in enumerate(sentence.column(layout.FLAG)):
            if has_ezafe and (ending := sentence.words.cached(self._ezafe, sentence.get(place, layout.CHOSEN))):
                text, reason = changes[place] or (Choice(sentence, place).form.text, "")
                changes[place] = text + ending, f"{reason},ezafe".lstrip(",")

    def _ezafe(self, words: Words, number: int) -> str:
        """Nothing where it is written already."""
        row, reading = words.candidate(number)[0], Reading(words, words.candidate(number)[1])
        is_written = reading.signature.has_ezafe or words.word(row, layout.MARKED)
        return self.ezafe.spelling(reading) if self.ezafe and reading.morphemes and not is_written else ""

    def _in_speech(self, words: Words, number: int) -> Change:
        return self._in_writing(words, number, True)

    def _in_writing(self, words: Words, number: int, colloquial: bool = False) -> Change:
        row, reading, _, _, _, _ = words.candidate(number)
        signature, _, morphemes, _, _, via = words.reading(reading)
        text = words.texts[row]
        is_standard = not via and row not in words.notes and written(morphemes) == text
        if is_standard and self.speller.keeps(text, signature, colloquial):
            return None
        return self._change(Form(words, row), Reading(words, reading), colloquial)

    def _change(self, form: Form, reading: Reading, colloquial: bool) -> Change:
        text, reason = self.speller.rewrite(form, reading, colloquial)
        return (text, reason) if reason else None


def _sort(words: Words, number: int) -> Sort:
    row, reading, _, _, _, _ = words.candidate(number)
    signature = words.signatures[words.reading_value(reading, layout.SIGNATURE)]
    other = punctuation.THING if words.texts[row] == prose.THING else punctuation.SYMBOL
    kind = punctuation.WORD if signature.is_word else _KINDS.get(signature.tail, other)
    return kind, signature.upos, not words.word(row, layout.VIA)


def _is_tied(sentence: Sentence, place: int) -> bool:
    """A letter or a seeming numeral that is tied to a number or a Latin word is its ending or its label."""
    words = sentence.words
    length = words.word(sentence.get(place, layout.ROW), layout.LENGTH)
    if length > 1 and words.cached(_sort, sentence.get(place, layout.CHOSEN))[1] != "NUM":
        return False
    for other in (place - 1, place + 1)[: 1 + (length == 1)]:
        if 0 <= other < len(sentence):
            gap = sentence.text[
                sentence.get(min(place, other), layout.END) : sentence.get(max(place, other), layout.START)
            ]
            kind = words.cached(_sort, sentence.get(other, layout.CHOSEN))[0]
            if kind in (punctuation.NUMBER, punctuation.LATIN, punctuation.THING) and not gap.strip(HALF):
                return True
    return False


def _is_surely_colloquial(words: Words, row: int) -> bool:
    if not words.signatures[words.word(row, layout.BEST)].informal:
        return False
    best, *others = Form(words, row).readings
    is_likely = not best.via and best.cost <= UNLIKELY
    return is_likely and all(other.signature.informal or other.cost > best.cost + LEAD for other in others)
