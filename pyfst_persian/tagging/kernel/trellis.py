"""Viterbi and forward-backward over a lattice, with transitions that look two states back."""

from array import array
from collections.abc import Sequence
from math import exp, log1p

UNIT = 100  # scores are whole hundredths of a natural logarithm
EDGE = 0  # the state before and after a sentence
MOST_HYPOTHESES = 256  # at one position


class Transitions:
    """The score of state c after a and b is scores[row_of[a * states + b] * states + c]."""

    def __init__(self, states: int, row_of: Sequence[int], scores: Sequence[int]) -> None:
        if states < 1 or len(row_of) != states * states or (max(row_of) + 1) * states > len(scores):
            raise ValueError("the transition tables have the wrong size")
        self.states = states
        self.row_of = row_of
        self.scores = scores

    def score(self, before_last: int, last: int, state: int) -> int:
        return self.scores[self.row_of[before_last * self.states + last] * self.states + state]


class Trellis:
    """
    An edge leads from one position to a later one through a state for each of its words.
    Edges are added in the order of their ends. A hypothesis is a position with its last two states.
    """

    def __init__(self) -> None:
        self.edges = 0
        self.labels: dict[int, tuple[int, ...]] = {}  # of the edges of several words
        self.start = array("i", [0]) * 64
        self.end = array("i", [0]) * 64
        self.score = array("q", [0]) * 64
        self.only_state = array("i", [0]) * 64  # of an edge of one word, and otherwise -1
        self.first = array("i", [0]) * 64
        self.before_last = array("i", [0]) * 1024
        self.last = array("i", [0]) * 1024
        self.edge = array("i", [0]) * 1024
        self.back = array("i", [0]) * 1024
        self.best = array("q", [0]) * 1024
        self.hypotheses = 0
        self.reached_before_last = 0
        self.reached_last = 0
        self.log_likelihood = 0.0

    def clear(self) -> None:
        self.edges = 0

    def add(self, start: int, end: int, label: tuple[int, ...], score: int) -> None:
        if len(label) != 1:
            self.labels[self.edges] = label
        self.add_state(start, end, label[0] if len(label) == 1 else -1, score)

    def add_state(self, start: int, end: int, state: int, score: int) -> None:
        """An edge of one word."""
        if self.edges == len(self.start):
            self.start = _doubled(self.start, "i")
            self.end = _doubled(self.end, "i")
            self.score = _doubled(self.score, "q")
            self.only_state = _doubled(self.only_state, "i")
        self.only_state[self.edges] = state
        self.start[self.edges] = start
        self.end[self.edges] = end
        self.score[self.edges] = score
        self.edges += 1

    def viterbi(self, transitions: Transitions) -> list[int]:
        """The edges of the best path. Some edge must end at each position."""
        if self.edges == 0:
            return []
        length = self.end[self.edges - 1]
        while len(self.first) < length + 2:
            self.first = _doubled(self.first, "i")
        self.first[0] = 0
        self.first[1] = self.hypotheses = 1
        self.before_last[0] = self.last[0] = EDGE
        self.best[0] = 0
        for edge in range(self.edges):
            end = self.end[edge]
            for source in range(self.first[self.start[edge]], self.first[self.start[edge] + 1]):
                score = self.best[source] + self._cross(transitions, source, edge)
                target = self._hypothesis(end, self.hypotheses)
                if target < 0 and self.hypotheses - self.first[end] < MOST_HYPOTHESES:
                    target = self._new_hypothesis()
                elif target < 0 or score <= self.best[target]:
                    continue
                self.best[target] = score
                self.edge[target] = edge
                self.back[target] = source
            self.first[end + 1] = self.hypotheses
        winner = self.first[length]
        for target in range(winner, self.hypotheses):
            if self.best[target] + self._closing(transitions, target) > self.best[winner] + self._closing(
                transitions, winner
            ):
                winner = target
        path = []
        while winner:
            path.append(self.edge[winner])
            winner = self.back[winner]
        path.reverse()
        return path

    def posteriors(self, transitions: Transitions) -> list[float]:
        """After `viterbi`: the probability of each edge, by forward-backward."""
        if self.edges == 0:
            return []
        steps = []
        forward = array("d", [-1e30]) * self.hypotheses
        backward = array("d", [-1e30]) * self.hypotheses
        forward[0] = 0.0
        for edge in range(self.edges):
            for source in range(self.first[self.start[edge]], self.first[self.start[edge] + 1]):
                score = self._cross(transitions, source, edge) / float(UNIT)
                target = self._hypothesis(self.end[edge], self.first[self.end[edge] + 1])
                if target >= 0:
                    steps.append((edge, source, target, score))
                    forward[target] = _log_sum(forward[target], forward[source] + score)
        for target in range(self.first[self.end[self.edges - 1]], self.hypotheses):
            backward[target] = self._closing(transitions, target) / float(UNIT)
        for edge, source, target, score in reversed(steps):  # noqa: B007
            backward[source] = _log_sum(backward[source], backward[target] + score)
        self.log_likelihood = backward[0]
        shares = [0.0] * self.edges
        for edge, source, target, score in steps:
            shares[edge] += exp(forward[source] + score + backward[target] - backward[0])
        return shares

    def _cross(self, transitions: Transitions, source: int, edge: int) -> int:
        """The score of following an edge from a hypothesis; it leaves the states reached in `reached_*`."""
        before_last = self.before_last[source]
        last = self.last[source]
        score = self.score[edge]
        if self.only_state[edge] >= 0:
            self.reached_before_last = last
            self.reached_last = self.only_state[edge]
            return score + transitions.score(before_last, last, self.reached_last)
        label = self.labels[edge]
        for state in label:
            score += transitions.score(before_last, last, state)
            before_last = last
            last = state
        self.reached_before_last = before_last
        self.reached_last = last
        return score

    def _closing(self, transitions: Transitions, hypothesis: int) -> int:
        return transitions.score(self.before_last[hypothesis], self.last[hypothesis], EDGE)

    def _hypothesis(self, position: int, stop: int) -> int:
        for target in range(self.first[position], stop):
            if self.last[target] == self.reached_last and self.before_last[target] == self.reached_before_last:
                return target
        return -1

    def _new_hypothesis(self) -> int:
        if self.hypotheses == len(self.last):
            self.before_last = _doubled(self.before_last, "i")
            self.last = _doubled(self.last, "i")
            self.edge = _doubled(self.edge, "i")
            self.back = _doubled(self.back, "i")
            self.best = _doubled(self.best, "q")
        self.before_last[self.hypotheses] = self.reached_before_last
        self.last[self.hypotheses] = self.reached_last
        self.hypotheses += 1
        return self.hypotheses - 1


def _doubled(values: Sequence[int], typecode: str) -> "array[int]":
    return array(typecode, values) * 2


def _log_sum(one: float, other: float) -> float:
    return max(one, other) + log1p(exp(-abs(one - other)))
