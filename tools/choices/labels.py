"""The model-labelled lines of training/choices/. A tenth of them is set aside for measuring."""

import re
import zlib
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ..teacher.labels import LabelError, checksum, text_lines

FOLDER = Path(__file__).resolve().parents[2] / "training" / "choices"
AS_TYPED = "="
UNKNOWN = "?"
_MARKED = re.compile(r"\{([^{}|]+)\|([^{}|]+)\}")


class Slot(NamedTuple):
    start: int
    end: int
    standard: str  # empty where it is not known


class Line(NamedTuple):
    source: str
    text: str
    slots: list[Slot]
    is_whole: bool  # whether every word outside the slots is known to be right as typed

    @property
    def is_set_aside(self) -> bool:
        return zlib.crc32(self.text.encode()) % 10 == 0


def labelled_lines(corpora: Path, folder: Path = FOLDER) -> Iterator[Line]:
    """Lines of raw/NAME.txt, with the slots that NAME.tsv gives them."""
    for path in sorted(folder.glob("*.tsv")):
        source = corpora / "raw" / f"{path.stem}.txt"
        lines = text_lines(source)
        rows = [row.split("\t") for row in text_lines(path) if not row.startswith("#")]
        for (number, expected), its_rows in groupby(rows, lambda row: (int(row[0]), row[1])):
            if number > len(lines) or checksum(text := lines[number - 1]) != expected:
                raise LabelError(f"{source}:{number}: this is not the text that {path.name} labels")
            slots = [Slot(int(start), int(end), standard) for _, _, start, end, standard in its_rows]
            known = {AS_TYPED: None, UNKNOWN: ""}
            for place, (start, end, standard) in enumerate(slots):
                meant = known.get(standard, standard)
                slots[place] = Slot(start, end, text[start:end] if meant is None else meant)
            yield Line(path.stem, text, slots, False)


def written_lines(folder: Path = FOLDER) -> Iterator[Line]:
    """The project's own sentences, in which each word that changes stands as {typed|standard}."""
    for path in sorted(folder.glob("*.txt")):
        for number, line in enumerate(text_lines(path), 1):
            if line and not line.startswith("#"):
                yield parsed(line, path.stem, f"{path}:{number}")


def parsed(line: str, source: str, place: str) -> Line:
    text, slots = "", []
    parts = _MARKED.split(line)
    for plain, typed, standard in zip(parts[::3], parts[1::3], parts[2::3], strict=False):
        text += plain + typed
        slots.append(Slot(len(text) - len(typed), len(text), standard))
    text += parts[-1]
    if set(text) & set("{|}"):
        raise LabelError(f"{place}: a marked word is written {{typed|standard}}")
    return Line(source, text, slots, True)
