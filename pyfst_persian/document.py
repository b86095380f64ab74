"""What `parse` returns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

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


class Source(Protocol):
    """What makes the fields of a sentence's tokens."""

    def lemma(self, place: int) -> str: ...

    def field(self, name: str, place: int) -> Any: ...

    def verbs(self) -> Sequence[tuple[tuple[int, ...], int, str, Features]]: ...


@dataclass(frozen=True)
class Token:
    """
    `text` is the document's text from `start` to `end`. It holds a space if the word was typed with one.
    A token of `parse` makes each field when it is first asked for.
    """

    __slots__ = (
        "__weakref__", "_place", "_source", "alternatives", "analysis", "confidence",
        "end", "ezafe", "homograph", "start", "tag", "text", "words",
    )  # fmt: skip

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

    if TYPE_CHECKING:

        @property
        def _source(self) -> Source | None: ...

        @property
        def _place(self) -> int: ...

    else:  # a type checker would take every name for an attribute

        def __getattr__(self, name):
            if name == "_source":  # as in a token that was given its fields
                return None
            if name not in _TOKEN_FIELDS or self._source is None:
                raise AttributeError(f"'Token' object has no attribute {name!r}", name=name, obj=self)
            object.__setattr__(self, name, value := self._source.field(name, self._place))
            return value

        @property
        def __dict__(self):
            return {name: getattr(self, name) for name in _TOKEN_FIELDS}

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)

    @property
    def pron(self) -> str | None:
        return self.homograph.pron if self.homograph else None

    @property
    def lemma(self) -> str:
        source = self._source
        return self.analysis.lemma if source is None else source.lemma(self._place)

    @property
    def upos(self) -> str:
        source = self._source
        return self.analysis.upos if source is None else str(source.field("upos", self._place))

    @property
    def feats(self) -> Features:
        return self.analysis.feats


_TOKEN_FIELDS = tuple(field.name for field in fields(Token))
_set_source, _set_place = vars(Token)["_source"].__set__, vars(Token)["_place"].__set__


def tokens_of(source: Source, count: int) -> tuple[Token, ...]:
    """With none of their fields made yet."""
    tokens = tuple([object.__new__(Token) for _ in range(count)])
    for place, token in enumerate(tokens):
        _set_source(token, source)
        _set_place(token, place)
    return tokens


@dataclass(frozen=True)
class VerbPhrase:
    """A verb with its auxiliaries, and with the first part of its compound."""

    tokens: tuple[Token, ...]
    """In their order; other tokens may stand between them."""
    head: Token
    """The verb itself, which in a compound is the light verb."""
    lemma: str
    feats: Features
    """Of the whole: tense, aspect, mood, voice, polarity, person and number."""

    @property
    def text(self) -> str:
        return " ".join([token.text for token in self.tokens])


@dataclass(frozen=True)
class Sentence:
    text: str
    start: int
    end: int
    tokens: tuple[Token, ...]

    @cached_property
    def verbs(self) -> tuple[VerbPhrase, ...]:
        """In the order of their heads. They are found when they are first asked for."""
        source = self.tokens[0]._source if self.tokens else None
        tokens = {token._place: token for token in self.tokens if source is not None and token._source is source}
        return tuple(
            VerbPhrase(tuple([tokens[place] for place in places]), tokens[head], lemma, feats)
            for places, head, lemma, feats in (source.verbs() if source else ())
            if tokens.keys() >= set(places)
        )

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"verbs": self.verbs}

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
        if len(self.sentences) == 1:
            return self.sentences[0].tokens
        return tuple([token for sentence in self.sentences for token in sentence.tokens])

    def __iter__(self) -> Iterator[Sentence]:
        return iter(self.sentences)

    def __len__(self) -> int:
        return len(self.sentences)
