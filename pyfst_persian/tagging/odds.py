"""A model of one yes or no: templates, and a weight for each of their keys."""

from collections.abc import Mapping
from pathlib import Path

from ..kernel.memory import release
from ..kernel.weights import Rows, Weights, pack_rows
from ..storage.container import Format
from .templates import Templates


class Odds:
    def __init__(self, templates: Templates, rows: Rows) -> None:
        self.templates = templates
        self.weights = Weights(rows)

    @classmethod
    def of(cls, templates: Templates, weights: Mapping[int, Mapping[int, int]]) -> "Odds":
        return cls(templates, Rows(pack_rows("weights", weights), "weights", 1))

    @classmethod
    def load(cls, path: Path, its_format: Format) -> "Odds":
        with its_format.open(path) as (header, arrays):
            odds = cls(Templates.stored(header, its_format.name.removesuffix(" model")), Rows(arrays, "weights", 1))
        release(arrays)
        return odds


def packed(its_format: Format, templates: Templates, weights: Mapping[int, Mapping[int, int]]) -> bytes:
    return its_format.pack({"templates": templates.text}, pack_rows("weights", weights))
