"""The files of compiled sounds and numbers, and the search in their stems and transducers."""

from bisect import bisect_right
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ..kernel.paths import BestPath
from ..storage.container import SHIPPED, Format

SOUNDS = Format("compiled sound grammar", b"PFSTSOUN", 1)
NUMBERS = Format("compiled number grammar", b"PFSTNUMB", 1)
LETTERS = Format("letter-to-sound model", b"PFSTLETT", 1)
SOUNDS_FILE, NUMBERS_FILE, LETTERS_FILE = "sounds.fst", "numbers.fst", "letters.model"
PHONEMES = "aeoAiu?SCZxqjybptshdzrfkglmnvw"
EXHAUSTIVE = 100_000  # a beam that drops no path


class Stem(NamedTuple):
    """`tags` are empty where all the stems of a spelling sound alike. A verb's sound may have rivals after commas."""

    sound: str
    tags: str
    lemma: str


def found_in(folder: Path | None, name: str) -> Path:
    """A user's grammar need not have sounds or numbers of its own."""
    return folder / name if folder and (folder / name).is_file() else SHIPPED / name


class Cascade:
    """Transducers, each of which reads what the last wrote. Not for two threads."""

    def __init__(self, header: Mapping[str, Any], arrays: Mapping[str, Any], name: str, beam: int = EXHAUSTIVE) -> None:
        self.stages = [
            BestPath(arrays, stage, [str(symbol) for symbol in header["symbols"][stage]], beam)
            for stage in header["stages"][name]
        ]

    def run(self, text: str) -> str | None:
        """None if a stage cannot read its input."""
        for stage in self.stages:
            if (written := stage.run(text)) is None:
                return None
            text = written
        return text

    def reach(self, text: str) -> int:
        """How much of the text may be the start of something that it reads."""
        self.stages[0].run(text)
        return self.stages[0].reached


class Stems:
    """Sorted lines, of which the header has every so many as an index, so that nothing is read at the start."""

    def __init__(self, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
        self.keys: list[str] = header["index"]
        self.starts = arrays["stems.starts"]
        self.lines = arrays["stems.lines"]
        if len(self.starts) != len(self.keys) + 1:
            raise ValueError("the index of the stems has the wrong size")

    def get(self, spelling: str) -> list[Stem]:
        """The likeliest first. `spelling` has no gaps."""
        if not (block := bisect_right(self.keys, spelling)):
            return []
        lines = bytes(self.lines[self.starts[block - 1] : self.starts[block]])
        line = lines.partition(f"\n{spelling}\t".encode(errors="replace"))[2].partition(b"\n")[0].decode()
        found = []
        for field in line.split("\t") if line else ():
            sound, _, rest = field.partition(";")
            tags, _, lemma = rest.partition(";")
            found.append(Stem(sound, tags, lemma or spelling))
        return found
