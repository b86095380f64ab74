"""The stages of a pipeline, wired together for one thread."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import chain
from typing import TYPE_CHECKING

from .datafile import SHIPPED
from .document import Word
from .homographs import ezafe as ezafes
from .homographs.deciding import Decider
from .homographs.lists import Lists
from .morphology.analysis import Analysis
from .morphology.analyzer import Analyzer
from .rewriting import documents
from .rewriting.edits import Edit, settle
from .rewriting.options import Steps
from .rewriting.rewriter import Rewriter
from .tagging import joining
from .tagging.assembly import make_tagger
from .tagging.groups import Located, tag_sentences
from .tagging.kernel.forms import Candidate
from .tagging.lattices import CUT, JOIN
from .tagging.model import Model
from .tagging.reading import FormReader
from .tagging.tagger import Choice
from .text.lines import in_pieces, paragraphs
from .text.markup.formats import checked
from .tokens.sentences import sentence_spans
from .tokens.tokenizer import token_bounds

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
        self.described: dict[Candidate, tuple[Analysis, tuple[Word, ...]]] = {}  # see results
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
        return paragraphs(in_pieces(lines)) if input_kind == "text" else in_pieces(lines)

    def sentences(self, block: str, input_kind: str) -> Iterator[list[Choice]]:
        return (sentence for _, sentence in self.tagged([block], input_kind))

    def tagged(
        self, blocks: Sequence[str], input_kind: str, shares: bool = False
    ) -> Iterator[tuple[int, list[Choice]]]:
        """Each sentence, with the number of its block."""
        regroup = 0 if input_kind == "tokens" else JOIN | CUT
        located = self._located(blocks, input_kind)
        return tag_sentences(self.tagger, blocks, located, regroup, shares, self.decider.ways, self._mark)

    def rewritten(self, texts: Iterable[str], steps: Steps, markup: str) -> Iterator[str]:
        return documents.rewritten(texts, checked(markup), partial(self._edits_of_lines, steps))

    def edits(self, texts: Iterable[str], steps: Steps, markup: str) -> Iterator[list[Edit]]:
        return documents.edits_of(texts, checked(markup), partial(self._edits_of_lines, steps))

    def _edits_of_lines(self, steps: Steps, lines: Sequence[str]) -> Iterator[list[Edit]]:
        if steps not in self.rewriters:
            self.rewriters[steps] = Rewriter(self.grammar, steps, self.ezafe if steps.ezafe else None)
        rewriter, regroup = self.rewriters[steps], JOIN * steps.half_spaces | CUT * steps.split

        def one_pass(texts: Sequence[str]) -> Iterator[list[Edit]]:
            located = enumerate(map(token_bounds, texts))
            for number, choices in tag_sentences(self.tagger, texts, located, regroup, False):
                yield rewriter.edits(texts[number], choices)

        for line, edits in zip(lines, one_pass(lines), strict=True):
            yield settle(line, lambda text: next(one_pass([text])), edits) if edits else edits

    def _located(self, blocks: Sequence[str], input_kind: str) -> Iterator[Located]:
        for number, block in enumerate(blocks):
            if input_kind == "text":
                for spans in sentence_spans(block, self._is_abbreviation, self._is_verb):
                    yield number, list(chain.from_iterable(spans))
            elif bounds := token_bounds(block) if input_kind == "lines" else _spaced_bounds(block):
                yield number, bounds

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


def _spaced_bounds(line: str) -> list[int]:
    return [bound for match in _SPACED.finditer(line) for bound in match.span()]
