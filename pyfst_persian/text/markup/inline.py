"""The inline code, tags and link targets that plain text and Markdown share."""

import re
from bisect import bisect_left
from collections import defaultdict

from .prose import THING, Piece

_ATTRIBUTE = r"""\s++[^\s"'<>=/]++(?:\s*+=\s*+(?:"[^"]*+"|'[^']*+'|[^\s"'<>`]++))?"""
TAG = rf"(?P<tag></?(?P<name>[A-Za-z][A-Za-z0-9:._-]*+)(?:{_ATTRIBUTE}){{0,64}}+\s*+/?>)"
HIDDEN = r"(?P<hidden><!--(?s:.*?)(?:-->|\Z)|<\?[A-Za-z=](?s:.*?)(?:\?>|\Z)|<![A-Za-z\[][^<>]*+>)"
ANGLED = r"<[A-Za-z][A-Za-z0-9+.-]{1,31}+[:@][^\s<>]*+>"
_PART = r"(?:\\.|[^\s()\\])"
_TITLE = r"""(?:"(?:\\.|[^"\\]){0,999}+"|'(?:\\.|[^'\\]){0,999}+'|\([^()]{0,999}+\))"""
TARGET = rf"\(\s*+(?:<[^<>\n]*+>|(?:{_PART}|\((?:{_PART}|\({_PART}*+\))*+\))*+)(?:\s++{_TITLE})?\s*+\)"
_BACKTICKS = re.compile("`+")


class CodeSpans:
    """A run of backticks is closed by the next run of its length."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self.runs: dict[int, list[int]] = defaultdict(list)
        for run in _BACKTICKS.finditer(text, start, end):
            self.runs[len(run[0])].append(run.start())

    def piece(self, opening: re.Match[str]) -> Piece:
        runs = self.runs[len(opening[0])]
        closing = bisect_left(runs, opening.end())
        return Piece(opening.start(), runs[closing] + len(opening[0]) if closing < len(runs) else opening.end(), THING)
