"""The pipeline that users construct."""

import threading
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

from .document import Document
from .errors import Error, unknown
from .kernel import layout
from .morphology.analyzer import Analyzer
from .rewriting.edits import Edit
from .rewriting.options import MIN_CONFIDENCE, Steps, Switches, formalizing
from .speech.alphabets import ALPHABETS, Alphabet
from .storage.container import SHIPPED
from .text.lines import LONGEST_PIECE, lines_of
from .text.markup import Markup

if TYPE_CHECKING:
    from .engine import Engine

Input = Literal["text", "lines", "tokens"]
INPUTS = ("text", "lines", "tokens")
Convention = Literal["iperudt", "perdt", "seraji"]
CONVENTIONS = ("iperudt", "perdt", "seraji")


class Pipeline:
    """Works on running text. It loads on first use, pickles as its options, and can be shared by threads."""

    def __init__(
        self,
        analyzer: Analyzer | None = None,
        *,
        model: str | PathLike[str] | None = None,
        homographs: str | PathLike[str] | None = None,
        convention: Convention | None = None,
    ) -> None:
        """
        `model` is a file that `pyfst-persian train tagger` wrote, and `homographs` one from `train homographs`.
        `convention` names the treebank whose tags, clitics, lemmas and features to follow; the default is iPerUDT.
        """
        if convention not in (None, *CONVENTIONS):
            raise unknown("convention", str(convention), CONVENTIONS)
        if not isinstance(analyzer, Analyzer | None):
            raise TypeError(f"analyzer must be an Analyzer, not {type(analyzer).__name__}")
        self._options: dict[str, Any] = {"analyzer": analyzer or Analyzer(), "model": model, "homographs": homographs}
        self._options["convention"] = convention
        self._loading = threading.Lock()
        self._engine: Engine | None = None

    def __getstate__(self) -> dict[str, Any]:
        return self._options

    def __setstate__(self, options: dict[str, Any]) -> None:
        Pipeline.__init__(self, **options)

    def parse(self, text: str, *, input: Input = "text") -> Document:
        """
        Cut a text into sentences and tokens, and choose each token's reading.
        With `input` "lines", each line is a sentence; with "tokens" too, and it is cut at spaces only.
        """
        engine, sentences, offset = engine_of(self), [], 0
        with engine.lock:
            for block in _blocks(engine, text, input):
                sentences += [tagged.public() for tagged in engine.tagged(block, offset, input)]
                offset += len(block)
        return Document(text, tuple(sentences))

    def parse_many(self, texts: Iterable[str], jobs: int = 1, *, input: Input = "text") -> Iterator[Document]:
        """The document of each text, in order. `jobs` processes share the work."""
        if isinstance(texts, str):
            raise TypeError("parse_many takes several texts; use parse for one")
        if not isinstance(jobs, int) or jobs < 1:
            raise Error(f"jobs must be 1 or more, not {jobs!r}")
        self.parse("", input=input)  # a wrong option fails now, and forked workers share the loaded data
        if jobs == 1:
            return (self.parse(text, input=input) for text in texts)
        from .parallel import parse_in_workers

        return parse_in_workers(self.parse, map(_checked, texts), jobs, input)

    def tokenize(self, text: str, *, input: Input = "text") -> list[str]:
        """The tokens of `parse`, as typed: a word that was typed with a space in it is one token."""
        engine = engine_of(self)
        with engine.lock:
            return [
                token
                for block in _blocks(engine, text, input)
                for sentence in engine.sentences(block, input)
                for token in sentence.texts()
            ]

    def sentences(self, text: str, *, input: Input = "text") -> list[str]:
        """The sentences of `parse`, as typed."""
        engine = engine_of(self)
        with engine.lock:
            blocks = _blocks(engine, text, input)
            return [block[bounds[0] : bounds[-1]] for block in blocks for bounds in engine.bounds(block, input)]

    def lemmatize(self, text: str, *, input: Input = "text") -> list[str]:
        """The lemma of each token, chosen in context."""
        engine, lemmas = engine_of(self), []
        with engine.lock:
            for block in _blocks(engine, text, input):
                for sentence in engine.sentences(block, input):
                    engine.settle(sentence, True)
                    lemmas += sentence.cached(engine.describer.lemma, layout.CHOSEN)
        return lemmas

    def terms(self, text: str, *, negation: bool = False, input: Input = "text") -> list[str]:
        """
        The lemmas of the content words and numbers, folded for a search index.
        With `negation`, a negated verb's term starts with NOT_, and negative particles and pronouns stay.
        """
        engine, terms = engine_of(self), []
        with engine.lock:
            for block in _blocks(engine, text, input):
                for sentence in engine.lemmatized(block, input):
                    terms += engine.indexer.terms(sentence, negation)
        return terms

    def pronounce(self, text: str, alphabet: Alphabet = "ascii") -> str:
        """Every word as it is said, with its ezafe, line for line. Latin words and punctuation pass through."""
        if alphabet not in ALPHABETS:
            raise unknown("alphabet", alphabet, ALPHABETS)
        engine = engine_of(self)
        with engine.lock:
            return "".join([engine.pronounced(line, alphabet) for line in _blocks(engine, text, "lines")])

    def normalize(self, text: str, *, markup: Markup = "auto", **switches: Unpack[Switches]) -> str:
        """
        Standard letters and spacing; the register stays. On by default: `letters`, `half_spaces`, `split`,
        `punctuation`. On request: `digits` ("persian" or "latin"), `strip_marks`, `respell`, `ezafe`, `quotes`,
        `numbers` ("words" or "digits").
        With `markup` "markdown", "html", "latex" or "subtitles", only the document's prose changes.
        An edit that is less sure than `min_confidence` is not made.
        """
        return self._rewritten(text, Steps.of(switches), markup)

    def normalize_edits(self, text: str, *, markup: Markup = "auto", **switches: Unpack[Switches]) -> list[Edit]:
        """What `normalize` changes, in order."""
        return self._edits(text, Steps.of(switches), markup)

    def formalize(self, text: str, *, markup: Markup = "auto", min_confidence: float = MIN_CONFIDENCE) -> str:
        """Colloquial words and endings in standard written Persian, in the same order. Doubtful words stay."""
        return self._rewritten(text, formalizing(min_confidence), markup)

    def formalize_edits(
        self, text: str, *, markup: Markup = "auto", min_confidence: float = MIN_CONFIDENCE
    ) -> list[Edit]:
        """What `formalize` changes, in order."""
        return self._edits(text, formalizing(min_confidence), markup)

    def _rewritten(self, text: str, steps: Steps, markup: str) -> str:
        engine = engine_of(self)
        with engine.lock:
            return next(engine.rewritten([_checked(text)], steps, markup))

    def _edits(self, text: str, steps: Steps, markup: str) -> list[Edit]:
        engine = engine_of(self)
        with engine.lock:
            return next(engine.edits([_checked(text)], steps, markup))


