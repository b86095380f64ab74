"""What `parse` returns."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Protocol, overload

from .errors import Error
from .morphology.analysis import Analysis
from .morphology.tags import Features
from .support.quoting import quoted


@dataclass(frozen=True)
class Word:
    """A syntactic word: a token, or one of the host and the clitics that a token holds."""

    text: str
    lemma: str
    upos: str
    feats: Features

    def __str__(self) -> str:
        return self.text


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

    def __len__(self) -> int: ...

    def conllu(self) -> str: ...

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
        "__weakref__", "_kept_sounds", "_place", "_source", "alternatives", "analysis", "confidence",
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

        @property
        def _kept_sounds(self) -> str | None: ...

    else:  # a type checker would take every name for an attribute

        def __getattr__(self, name):
            if name in ("_source", "_kept_sounds"):  # as in a token that was given its fields
                return None
            if name not in _TOKEN_FIELDS or self._source is None:
                raise AttributeError(f"'Token' object has no attribute {name!r}", name=name, obj=self)
            object.__setattr__(self, name, value := self._source.field(name, self._place))
            return value

        @property
        def __dict__(self):
            return {name: getattr(self, name) for name in _TOKEN_FIELDS}

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)} | {"_kept_sounds": self.sounds}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Token {quoted(self.text)} lemma={quoted(self.lemma)} {self.upos}>"

    @property
    def pron(self) -> str | None:
        return self.homograph.pron if self.homograph else None

    @property
    def sounds(self) -> str | None:
        """
        As `pronounce` says it, with its ezafe. None for what is not said, such as punctuation or a Latin word,
        and empty for a token that is said with the one before it, such as a number's sign.
        """
        return self._kept_sounds if self._source is None else self._source.field("sounds", self._place)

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
    __slots__ = ("__dict__", "__weakref__", "_unpickled_conllu", "_verbs")

    text: str
    start: int
    end: int
    tokens: tuple[Token, ...]

    @property
    def verbs(self) -> tuple[VerbPhrase, ...]:
        """In the order of their heads. They are found when they are first asked for."""
        verbs: tuple[VerbPhrase, ...] | None = getattr(self, "_verbs", None)
        if verbs is None:  # kept in a slot, so that `vars` has only the fields
            object.__setattr__(self, "_verbs", verbs := self._find_verbs())
        return verbs

    def _find_verbs(self) -> tuple[VerbPhrase, ...]:
        source = self.tokens[0]._source if self.tokens else None
        tokens = {token._place: token for token in self.tokens if source is not None and token._source is source}
        return tuple(
            VerbPhrase(tuple([tokens[place] for place in places]), tokens[head], lemma, feats)
            for places, head, lemma, feats in (source.verbs() if source else ())
            if tokens.keys() >= set(places)
        )

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    def __len__(self) -> int:
        return len(self.tokens)

    @overload
    def __getitem__(self, index: int) -> Token: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Token, ...]: ...

    def __getitem__(self, index: int | slice) -> Token | tuple[Token, ...]:
        return self.tokens[index]

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Sentence {quoted(self.text)} with {_counted(len(self), 'token')}>"

    def _repr_html_(self) -> str:
        return _html([self])

    def __getstate__(self) -> dict[str, Any]:
        # The tokens leave their source behind, and the rows hold more than their fields do.
        return vars(self) | {"_verbs": self.verbs, "_unpickled_conllu": self._conllu()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)

    def _conllu(self) -> str | None:
        source = self.tokens[0]._source if self.tokens else None
        if source is None:
            return getattr(self, "_unpickled_conllu", None)
        in_place = all(token._source is source and token._place == place for place, token in enumerate(self))
        return source.conllu() if in_place and len(source) == len(self) else None

    def to_conllu(self) -> str:
        """As `Document.to_conllu`, without the `sent_id` line."""
        if (rows := self._conllu()) is None:
            raise Error(
                f"no CoNLL-U for {quoted(self.text)}: its tokens are not as `parse` made them; "
                "parse the text again, or use to_dicts()"
            )
        return rows

    def to_dicts(self) -> list[dict[str, Any]]:
        """As `Document.to_dicts`, without the key `sentence`."""
        return [
            {
                "token": place,
                "text": token.text,
                "start": token.start,
                "end": token.end,
                "lemma": token.lemma,
                "upos": token.upos,
                "tag": token.tag,
                "feats": str(token.feats),
                "standard": token.analysis.standard,
                "register": token.analysis.register,
                "ezafe": token.ezafe,
                "pron": token.pron,
                "confidence": token.confidence,
            }
            for place, token in enumerate(self)
        ]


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

    @overload
    def __getitem__(self, index: int) -> Sentence: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[Sentence, ...]: ...

    def __getitem__(self, index: int | slice) -> Sentence | tuple[Sentence, ...]:
        return self.sentences[index]

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        counts = f"{_counted(len(self), 'sentence')}, {_counted(sum(map(len, self)), 'token')}"
        return f"<Document {quoted(self.text)} with {counts}>"

    def _repr_html_(self) -> str:
        return _html(self.sentences)

    def to_conllu(self) -> str:
        """What `pyfst-persian tag` writes for this text."""
        return "".join([f"# sent_id = {number}\n{sentence.to_conllu()}" for number, sentence in enumerate(self, 1)])

    def to_dicts(self) -> list[dict[str, Any]]:
        """A row of plain values for each token, which is `document[row["sentence"]][row["token"]]`."""
        return [{"sentence": place} | row for place, sentence in enumerate(self) for row in sentence.to_dicts()]


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _html(sentences: Iterable[Sentence]) -> str:
    from .formats.html import interlinear  # only a notebook waits for it

    return interlinear([sentence.tokens for sentence in sentences])
