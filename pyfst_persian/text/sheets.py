"""Change one column of a CSV or TSV file, and keep every other character."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from ..errors import Error
from .lines import count_line_ends

_DELIMITERS = ",\t;|\u061b\u060c"
_LINES_ABOVE = 20  # a title or a `sep=` line may stand above the header
_LONGEST_ROW = 10_000_000  # characters
_QUOTED = re.compile(r'"(?:[^"]++|"")*+"')
_STILL_QUOTED = re.compile(r'(?:[^"]++|"")*+')
_FORMULA = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class Sheet:
    delimiter: str
    columns: tuple[str, ...]
    header_line: int

    @classmethod
    def find(cls, name: str, lines: Iterator[str], field: str, usual: str) -> tuple["Sheet", Iterator[str]]:
        """The sheet whose header names `field`, and the lines again. `usual` is the delimiter to try first."""
        read: list[str] = []
        for line in islice(lines, _LINES_ABOVE):
            read.append(line)
            headers = [(delimiter, _names(line, delimiter)) for delimiter in usual + _DELIMITERS]
            if fitting := [(delimiter, names) for delimiter, names in headers if field in names]:
                delimiter, names = max(fitting, key=lambda header: len(header[1]))
                if names.count(field) > 1:
                    raise Error(f"{name}:{len(read)}: {names.count(field)} columns are named {field!r}")
                return cls(delimiter, names, len(read)), chain(read, lines)
        first = next(filter(str.strip, read), "")
        names = max((_names(first, delimiter) for delimiter in _DELIMITERS), key=len)
        shown = ", ".join(repr(column[:30]) for column in names[:20])
        raise Error(f"{name}:1: not JSON, and no column is named {field!r}; the first row has: {shown}")

    def rows(self, name: str, lines: Iterator[str]) -> Iterator[str]:
        """Each row as it is written. A quoted cell may hold line ends."""
        yield from islice(lines, self.header_line)
        number = self.header_line + 1
        for line in lines:
            held = self._row(line, lines)
            # Tab-separated files often know no quoting, and then a cell may begin with a quotation mark.
            is_sound = len(held) == 1 or _spans("".join(held), self.delimiter, strict=True)
            if self.delimiter != "\t" and not _spans("".join(held), self.delimiter, strict=True):
                raise Error(f"{name}:{number}: a quoted cell is not closed, or text follows its closing quote")
            for row in ["".join(held)] if is_sound else held:
                yield row
                number += count_line_ends(row)

    def _row(self, line: str, lines: Iterator[str]) -> list[str]:
        held, size = [line], len(line)
        is_open = _ends_inside_quotes(line, self.delimiter)
        while is_open and size < _LONGEST_ROW and (line := next(lines, "")):
            held.append(line)
            size += len(line)
            is_open = _ends_inside_quotes(f'"{line}', self.delimiter)
        return held


class Row:
    def __init__(self, sheet: Sheet, line: str, place: str) -> None:
        self.sheet = sheet
        self.line = line
        self.spans = _spans(line, sheet.delimiter)
        if any(line[start:end].strip() for start, end in self.spans[len(sheet.columns) :]):
            raise Error(f"{place}: {len(self.spans)} cells, but the header has {len(sheet.columns)}")

    def text(self, name: str) -> str | None:
        """None in a short row, and in the header that stands again where files were joined."""
        columns = self.sheet.columns
        if (column := columns.index(name)) >= len(self.spans):
            return None
        text = _value(self.line[slice(*self.spans[column])])
        is_header = name in text and len(columns) > 1 and _names(self.line, self.sheet.delimiter) == columns
        return None if is_header else text

    def with_text(self, name: str, text: str) -> str:
        """The row with `text` in the column `name`, which is added at the end if the sheet lacks it."""
        columns, delimiter = self.sheet.columns, self.sheet.delimiter
        column = columns.index(name) if name in columns else len(columns)
        missing = max(column + 1 - len(self.spans), 0)
        start, end = (self.spans[-1][1],) * 2 if missing else self.spans[column]
        old = self.line[start:end]
        if text.startswith(_FORMULA) and not _value(old).startswith(text[0]):
            # A spreadsheet would run it. An unseen character at the start is all that a rewrite can have dropped.
            text = (_value(old)[:1] if not _value(old)[:1].isprintable() else "'") + text
        is_special = any(mark in text for mark in (delimiter, "\r", "\n")) or ('"' in text and '"' not in old)
        if is_special or _QUOTED.fullmatch(old):
            text = '"' + text.replace('"', '""') + '"'
        return self.line[:start] + delimiter * missing + text + self.line[end:]


def _value(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell


def _names(line: str, delimiter: str) -> tuple[str, ...]:
    return tuple(_value(line[start:end].strip()).strip() for start, end in _spans(line, delimiter))


def _spans(row: str, delimiter: str, strict: bool = False) -> list[tuple[int, int]]:
    """Of the cells, with their quotes. If `strict`, none where a quoted cell is malformed."""
    spans, start = [], 0
    length = len(row.removesuffix("\n").removesuffix("\r"))
    while start <= length:
        quoted = _QUOTED.match(row, start, length)
        if quoted and (quoted.end() == length or row[quoted.end()] == delimiter):
            end = quoted.end()
        elif strict and row[start : start + 1] == '"':
            return []
        elif (end := row.find(delimiter, start, length)) < 0:
            end = length
        spans.append((start, end))
        start = end + 1
    return spans


def _ends_inside_quotes(line: str, delimiter: str) -> bool:
    starts: Iterable[int] = [start for start, _ in _spans(line, delimiter)] if '"' in line else []
    return any(line[start : start + 1] == '"' and _STILL_QUOTED.fullmatch(line, start + 1) for start in starts)
