"""A component and a tokenizer for spaCy, which finds them through the package's entry points. The extra is `spacy`."""

from collections.abc import Iterable, Iterator
from typing import Any, cast

import numpy
from spacy.language import Language
from spacy.tokens import Doc, MorphAnalysis
from spacy.tokens import Token as SpacyToken
from spacy.util import registry
from spacy.vocab import Vocab

from .document import Document, Token
from .errors import Error
from .morphology.analyzer import Analyzer
from .pipeline import Convention, Input, Pipeline
from .tagging.signatures import UPOS

__all__: list[str] = []
NAME = "pyfst_persian"
_SETTINGS = {"convention": None, "input": "text", "lexicon": None, "model": None, "homographs": None}
_ASSIGNS = ["token.lemma", "token.pos", "token.tag", "token.morph", "token.norm", "token.is_sent_start", "doc.sents"]
# A spaCy token: its text, whether one space follows, and our token, or None for what lies between two of ours
_Piece = tuple[str, bool, Token | None]

SpacyToken.set_extension("ezafe", getter=lambda token: "Ezafe=Yes" in token.morph, force=True)


class _Stage:
    """All of its state is in spaCy's configuration, so it saves nothing itself."""

    def __init__(
        self, convention: str | None, input: str, lexicon: str | None, model: str | None, homographs: str | None
    ) -> None:
        analyzer = Analyzer(lexicon=lexicon)
        self.pipeline = Pipeline(analyzer, model=model, homographs=homographs, convention=cast(Convention, convention))
        self.input = cast(Input, input)
        self.parse("")  # a wrong setting fails now, and forked workers share the loaded data

    def parse(self, text: str) -> Document:
        return self.pipeline.parse(text, input=self.input)

    def to_bytes(self, **_: Any) -> bytes:
        return b""

    def from_bytes(self, data: bytes, **_: Any) -> "_Stage":
        return self

    def to_disk(self, path: object, **_: Any) -> None:
        pass

    def from_disk(self, path: object, **_: Any) -> "_Stage":
        return self


class Component(_Stage):
    def __call__(self, doc: Doc) -> Doc:
        document = self.parse(doc.text)
        pieces = list(_pieces(document))
        if [token.text for token in doc] != [text for text, _, _ in pieces]:
            doc = _cut_again(doc, pieces)
        if not doc.has_annotation("DEP"):  # a parser's sentences cannot be changed
            _set_starts(doc, {sentence.start for sentence in document[1:]})
        for theirs, (text, _, ours) in zip(doc, pieces, strict=True):
            if ours is None:
                theirs.lemma_, theirs.pos_, theirs.tag_ = text, "SPACE", "_SP"
                theirs.morph = MorphAnalysis(doc.vocab, {})
                continue
            analysis = ours.analysis
            theirs.lemma_, theirs.norm_, theirs.tag_ = analysis.lemma, analysis.standard, ours.tag
            theirs.pos_ = analysis.upos if analysis.upos in UPOS else "X"
            theirs.morph = MorphAnalysis(doc.vocab, analysis.feats | ({"Ezafe": "Yes"} if ours.ezafe else {}))
        return doc


class Tokenizer(_Stage):
    """For patterns and training examples, which spaCy cuts without running the components."""

    vocab: Vocab

    def __call__(self, text: str) -> Doc:
        return _doc(self.vocab, list(_pieces(self.parse(text))))

    def pipe(self, texts: Iterable[str], batch_size: int = 0) -> Iterator[Doc]:
        return map(self, texts)


@Language.factory(NAME, default_config=_SETTINGS, assigns=_ASSIGNS, retokenizes=True)
def make_component(
    nlp: Language,
    name: str,
    convention: str | None,
    input: str,
    lexicon: str | None,
    model: str | None,
    homographs: str | None,
) -> Component:
    return Component(convention, input, lexicon, model, homographs)


def make_tokenizer(
    convention: str | None = None,
    input: str = "text",
    lexicon: str | None = None,
    model: str | None = None,
    homographs: str | None = None,
) -> Any:
    def for_language(nlp: Language) -> Tokenizer:
        tokenizer = Tokenizer(convention, input, lexicon, model, homographs)
        tokenizer.vocab = nlp.vocab
        return tokenizer

    return for_language


registry.tokenizers.register(f"{NAME}.Tokenizer.v1", func=make_tokenizer)


def _pieces(document: Document) -> Iterator[_Piece]:
    """spaCy keeps one space after a token. Any other gap has to be a token, or the text would change."""
    text, tokens = document.text, document.tokens
    starts = [*[token.start for token in tokens], len(text)]
    if starts[0]:
        yield text[: starts[0]], False, None
    for token, following in zip(tokens, starts[1:], strict=True):
        gap = text[token.end : following]
        yield token.text, gap.startswith(" "), token
        if rest := gap.removeprefix(" "):
            yield rest, False, None


def _doc(vocab: Vocab, pieces: list[_Piece]) -> Doc:
    return Doc(vocab, words=[text for text, _, _ in pieces], spaces=[spaced for _, spaced, _ in pieces])


def _cut_again(doc: Doc, pieces: list[_Piece]) -> Doc:
    if doc.ents or any(doc.spans.values()) or doc.has_annotation("DEP"):
        raise Error(
            f"{NAME} cuts this text into other tokens, which would lose its entities, spans or tree; "
            f"add it with first=True, or use the tokenizer {NAME}.Tokenizer.v1"
        )
    new = _doc(doc.vocab, pieces)
    new.cats, new.user_data = doc.cats, doc.user_data
    # nlp.pipe(as_tuples=True) carries each text's context here.
    new._context = doc._context
    return new


def _set_starts(doc: Doc, starts: set[int]) -> None:
    """All at once: spaCy looks through the whole document for each token that is set alone."""
    flags = [1 if not token.i or token.idx in starts else -1 for token in doc]
    doc.from_array(["SENT_START"], cast(Any, numpy.array(flags, "int64").astype("uint64")))
