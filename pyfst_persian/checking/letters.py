"""How much a string looks like a name or a loanword: trigrams of letters, at a byte each."""

import math
from array import array
from collections.abc import Iterable, Sequence
from itertools import product

from ..language_models import smoothing
from ..language_models.model import END, START, UNKNOWN

_STEP = 1 / 16  # of a natural logarithm


class Letters:
    """Code 0 is the edge of the word, and 1 any letter outside the alphabet."""

    def __init__(self, alphabet: str, costs: Sequence[int]) -> None:
        self.codes = {letter: code for code, letter in enumerate(alphabet, 2)}
        self.size = len(alphabet) + 2
        self.costs = costs
        if len(costs) != self.size**3:
            raise ValueError("the table of letters is of the wrong size")

    def cost(self, word: str) -> float:
        size, costs, codes = self.size, self.costs, self.codes
        total = history = 0
        for letter in word:
            place = history * size + codes.get(letter, 1)
            total += costs[place]
            history = place % (size * size)
        return _STEP * (total + costs[history * size])


def train_letters(words: Iterable[str], alphabet: str) -> "array[int]":
    model = smoothing.train([[c if c in alphabet else UNKNOWN for c in word] for word in words], 3)
    before = [START, UNKNOWN, *alphabet]
    grams = product(before, before, [END, UNKNOWN, *alphabet])
    return array("B", [min(round(-model.log_probability(gram) * math.log(10) / _STEP), 255) for gram in grams])
