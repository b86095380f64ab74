"""What `parse` returns."""

from collections.abc import Iterator
from dataclasses import dataclass

from .morphology.analysis import Analysis
from .morphology.tags import Features


@dataclass(frozen=True)
class Word:
    """A syntactic word: a token, or one of the host and the clitics that a token holds."""

    text: str
    lemma: str
    upos: str
    feats: Features


@dataclass(frozen=True)
class Homograph:
    """How a token that can be said in several ways is said here."""

    pron: str
    """Without its ezafe: a e o are short and A i u long; ? is a glottal stop; S C Z x q j y are as in the manual."""
    vowelled: str
    """The token with the vowel marks of this reading."""
    gloss: str
    confidence: float
    evidence: str
    """The strongest cue, as the lists write it; or "vowel marks", "analysis" or "commonest reading"."""


@dataclass(frozen=True)
class Token:
    """`text` is the document's text from `start` to `end`. It holds a space if the word was typed with one."""

    text: str
    start: int
    end: int
    analysis: Analysis
    """The reading that fits the context."""
    tag: str
    """The model's tag: `analysis.upos`, unless the model was trained on another tag set."""
    confidence: float
    """The probability of `analysis` in this sentence."""
    alternatives: tuple[tuple[Analysis, float], ...]
    """The other readings that the tagger weighed, likeliest first, each with its probability."""
    words: tuple[Word, ...]
    ezafe: bool
    homograph: Homograph | None

    @property
    def pron(self) -> str | None:
        return self.homograph.pron if self.homograph else None

    @property
    def lemma(self) -> str:
        return self.analysis.lemma

    @property
    def upos(self) -> str:
        return self.analysis.upos

    @property
    def feats(self) -> Features:
        return self.analysis.feats


@dataclass(frozen=True)
class Sentence:
    text: str
    start: int
    end: int
    tokens: tuple[Token, ...]

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    def __len__(self) -> int:
        return len(self.tokens)


@dataclass(frozen=True)
class Document:
    text: str
    sentences: tuple[Sentence, ...]

    @property
    def tokens(self) -> tuple[Token, ...]:
        return tuple(token for sentence in self.sentences for token in sentence.tokens)

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.sentences)

    def __len__(self) -> int:
        return len(self.sentences)
