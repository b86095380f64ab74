"""A tagger's model, and its file."""

from array import array
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..errors import Error, unknown
from ..kernel.candidates import Offers
from ..kernel.features import Scorer, Sheet
from ..kernel.memory import release
from ..kernel.trellis import Transitions
from ..kernel.weights import Rows, Weights
from ..storage.container import Format
from .inventory import CLUSTERS_IN_GROUP, Inventory, stored_profiles
from .signatures import CLASS_KEYS
from .templates import Templates

FORMAT = Format("tagger model", b"PFSTTAGS", 2, oldest=1)
FILE_NAME = "tagger.model"
LINEAR = ("perceptron", "crf")
RECURRENT = {"lstm": 1, "bilstm": 2}  # the directions that each reads in
# These choose among the candidates in a pass of their own.
REVISING = ("memory", "brill", "neural", *RECURRENT)


class Beams(NamedTuple):
    """How far behind a candidate may be: by its word alone, in its context, and behind its like of another reading."""

    word: int = 2200
    context: int = 1000
    reading: int = 0


USUAL = Beams()


class Model:
    def __init__(self, header: Mapping[str, Any], arrays: Mapping[str, "array[Any]"]) -> None:
        self.header = header
        self.arrays = arrays
        self.method = str(header["method"])
        seen = Rows(arrays, "seen", len(header["tags"]) + 1)
        tags = list(map(str, header["tags"]))
        self.inventory = Inventory(tags, header["conversions"], seen, header["by_morpheme"], stored_profiles(arrays))
        self.transitions = Transitions(self.inventory.states, arrays["row_of"], arrays["transitions"])
        self.templates = Templates.stored(header, "tagger")
        width = self.inventory.width
        self.conventions = list(map(str, header.get("conventions", [])))
        self.beams = Beams(*map(int, header.get("beams", [])))
        self.weights = None
        self.choices = Weights(Rows(arrays, "choices", 1)) if "choices.keys" in arrays else None
        if self.method in LINEAR:  # the states of clitics have transitions, but no weights
            self.weights = Weights(Rows(arrays, "weights", width), width, len(tags) + 1, self.inventory.states)
        release(arrays)

    def setting(self, convention: str | None) -> int:
        """The value of the attribute `convention`. The model's first is its default."""
        if convention is None:
            return 0
        if not self.conventions:
            raise Error("this model tags as its training files do, so no convention can be chosen")
        if convention not in self.conventions:
            raise unknown("convention", convention, self.conventions)
        return self.conventions.index(convention)

    def to_bytes(self) -> bytes:
        return FORMAT.pack(self.header, self.arrays)


def make_offers(
    inventory: Inventory, templates: Templates, weights: Weights | None = None, setting: int = 0, beams: Beams = USUAL
) -> Offers:
    """Without weights it can offer candidates and make their keys, but not score them."""
    word, of_class, reading = (Scorer(templates.program(section), weights) for section in ("word", "class", "reading"))
    return Offers(
        inventory.seen, inventory.profiles, CLUSTERS_IN_GROUP, inventory.role,
        (word, of_class, reading), new_sheet(setting), beams.word, beams.reading,
    )  # fmt: skip


def new_sheet(setting: int = 0) -> Sheet:
    return Sheet(CLASS_KEYS, setting)
