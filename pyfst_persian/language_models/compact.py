"""A pruned bigram model at three bytes a bigram."""

import math
from array import array
from bisect import bisect_left
from collections import defaultdict
from itertools import accumulate
from pathlib import Path

from ..storage.container import Format
from .model import BackoffModel, Gram, LanguageModel, log10

FORMAT = Format("compact language model", b"PFSTLANG", 1)
FILE_NAME = "words.model"
STEP = -1 / 32  # of log10, in one step of a stored byte


class CompactModel(LanguageModel):
    """The words that follow word w are sorted, and run from first[w] to first[w + 1]."""

    order = 2

    def __init__(self, path: Path) -> None:
        with FORMAT.open(path) as (header, arrays):
            words = "".join([header["alphabet"][code] for code in arrays["words"]]).split(" ")
            self.vocabulary = self.numbers = {word: number for number, word in enumerate(words)}
            self.unigram, self.backoff = arrays["unigram"], arrays["backoff"]
            self.first, self.follower, self.bigram = arrays["first"], arrays["follower"], arrays["bigram"]
            if not len(words) == len(self.unigram) == len(self.backoff) == len(self.first) - 1:
                raise ValueError("the tables of words differ in size")
            if not max(self.first) == len(self.follower) == len(self.bigram):
                raise ValueError("the tables of bigrams differ in size")

    def log_probability(self, gram: Gram) -> float:
        word = self.numbers[gram[-1]]
        if len(gram) == 1:
            return STEP * int(self.unigram[word])
        before = self.numbers[gram[-2]]
        end = self.first[before + 1]
        place = bisect_left(self.follower, word, self.first[before], end)
        if place < end and self.follower[place] == word:
            return STEP * int(self.bigram[place])
        return STEP * int(self.backoff[before] + self.unigram[word])


def pack(model: BackoffModel, most_bigrams: int) -> bytes:
    """Keep the bigrams that backing off would miss most. The model has under 65,536 words of 256 characters."""
    logs = model.probabilities

    def loss(gram: Gram) -> tuple[float, Gram]:
        gain = logs[gram] - model.backoffs[gram[:1]] - logs[gram[1:]]
        # Rounded, so that the last bit of a platform's logarithm does not reorder them.
        return -round(max(logs[gram[:1]], -6) + logs[gram] + log10(gain), 6), gram

    rows: dict[str, list[str]] = defaultdict(list)
    for before, word in sorted(sorted((gram for gram in logs if len(gram) == 2), key=loss)[:most_bigrams]):
        rows[before].append(word)

    def backoff(before: str) -> float:
        left = 1 - math.fsum(10 ** logs[before, word] for word in rows[before])
        return log10(left / (1 - math.fsum(10 ** logs[word,] for word in rows[before])))

    words = sorted(model.vocabulary)
    numbers = {word: number for number, word in enumerate(words)}
    alphabet = "".join(sorted(set(" ".join(words))))
    arrays = {
        "words": array("B", map(alphabet.index, " ".join(words))),
        "unigram": array("B", [_byte(logs[word,]) for word in words]),
        "backoff": array("B", [_byte(backoff(word)) for word in words]),
        "first": array("I", accumulate((len(rows[word]) for word in words), initial=0)),
        "follower": array("H", [numbers[word] for before in words for word in rows[before]]),
        "bigram": array("B", [_byte(logs[before, word]) for before in words for word in rows[before]]),
    }
    return FORMAT.pack({"alphabet": alphabet}, arrays)


def _byte(logarithm: float) -> int:
    return max(0, min(255, round(logarithm / STEP)))
