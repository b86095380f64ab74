"""How a model scores candidates: first by the word alone, once for each word, and then in a sentence."""

from array import array

from . import context, forms
from .context import context_keys
from .dense import DenseRows
from .forms import Candidate, Form

BEAM = 2200  # no context makes up for a candidate this far behind
MOST_CANDIDATES = 8
CONTEXT_KEYS = context.CONTEXT_KEYS
READING_KEYS = forms.READING_KEYS
MOST_KEYS = max(CONTEXT_KEYS, forms.MOST_WORD_KEYS + READING_KEYS)


class Scorer:
    """The base of every method; by itself, it takes no context into account."""

    def prepare(self, form: Form) -> None:
        """Set the score of each candidate."""

    def in_context(self, sentence: list[Form], start: int, end: int, form: Form) -> None:
        """Set `in_context` for each candidate of `form`, which stands in place of sentence[start:end]."""
        for candidate in form.candidates:
            candidate.in_context = candidate.score


class LinearScorer(Scorer):
    """The perceptron's. A row has a column for each tag and then one for each kind. Not for two threads."""

    def __init__(self, weights: DenseRows) -> None:
        self.weights = weights
        self.rows = array("q", [0]) * MOST_KEYS
        self.sums = array("q", [0]) * weights.width
        self.stamps = array("q", [0]) * weights.width
        self.stamp = 0

    def prepare(self, form: Form) -> None:
        if len(form.candidates) == 1:
            return
        count = self.weights.locate(self.rows, 0, form.word_keys(self.rows))
        self.stamp += 1
        reading, end = None, count
        for candidate in form.candidates:
            if candidate.reading is not reading:  # a reading's candidates share its features
                reading = candidate.reading
                form.reading_keys(reading, self.rows, count)
                end = self.weights.locate(self.rows, count, count + READING_KEYS)
            own = self._sum(candidate.tag, count, end) - prior_cost(candidate, form)
            candidate.score = own + self._score(candidate, count)

    def in_context(self, sentence: list[Form], start: int, end: int, form: Form) -> None:
        context_keys(sentence, start, end, form, self.rows)
        count = self.weights.locate(self.rows, 0, CONTEXT_KEYS)
        self.stamp += 1
        for candidate in form.candidates:
            candidate.in_context = candidate.score + self._score(candidate, count)

    def _score(self, candidate: Candidate, count: int) -> int:
        return self._column(candidate.tag, count) + self._column(candidate.kind - self.weights.skipped, count)

    def _column(self, column: int, count: int) -> int:
        """Candidates share their tags and kinds, so a column is added up once for each `stamp`."""
        if self.stamps[column] != self.stamp:
            self.stamps[column] = self.stamp
            self.sums[column] = self._sum(column, 0, count)
        return self.sums[column]

    def _sum(self, column: int, start: int, end: int) -> int:
        total = 0
        for place in range(start, end):
            total += self.weights.values[self.rows[place] + column]
        return total


def prior_cost(candidate: Candidate, form: Form) -> int:
    """The analyser's own ranking, which the perceptron starts from."""
    return (candidate.reading.cost - form.least_cost) // 2


def prune(form: Form) -> None:
    """Keep the best few candidates, and of those that no context can tell apart, the best."""
    if len(form.candidates) == 1:
        return
    candidate = form.candidates[0]
    best = candidate.score
    for candidate in form.candidates:
        best = max(best, candidate.score)
    kept: list[Candidate] = []
    for candidate in form.candidates:
        if candidate.score < best - BEAM:
            continue
        place = len(kept)
        for index in range(len(kept) - 1, -1, -1):
            rival = kept[index]
            if rival.score < candidate.score:
                place = index
            if rival.kind == candidate.kind and rival.role.same_states(candidate.role):
                if rival.score >= candidate.score:
                    break
                del kept[index]
        else:
            kept.insert(place, candidate)
    form.candidates = kept[:MOST_CANDIDATES]
