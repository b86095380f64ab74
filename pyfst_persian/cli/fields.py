"""--field: the records of JSON Lines, CSV or TSV, and a verb's result in each."""

from collections.abc import Iterator
from itertools import chain

from ..text.markup.formats import extension_of
from ..text.sheets import Sheet

_JSON = ("json", "jsonl", "ndjson")
_DELIMITERS = {"csv": ",", "tsv": "\t", "tab": "\t"}


def records(name: str, lines: Iterator[str], field: str) -> tuple[Sheet | None, Iterator[str]]:
    """The file's sheet, or None for JSON Lines; and its records as they are written."""
    head: list[str] = []
    for line in lines:
        head.append(line)
        if line.strip():
            break
    lines, extension = chain(head, lines), extension_of(name)
    looks_like_json = "".join(head).lstrip("\ufeff \t\r\n")[:1] in ("", "{", "[")
    if extension in _JSON or (looks_like_json and extension not in _DELIMITERS):
        return None, lines
    sheet, lines = Sheet.find(name, lines, field, _DELIMITERS.get(extension, ""))
    return sheet, sheet.rows(name, lines)
