"""The rows of a user lexicon, as an editor or a spreadsheet saved them."""

import csv
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from ..errors import Error
from ..text.reading import numbered_lines
from ..text.shapes import trim
from ..text.tables import read_table

_REQUIRED, _OPTIONAL = ("lemma", "upos"), ("class", "plural", "frequency", "pron")
_DELIMITERS = "\t,;\u060c\u061b"
_NO_ROW = re.compile(rf'#|"#|sep=.$|[\s"{_DELIMITERS}]*$')  # a comment, Excel's note of the delimiter, empty cells

Line = tuple[str, str]  # "file:line" and the text


def read_rows(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    """Each row's place and its fields. Where files were joined, each part has a header of its own."""
    lines = list(numbered_lines(path))
    first = next((number for number, (_, line) in enumerate(lines) if not _NO_ROW.match(line)), None)
    if first is None:
        raise Error(f"{path}:1: the lexicon is empty: it needs a header with the columns {', '.join(_REQUIRED)}")
    headers = [(number, mark) for number, (_, line) in enumerate(lines) if (mark := _delimiter_of_header(line))]
    if not headers or headers[0][0] != first:
        raise Error(
            f"{lines[first][0]}: the header must be the first row, and name the columns {', '.join(_REQUIRED)}, "
            f"and optionally {', '.join(_OPTIONAL)}, with tabs, commas or semicolons between them"
        )
    for (start, delimiter), (end, _) in zip(headers, [*headers[1:], (len(lines), "")], strict=True):
        yield from read_table(_our_columns(lines[start:end], delimiter), _REQUIRED, _OPTIONAL)


def _delimiter_of_header(line: str) -> str | None:
    if _NO_ROW.match(line) or _REQUIRED[0] not in line.lower():
        return None
    return next((mark for mark in _DELIMITERS if set(_REQUIRED) <= set(map(trim, _cells(line.lower(), mark)))), None)


def _cells(line: str, delimiter: str) -> list[str]:
    """Of one line, in which a stray quotation mark is only text."""
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return [re.sub('^"([^"]*)"$', r"\1", cell) for cell in line.split(delimiter)]


def _split(lines: list[Line], delimiter: str) -> Iterator[tuple[str, list[str]]]:
    waiting = iter(lines)

    def from_line(line: str) -> Iterator[str]:
        """A quoted cell of CSV may go on in the next lines."""
        yield line + "\n"
        for _, following in waiting:
            yield following + "\n"

    for place, line in waiting:
        if _NO_ROW.match(line):
            continue
        if delimiter == "\t":
            yield place, _cells(line, delimiter)
            continue
        try:
            yield place, next(csv.reader(from_line(line), delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error as error:
            raise Error(f"{place}: a quoted cell does not end as it should: {error}") from None


def _our_columns(lines: list[Line], delimiter: str) -> Iterator[Line]:
    """Columns of the user's own, such as a gloss, are passed over, unless one looks like a misspelling of ours."""
    rows = _split(lines, delimiter)
    place, header = next(rows)
    names = [trim(name).lower() for name in header]
    ours = [column for column, name in enumerate(names) if name in _REQUIRED + _OPTIONAL]
    for column, name in enumerate(names):
        if column not in ours and (meant := get_close_matches(name, set(_OPTIONAL) - set(names), 1, 0.75)):
            raise Error(f"{place}: unknown column {name!r}: did you mean {meant[0]}?")
        if column in ours and name in names[:column]:
            raise Error(f"{place}: the header names the column {name} twice")
    yield place, "\t".join(names[column] for column in ours)
    for place, cells in rows:
        # Even an empty cell too many may come from a comma inside a number.
        if len(cells) > len(names) and (delimiter == "," or any(map(trim, cells[len(names) :]))):
            advice = "; put a cell that holds a comma in quotation marks" if delimiter == "," else ""
            raise Error(f"{place}: {len(cells)} fields, but the header has {len(names)}{advice}")
        fields = [" ".join(cells[column].split()) for column in ours if column < len(cells)]
        if not any(fields):
            raise Error(f"{place}: the lemma is missing")
        yield place, " " + "\t".join(fields)  # the space keeps a cell like #N/A from passing for a comment
