"""Draw sentences, or words from a model of letters."""

import math
import random
from collections import defaultdict
from itertools import accumulate

from ..errors import Error
from ..support.memo import Memo
from .model import END, IMPOSSIBLE, START, UNKNOWN, BackoffModel, Gram

MAX_TOKENS = 200
_TRIES = 50


class Sampler:
    """The same seed gives the same samples. <unk> is never drawn."""

    def __init__(self, model: BackoffModel, seed: int | None = None) -> None:
        self.model = model
        self.random = random.Random(seed)
        self.followers: dict[Gram, list[str]] = defaultdict(list)
        for gram in sorted(model.probabilities):
            self.followers[gram[:-1]].append(gram[-1])
        self.sums = Memo(self._sums)

    def sample(self) -> list[str]:
        tokens = [START]
        while len(tokens) <= MAX_TOKENS:
            token = self._next(tuple(tokens[max(len(tokens) - self.model.order + 1, 0) :]))
            if token == END:
                break
            tokens.append(token)
        return tokens[1:]

    def _next(self, history: Gram) -> str:
        for _ in range(_TRIES):
            if (token := self._draw(history)) not in (START, UNKNOWN):
                return token
        return self._draw_slowly(history, [token for token in self.model.vocabulary if token not in (START, UNKNOWN)])

    def _draw(self, history: Gram) -> str:
        """A listed follower, or else what a shorter history draws that is not one of them."""
        sums = self.sums[history]
        if not history and not sums[-1]:
            return UNKNOWN
        if not history or (sums and self.random.random() < sums[-1]):
            return self.random.choices(self.followers[history], cum_weights=sums)[0]
        listed = self.model.probabilities
        for _ in range(_TRIES):
            if (*history, token := self._draw(history[1:])) not in listed:
                return token
        rest = [token for token in self.model.vocabulary if (*history, token) not in listed]
        return self._draw_slowly(history, rest) if any(self._weights(history, rest)) else UNKNOWN

    def _draw_slowly(self, history: Gram, tokens: list[str]) -> str:
        weights = self._weights(history, tokens)
        if not any(weights):
            raise Error(f"the model allows no word after {' '.join(history) or START}")
        return self.random.choices(tokens, weights)[0]

    def _sums(self, history: Gram) -> list[float]:
        return list(accumulate(self._weights(history, self.followers.get(history, []))))

    def _weights(self, history: Gram, tokens: list[str]) -> list[float]:
        logarithms = [self.model.log_probability((*history, token)) for token in tokens]
        return [math.pow(10, min(value, 0)) if value > IMPOSSIBLE else 0.0 for value in logarithms]
