"""From lines with standard forms to examples that name the right readings, and no tags."""

from collections.abc import Callable

from pyfst_persian.kernel.decoding import Joiner
from pyfst_persian.morphology.readings import without_gaps, written
from pyfst_persian.support.memo import Memo
from pyfst_persian.tagging.forms import Form
from pyfst_persian.tagging.model import new_sheet
from pyfst_persian.tagging.reading import Vocabulary
from pyfst_persian.tagging.training.corpus import GoldToken
from pyfst_persian.tagging.training.examples import Example
from pyfst_persian.tagging.words import standard_of
from pyfst_persian.text.tokenizer import token_bounds

from ..corpora import plain
from .labels import Line

NO_TOKEN = GoldToken("")


def folded(text: str) -> str:
    """Without what does not make other words."""
    return without_gaps(plain(text)).replace("\u064b", "")


_FOLDS: list[Callable[[str], object]] = [str, lambda text: list(map(folded, text.split())), folded]


class ExampleMaker:
    def __init__(self, forms: Vocabulary, joiner: Joiner) -> None:
        self.forms = forms
        self.joiner = joiner
        self.sheet = new_sheet()
        self.readings: Memo[tuple[Form, str], frozenset[int]] = Memo(self._readings, 10**7)

    def sentence(self, line: Line, corpus: int) -> list[Example]:
        standards = {(start, end): standard for start, end, standard in line.slots}
        examples = []
        for start, end in self._spans(line):
            form = self.forms[line.text[start:end]]
            best = form.readings[0]
            # A word that the labeller was not asked about has no likely colloquial reading.
            stays = line.is_whole or not (best.via or best.signature.informal)
            standard = standards.get((start, end), form.text if stays and " " not in form.text else "")
            examples.append(Example(form, NO_TOKEN, [], corpus, self.readings[form, standard]))
        return examples

    def _spans(self, line: Line) -> list[tuple[int, int]]:
        """The slots are tokens, and elsewhere the spacing model joins what it would in use."""
        bounds = token_bounds(line.text)
        tokens = list(zip(bounds[::2], bounds[1::2], strict=True))
        rows = [self.forms[line.text[start:end]].row for start, end in tokens]
        self.sheet.lay_out(self.forms.words, rows, "\u200c" in line.text)
        edges = self.joiner.edges(self.forms.words, line.text, bounds, self.sheet, False)
        joins = [(odds, tokens[first][0], tokens[last - 1][1]) for last, first, _, odds in edges if odds > 0]
        slots = [(start, end) for start, end, _ in line.slots if start in bounds[::2] and end in bounds[1::2]]
        spans: list[tuple[int, int]] = []
        taken = bytearray(len(line.text))
        for start, end in (*slots, *[join[1:] for join in sorted(joins, reverse=True)], *tokens):
            if 1 not in taken[start:end]:
                taken[start:end] = b"\1" * (end - start)
                spans.append((start, end))
        return sorted(spans)

    def _readings(self, key: tuple[Form, str]) -> frozenset[int]:
        """Those spelt exactly so, or else those that differ only in half-spaces, or else in spaces too."""
        form, standard = key
        if not standard or len(form.readings) == 1:
            return frozenset()
        grammar = self.forms.reader.reader.grammar
        spelt = {reading.number: standard_of(reading, grammar) for reading in form.readings if reading.morphemes}
        if standard == form.text:  # edited text has the spellings that are formal, but not the standard ones
            spelt |= {r.number: written(r.morphemes) for r in form.readings if r.morphemes and not r.signature.informal}
        # A word that stays as typed may still lack its half-space.
        folds = _FOLDS if standard != form.text or "\u200c" in standard else _FOLDS[1:]
        for fold in folds:
            if found := frozenset(number for number, text in spelt.items() if fold(text) == fold(standard)):
                return found
        return frozenset()
