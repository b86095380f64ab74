"""The stages of a pipeline, wired together for one thread."""

import re
from collections.abc import Callable, Iterable, Iterator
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
from .tagging.tagger import CUT, JOIN, Choice
from .tokens.sentences import bounded, paragraphs, sentence_spans
from .tokens.tokenizer import token_spans

if TYPE_CHECKING:
    from .tagging.methods.constraints import Constraints

INPUTS = ("text", "lines", "tokens")
_SPACED = re.compile(r"\S+")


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

    def sentences(self, block: str, input_kind: str, shares: bool = False) -> Iterator[list[Choice]]:
        if input_kind == "text":
            for spans in sentence_spans(block, self._is_abbreviation, self._is_verb):
                yield self._tag(block, spans, True, shares)
            return
        spans = token_spans(block) if input_kind == "lines" else [match.span() for match in _SPACED.finditer(block)]
        if spans:
            yield [
                choice for part in bounded(spans) for choice in self._tag(block, part, input_kind == "lines", shares)
            ]

    def edits(self, line: str, steps: Steps) -> list[Edit]:
        if steps not in self.rewriters:
            self.rewriters[steps] = Rewriter(self.grammar, steps, self._regrouped, self.ezafe if steps.ezafe else None)
        return settle(line, self.rewriters[steps].edits)

    def _regrouped(self, line: str, join: bool, cut: bool) -> list[Choice]:
        regroup = JOIN * join | CUT * cut
        return [
            choice for spans in bounded(token_spans(line)) for choice in self.tagger.tag(line, spans, regroup, False)
        ]

    def _tag(self, block: str, spans: list[tuple[int, int]], regroup: bool, shares: bool) -> list[Choice]:
        sentence = self.tagger.tag(block, spans, (JOIN | CUT) * regroup, shares)
        if self.rules is None:
            self.decider.mark(sentence)
        else:
            self.rules.uphold(sentence, self.tags, self.decider.mark)
        self.ezafe.mark(sentence)
        return sentence

    def _is_abbreviation(self, token: str) -> bool:
        readings = self.tagger.form(token).readings if 0 < len(token) < 12 else []
        return any("Abbr" in reading.signature.meaning.feats and not reading.signature.after for reading in readings)

    def _is_verb(self, token: str) -> bool:
        signature = self.tagger.form(token or ".").readings[0].signature
        return (signature.upos, *signature.after)[-1] in ("VERB", "AUX")
