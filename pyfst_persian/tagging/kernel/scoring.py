"""How a model scores candidates: first by the word alone, once for each word, and then in a sentence."""

from array import array

from .context import CONTEXT_KEYS, context_keys
from .forms import Candidate, Form
from .rows import Rows

BEAM = 2200  # no context makes up for a candidate this far behind
MOST_CANDIDATES = 8


class Scorer:
    """The base of every method; by itself, it takes no context into account."""

    def prepare(self, form: Form) -> None:
        """Set the score of each candidate."""

    def in_context(self, forms: list[Form], start: int, end: int, form: Form) -> list[int]:
        """The score of each candidate of `form`, which stands in place of forms[start:end]."""
        return [candidate.score for candidate in form.candidates]


class LinearScorer(Scorer):
    """The perceptron's. A row has a column for each state and then one for each kind. Not for two threads."""

    def __init__(self, weights: Rows, width: int) -> None:
        self.weights = weights
        self.sums = array("i", [0]) * width
        self.keys = array("q", [0]) * CONTEXT_KEYS

    def prepare(self, form: Form) -> None:
        if len(form.candidates) == 1:
            return
        self._clear()
        for key in form.keys():
            self.weights.add_to(self.sums, key)
        for candidate in form.candidates:
            score = self.sums[candidate.tag] + self.sums[candidate.kind] - prior_cost(candidate, form)
            for key in candidate.keys(form):
                score += self.weights.cell(key, candidate.tag)
            candidate.score = score

    def in_context(self, forms: list[Form], start: int, end: int, form: Form) -> list[int]:
        self._clear()
        context_keys(forms, start, end, form, self.keys)
        for place in range(len(self.keys)):
            self.weights.add_to(self.sums, self.keys[place])
        return [candidate.score + self.sums[candidate.tag] + self.sums[candidate.kind] for candidate in form.candidates]

    def _clear(self) -> None:
        for column in range(len(self.sums)):
            self.sums[column] = 0


def prior_cost(candidate: Candidate, form: Form) -> int:
    """The analyser's own ranking, which the perceptron starts from."""
    return (candidate.reading.cost - form.least_cost) // 2


def prune(form: Form) -> None:
    """Keep the best few candidates, and of those that no context can tell apart, the best."""
    if len(form.candidates) == 1:
        return
    kept: list[Candidate] = []
    for candidate in sorted(form.candidates, key=_rank):
        if len(kept) == MOST_CANDIDATES or (kept and candidate.score < kept[0].score - BEAM):
            break
        for rival in kept:
            if rival.kind == candidate.kind and rival.label == candidate.label:
                break
        else:
            kept.append(candidate)
    form.candidates = kept


def _rank(candidate: Candidate) -> int:
    return -candidate.score
