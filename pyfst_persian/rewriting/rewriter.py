"""One pass over a tagged line: collect the edits of its tokens and of the gaps between them."""

from ..homographs.ezafe import WRITTEN, Ezafe
from ..morphology.grammar import Grammar
from ..tagging.kernel.forms import Form, Reading
from ..tagging.tagger import Choice
from .clauses import corrections
from .edits import Edit
from .options import Steps
from .punctuation import gap_between, persian_form
from .spelling import HALF, UNLIKELY, Speller

CACHE_SIZE = 50000
LEAD = 250  # by which a colloquial reading must beat a formal one to mark its line as colloquial


class Rewriter:
    def __init__(self, grammar: Grammar, steps: Steps, ezafe: Ezafe | None) -> None:
        self.ezafe = ezafe
        self.steps = steps
        self.speller = Speller(grammar, steps)
        # For formal lines and for colloquial ones. Most words stay as they are, and have None.
        self.rewritten: list[dict[Reading, tuple[str, str] | None]] = [{}, {}]

    def edits(self, line: str, choices: list[Choice]) -> list[Edit]:
        steps = self.steps
        colloquial = steps.formal and True in [_is_surely_colloquial(choice.form) for choice in choices]
        corrected = corrections(choices, colloquial) if steps.formal else {}
        if self.ezafe is not None:
            self.ezafe.mark(choices)
        edits = []
        left = None
        left_text, done = "", 0
        last_word = None  # the Persian word that the last tokens, if only punctuation, follow
        punctuation = steps.punctuation
        for place in range(len(choices)):
            choice = choices[place]
            is_corrected = len(corrected) > 0 and place in corrected
            reading = corrected[place] if is_corrected else choice.candidate.reading
            text, reason = self._token(choice.form, reading, colloquial or is_corrected) or (choice.form.text, "")
            if (
                reason
                and "colloquial" in reason
                and left is not None
                and _is_ending(left, line[done : choice.start], choice)
            ):
                text, reason = choice.form.text, ""
            is_word = len(reading.morphemes) > 0
            if self.ezafe is not None and is_word and choice.ezafe and self.ezafe.status_at(choices, place) != WRITTEN:
                text, reason = text + self.ezafe.spelling(reading), f"{reason},ezafe".lstrip(",")
            if punctuation and last_word is not None and not is_word and persian_form(text) != text:
                text, reason = persian_form(text), "punctuation"
            if choice.start != done + 1 or line[done] != " " or not is_word or left is not last_word:
                gap = line[done : choice.start]
                new, why = self._gap(gap, left, left_text, choice, text, last_word)
                if new != gap:
                    edits.append(Edit(done, choice.start, new, why))
            if reason:
                edits.append(Edit(choice.start, choice.end, text, reason))
            last_word = choice if is_word else last_word if reading.signature.upos == "PUNCT" else None
            left, left_text, done = choice, text, choice.end
        if steps.half_spaces and last_word is not None and HALF in line[done:]:
            tail = line[done:].rstrip("\r\n")
            edits.append(Edit(done, done + len(tail), tail.replace(HALF, ""), "half_spaces"))
        return edits

    def _token(self, form: Form, reading: Reading, colloquial: bool) -> tuple[str, str] | None:
        rewritten = self.rewritten[colloquial]
        if reading not in rewritten:
            if len(rewritten) == CACHE_SIZE:
                rewritten.clear()
            text, reason = self.speller.rewrite(form, reading, colloquial)
            rewritten[reading] = (text, reason) if reason else None
        return rewritten[reading]

    def _gap(
        self, gap: str, left: Choice | None, left_text: str, right: Choice, text: str, last_word: Choice | None
    ) -> tuple[str, str]:
        """The gap as it should be, and the step that says so."""
        reading = right.candidate.reading
        is_word, is_mark = len(reading.morphemes) > 0, reading.signature.upos == "PUNCT"
        after_word = left is not None and left is last_word
        if is_word and after_word and not gap.strip(HALF):
            return gap or " ", "split"  # two words may be tied by a half-space on purpose
        # Between a word and a number or a Latin word, a half-space ties on an ending.
        idle = (is_word or after_word) and (
            " " in gap or left is None or is_mark or left.candidate.reading.signature.upos == "PUNCT"
        )
        new = gap.replace(HALF, "") if self.steps.half_spaces and idle else gap
        if not self.steps.punctuation or left is None:
            return new, "half_spaces"
        if last_word is None:
            ours = is_word and left_text in "([\u00ab"
        else:
            ours = (is_word or is_mark) and not (left_text == "." and not new and _may_be_initial(last_word))
        spaced = gap_between(left_text, new, text, is_word) if ours else new
        return spaced, "half_spaces" if spaced == new else "punctuation"


def _is_ending(left: Choice, gap: str, right: Choice) -> bool:
    """A letter or a seeming numeral that is tied to a number or a Latin word is its ending, and no word."""
    host = left.candidate.reading
    is_tied = not host.morphemes and host.signature.upos in ("NUM", "X") and not gap.strip(HALF)
    return is_tied and (len(right.form.spelling) == 1 or right.candidate.reading.signature.upos == "NUM")


def _may_be_initial(word: Choice) -> bool:
    return len(word.form.text) < 4 and word.candidate.reading.signature.upos not in ("VERB", "AUX")


def _is_surely_colloquial(form: Form) -> bool:
    best = form.readings[0]
    if not best.signature.informal or best.via or best.cost > UNLIKELY:
        return False
    return False not in [reading.signature.informal or reading.cost > best.cost + LEAD for reading in form.readings]
