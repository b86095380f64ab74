"""The trainer of every linear model: averaged online learning over the paths of a trellis."""

import math
from array import array
from typing import Any

from . import layout as at
from .memory import scratch
from .trellis import Transitions, Trellis

MOST_TRIGRAM_STATES = 64  # with more, transitions look one state back
LEAST_SLOPE = 0.004


class Learner:
    """
    `lessons` has the flat arrays of tagging/training/lessons.py. A token's shared keys have a weight for each column;
    a candidate's own keys count for its first column, and its single keys have one weight each.
    If `soft`, it learns the probability of the right paths by AdaGrad, which for one token is logistic regression.
    Otherwise it is a perceptron, with a constant step.
    """

    def __init__(self, lessons: Any, states: int, width: int, least_count: int, settings: Any) -> None:
        self.keys = lessons.keys
        self.labels = lessons.labels
        self.sentences = lessons.sentences
        self.tokens = lessons.tokens
        self.candidates = lessons.candidates
        self.states = states
        self.width = width
        self.soft = settings.soft
        self.rate = settings.rate
        self.inertia = settings.inertia
        self.margin = settings.margin
        self.dropout = settings.dropout
        self.histories = states * states if states <= MOST_TRIGRAM_STATES else states
        self.row_of = array("I", [history % self.histories for history in range(states * states)])
        self.moves = array("i", [0]) * (self.histories * states)
        self.transitions = Transitions(states, self.row_of, self.moves)
        # The weights of the trigrams come first, then those of the bigrams, and then the keys'.
        self.bigrams = self.histories * states
        self.size = self.bigrams + states * states
        self.move_slopes = array("d", [0]) * self.size
        self.slopes = array("d", [0]) * (width + 1)
        self._place_keys(least_count)
        self.weights: Any = scratch("f", self.size)
        self.squares: Any = scratch("f", self.size)
        self.totals: Any = scratch("d", self.size)  # each change times its time, which gives the average
        self.every = Trellis()
        self.right = Trellis()
        self.time = 0
        self.dice = 1

    def _place_keys(self, least_count: int) -> None:
        """A slot has a key, how often it was met, its number of weights, and where they start; 0 if it has none."""
        self.mask = (2 << min(len(self.keys), 1 << 23).bit_length()) - 1
        self.slots = scratch("q", 4 * (self.mask + 1))
        self.distinct = 0
        for token in range(0, len(self.tokens) - at.LESSON_TOKEN_WIDTH, at.LESSON_TOKEN_WIDTH):
            self._count(self.tokens[token + at.WORD_KEYS], self.tokens[token + at.WORD_KEYS + 1], self.width, 1)
            self._count(self.tokens[token + at.CONTEXT_KEYS], self.tokens[token + at.CONTEXT_KEYS + 1], self.width, 1)
        for base in range(0, len(self.candidates), at.LESSON_CANDIDATE_WIDTH):
            own, single = base + at.OWN_KEYS, base + at.SINGLE_KEYS
            self._count(self.candidates[own], self.candidates[own + 1], self.width, least_count)
            if not self._shares_singles(base):
                self._count(self.candidates[single], self.candidates[single + 1], 1, 1)
        self.places = scratch("i", len(self.keys) + 1)
        for place in range(len(self.keys)):
            slot = self._slot(self.keys[place])
            if self.slots[slot + 1] >= least_count and not self.slots[slot + 3]:
                self.slots[slot + 3] = self.size
                self.size += self.slots[slot + 2]
                if self.size >= 1 << 31:
                    raise MemoryError
            self.places[place] = self.slots[slot + 3]

    def _shares_singles(self, base: int) -> bool:
        """Whether a candidate has the very single keys of the one before it."""
        before = base - at.LESSON_CANDIDATE_WIDTH
        return (
            before >= 0 and self.candidates[base + at.SINGLE_KEYS + 1] == self.candidates[before + at.SINGLE_KEYS + 1]
        )

    def _slot(self, key: int) -> int:
        slot = (key ^ key >> 15) & self.mask
        while self.slots[4 * slot + 1] and self.slots[4 * slot] != key:
            slot = (slot + 1) & self.mask
        return 4 * slot

    def _count(self, start: int, end: int, width: int, count: int) -> None:
        for place in range(start, end):
            slot = self._slot(self.keys[place])
            self.distinct += self.slots[slot + 1] == 0
            if self.distinct == self.mask:
                raise MemoryError
            self.slots[slot] = self.keys[place]
            self.slots[slot + 1] += count
            self.slots[slot + 2] = max(self.slots[slot + 2], width)

    def restart(self) -> None:
        """Learn afresh. What was learnt so far stays in the average, which so becomes that of several runs."""
        for cell in range(self.size):
            if self.weights[cell] != 0:
                self.totals[cell] -= self.weights[cell] * float(self.time)
                self.weights[cell] = self.squares[cell] = 0
        for cell in range(len(self.moves)):
            self.moves[cell] = 0

    def forget(self, least: float, least_single: float) -> None:
        """Do without the keys whose weights are all small, so that others take over. The average restarts."""
        for slot in range(0, len(self.slots), 4):
            first, width = self.slots[slot + 3], self.slots[slot + 2]
            most = 0.0
            for cell in range(first, first + width if first else 0):
                most = max(most, abs(self.weights[cell]))
                self.totals[cell] = 0.0
            if first and most < (least_single if width == 1 else least):
                self.slots[slot + 3] = 0
                self.squares[first] = -1.0
        for place in range(len(self.keys)):
            if self.places[place] and self.squares[self.places[place]] < 0:
                self.places[place] = 0
        for cell in range(len(self.move_slopes)):
            self.totals[cell] = 0.0
        self.time = 0

    def learn(self, sentence: int) -> None:
        if not 0 <= sentence < len(self.sentences) - 1:
            raise IndexError("no such sentence")
        self.time += 1
        self.dice = (self.dice * 1103515245 + 12345) % 2147483648
        first, last = self.sentences[sentence], self.sentences[sentence + 1]
        self.every.clear()
        self.right.clear()
        for token in range(first, last):
            self._add_edges(token * at.LESSON_TOKEN_WIDTH, token - first)
        if self.every.edges == self.right.edges:
            return
        self._weigh(self.every, -1.0)
        self._weigh(self.right, 1.0)
        self._update_moves()
        start = self.every.item[0]
        for edge in range(self.right.edges):
            self.every.share[self.right.item[edge] - start] -= self.right.share[edge]
        for token in range(first, last):
            self._update(token * at.LESSON_TOKEN_WIDTH, start)

    def _add_edges(self, token: int, position: int) -> None:
        first = self.tokens[token + at.FIRST_RIVAL]
        last = self.tokens[token + at.LESSON_TOKEN_WIDTH + at.FIRST_RIVAL]
        for column in range(self.width + 1):
            self.slopes[column] = 0.0
        for span in range(token + at.WORD_KEYS, token + at.CONTEXT_KEYS + 1, 2):
            for place in range(self.tokens[span], self.tokens[span + 1]):
                if self._counts(place):
                    for column in range(self.width):
                        self.slopes[column] += self.weights[self.places[place] + column]
        singles = 0.0
        for candidate in range(first, last):
            base = candidate * at.LESSON_CANDIDATE_WIDTH
            if candidate == first or not self._shares_singles(base):
                singles = self._sum(base + at.SINGLE_KEYS, 0)
            column = self.candidates[base + at.COLUMNS]
            odds = self.slopes[column] + self.slopes[self.candidates[base + at.COLUMNS + 1]]
            odds += self._sum(base + at.OWN_KEYS, column) + singles
            score = int(at.UNIT * odds) - self.candidates[base + at.PRIOR]
            is_right = self.candidates[base + at.IS_RIGHT]
            self._add_edge(self.every, position, score if is_right else score + self.margin, candidate)
            if is_right:
                self._add_edge(self.right, position, score, candidate)

    def _counts(self, place: int) -> bool:
        """Whether the key has weights, and is not dropped this time. `dropout` is in 256ths."""
        return self.places[place] > 0 and ((self.dice * (2 * (place & 0xFFFF) + 40503)) >> 20) & 255 >= self.dropout

    def _sum(self, span: int, column: int) -> float:
        total = 0.0
        for place in range(self.candidates[span], self.candidates[span + 1]):
            if self.places[place]:
                total += self.weights[self.places[place] + column]
        return total

    def _add_edge(self, trellis: Trellis, position: int, score: int, candidate: int) -> None:
        label = candidate * at.LESSON_CANDIDATE_WIDTH + at.LABEL
        trellis.begin(position, position + 1, score, candidate)
        for place in range(self.candidates[label], self.candidates[label + 1]):
            trellis.through(self.labels[place])

    def _weigh(self, trellis: Trellis, sign: float) -> None:
        trellis.decode(self.transitions)
        if self.soft:
            trellis.weigh(self.transitions)
        else:
            trellis.trust_best()
        for step in range(trellis.steps):
            share = trellis.step_share[step]
            if share > 1e-5:
                edge, source = trellis.step_edge[step], trellis.step_source[step]
                history = trellis.before_last[source] * self.states + trellis.last[source]
                for place in range(trellis.first_state[edge], trellis.first_state[edge + 1]):
                    history = self._move(history, trellis.states[place], sign * share)
                if trellis.end[edge] == trellis.end[trellis.edges - 1]:
                    self._move(history, 0, sign * share)

    def _move(self, history: int, state: int, slope: float) -> int:
        bigram = history % self.states * self.states + state
        self.move_slopes[history % self.histories * self.states + state] += slope
        self.move_slopes[self.bigrams + bigram] = 1.0  # for now, it only says which trigrams to look at
        return bigram

    def _update_moves(self) -> None:
        pairs = self.states * self.states
        for bigram in range(pairs):
            if self.move_slopes[self.bigrams + bigram] == 0:
                continue
            total = self.move_slopes[self.bigrams + bigram] = 0.0
            for older in range(self.bigrams // pairs):
                total += self.move_slopes[older * pairs + bigram]
            self._change(self.bigrams + bigram, total / 2)
            for older in range(self.bigrams // pairs):
                cell = older * pairs + bigram
                self._change(cell, self.move_slopes[cell] / 2)
                self.move_slopes[cell] = 0.0
                self.moves[cell] = int(at.UNIT * (float(self.weights[cell]) + self.weights[self.bigrams + bigram]))

    def _update(self, token: int, start: int) -> None:
        is_steep = False
        for column in range(self.width + 1):
            self.slopes[column] = 0.0
        last = self.tokens[token + at.LESSON_TOKEN_WIDTH + at.FIRST_RIVAL]
        shared = 0.0
        for candidate in range(self.tokens[token + at.FIRST_RIVAL], last):
            base = candidate * at.LESSON_CANDIDATE_WIDTH
            slope = -self.every.share[candidate - start]
            shared += slope
            if candidate + 1 == last or not self._shares_singles(base + at.LESSON_CANDIDATE_WIDTH):
                if abs(shared) >= LEAST_SLOPE:
                    self._change_all(base + at.SINGLE_KEYS, 0, shared)
                shared = 0.0
            if abs(slope) >= LEAST_SLOPE:
                is_steep = True
                self.slopes[self.candidates[base + at.COLUMNS]] += slope
                self.slopes[self.candidates[base + at.COLUMNS + 1]] += slope if self.soft else slope / 2
                self._change_all(base + at.OWN_KEYS, self.candidates[base + at.COLUMNS], slope)
        for column in range(self.width if is_steep else 0):
            if abs(self.slopes[column]) >= LEAST_SLOPE:
                for span in range(token + at.WORD_KEYS, token + at.CONTEXT_KEYS + 1, 2):
                    for place in range(self.tokens[span], self.tokens[span + 1]):
                        if self._counts(place):
                            self._change(self.places[place] + column, self.slopes[column])

    def _change_all(self, span: int, column: int, slope: float) -> None:
        for place in range(self.candidates[span], self.candidates[span + 1]):
            if self.places[place]:
                self._change(self.places[place] + column, slope)

    def _change(self, cell: int, slope: float) -> None:
        if abs(slope) >= LEAST_SLOPE / 2:
            change = self.rate * slope
            if self.soft:
                self.squares[cell] += slope * slope
                change /= math.sqrt(self.inertia + self.squares[cell])
            self.weights[cell] += change
            self.totals[cell] += change * self.time

    def average_moves(self) -> "array[int]":
        pairs = self.states * self.states
        return array("i", [self._average(n) + self._average(self.bigrams + n % pairs) for n in range(self.bigrams)])

    def average_rows(self, least: int, single: bool) -> dict[int, dict[int, int]]:
        """The weights that reach `least`, of the single keys or of the others."""
        rows: dict[int, dict[int, int]] = {}
        for slot in range(0, len(self.slots), 4):
            if self.slots[slot + 3] and (self.slots[slot + 2] == 1) == single:
                for column in range(self.slots[slot + 2]):
                    weight = self._average(self.slots[slot + 3] + column)
                    if abs(weight) >= least:
                        rows.setdefault(self.slots[slot], {})[column] = weight
        return rows

    def _average(self, cell: int) -> int:
        weight = at.UNIT * (self.weights[cell] - self.totals[cell] / max(self.time, 1))
        return int(weight + 0.5 if weight > 0 else weight - 0.5)
