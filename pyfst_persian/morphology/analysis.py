"""One reading of a word."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Literal

from .tags import Features

if TYPE_CHECKING:
    from .analyzer import Analyzer

Register = Literal["formal", "informal"]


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
    """The variant transducers that were needed, or "guess"; empty for a plain reading."""
    weight: float
    """Lower is likelier: roughly -ln of the reading's probability in running text."""

    if TYPE_CHECKING:

        @property
        def _analyzer(self) -> Analyzer: ...

    def inflect(self, *, register: Register | None = None, **features: object) -> list[str]:
        """The forms of this reading with some features changed; None removes one. The register stays unless given."""
        return self._analyzer._reinflect(self, register or self.register, features)

    def paradigm(self, *, register: Register | None = None, clitics: bool = False) -> list["Analysis"]:
        """Every form of this reading's lemma; see `Analyzer.paradigm`."""
        lemma, upos = self._analyzer._head(self)
        return self._analyzer.paradigm(lemma, upos, register=register or self.register, clitics=clitics)


_JSON_FIELDS = [field.name for field in fields(Analysis) if field.name != "word"]


def analysis_json(analysis: Analysis) -> dict[str, object]:
    return {name: getattr(analysis, name) for name in _JSON_FIELDS}
