"""Cut text into tokens. Words typed with spaces, or run together, are left to the tagger."""

import re

from ..kernel import layout
from ..kernel.text import Tokenizer
from .shapes import PATTERNS

_TOKEN = re.compile("|".join(PATTERNS.values()))


def _classes() -> bytes:
    classes = bytearray([layout.OTHER]) * 0x200D
    classes[0x620:0x660] = [layout.LETTER] * 0x40
    classes[0x670:0x6D4] = [layout.LETTER] * 0x64
    marks = {
        layout.INNER: "\u200c",
        layout.BLANK: " \n",
        layout.STOP: ".",
        layout.LONE: "\u060c\u061b\u061f\u00ab\u00bb()!",
    }
    for kind, characters in marks.items():
        for character in characters:
            classes[ord(character)] = kind
    return bytes(classes)


_TOKENIZER = Tokenizer(_classes(), _TOKEN, " \r\n\u00bb", "\ufe0f")
token_bounds = _TOKENIZER.bounds  # the start and the end of each token that `tokenize` gives, in turn
non_words = _TOKENIZER.others  # of those bounds, the tokens that may be no Persian word, by their places


def tokenize(text: str) -> list[str]:
    return _TOKEN.findall(text)


def token_spans(text: str) -> list[tuple[int, int]]:
    bounds = token_bounds(text)
    return list(zip(bounds[::2], bounds[1::2], strict=True))
