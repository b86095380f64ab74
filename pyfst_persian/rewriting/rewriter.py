"""One pass over a tagged line: collect the edits of its tokens and of the gaps between them."""

from itertools import pairwise

from ..homographs.ezafe import WRITTEN, Ezafe
from ..morphology.grammar import Grammar
from ..tagging.kernel.forms import Form, Reading
from ..tagging.tagger import Choice
from ..text.markup import prose
from . import punctuation
from .clauses import corrections
from .edits import Edit
from .gaps import MAY_NEED_REPAIR, Gaps, Item
from .options import Steps
from .spelling import HALF, UNLIKELY, Speller

CACHE_SIZE = 50000
LEAD = 250  # by which a colloquial reading must beat a formal one to mark its line as colloquial
_KINDS = {"+Digits": punctuation.NUMBER, "+Foreign": punctuation.LATIN, "+Punct": punctuation.MARK}
_KINDS |= dict.fromkeys(["+Url", "+Email", "+Handle", "+Initials"], punctuation.THING)


class Rewriter:
    def __init__(self, grammar: Grammar, steps: Steps, ezafe: Ezafe | None) -> None:
        self.ezafe = ezafe
        self.steps = steps
        self.speller = Speller(grammar, steps)
        # For formal lines and for colloquial ones. Most words stay as they are, and have None.
        self.rewritten: list[dict[Reading, tuple[str, str] | None]] = [{}, {}]

    def edits(self, line: str, choices: list[Choice]) -> list[Edit]:
        edits = self._of_tokens(line, choices)
        was_cut = any(a.end == b.start and b.form.readings[0].morphemes for a, b in pairwise(choices))
        if was_cut or MAY_NEED_REPAIR.search(line):
            edits += Gaps(line, list(map(_item, choices)), self.steps).edits()
            edits.sort(key=lambda edit: (edit.start, edit.end))
        return edits

    def _of_tokens(self, line: str, choices: list[Choice]) -> list[Edit]:
        formal = self.steps.formal
        colloquial = formal and True in [_is_surely_colloquial(choice.form) for choice in choices]
        corrected = corrections(choices, colloquial) if formal else {}
        if self.ezafe is not None:
            self.ezafe.mark(choices)
        edits = []
        for place, choice in enumerate(choices):
            reading = corrected.get(place) or choice.candidate.reading
            rewritten = self._token(choice.form, reading, colloquial or place in corrected)
            text, reason = rewritten or (choice.form.text, "")
            if "colloquial" in reason and _is_tied(line, choices, place):
                text, reason = choice.form.text, ""
            if self.ezafe and reading.morphemes and choice.ezafe and self.ezafe.status_at(choices, place) != WRITTEN:
                text, reason = text + self.ezafe.spelling(reading), f"{reason},ezafe".lstrip(",")
            if reason:
                edits.append(Edit(choice.start, choice.end, text, reason))
        return edits

    def _token(self, form: Form, reading: Reading, colloquial: bool) -> tuple[str, str] | None:
        rewritten = self.rewritten[colloquial]
        if reading not in rewritten:
            if len(rewritten) == CACHE_SIZE:
                rewritten.clear()
            text, reason = self.speller.rewrite(form, reading, colloquial)
            rewritten[reading] = (text, reason) if reason else None
        return rewritten[reading]


def _item(choice: Choice) -> Item:
    form, reading = choice.form, choice.candidate.reading
    kind = _KINDS.get(reading.signature.tail, punctuation.THING if form.text == prose.THING else punctuation.SYMBOL)
    kind = punctuation.WORD if reading.morphemes else kind
    return Item(choice.start, choice.end, form.text, kind, reading.signature.upos, not form.readings[0].via)


def _is_tied(line: str, choices: list[Choice], place: int) -> bool:
    """A letter or a seeming numeral that is tied to a number or a Latin word is its ending or its label."""
    own = choices[place]
    if len(own.form.spelling) > 1 and own.candidate.reading.signature.upos != "NUM":
        return False
    return any(
        other is not own
        and _item(other).kind in (punctuation.NUMBER, punctuation.LATIN, punctuation.THING)
        and not line[min(own.end, other.end) : max(own.start, other.start)].strip(HALF)
        for other in choices[max(place - 1, 0) : place + 1 + (len(own.form.spelling) == 1)]
    )


def _is_surely_colloquial(form: Form) -> bool:
    best = form.readings[0]
    if not best.signature.informal or best.via or best.cost > UNLIKELY:
        return False
    return False not in [reading.signature.informal or reading.cost > best.cost + LEAD for reading in form.readings]
