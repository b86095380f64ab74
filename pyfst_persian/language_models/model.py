"""A back-off model, the form that every smoothing method gives and that ARPA files hold."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass

Gram = tuple[str, ...]
START, END, UNKNOWN = "<s>", "</s>", "<unk>"
MARKERS = (START, END, UNKNOWN)
CAPITAL_MARKERS = {marker.upper(): marker for marker in MARKERS}  # as some toolkits write them
IMPOSSIBLE = -99.0  # how ARPA files write the logarithm of zero


def log10(probability: float) -> float:
    return math.log10(probability) if probability > 0 else IMPOSSIBLE


@dataclass(frozen=True)
class Score:
    """Of one sentence, or of several added up. The end of a sentence counts as a token."""

    log10: float = 0.0
    tokens: int = 0
    unknown: int = 0

    def __add__(self, other: "Score") -> "Score":
        return Score(self.log10 + other.log10, self.tokens + other.tokens, self.unknown + other.unknown)

    @property
    def perplexity(self) -> float:
        return math.pow(10, min(-self.log10 / self.tokens, -IMPOSSIBLE))


class LanguageModel(ABC):
    order: int
    vocabulary: Collection[str]

    @abstractmethod
    def log_probability(self, gram: Gram) -> float:
        """log10 of the last token's probability after the others. Each is in the vocabulary, or a marker."""

    def score(self, sentence: Sequence[str]) -> Score:
        known = [token if token in self.vocabulary and token not in MARKERS else UNKNOWN for token in sentence]
        tokens = (START, *known, END)
        return Score(self.log_probability_from(tokens, 1), len(tokens) - 1, known.count(UNKNOWN))

    def log_probability_from(self, tokens: Gram, first: int) -> float:
        """Of the tokens from the place `first` on, each after those before it."""
        ends = range(first + 1, len(tokens) + 1)
        return sum(self.log_probability(tokens[max(end - self.order, 0) : end]) for end in ends)


class BackoffModel(LanguageModel):
    """Both tables hold base-10 logarithms."""

    def __init__(self, order: int, probabilities: dict[Gram, float], backoffs: dict[Gram, float]) -> None:
        self.order = order
        self.probabilities = probabilities
        self.backoffs = backoffs
        self.vocabulary = dict.fromkeys(sorted(gram[0] for gram in probabilities if len(gram) == 1))

    def log_probability(self, gram: Gram) -> float:
        total = 0.0
        while gram:
            if (listed := self.probabilities.get(gram)) is not None:
                return total + listed
            total += self.backoffs.get(gram[:-1], 0.0)
            gram = gram[1:]
        return total + IMPOSSIBLE
