"""Viterbi and forward-backward over a lattice, with transitions that look two states back."""

import math
from array import array
from collections.abc import Sequence
from typing import Any

from . import layout as at

EDGE = 0  # the state before and after a sentence
MOST_HYPOTHESES = 256  # at one position
NEGLIGIBLE = 20.0  # a difference of logarithms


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
    An edge leads from one position to a later one through a state for each of its words, and carries an `item`.
    Edges are added in the order of their ends. A hypothesis is a position with its last two states, and a step
    follows an edge from one hypothesis to another.
    """

    def __init__(self) -> None:
        self.start, self.end, self.score, self.item, self.first_state = _arrays("q", 5)
        self.before_last, self.last, self.edge, self.back, self.best = _arrays("q", 5)
        self.states, self.first, self.path = _arrays("q", 3)
        self.step_edge, self.step_source, self.step_target = _arrays("q", 3)
        self.step_share, self.share, self.forward, self.backward = _arrays("d", 4)
        self.edges = self.hypotheses = self.steps = self.length = 0
        self.reached_before_last = self.reached_last = 0
        self.log_likelihood = 0.0

    def clear(self) -> None:
        self.edges = 0

    def add(self, start: int, end: int, label: tuple[int, ...], score: int) -> None:
        self.begin(start, end, score, 0)
        for state in label:
            self.through(state)

    def begin(self, start: int, end: int, score: int, item: int) -> None:
        """A new edge, whose states follow."""
        if self.edges + 1 == len(self.start):
            self.start, self.end, self.score = _doubled(self.start), _doubled(self.end), _doubled(self.score)
            self.item, self.first_state = _doubled(self.item), _doubled(self.first_state)
        self.start[self.edges] = start
        self.end[self.edges] = end
        self.score[self.edges] = score
        self.item[self.edges] = item
        self.edges += 1
        self.first_state[self.edges] = self.first_state[self.edges - 1]

    def through(self, state: int) -> None:
        if self.first_state[self.edges] == len(self.states):
            self.states = _doubled(self.states)
        self.states[self.first_state[self.edges]] = state
        self.first_state[self.edges] += 1

    def decode(self, transitions: Transitions) -> None:
        """Put the last hypothesis of each edge of the best path into `path`. Some edge must end at each position."""
        self.length = 0
        if self.edges == 0:
            return
        last = self.end[self.edges - 1]
        while len(self.first) < last + 2:
            self.first, self.path = _doubled(self.first), _doubled(self.path)
        self.first[0] = self.best[0] = 0
        self.first[1] = self.hypotheses = 1
        self.before_last[0] = self.last[0] = EDGE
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
        winner = self.first[last]
        for target in range(winner, self.hypotheses):
            self.best[target] += self._closing(transitions, target)
            if self.best[target] > self.best[winner]:
                winner = target
        target = winner
        while target:
            self.length += 1
            target = self.back[target]
        for place in range(self.length - 1, -1, -1):
            self.path[place] = winner
            winner = self.back[winner]

    def weigh(self, transitions: Transitions) -> None:
        """After `decode`: the probability of each edge and of each step, by forward-backward."""
        self._forget_shares()
        for target in range(self.hypotheses):
            self.forward[target] = self.backward[target] = -1e30
        self.forward[0] = 0.0
        for edge in range(self.edges):
            for source in range(self.first[self.start[edge]], self.first[self.start[edge] + 1]):
                score = self._cross(transitions, source, edge) / float(at.UNIT)
                target = self._hypothesis(self.end[edge], self.first[self.end[edge] + 1])
                if target >= 0:
                    self._add_step(edge, source, target, score)
                    self.forward[target] = _log_sum(self.forward[target], self.forward[source] + score)
        for target in range(self.first[self.end[self.edges - 1]], self.hypotheses):
            self.backward[target] = self._closing(transitions, target) / float(at.UNIT)
        for step in range(self.steps - 1, -1, -1):
            self.step_share[step] += self.backward[self.step_target[step]]
            source = self.step_source[step]
            self.backward[source] = _log_sum(self.backward[source], self.step_share[step])
        self.log_likelihood = self.backward[0]
        for step in range(self.steps):
            score = self.forward[self.step_source[step]] + self.step_share[step] - self.log_likelihood
            self.step_share[step] = math.exp(score) if score > -NEGLIGIBLE else 0.0
            self.share[self.step_edge[step]] += self.step_share[step]

    def trust_best(self) -> None:
        """After `decode`: as `weigh`, with all the probability on the best path."""
        self._forget_shares()
        for place in range(self.length):
            target = self.path[place]
            self._add_step(self.edge[target], self.back[target], target, 1.0)
            self.share[self.edge[target]] = 1.0

    def viterbi(self, transitions: Transitions) -> list[int]:
        """The edges of the best path."""
        self.decode(transitions)
        return [self.edge[self.path[place]] for place in range(self.length)]

    def posteriors(self, transitions: Transitions) -> list[float]:
        """After `viterbi`: the probability of each edge."""
        if self.edges:
            self.weigh(transitions)
        return [self.share[edge] for edge in range(self.edges)]

    def _forget_shares(self) -> None:
        self.steps = 0
        while len(self.share) < max(self.edges, self.hypotheses):
            self.share, self.forward, self.backward = _doubled(self.share), _doubled(self.share), _doubled(self.share)
        for edge in range(self.edges):
            self.share[edge] = 0.0

    def _add_step(self, edge: int, source: int, target: int, share: float) -> None:
        if self.steps == len(self.step_edge):
            self.step_edge, self.step_source = _doubled(self.step_edge), _doubled(self.step_source)
            self.step_target, self.step_share = _doubled(self.step_target), _doubled(self.step_share)
        self.step_edge[self.steps] = edge
        self.step_source[self.steps] = source
        self.step_target[self.steps] = target
        self.step_share[self.steps] = share
        self.steps += 1

    def _cross(self, transitions: Transitions, source: int, edge: int) -> int:
        """The score of following an edge from a hypothesis; it leaves the states reached in `reached_*`."""
        before_last = self.before_last[source]
        last = self.last[source]
        score: int = self.score[edge]
        for place in range(self.first_state[edge], self.first_state[edge + 1]):
            score += transitions.score(before_last, last, self.states[place])
            before_last = last
            last = self.states[place]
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
            self.before_last, self.last = _doubled(self.before_last), _doubled(self.last)
            self.edge, self.back, self.best = _doubled(self.edge), _doubled(self.back), _doubled(self.best)
        self.before_last[self.hypotheses] = self.reached_before_last
        self.last[self.hypotheses] = self.reached_last
        self.hypotheses += 1
        return self.hypotheses - 1


def _arrays(typecode: str, count: int) -> list[Any]:
    return [array(typecode, [0]) * 256 for _ in range(count)]


def _doubled(values: Any) -> Any:
    view = memoryview(values)
    return array(view.format, view.tobytes() * 2)


def _log_sum(one: float, other: float) -> float:
    gap = abs(one - other)
    return max(one, other) + (math.log1p(math.exp(-gap)) if gap < NEGLIGIBLE else 0.0)
