"""The transducers that recover misspelt words, and the choice among them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import unknown
from ..kernel.transducers import Transducer

# The order in which they are undone, from the typed word towards the intended one.
ORDER = ("expressive", "typo", "homophone", "phonetic", "segmentation")
USUAL = ("expressive", "homophone", "phonetic", "segmentation")
MODES = ("auto", "all", "none")
# A path's `via` has a bit for each of these.
VIA = (*ORDER, "guess", "misspelling")
BITS = {name: 1 << place for place, name in enumerate(VIA)}
VIA_NAMES = [tuple(name for name in VIA if mask & BITS[name]) for mask in range(1 << len(VIA))]


@dataclass(frozen=True)
class Rule:
    """A rule that a reading needed."""

    variant: str
    name: str
    cost: float
    """What it added to the reading's weight."""
    source: str
    """Where it is defined, as file:line."""


@dataclass(frozen=True)
class Choice:
    names: tuple[str, ...]
    always: bool  # or only for words without a plain reading

    @classmethod
    def parse(cls, variants: str | Iterable[str]) -> "Choice":
        """A mode, names, or both: "auto,typo" adds typos to what is tried on unknown words."""
        words = [word.strip() for word in (variants.split(",") if isinstance(variants, str) else variants)]
        for word in words:
            if word not in (*MODES, *ORDER, "orthographic"):
                raise unknown("variant", word, (*MODES, *ORDER))
        wanted = {*words, *USUAL} if "auto" in words or "all" in words else words
        return cls(tuple(name for name in ORDER if name in wanted), always="auto" not in words)


class Variant:
    def __init__(self, header: Mapping[str, Any], arrays: Mapping[str, Sequence[int]], symbol_count: int) -> None:
        self.name: str = header["name"]
        self.bit = BITS[self.name]
        self.whole = Transducer(arrays, self.name, symbol_count)
        self.rules = [
            (str(name), str(source), Transducer(arrays, f"{self.name}.{name}", symbol_count))
            for name, source in header["rules"]
        ]
