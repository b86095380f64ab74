"""What a model counts: the tokens of a line, or the letters of a word."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from unicodedata import normalize

from ..morphology.grammar import load
from ..storage.container import SHIPPED
from ..support.memo import Memo
from ..text.shapes import PATTERNS
from ..text.tokenizer import tokenize
from .model import END, START, UNKNOWN

_WORD = re.compile(PATTERNS["Word"])
_EDGE = re.compile(f"(?<!\\S)(?:{START}|{END})(?!\\S)", re.IGNORECASE)
_UNKNOWN = re.compile(f"(?<!\\S){UNKNOWN}(?!\\S)", re.IGNORECASE)
_KASRA = "\u0650"  # the one vowel mark that the grammar keeps, since it may be an ezafe


def is_word(token: str) -> bool:
    return _WORD.fullmatch(token) is not None


class Units:
    """With `as_typed`, a line is cut at spaces only and nothing is respelt."""

    def __init__(self, as_typed: bool = False) -> None:
        self.as_typed = as_typed
        self.spellings = Memo(self.spelling)

    def tokens(self, line: str) -> list[str]:
        return line.split() if self.as_typed else [self.spellings[token] for token in tokenize(line)]

    def sentences(self, line: str) -> list[list[str]]:
        """The markers that other toolkits write in a text are edges and unknown words, and no words themselves."""
        sentences = []
        for sentence in _EDGE.split(line) if "<" in line else [line]:
            first, *rest = _UNKNOWN.split(sentence) if "<" in sentence else [sentence]
            if tokens := self.tokens(first) + [token for text in rest for token in (UNKNOWN, *self.tokens(text))]:
                sentences.append(tokens)
        return sentences

    def words(self, line: str) -> list[str]:
        tokens = (token for sentence in self.sentences(line) for token in sentence if token != UNKNOWN)
        return [token for token in tokens if self.as_typed or is_word(token)]

    def frequencies(self, lines: Iterable[str], min_count: int = 1) -> list[tuple[str, int]]:
        """Commonest first, and equals in code point order."""
        counts = Counter(word for line in lines for word in self.words(line))
        return sorted((item for item in counts.items() if item[1] >= min_count), key=lambda item: (-item[1], item[0]))

    @cached_property
    def letters(self) -> dict[int, str]:
        return load(SHIPPED).letters

    def spelling(self, token: str) -> str:
        if not is_word(token):
            return token
        letters = normalize("NFC", token).translate(self.letters).replace(_KASRA, "")
        return re.sub("\u200c+", "\u200c", letters).strip("\u200c") or token
