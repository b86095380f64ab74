"""The stages of a pipeline, wired together for one thread."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from .datafile import SHIPPED
from .homographs import ezafe as ezafes
from .homographs.deciding import Decider
from .homographs.lists import Lists
from .morphology.analyzer import Analyzer
from .rewriting.edits import Edit, settle
from .rewriting.options import Steps
from .rewriting.rewriter import Rewriter
from .tagging import joining
from .tagging.assembly import make_tagger
from .tagging.model import Model
from .tagging.reading import FormReader
from .tagging.tagger import CUT, JOIN, Choice, Span
from .tokens.sentences import MAX_TOKENS, bounded, paragraphs, sentence_spans
from .tokens.tokenizer import token_spans

if TYPE_CHECKING:
    from .tagging.methods.constraints import Constraints

INPUTS = ("text", "lines", "tokens")
GROUP = 16000  # tokens whose new words are read together
_SPACED = re.compile(r"\S+")

Located = tuple[int, list[Span]]  # a sentence: the number of its block, and its tokens there
Marking = Callable[[list[Choice]], None]


class Engine:
    def __init__(self, analyzer: Analyzer, model: Model, load_lists: Callable[[], Lists]) -> None:
        self.load_lists = load_lists
        self.analyzer = analyzer
        self.grammar = analyzer._grammar
        reader = FormReader(analyzer._reader)
        self.tagger = make_tagger(
            model, reader, joining.Joiner(reader, joining.load_weights(SHIPPED / joining.FILE_NAME))
        )
        self.rules: Constraints | None = None
        self.tags = model.inventory.tags
        self.rewriters: dict[Steps, Rewriter] = {}

    @cached_property
    def decider(self) -> Decider:
        return Decider(self.load_lists())

    @cached_property
    def ezafe(self) -> ezafes.Ezafe:
        return ezafes.Ezafe(self.grammar, ezafes.load_weights(SHIPPED / ezafes.FILE_NAME))

    def constrain(self, rules: "Constraints | None") -> None:
        """From now on, prune each sentence by these rules."""
        if rules is not self.rules:
            self.rules = rules
            self.tagger = make_tagger(self.tagger.model, self.tagger.reader, self.tagger.joiner, rules)

    def cohorts(self, sentence: list[Choice]) -> str:
        """The sentence's lattice as a Constraint Grammar stream."""
        from .tagging.methods.constraints import stream

        return stream([choice.form for choice in sentence], self.tags, self.rules)

    def blocks(self, lines: Iterable[str], input_kind: str) -> Iterable[str]:
        """Pieces of the input that can be tagged apart from each other."""
        return paragraphs(lines) if input_kind == "text" else lines

    def sentences(self, block: str, input_kind: str) -> Iterator[list[Choice]]:
        return (sentence for _, sentence in self.tagged([block], input_kind))

    def tagged(
        self, blocks: Sequence[str], input_kind: str, shares: bool = False
    ) -> Iterator[tuple[int, list[Choice]]]:
        """Each sentence, with the number of its block."""
        regroup = 0 if input_kind == "tokens" else JOIN | CUT
        return self._tag(blocks, self._spans(blocks, input_kind), regroup, shares, self._mark)

    def edits(self, lines: Sequence[str], steps: Steps) -> Iterator[list[Edit]]:
        """Those of each line."""
        if steps not in self.rewriters:
            self.rewriters[steps] = Rewriter(self.grammar, steps, self.ezafe if steps.ezafe else None)
        rewriter, regroup = self.rewriters[steps], JOIN * steps.half_spaces | CUT * steps.split

        def one_pass(texts: Sequence[str]) -> Iterator[list[Edit]]:
            for number, choices in self._tag(texts, enumerate(map(token_spans, texts)), regroup, False, None):
                yield rewriter.edits(texts[number], choices)

        for line, edits in zip(lines, one_pass(lines), strict=True):
            yield settle(line, edits, lambda text: next(one_pass([text]))) if edits else edits

    def _spans(self, blocks: Sequence[str], input_kind: str) -> Iterator[Located]:
        for number, block in enumerate(blocks):
            if input_kind == "text":
                for spans in sentence_spans(block, self._is_abbreviation, self._is_verb):
                    yield number, spans
            elif spans := token_spans(block) if input_kind == "lines" else [m.span() for m in _SPACED.finditer(block)]:
                yield number, spans

    def _tag(
        self, blocks: Sequence[str], sentences: Iterable[Located], regroup: int, shares: bool, mark: Marking | None
    ) -> Iterator[tuple[int, list[Choice]]]:
        """A very long sentence is tagged in parts."""
        choose = self.tagger.choose
        for group in _groups(sentences):
            parts = [(blocks[number], part) for number, spans in group for part in bounded(spans)]
            lattices = self.tagger.lattices(parts, regroup)
            del parts
            lattices.reverse()  # each is freed as soon as it is used
            for number, spans in group:
                sentence: list[Choice] = []
                for _ in range(0, len(spans), MAX_TOKENS):
                    choices = choose(*lattices.pop(), shares)
                    if mark:
                        mark(choices)
                    sentence += choices
                yield number, sentence

    def _mark(self, sentence: list[Choice]) -> None:
        if self.rules is None:
            self.decider.mark(sentence)
        else:
            self.rules.uphold(sentence, self.tags, self.decider.mark)
        self.ezafe.mark(sentence)

    def _is_abbreviation(self, token: str) -> bool:
        readings = self.tagger.form(token).readings if 0 < len(token) < 12 else []
        return any("Abbr" in reading.signature.meaning.feats and not reading.signature.after for reading in readings)

    def _is_verb(self, token: str) -> bool:
        signature = self.tagger.form(token or ".").readings[0].signature
        return (signature.upos, *signature.after)[-1] in ("VERB", "AUX")


def _groups(sentences: Iterable[Located]) -> Iterator[list[Located]]:
    group, size = [], 0
    for sentence in sentences:
        group.append(sentence)
        size += len(sentence[1]) + 1
        if size >= GROUP:
            yield group
            group, size = [], 0
    if group:
        yield group
