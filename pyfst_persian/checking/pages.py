"""What the rest of a document says of a word. A long document counts in pages, which bounds the memory."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property

from ..text.lines import in_pieces
from ..text.shapes import PATTERNS

PAGE = 100_000  # characters
_WORD = re.compile(PATTERNS["Word"])


class Page:
    def __init__(self, text: str) -> None:
        self.text = text
        self.is_reversed: bool | None = None  # whether its ligatures are; the checker fills it in

    @cached_property
    def counts(self) -> Counter[str]:
        """Of its words, as typed."""
        return Counter(_WORD.findall(self.text))


class Pages:
    """Reads on only as far as it is asked."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.texts = _texts(lines)
        self.page = Page("")
        self.start = self.end = 0

    def at(self, offset: int) -> Page:
        """The offset is not before `start`."""
        while offset >= self.end and (text := next(self.texts, "")):
            self.page, self.start, self.end = Page(text), self.end, self.end + len(text)
        return self.page


def _texts(lines: Iterable[str]) -> Iterator[str]:
    held: list[str] = []
    size = 0
    for line in in_pieces(lines):
        held.append(line)
        size += len(line)
        if size >= PAGE:
            yield "".join(held)
            held, size = [], 0
    yield "".join(held)
