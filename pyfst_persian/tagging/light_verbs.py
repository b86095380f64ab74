"""The model that links the first part of a compound verb to its light verb."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from ..kernel.features import Scorer
from ..kernel.linking import Linker
from ..kernel.memory import release
from ..kernel.weights import Rows, Weights, pack_rows
from ..storage.container import Format
from .model import new_sheet
from .signatures import class_bits
from .templates import Templates

FORMAT = Format("compounds model", b"PFSTCOMP", 1)
FILE_NAME = "compounds.model"
# What the linker tells the templates of a pair, in its own order
_INPUTS = ("listed", "distance", "between", "verb_size", "part_size", "pair_count", "pair_share", "part_share")
_UNUSED = 4_000_000_000  # a constant that no template has gets a register of its own, which the linker can write to
_CLASSES = [
    class_bits("VERB", "SCONJ"),
    class_bits("AUX"),
    class_bits("NOUN", "ADJ"),
    class_bits("ADV", "PROPN", "X", "INTJ"),
    class_bits("ADP"),
    class_bits("CCONJ"),
]

Table = Mapping[int, Mapping[int, int]]


def make_linker(templates: Templates, weights: Rows, counts: Rows, lemmas: Iterable[str]) -> Linker:
    templates.definitions |= {name: str(_UNUSED + number) for number, name in enumerate(_INPUTS)}
    program = templates.program("link")
    inputs = [program.constant(_UNUSED + number) for number in range(len(_INPUTS))]
    linker = Linker(Scorer(program, Weights(weights)), new_sheet(), inputs, counts, _CLASSES)
    linker.add(list(lemmas), ord("\u200c"))
    return linker


def load_linker(path: Path, lemmas: Iterable[str]) -> Linker:
    with FORMAT.open(path) as (header, arrays):
        linker = make_linker(
            Templates(header["templates"]), Rows(arrays, "weights", 1), Rows(arrays, "counts", 2), lemmas
        )
    release(arrays)
    return linker


def packed(templates: Templates, weights: Table, counts: Table) -> bytes:
    return FORMAT.pack({"templates": templates.text}, pack_rows("weights", weights) | pack_rows("counts", counts))
