"""How well a word fits among its neighbours, by a language model."""

import math
import re
from collections.abc import Iterable, Sequence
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
MOST_BIGRAMS = 480_000
_NUMBER = re.compile(r"\d.*")
_OPTIONAL = dict.fromkeys([0x64B, 0x654])  # tanwin, and the hamza of an ezafe
_LN_10 = math.log(10)
_LEAST_GAIN = -3.0  # log10; a model without smoothing calls most pairs impossible


def key(spelling: str) -> str:
    """Half-spaces and optional marks do not make another word, and all numbers are one."""
    return "0" if _NUMBER.fullmatch(spelling) else without_gaps(spelling).translate(_OPTIONAL)


class Context:
    """A model's words under their keys. Costs are -ln of probabilities. Threads may share it."""

    def __init__(self, model: LanguageModel) -> None:
        self.model = model
        self.reach = model.order - 1
        self.units = Units()
        standard = [chr(code) for code in range(0x621, 0x6D4) if chr(code).isalpha() and code not in self.units.letters]
        self.is_standard = re.compile(f"[{''.join(standard)}]+").fullmatch
        self.keys = Memo(self._key, 30_000)
        self.listed: dict[str, str]
        if isinstance(model, compact.CompactModel):  # its words are keys already
            self.listed = {word: word for word in model.vocabulary}
        else:  # of several spellings, the likeliest comes last and stays
            words = sorted(model.vocabulary, key=lambda word: model.log_probability((word,)))
            self.listed = {self._key(word): word for word in words}

    @classmethod
    def load(cls, arpa: str | PathLike[str] | None = None) -> "Context":
        return cls(compact.CompactModel(Path(SHIPPED, compact.FILE_NAME)) if arpa is None else read_arpa(arpa))

    def key(self, text: str) -> str:
        return self.keys[text]

    def _key(self, text: str) -> str:
        letters = without_gaps(text)
        return letters if self.is_standard(letters) else key(self.units.spelling(letters or text))

    def token(self, text: str) -> str:
        return self.listed.get(self.keys[text], UNKNOWN)

    def cost(self, token: str) -> float:
        return -_LN_10 * self.model.log_probability((token,))

    def around(self, texts: list[str], first: int, end: int) -> tuple[Gram, str]:
        """The tokens that the model can see before these places of a sentence, and the one after them."""
        reach = self.reach
        before = (START, *map(self.token, texts[max(first - reach, 0) : first]))
        after = self.token(texts[end]) if end < len(texts) else END
        return before[max(len(before) - reach, 0) :], after

    def gains(self, before: Gram, tokens: Gram, after: str) -> tuple[float, float]:
        """How much likelier, as a logarithm, the left context makes the tokens, and they the next one."""
        log_probability = self.model.log_probability
        left = log_probability(before + tokens[:1]) - log_probability(tokens[:1])
        right = log_probability((*before, *tokens, after)[-self.reach - 1 :]) - log_probability((after,))
        return _LN_10 * max(left, _LEAST_GAIN), _LN_10 * max(right, _LEAST_GAIN)


def train_compact(sentences: Iterable[Sequence[str]]) -> bytes:
    """The shipped model, from sentences of tokens. A repeated sentence counts once."""
    spelling = Units().spelling
    keys_of: Memo[str, str] = Memo(lambda token: key(spelling(token)), 10**6)
    counted: Memo[str, str] = Memo(lambda word: word if is_word(word) or _is_plain_mark(word) else UNKNOWN, 10**6)
    distinct = dict.fromkeys(tuple(keys_of[token] for token in sentence) for sentence in sentences)
    keys = [[counted[word] for word in words] for words in distinct]
    return compact.pack(smoothing.train(keys, 2, "kneser-ney", MIN_COUNT), MOST_BIGRAMS)


def _is_plain_mark(token: str) -> bool:
    return len(token) == 1 and token < "\u0700" and not token.isalpha()
