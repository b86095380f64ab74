"""One pass over a tagged line: collect the edits of its tokens and of the gaps between them."""

from collections.abc import Callable
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from ..kernel import layout
from ..kernel.words import Sentence, Words
from ..morphology.grammar import Grammar
from ..morphology.readings import without_gaps
from ..speech.ezafe import Ezafe
from ..tagging.forms import Form, Reading
from ..text.markup import prose
from . import punctuation
from .edits import Edit
from .gaps import Gaps, Sort, may_need_repair
from .options import Steps
from .spelling import HALF, Speller

DROP_CAUTION = 3  # an edit that only drops an ending may be wrong so many times less often than others
_KINDS = {"+Digits": punctuation.NUMBER, "+Foreign": punctuation.LATIN, "+Punct": punctuation.MARK}
_KINDS |= dict.fromkeys(["+Url", "+Email", "+Handle", "+Initials"], punctuation.THING)
_span = attrgetter("start", "end")

Shares = Callable[[Sentence, int], list[float]]  # the probabilities of a token's candidates


class Proposal(NamedTuple):
    """A token's new text. `backers` are the places of the candidates that lead to it, or None if all readings do."""

    text: str
    reason: str
    backers: list[int] | None
    min_confidence: float


class Rewriter:
    def __init__(self, grammar: Grammar, steps: Steps, ezafe: Ezafe | None) -> None:
        self.ezafe = ezafe
        self.steps = steps
        self.speller = Speller(grammar, steps)

    def may_change(self, words: Words, row: int) -> bool:
        """False if no candidate of the word would be rewritten. Only for steps that keep the register."""
        if words.is_as_typed(row):
            return self.speller.has_idle_half_space(words.texts[row])
        is_word = words.signatures[words.word(row, layout.BEST)].is_word
        return is_word or bool(words.cached(self._proposals, words.word(row, layout.FIRST_CANDIDATE)))

    def edits(self, sentence: Sentence, shares: Shares) -> list[Edit]:
        proposals: list[list[Proposal] | None] = sentence.cached(self._proposals, layout.CHOSEN)
        changes = {}
        if any(proposals):
            changes = {place: _edit(sentence, place, its, shares) for place, its in enumerate(proposals) if its}
        if self.ezafe is not None:
            self._add_ezafes(self.ezafe, sentence, changes)
        edits = list(filter(None, changes.values()))
        if may_need_repair(sentence.text) or sentence.has_touching_words():
            gaps = Gaps(sentence, sentence.cached(_sort, layout.CHOSEN), self.steps)
            edits += gaps.edits(lambda place: min(sum(shares(sentence, place)), 1.0))
        elif self.ezafe is None:
            return edits
        return sorted(edits, key=_span)

    def _add_ezafes(self, ezafe: Ezafe, sentence: Sentence, changes: dict[int, Edit | None]) -> None:
        ezafe.mark(sentence)
        for place, has_ezafe in enumerate(sentence.column(layout.FLAG)):
            if has_ezafe and (ending := sentence.words.cached(self._ezafe, sentence.get(place, layout.CHOSEN))):
                start, end = sentence.get(place, layout.START), sentence.get(place, layout.END)
                edit = changes.get(place) or Edit(start, end, sentence.text[start:end], "")
                reason = f"{edit.reason},ezafe".lstrip(",")
                changes[place] = replace(edit, replacement=edit.replacement + ending, reason=reason)

    def _ezafe(self, words: Words, number: int) -> str:
        """Nothing where it is written already."""
        row, reading = words.candidate(number)[0], Reading(words, words.candidate(number)[1])
        is_written = reading.signature.has_ezafe or words.word(row, layout.MARKED)
        return self.ezafe.spelling(reading) if self.ezafe and reading.morphemes and not is_written else ""

    def _proposals(self, words: Words, number: int) -> list[Proposal] | None:
        """The boldest first: each later one leaves out a step, for when the model is not sure enough of that."""
        text, signature, _, _, _, is_as_typed = words.outline(number)
        if is_as_typed and self.speller.keeps(text, signature):
            return None
        row, reading, _, _, _, _ = words.candidate(number)
        form = Form(words, row)
        stages = {reading: self.speller.stages(form, Reading(words, reading))}
        proposals: list[Proposal] = []
        reasons: dict[str, None] = {}
        for step, (reason, changed) in enumerate(stages[reading]):
            if changed == text:
                continue
            backers = None
            if _depends_on_reading(reason, text, changed):
                first = form.key(layout.FIRST_CANDIDATE)
                rivals = [words.candidate(first + place)[1] for place in range(form.key(layout.CANDIDATES))]
                stages |= {r: self.speller.stages(form, Reading(words, r)) for r in set(rivals) - stages.keys()}
                backers = [place for place, rival in enumerate(rivals) if stages[rival][step][1] == changed]
                if len(backers) == len(rivals) and " " not in form.text and not form.key(layout.IS_CUT):
                    backers = None
            doubt = 1 - self.steps.min_confidence
            if reason == "colloquial" and _only_drops(text, changed) and self.steps.min_confidence:
                doubt /= DROP_CAUTION
            reasons[reason], text = None, changed
            proposals.insert(0, Proposal(text, ",".join(reasons), backers, 1 - doubt))
        return proposals


def _depends_on_reading(reason: str, old: str, new: str) -> bool:
    return reason in ("colloquial", "respell") or (reason == "half_spaces" and not _only_loses_half_spaces(old, new))


def _only_loses_half_spaces(old: str, new: str) -> bool:
    return len(new) < len(old) and new.replace(HALF, "") == old.replace(HALF, "")


def _only_drops(old: str, new: str) -> bool:
    return len(new) < len(old) and without_gaps(old).startswith(without_gaps(new)) and old[-1] != new[-1]


def _edit(sentence: Sentence, place: int, proposals: list[Proposal], shares: Shares) -> Edit | None:
    for text, reason, backers, min_confidence in proposals:
        confidence = 1.0 if backers is None else min(sum(map(shares(sentence, place).__getitem__, backers)), 1.0)
        if confidence >= min_confidence and not (reason.endswith("colloquial") and _is_tied(sentence, place)):
            return Edit(sentence.get(place, layout.START), sentence.get(place, layout.END), text, reason, confidence)
    return None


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
