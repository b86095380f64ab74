"""Cut a verb's input into blocks, by what the file is: plain text, a document with markup, or records."""

import argparse
import codecs
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from pathlib import Path
from typing import Literal, NamedTuple

from ..text.lines import count_line_ends, in_pieces, lines_of, paragraphs
from ..text.markup import plain
from ..text.markup.formats import MARKUPS, extension_of, markup_of
from ..text.sheets import Sheet
from .fields import records
from .streams import warn

Unit = Literal["line", "piece", "paragraph"]  # a piece is a line, or part of a very long one
_RECORDS = ("csv", "tsv", "tab", "jsonl", "ndjson")
_CODE = """arb c cc cfg conf cpp cs css dart go h ini ipynb java js json json5 jsx kt less lua php pl plist po pot
properties ps1 py r rb resx rs scss sh sql strings svg swift toml ts tsx vue xlf xliff xml yaml yml"""
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


class Place(NamedTuple):
    """Where a block starts: its file, its line from 1, and its offsets in the file and in the line."""

    name: str
    line: int
    offset: int
    column: int
    markup: str
    sheet: Sheet | None = None


Block = tuple[str, Place]


def add_markup(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--markup", choices=MARKUPS, default="auto", help="default: by the file's extension")


def blocks_of_file(name: str, lines: Iterator[str], unit: Unit, options: argparse.Namespace) -> Iterator[Block]:
    markup = getattr(options, "markup", "none")
    if options.field is not None:
        sheet, lines = records(name, lines, options.field)
        return _placed(lines, Place(name, 1, 0, 0, "none" if markup == "auto" else markup, sheet))
    if unit != "line" and getattr(options, "markup", "auto") == "auto":
        _warn_if_not_prose(name, "markup" in options)
    return blocks_of_text(lines, Place(name, 1, 0, 0, markup_of(name, markup)), unit, options)


def blocks_of_text(lines: Iterable[str], start: Place, unit: Unit, options: argparse.Namespace) -> Iterator[Block]:
    if start.markup != "none":
        return _placed(["".join(lines)], start)
    if unit != "line":
        lines = plain.blocks(lines) if "markup" in options else in_pieces(lines)
    return _placed(paragraphs(lines) if unit == "paragraph" else lines, start)


def locator(block: str, place: Place) -> Callable[[int], tuple[int, int]]:
    """From an offset in the block to its line and column, both from 1."""
    starts = list(accumulate(map(len, lines_of(block)[:-1]), initial=0))

    def locate(offset: int) -> tuple[int, int]:
        row = bisect_right(starts, offset) - 1
        return place.line + row, offset - starts[row] + 1 + (0 if row else place.column)

    return locate


def keeps_byte_order_mark(name: str, options: argparse.Namespace) -> bool:
    """Spreadsheets and players know UTF-8 only by its mark, so such a file that had one is saved with one."""
    needs_it = extension_of(name) in ("csv", "tsv", "tab") or markup_of(name, "auto") == "subtitles"
    if not (needs_it and options.output and len(options.files) == 1 and Path(name).is_file()):
        return False
    with open(name, "rb") as file:
        return file.read(3).startswith(_MARKS)


def _placed(texts: Iterable[str], start: Place) -> Iterator[Block]:
    name, line, offset, column, markup, sheet = start
    for text in texts:
        yield text, Place(name, line, offset, column, markup, sheet)
        offset += len(text)
        if ends := count_line_ends(text):
            line += ends
            column = 0 if text[-1] == "\n" else len(text) - 1 - max(text.rfind("\n"), text.rfind("\r"))
        else:
            column += len(text)


def _warn_if_not_prose(name: str, has_markup: bool) -> None:
    extension = extension_of(name)
    anyway = "; --markup none says that it is plain text" if has_markup else ""
    if extension in _RECORDS:
        warn(f"{name}: all of it is read as prose; to work on one column or field, give --field NAME{anyway}")
    elif extension in _CODE.split():
        warn(
            f"{name}: this seems to be code or data, which may break if it is read as prose; "
            f"export its texts as JSON Lines or CSV and give --field NAME{anyway}"
        )
