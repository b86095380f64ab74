"""Examples as the kernel's learner takes them, and the settings that it learns by."""

import random
from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...kernel import layout
from ...kernel.learning import Learner
from ...support.tracking import tracked

Span = tuple[int, int]  # in one of the arrays
NONE: Span = (0, 0)


class Settings(NamedTuple):
    soft: bool
    rate: float
    epochs: int
    runs: int = 1  # from scratch, in different orders; the model is their average
    inertia: float = 0.3  # AdaGrad's first sum of squares
    margin: int = 0
    dropout: int = 0  # of 256
    least_count: int = 1
    least_weight: int = 4
    pruning: tuple[int, float, float] | None = None  # after this epoch, the least weights of a row and of a single key


class Lessons:
    """Sentences of tokens, each with its candidates. Add a token's candidates after it, and then end the sentence."""

    def __init__(self) -> None:
        self.keys = array("I")
        self.labels = array("i")
        self.sentences = array("i", [0])
        self.tokens = array("i", [0]) * layout.LESSON_TOKEN_WIDTH  # the last row only says where the candidates end
        self.candidates = array("i")
        self._labels: dict[tuple[int, ...], Span] = {}

    def __len__(self) -> int:
        return len(self.sentences) - 1

    def span(self, keys: Iterable[int]) -> Span:
        """Tokens may share it."""
        start = len(self.keys)
        self.keys.extend(keys)
        return start, len(self.keys)

    def add_token(self, word: Span = NONE, context: Span = NONE) -> None:
        first = self.tokens[-1]
        self.tokens[-layout.LESSON_TOKEN_WIDTH :] = array("i", [*word, *context, first, *NONE, *NONE, first])

    def add_candidate(
        self, columns: Span, prior: int, is_right: bool, label: tuple[int, ...], own: Span = NONE, single: Span = NONE
    ) -> None:
        if label not in self._labels:
            self._labels[label] = len(self.labels), len(self.labels) + len(label)
            self.labels.extend(label)
        self.candidates.extend([*columns, prior, is_right, *own, *single, *self._labels[label]])
        self.tokens[-1] += 1

    def end_sentence(self) -> int:
        """And return its number."""
        self.sentences.append(len(self.tokens) // layout.LESSON_TOKEN_WIDTH - 1)
        return len(self) - 1

    def add_case(self, keys: Iterable[int], answer: bool) -> None:
        """A yes or a no is a sentence of one token, whose first candidate has all the weights."""
        self.add_token()
        self.add_candidate(NONE, 0, answer, (0,), single=self.span(keys))
        self.add_candidate(NONE, 0, not answer, (0,))
        self.end_sentence()


def learn(lessons: Lessons, order: Sequence[int], states: int, width: int, settings: Settings) -> Learner:
    """`order` has the numbers of the sentences of one epoch."""
    learner, dice, order = (
        Learner(lessons, states, width, settings.least_count, settings),
        random.Random(1),
        list(order),
    )
    for epoch in tracked(range(settings.runs * settings.epochs), "training"):
        if epoch % settings.epochs == 0:
            learner.restart()
        if settings.pruning and epoch == settings.pruning[0]:
            learner.forget(*settings.pruning[1:])
        dice.shuffle(order)
        for sentence in order:
            learner.learn(sentence)
    return learner


ODDS = Settings(soft=True, rate=0.2, epochs=6)


def fit_odds(cases: Lessons, settings: Settings = ODDS) -> dict[int, dict[int, int]]:
    return learn(cases, range(len(cases)), 1, 1, settings).average_rows(settings.least_weight, True)
