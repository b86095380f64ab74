"""The cells of a corpus's line, which a spreadsheet may have quoted, padded and put under a heading."""

import re
from collections.abc import Callable, Iterator, Sequence

MOST_TITLE_LINES = 5
_QUOTED = re.compile(r'"(?:[^"]|"")*"')


def tab_cells(line: str) -> list[str]:
    """Without the empty ones at the end. A lone quotation mark is a token, and opens nothing."""
    cells = [cell.strip() for cell in line.split("\t")]
    if '"' in line:
        # Two marks are a token too, unless every cell is quoted.
        is_all_quoted = all(_QUOTED.fullmatch(cell) for cell in cells if cell)
        cells = [_unquoted(cell) if is_all_quoted or cell != '""' else cell for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if _QUOTED.fullmatch(cell) else cell


def is_conllu_header(cells: list[str]) -> bool:
    return len(cells) == 10 and cells[0].upper() == "ID" and cells[1].upper() == "FORM"


def without_conllu_heading(
    lines: Sequence[tuple[str, str]], warn: Callable[[str], object]
) -> Iterator[tuple[str, str]]:
    """Leave out the row of column names, and any title above the first word."""
    titles_left = MOST_TITLE_LINES
    for place, line in lines:
        cells = tab_cells(line) if titles_left or not line[:1].isdecimal() else []
        if is_conllu_header(cells):
            continue
        if titles_left and cells and not cells[0].startswith("#"):
            if len(cells) < 3:
                warn(title_note(place, line))
                titles_left -= 1
                continue
            titles_left = 0
        yield place, line


def title_note(place: str, line: str) -> str:
    return f"{place}: passed over {line.strip()!r} as a heading"
