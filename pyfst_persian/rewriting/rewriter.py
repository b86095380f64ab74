"""One pass over a line: tag it, and collect the edits of its tokens and of the gaps between them."""

from collections.abc import Callable, Iterable

from ..memo import Memo
from ..morphology.grammar import Grammar
from ..tagging.kernel.forms import Form, Reading
from ..tagging.tagger import Choice
from .edits import Edit
from .options import Steps
from .punctuation import gap_between, persian_form
from .spelling import HALF, Speller

# The sentences of a line; the flags say whether tokens may be joined and whether they may be cut.
Tagging = Callable[[str, bool, bool], Iterable[list[Choice]]]
LEAD = 250  # by which a colloquial reading must beat a formal one to mark its sentence as colloquial


class Rewriter:
    def __init__(self, grammar: Grammar, steps: Steps, tagging: Tagging) -> None:
        self.steps = steps
        self.tagging = tagging
        speller = Speller(grammar, steps)
        self.rewritten: Memo[tuple[Form, Reading, bool], tuple[str, str]] = Memo(
            lambda key: speller.rewrite(*key), 60000
        )

    def edits(self, line: str) -> list[Edit]:
        steps = self.steps
        choices = [choice for sentence in self.tagging(line, steps.half_spaces, steps.split) for choice in sentence]
        colloquial = steps.formal and True in [_is_surely_colloquial(choice.form) for choice in choices]
        edits = []
        left, left_text, done = None, "", 0
        in_persian = False  # the last token that is no punctuation was a Persian word
        for choice in choices:
            form, reading = choice.form, choice.candidate.reading
            if steps.formal and reading.signature.informal and not colloquial:
                reading = _formal_reading(form, reading)
            text, reason = self.rewritten[form, reading, colloquial]
            is_word = reading.path is not None
            if steps.punctuation and in_persian and not is_word and persian_form(text) != text:
                text, reason = persian_form(text), "punctuation"
            gap = line[done : choice.start]
            if gap != " " or not (is_word and left is not None and left.candidate.reading.path is not None):
                self._mend_gap(gap, left, left_text, choice, text, in_persian, edits)
            if reason:
                edits.append(Edit(choice.start, choice.end, text, reason))
            in_persian = is_word or (in_persian and reading.signature.upos == "PUNCT")
            left, left_text, done = choice, text, choice.end
        if steps.half_spaces and in_persian and HALF in line[done:]:
            edits.append(
                Edit(done, len(line.rstrip("\r\n")), line[done:].rstrip("\r\n").replace(HALF, ""), "half_spaces")
            )
        return edits

    def _mend_gap(
        self,
        gap: str,
        left: Choice | None,
        left_text: str,
        right: Choice,
        text: str,
        in_persian: bool,
        edits: list[Edit],
    ) -> None:
        is_word = right.candidate.reading.path is not None
        left_is_word = left is not None and left.candidate.reading.path is not None
        new, reason = gap, "half_spaces"
        if is_word and left_is_word and not gap:
            new, reason = " ", "split"
        elif is_word and left_is_word and not gap.strip(HALF):  # words that lean on each other may stay so
            return
        elif (
            self.steps.half_spaces
            and HALF in gap
            and ((is_word and left is None) or " " in gap)
            and (is_word or left_is_word)
        ):
            new = gap.replace(HALF, "")
        elif self.steps.half_spaces and left_is_word and right.candidate.reading.signature.upos == "PUNCT":
            new = gap.replace(HALF, "")
        if self.steps.punctuation and left is not None and reason != "split" and _is_ours(left, right, in_persian):
            spaced = gap_between(left_text, new, text, is_word)
            new, reason = spaced, reason if spaced == new else "punctuation"
        if new != gap:
            edits.append(Edit(right.start - len(gap), right.start, new, reason))


def _is_ours(left: Choice, right: Choice, in_persian: bool) -> bool:
    """Whether a gap is part of Persian prose, rather than beside a number, a link or a Latin word."""
    if right.candidate.reading.path is not None:
        return in_persian or left.form.text in ("(", "[", "\u00ab")
    return in_persian and right.candidate.reading.signature.upos == "PUNCT"


def _is_surely_colloquial(form: Form) -> bool:
    best = form.readings[0]
    if not best.signature.informal or best.via or best.cost > 1900:
        return False
    return all(reading.signature.informal or reading.cost > best.cost + LEAD for reading in form.readings)


def _formal_reading(form: Form, reading: Reading) -> Reading:
    """In a line that shows no sign of speech, a word that can be read as formal is left alone."""
    return next((other for other in form.readings if not other.signature.informal), reading)