def engine_of(pipeline: Pipeline) -> "Engine":
    """For the package's own modules."""
    if pipeline._engine is None:
        with pipeline._loading:
            pipeline._engine = pipeline._engine or _load(**pipeline._options)
    return pipeline._engine


def _load(
    analyzer: Analyzer,
    model: str | PathLike[str] | None,
    homographs: str | PathLike[str] | None,
    convention: str | None,
) -> "Engine":
    # Imported here, so that a program which only analyses words does not wait for the tagger.
    from .engine import Engine
    from .speech import lists
    from .tagging.assembly import load_model
    from .tagging.model import FILE_NAME

    # A user's file is read at once, so that its faults are not reported in the middle of a document.
    own = lists.Lists.load(homographs) if homographs else None
    tagger = load_model(Path(model or SHIPPED / FILE_NAME))
    return Engine(analyzer, tagger, lambda: own or lists.Lists.load(SHIPPED / lists.FILE_NAME, check=False), convention)


def _blocks(engine: "Engine", text: str, input_kind: str) -> Iterable[str]:
    if input_kind not in INPUTS:
        raise unknown("input", input_kind, INPUTS)
    text = _checked(text)
    if len(text) < LONGEST_PIECE and "\r" not in text and text.find("\n", 0, -1) < 0:
        return (text,)
    return engine.blocks(lines_of(text), input_kind)


def _checked(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}")
    return str.__str__(text)  # the kernel takes no subclass, such as NumPy's
