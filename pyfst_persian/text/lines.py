"""Cut a text into the blocks that are worked on apart: lines, paragraphs, and the pieces of a very long line."""

import re
from collections.abc import Iterable, Iterator

LONGEST_PIECE = 50_000  # characters of one line that are held with their results
_STOPS = ".!?\u061f\u06d4"
_WRAPPED = range(60, 101)  # the length of a line that an editor has wrapped
_BLOCK = 20000  # characters, after which a paragraph is cut at a stop
_LONGEST_BLOCK = 100000  # and after which it is cut at any line end
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
# Where to cut, best first: after a sentence, between two words, after any mark.
_CUTS = [re.compile(f"(?s).*{end}") for end in (rf"\w{{4}}[{_STOPS}] (?=\w)", r"\w (?=\w)", r"\s", r"[^\w\u200c]")]


def lines_of(text: str) -> list[str]:
    """With their ends. As in a file, only CR and LF end a line."""
    return _LINE.findall(text) if "\n" in text or "\r" in text or not text else [text]


def count_line_ends(text: str) -> int:
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def in_pieces(lines: Iterable[str]) -> Iterator[str]:
    """The same lines, with the very long ones cut."""
    for line in lines:
        start = 0
        while len(line) - start > LONGEST_PIECE + 2:
            limit = start + LONGEST_PIECE
            cuts = (cut.match(line, limit - LONGEST_PIECE // 2, limit) for cut in _CUTS)
            end = next((found.end() for found in cuts if found), limit)
            yield line[start:end]
            start = end
        yield line[start:]


def paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """Join lines, which keep their ends, into the longest pieces that no sentence crosses."""
    pending: list[str] = []
    size = 0
    for line in lines:
        pending.append(line)
        size += len(line)
        # A line end is the end of a sentence, unless the line seems to have been wrapped.
        is_wrapped = len(line.rstrip()) in _WRAPPED
        if not is_wrapped or size > _LONGEST_BLOCK or (size > _BLOCK and line.rstrip()[-1] in _STOPS):
            yield "".join(pending)
            pending, size = [], 0
    if pending:
        yield "".join(pending)
