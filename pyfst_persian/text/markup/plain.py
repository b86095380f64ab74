"""Text without a declared markup: fenced blocks, backtick spans, tags and link targets are still no prose."""

import re
from collections.abc import Iterable, Iterator

from ..lines import in_pieces, lines_of
from .html import element
from .inline import ANGLED, HIDDEN, TAG, TARGET, CodeSpans
from .prose import BREAK, THING, Piece

LONGEST_FENCE = 5000  # lines; a stray fence must not hold back, or shield, the rest of a corpus
# A longer row of tildes is usually an ornament.
_OPENING = re.compile(r"[ \t>]*+(?:(`{3,}+|~~~)[ \t]*+[ -_a-}]*+\s*+\Z|<(script|style|pre)\b(?!.*</\2))", re.I)
_INLINE = re.compile(rf"(?P<code>`+)|{TAG}|{HIDDEN}|{ANGLED}|!\[|\]{TARGET}|(?<=\])\[[^\[\]]*+\]|\]: *+\S*[/.#]\S*")


def blocks(lines: Iterable[str]) -> Iterator[str]:
    """Each line, or a piece of a very long one; but a fenced block comes whole."""
    return (block for block, _ in _fenced(in_pieces(lines)))


def scan(text: str) -> Iterator[Piece]:
    start = 0
    for block, is_fenced in _fenced(lines_of(text)):
        end = start + len(block.rstrip("\r\n"))
        yield from [Piece(start, end, BREAK)] if is_fenced else _inline(text, start, end)
        start += len(block)


def _fenced(lines: Iterable[str]) -> Iterator[tuple[str, bool]]:
    held: list[str] = []
    closing = None
    for line in lines:
        if closing:
            held.append(line)
            if closing.search(line):
                yield "".join(held), True
            elif len(held) > LONGEST_FENCE:
                yield from [(line, False) for line in held]
            else:
                continue
            held, closing = [], None
        elif line[0] in " \t>`~<" and (opening := _OPENING.match(line)):
            held.append(line)
            fence, name = opening.groups()
            closing = re.compile(rf"^[ \t>]*+{fence}{fence[0]}*+\s*+\Z" if fence else f"(?i)</{name}>")
        else:
            yield line, False
    yield from [(line, False) for line in held]


def _inline(text: str, start: int, end: int) -> Iterator[Piece]:
    spans = None
    while found := _INLINE.search(text, start, end):
        if found["code"]:
            spans = spans or CodeSpans(text, start, end)
            piece = spans.piece(found)
        else:
            piece = element(found, end) if found["tag"] else Piece(*found.span(), THING)
        yield piece
        start = piece.end
