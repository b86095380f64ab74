"""How a model scores candidates: first by the word alone, once for each word, and then in a sentence."""

from array import array

from .context import CONTEXT_KEYS, context_keys
from .dense import DenseRows
from .forms import Candidate, Form

BEAM = 2200  # no context makes up for a candidate this far behind
MOST_CANDIDATES = 8
MOST_KEYS = 256


class Scorer:
    """The base of every method; by itself, it takes no context into account."""

    def prepare(self, form: Form) -> None:
        """Set the score of each candidate."""

    def in_context(self, forms: list[Form], start: int, end: int, form: Form) -> list[int]:
        """The score of each candidate of `form`, which stands in place of forms[start:end]."""
        return [candidate.score for candidate in form.candidates]


class LinearScorer(Scorer):
    """The perceptron's. A row has a column for each state and then one for each kind. Not for two threads."""

    def __init__(self, weights: DenseRows) -> None:
        self.weights = weights
        self.keys = array("q", [0]) * CONTEXT_KEYS
        self.starts = array("q", [0]) * MOST_KEYS
        self.count = 0

    def prepare(self, form: Form) -> None:
        if len(form.candidates) == 1:
            return
        self.count = 0
        for key in form.keys():  # noqa: SIM118 (not a dict)
            self.starts[self.count] = self.weights.start(key)
            self.count += 1
        reading = None
        own: list[int] = []
        for candidate in form.candidates:
            if candidate.reading is not reading:  # a reading's candidates share its features
                reading = candidate.reading
                own = [self.weights.start(key) for key in candidate.keys(form)]
            score = self._sum(candidate) - prior_cost(candidate, form)
            for start in own:
                score += self.weights.values[start + candidate.tag]
            candidate.score = score

    def in_context(self, forms: list[Form], start: int, end: int, form: Form) -> list[int]:
        context_keys(forms, start, end, form, self.keys)
        self.count = len(self.keys)
        for place in range(self.count):
            self.starts[place] = self.weights.start(self.keys[place])
        return [candidate.score + self._sum(candidate) for candidate in form.candidates]

    def _sum(self, candidate: Candidate) -> int:
        weights = self.weights
        total = 0
        for place in range(self.count):
            total += (
                weights.values[self.starts[place] + candidate.tag] + weights.values[self.starts[place] + candidate.kind]
            )
        return total


def prior_cost(candidate: Candidate, form: Form) -> int:
    """The analyser's own ranking, which the perceptron starts from."""
    return (candidate.reading.cost - form.least_cost) // 2


def prune(form: Form) -> None:
    """Keep the best few candidates, and of those that no context can tell apart, the best."""
    if len(form.candidates) == 1:
        return
    least = max([candidate.score for candidate in form.candidates]) - BEAM
    kept: list[Candidate] = []
    for candidate in form.candidates:
        if candidate.score < least:
            continue
        place = len(kept)
        for index in range(len(kept) - 1, -1, -1):
            rival = kept[index]
            if rival.score < candidate.score:
                place = index
            if rival.kind == candidate.kind and rival.tag == candidate.tag and rival.label == candidate.label:
                if rival.score >= candidate.score:
                    break
                del kept[index]
        else:
            kept.insert(place, candidate)
    form.candidates = kept[:MOST_CANDIDATES]
