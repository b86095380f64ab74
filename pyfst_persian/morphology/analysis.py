"""One reading of a word."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Literal, Protocol

from ..support.quoting import quoted
from .tags import Features

Register = Literal["formal", "informal", "literary"]  # the last is only asked for: a literary reading is formal


class Inflector(Protocol):
    def inflect(self, analysis: "Analysis", register: Register, changes: Mapping[str, object]) -> list[str]: ...

    def paradigm(self, analysis: "Analysis", register: Register, clitics: bool) -> list["Analysis"]: ...


@dataclass(frozen=True)
class Analysis:
    """One reading of a word. Where several words were run together, `upos` and `feats` are the last one's."""

    word: str
    """The word as typed."""
    lemma: str
    """In standard spelling; a verb's infinitive; a broken plural's singular."""
    upos: str
    feats: Features
    """Universal Dependencies features, with those of the clitics, as a read-only dict."""
    morphs: tuple[str, ...]
    """The pieces as typed, without the spaces and half-spaces between them."""
    tags: str
    """The grammar's string, which `generate` takes back."""
    standard: str
    """The same reading in standard written Persian; it may hold a space."""
    register: Register
    via: tuple[str, ...]
    """The variant transducers that were needed, "guess", or "misspelling" for a listed one; empty if plain."""
    weight: float
    """Lower is likelier: roughly -ln of the reading's probability in running text."""

    def __str__(self) -> str:
        return self.word

    def __repr__(self) -> str:
        return f"<Analysis {quoted(self.word)} tags={quoted(self.tags)}>"

    def _inflector(self) -> Inflector:
        """It rides along outside the fields, where comparison and `asdict` do not see it."""
        inflector: Inflector = vars(self)["_inflecting"]
        return inflector

    def inflect(self, *, register: Register | None = None, **features: object) -> list[str]:
        """The forms of this reading with some features changed; None removes one. The register stays unless given."""
        return self._inflector().inflect(self, register or self.register, features)

    def paradigm(self, *, register: Register | None = None, clitics: bool = False) -> list["Analysis"]:
        """Every form of this reading's lemma; see `Analyzer.paradigm`."""
        return self._inflector().paradigm(self, register or self.register, clitics)


_JSON_FIELDS = [field.name for field in fields(Analysis) if field.name != "word"]


def analysis_json(analysis: Analysis) -> dict[str, object]:
    return {name: getattr(analysis, name) for name in _JSON_FIELDS}
