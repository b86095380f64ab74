"""The linguists' tables, where a space typed for a tab would shift the columns and be reported as something else."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..text.tables import read_table
from .sources import Line, Sources

_ANY = re.compile(r"(\S+) +\S")
_BEFORE_LATIN = re.compile(r"(\S+) +[!-~]")
_BEFORE_NO_NAME = re.compile(r"(\S+) +[\d?+]")
# By column, the spaces that cannot belong to its value
_MISPLACED = {
    **dict.fromkeys(("class", "tags", "frequency", "tag", "upos"), _ANY),
    **dict.fromkeys(("lemma", "form", "preverb", "past", "present"), _BEFORE_LATIN),
    **dict.fromkeys(("plural", "marks"), _BEFORE_NO_NAME),
    "pron": re.compile(r"(\S+) +\d"),
}
_DOUBTFUL = re.compile(r"([^\s,]+)\t* +(?=\s*\S)")


def read_rows(
    lines: Iterable[Line], required: Sequence[str], optional: Sequence[str], sources: Sources
) -> Iterator[tuple[str, dict[str, str]]]:
    return read_table(_well_parted(lines, required, sources), required, optional)


def _well_parted(lines: Iterable[Line], required: Sequence[str], sources: Sources) -> Iterator[Line]:
    header: list[str] = []
    for place, line in lines:
        if line.startswith("#") or not line.strip():
            continue
        if not header:
            header = [name.strip() for name in line.lower().split("\t")]
        elif " " in line and (doubtful := _DOUBTFUL.search(line)):
            row = dict(zip(header, map(str.strip, line.split("\t")), strict=False))
            found = [_MISPLACED[column].search(field) for column, field in row.items() if column in _MISPLACED]
            if not all(map(row.get, required)):
                found.append(doubtful)
            if space := next(filter(None, found), None):
                sources.report(place, f"a space stands for a tab after {space[1]}: columns are parted by tabs")
                continue
            if "lemma" in row:
                sources.hints[place] = f"; if the space after {doubtful[1]} parts two columns, it must be a tab"
        yield place, line
