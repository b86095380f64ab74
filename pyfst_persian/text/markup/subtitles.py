"""SRT, WebVTT and ASS: only what is spoken is prose."""

import re
from collections.abc import Iterator
from itertools import accumulate

from ..lines import lines_of
from .html import tag_piece
from .prose import BREAK, MARK, Piece

_TIMING = re.compile(r"\s*+[\d:.,]++\s*+-->")
_ASS = re.compile(r"(?<![^\r\n])(?:\[(?:Script Info|Events)\]|Dialogue:)", re.IGNORECASE)
_ASS_FIELDS = 10  # unless a Format line says otherwise; the text is the last
_DRAWING = re.compile(r"\\p[1-9]")
_INLINE = re.compile(r"(?P<tag></?(?P<name>[A-Za-z][\w.]*+)[^<>]*+>)|<[\d:.]++>|\{[^{}]*+\}|\\(?P<escape>[Nnh])")


def scan(text: str) -> Iterator[Piece]:
    lines = lines_of(text)
    spoken = _events(lines) if _ASS.search(text) else _cues(lines)
    for start, line, column in zip(accumulate(map(len, lines), initial=0), lines, spoken, strict=False):
        end = start + len(line.rstrip("\r\n"))
        yield Piece(start, end if column is None else start + column, BREAK)
        for found in [] if column is None else _INLINE.finditer(text, start + column, end):
            if found["tag"]:
                yield tag_piece(found)
            else:
                yield Piece(*found.span(), {None: MARK, "h": "\u00a0"}.get(found["escape"], "\n"))


def _cues(lines: list[str]) -> Iterator[int | None]:
    """For each line, the column where its speech starts."""
    is_webvtt, in_cue = bool(lines) and lines[0].lstrip("\ufeff").startswith("WEBVTT"), False
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if _TIMING.match(line):
            in_cue = True
            yield None
            continue
        if is_webvtt and not line.strip():
            in_cue = False  # notes, styles and the names of cues stand between them
        is_number = line.strip().isdecimal() and _TIMING.match(following)
        yield 0 if in_cue and not is_number else None


def _events(lines: list[str]) -> Iterator[int | None]:
    fields = _ASS_FIELDS
    for line in lines:
        kind = line.partition(":")[0].strip().lower()
        if kind == "format" and line.rstrip().lower().endswith("text"):
            fields = line.count(",") + 1
        parts = line.split(",", fields - 1)
        is_speech = kind == "dialogue" and len(parts) == fields and not _DRAWING.search(parts[-1])
        yield len(line) - len(parts[-1]) if is_speech else None
