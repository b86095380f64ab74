"""How well a word fits among its neighbours, by a language model."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path

from ..language_models import compact, smoothing
from ..language_models.arpa import read_arpa
from ..language_models.model import END, START, UNKNOWN, Gram, LanguageModel
from ..language_models.units import Units, is_word
from ..morphology.readings import without_gaps
from ..storage.container import SHIPPED
from ..support.memo import Memo

MIN_COUNT = 2
MOST_BIGRAMS = 420_000
_NUMBER = re.compile(r"\d.*")
_OPTIONAL = dict.fromkeys([0x64B, 0x654])  # tanwin, and the hamza of an ezafe
_LN_10 = math.log(10)

Filler = tuple[Gram, float]  # words for a place in a sentence, and the cost of each that the model lacks


def key(spelling: str) -> str:
    """Half-spaces and optional marks do not make another word, and all numbers are one."""
    return "0" if _NUMBER.fullmatch(spelling) else without_gaps(spelling).translate(_OPTIONAL)


class Context:
    """A model's words under their keys. Threads may share it."""

    def __init__(self, model: LanguageModel) -> None:
        self.model = model
        self.units = Units()
        self.keys = Memo(self._key)
        # Of several spellings, the likeliest comes last and stays.
        words = sorted(model.vocabulary, key=lambda word: model.log_probability((word,)))
        self.listed = {key(self.units.spellings[word]): word for word in words}

    @classmethod
    def load(cls, arpa: str | PathLike[str] | None = None) -> "Context":
        return cls(compact.CompactModel(Path(SHIPPED, compact.FILE_NAME)) if arpa is None else read_arpa(arpa))

    def key(self, token: str) -> str:
        return self.keys[token]

    def _key(self, token: str) -> str:
        return key(self.units.spellings[token])

    def tokens(self, keys: Iterable[str]) -> Gram:
        return tuple(self.listed.get(word, UNKNOWN) for word in keys)

    def sentence(self, keys: Iterable[str]) -> Gram:
        return (START, *self.tokens(keys), END)

    def cost(self, sentence: Gram, place: int, words: Gram, unlisted: float) -> float:
        """
        -ln of the probability of `words`, put at `place`, and of what follows them.
        `unlisted` is the cost out of context of each word that the model lacks.
        """
        model, reach = self.model, self.model.order - 1
        before = sentence[max(place - reach, 0) : place]
        total = model.log_probability_from(before + words + sentence[place + 1 : place + 1 + reach], len(before))
        if lacking := words.count(UNKNOWN):
            total -= lacking * (model.log_probability((UNKNOWN,)) + unlisted / _LN_10)
        return -total * _LN_10

    def fits_any(self, sentence: Gram, place: int, fillers: list[Filler], limit: float) -> bool:
        """Whether one of them costs less than `limit`. Most cost more by their first word alone."""
        before = sentence[max(place - self.model.order + 1, 0) : place]
        log_probability, least = self.model.log_probability, -limit / _LN_10
        return any(
            (unlisted or log_probability((*before, words[0])) > least)
            and self.cost(sentence, place, words, unlisted) < limit
            for words, unlisted in fillers
        )

    def neighbours(self, word: str) -> list[str]:
        """The model's words that differ by one letter, or by a swap of two."""
        near = {other for part in _shortened(word) for other in self._by_shortened.get(part, ())}
        return sorted(other for other in near if other != word and _one_slip(word, other))

    @cached_property
    def _by_shortened(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for word in filter(is_word, self.listed):
            for part in _shortened(word):
                index[part].append(word)
        return index


def _shortened(word: str) -> set[str]:
    return {word[:place] + word[place + 1 :] for place in range(len(word) + 1)}


def _one_slip(word: str, other: str) -> bool:
    """For two words that are equal once each has lost at most a letter."""
    if len(word) != len(other):
        return True
    places = [place for place in range(len(word)) if word[place] != other[place]]
    return len(places) == 1 or (places[-1] == places[0] + 1 and sorted(word) == sorted(other))


def train_compact(sentences: Iterable[Sequence[str]]) -> bytes:
    """The shipped model, from sentences of tokens. A repeated sentence counts once."""
    spellings = Units().spellings
    distinct = dict.fromkeys(tuple(key(spellings[token]) for token in sentence) for sentence in sentences)
    keys = [[word if is_word(word) or _is_plain_mark(word) else UNKNOWN for word in words] for words in distinct]
    return compact.pack(smoothing.train(keys, 2, "kneser-ney", MIN_COUNT), MOST_BIGRAMS)


def _is_plain_mark(token: str) -> bool:
    return len(token) == 1 and token < "\u0700" and not token.isalpha()
