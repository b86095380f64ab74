"""Cut text into tokens. Words typed with spaces, or run together, are left to the tagger."""

import re

from .shapes import PATTERNS

_TOKEN = re.compile("|".join(PATTERNS.values()))


def tokenize(text: str) -> list[str]:
    return _TOKEN.findall(text)


def token_spans(text: str) -> list[tuple[int, int]]:
    bounds = token_bounds(text)
    return [(bounds[place], bounds[place + 1]) for place in range(0, len(bounds), 2)]


def token_bounds(text: str) -> list[int]:
    """
    The start and the end of each token that `tokenize` gives, in turn.
    Plain words and the usual marks are found without the pattern.
    """
    bounds = []
    start = 0
    length = len(text)
    while start < length:
        end = start
        while end < length and (_is_letter(text[end]) or (end > start and text[end] == "\u200c")):
            end += 1
        if end > start and text[end - 1] != "\u200c" and (end == length or text[end] in " \n" or _is_mark(text, end)):
            bounds.append(start)
            bounds.append(end)
        elif text[start] in " \n":
            end = start + 1
        elif _is_mark(text, start):
            end = start + 1
            bounds.append(start)
            bounds.append(end)
        elif match := _TOKEN.search(text, start):
            bounds += match.span()
            end = match.end()
        else:
            break
        start = end
    return bounds


def _is_letter(character: str) -> bool:
    return 0x620 <= ord(character) <= 0x65F or 0x670 <= ord(character) <= 0x6D3


def _is_mark(text: str, place: int) -> bool:
    """Whether a mark stands here that is surely a token by itself."""
    is_last = place + 1 == len(text)
    if text[place] == ".":
        return is_last or text[place + 1] in " \r\n\u00bb"
    return text[place] in "\u060c\u061b\u061f\u00ab\u00bb()!" and (is_last or text[place + 1] != "\ufe0f")
