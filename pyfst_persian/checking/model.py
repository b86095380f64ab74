"""What the checker has learnt, and its file."""

from array import array
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..kernel.weights import Rows, Weights, pack_rows
from ..storage.container import Format
from ..tagging.templates import Templates
from .letters import Letters
from .slips import Slips

FORMAT = Format("checker model", b"PFSTCHEK", 1)
FILE_NAME = "checker.model"


class Model:
    def __init__(self, header: Mapping[str, Any], arrays: Mapping[str, Any]) -> None:
        self.templates = Templates(header["templates"])
        self.slips = Slips(header["slips"])
        self.obscene = frozenset(map(str, header["obscene"]))  # lemmas
        # How the second part of a listed misspelling may start, if it is typed with a space
        self.second_parts = tuple(map(str, header["second_parts"]))
        self.letters = Letters(self.slips.letters, arrays["letters"])
        self.weights = Weights(Rows(arrays, "weights", 1))

    @classmethod
    def load(cls, path: Path) -> "Model":
        with FORMAT.open(path) as (header, arrays):
            return cls(header, arrays)


def arrays_of(letters: "array[int]", weights: Mapping[int, Mapping[int, int]]) -> dict[str, "array[int]"]:
    return {"letters": letters} | pack_rows("weights", weights)
