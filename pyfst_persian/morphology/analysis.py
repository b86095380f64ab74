"""One reading of a word."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from .tags import Features

if TYPE_CHECKING:
    from .analyzer import Analyzer

Register = Literal["formal", "informal", "literary"]  # the last is only asked for: a literary reading is formal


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
