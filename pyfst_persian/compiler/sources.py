"""Reading the linguists' files, and collecting what is wrong with them."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import Error
from ..text.reading import read_lines
from ..text.word_sets import look_alikes

Line = tuple[str, str]  # "file:line" and the text
# Look-alikes and unseen characters, which would make an entry that no typed word can reach.
_LOOK_ALIKES = "".join(map(chr, look_alikes()))
_MISLEADING = re.compile(f"[{_LOOK_ALIKES}\u0640\u00a0\u061c\u200b\u200d-\u200f\u202a-\u202e\u2066-\u2069\ufeff]")
EXAMPLE = re.compile(r"\s*!\s*(accept|reject):(.*)")
_MOST_SHOWN = 30


def parse_example(example: str) -> tuple[str, str, bool]:
    """The word, what it is to be read as if that is said, and whether that is a standard form and no tag string."""
    word, arrow, expected = (part.strip() for part in example.partition("->"))
    if not arrow and "+" in example:
        word, _, expected = example.strip().rpartition(" ")
    return word.strip(), expected, bool(arrow)


@dataclass
class Sources:
    root: Path
    problems: list[str] = field(default_factory=list)
    examples: list[Line] = field(default_factory=list)
    hints: dict[str, str] = field(default_factory=dict)  # what to add to a problem at a place

    def read(self, path: Path) -> list[Line]:
        name = path.relative_to(self.root).as_posix()
        lines = [(f"{name}:{number}", text.rstrip("\r\n")) for number, text in enumerate(read_lines(path), 1)]
        if not lines:
            raise Error(f"{name}:1: the file is empty")
        for place, text in lines:
            if EXAMPLE.match(text):
                self.examples.append((place, text))
            elif (found := _MISLEADING.search(text)) and not text.lstrip().startswith(("!", "#")):
                name = unicodedata.name(found[0])
                self.report(place, f"U+{ord(found[0]):04X} {name} must not stand here: use the Persian letter or none")
        return lines

    def report(self, place: str, cause: str) -> None:
        self.problems.append(f"{place}: {cause}{self.hints.get(place, '')}")

    def stop_on_problems(self) -> None:
        if self.problems:
            more = len(self.problems) - _MOST_SHOWN
            raise Error("\n".join(self.problems[:_MOST_SHOWN] + [f"and {more} more"] * (more > 0)))
