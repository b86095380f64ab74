"""Cut text into tokens. Words typed with spaces, or run together, are left to the tagger."""

import re

from .shapes import PATTERNS

_TOKEN = re.compile("|".join(PATTERNS.values()))


def tokenize(text: str) -> list[str]:
    return _TOKEN.findall(text)


def token_spans(text: str) -> list[tuple[int, int]]:
    return [match.span() for match in _TOKEN.finditer(text)]
