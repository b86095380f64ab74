"""A tagger's model, and its file."""

from array import array
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from ..datafile import Format
from ..errors import Error
from .inventory import Inventory, stored_profiles
from .kernel.dense import DenseRows
from .kernel.rows import Rows
from .kernel.scoring import LinearScorer, Scorer
from .kernel.trellis import Transitions

FORMAT = Format("tagger model", b"PFSTTAGS", 1)
FILE_NAME = "tagger.model"
# These choose among the candidates in a pass of their own.
REVISING = ("memory", "brill", "neural")
# The module of each method's scorer, imported only when such a model is used.
_SCORERS = {"bigram": "hmm", "hmm": "hmm", "unsupervised": "hmm"} | {name: f"methods.{name}" for name in REVISING}


class Model:
    def __init__(self, header: Mapping[str, Any], arrays: Mapping[str, "array[Any]"]) -> None:
        self.header = header
        self.arrays = arrays
        self.method = str(header["method"])
        self.revises = self.method in REVISING
        seen = Rows(arrays, "seen", len(header["tags"]) + 1)
        tags = list(map(str, header["tags"]))
        self.inventory = Inventory(tags, header["conversions"], seen, header["by_morpheme"], stored_profiles(arrays))
        self.transitions = Transitions(self.inventory.states, arrays["row_of"], arrays["transitions"])
        width = self.inventory.width
        self._weights = None
        if self.method == "perceptron":  # the states of clitics have transitions, but no weights
            self._weights = DenseRows(Rows(arrays, "weights", width), width, len(tags) + 1, self.inventory.states)
        self.scorer()  # refuses a damaged model now rather than in use

    @classmethod
    def load(cls, path: Path) -> "Model":
        with FORMAT.open(path) as (header, arrays):
            try:
                return cls(header, arrays)
            except Error as error:  # the method lacks a package, which is no damage to the file
                lack = error
        raise lack

    def to_bytes(self) -> bytes:
        return FORMAT.pack(self.header, self.arrays)

    def scorer(self) -> Scorer:
        """A new scorer: each thread needs its own."""
        if self._weights:
            return LinearScorer(self._weights)
        scorer: Scorer = import_module(f".{_SCORERS[self.method]}", __package__).MethodScorer(self)
        return scorer
