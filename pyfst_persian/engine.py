"""The stages of a pipeline, wired together. Whoever shares an engine among threads holds its lock."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from pathlib import Path
from threading import RLock
from typing import TYPE_CHECKING

from .kernel import layout
from .kernel.memory import release
from .kernel.words import Sentence
from .morphology.analyzer import Analyzer, parts_of, verbs_of
from .results import Describer, Tagged
from .rewriting import documents
from .rewriting.edits import Edit, settle
from .rewriting.gaps import may_need_repair
from .rewriting.options import Steps
from .rewriting.rewriter import Rewriter
from .speech import ezafe as ezafes
from .speech.deciding import Decider
from .speech.lists import Lists
from .speech.sounds import Sounds
from .storage.container import SHIPPED
from .support.memo import Memo
from .tagging import joining
from .tagging.assembly import make_tagger
from .tagging.conventions import Convention
from .tagging.forms import choices_of
from .tagging.model import Model
from .tagging.odds import Odds
from .tagging.reading import FormReader
from .tagging.verb_phrases import PhraseFinder
from .text.lines import LONGEST_PIECE, in_pieces, paragraphs
from .text.markup.formats import PLAIN, checked
from .text.sentences import sentence_bounds
from .text.tokenizer import token_bounds

if TYPE_CHECKING:
    from .checking.checker import Checker
    from .formats.conllu import ConlluWriter
    from .indexing import Indexer
    from .speech.numbers import Numbers
    from .speech.speaking import Speaker
    from .tagging.methods.constraints import Constraints

_SPACED = re.compile(r"\S+")
# The bits of a sentence's `stages`
_LEMMAS, _HOMOGRAPHS, _EZAFE = 1, 2, 4


class Engine:
    def __init__(
        self, analyzer: Analyzer, model: Model, load_lists: Callable[[], Lists], convention: str | None = None
    ) -> None:
        self.lock = RLock()
        self.load_lists = load_lists
        parts = parts_of(analyzer)
        self.grammar = parts.grammar
        release(self.grammar.arrays)
        options = analyzer.__getstate__()
        self.folder, self.lexicon = (Path(options[name]) if options[name] else None for name in ("grammar", "lexicon"))
        self.verbs = verbs_of(analyzer)
        reader = FormReader(parts.reader)
        joiner = joining.make_joiner(reader, Odds.load(SHIPPED / joining.FILE_NAME, joining.FORMAT))
        self.tagger = make_tagger(model, reader, joiner, None, model.setting(convention))
        self.rules: Constraints | None = None
        self.tags = model.inventory.tags
        self.convention = Convention.named(convention)
        self.describer = Describer(parts.describer, self.tags, self.convention)
        self.rewriters: Memo[Steps, Rewriter] = Memo(self._rewriter, 32)
        self.conllu_writers: dict[str, ConlluWriter] = {}
        self.is_abbreviation = Memo(self._is_abbreviation, 5000).__getitem__
        self.is_verb = Memo(self._is_verb, 5000).__getitem__

    @cached_property
    def lists(self) -> Lists:
        return self.load_lists()

    @cached_property
    def decider(self) -> Decider:
        sounds = Sounds(self.folder)
        if self.lexicon is not None:
            from .speech.own_stems import add_own_stems

            add_own_stems(sounds, self.lexicon, self.grammar)
        return Decider(self.lists, sounds=sounds, tags=self.tags)

    @cached_property
    def numbers(self) -> "Numbers":
        from .speech.numbers import Numbers

        return Numbers(self.folder)

    @cached_property
    def speaker(self) -> "Speaker":
        from .speech.speaking import Speaker

        return Speaker(self.decider, self.ezafe, self.tagger.reader.reader, lambda: self.numbers)

    @cached_property
    def ezafe(self) -> ezafes.Ezafe:
        return ezafes.Ezafe(self.grammar, Odds.load(SHIPPED / ezafes.FILE_NAME, ezafes.FORMAT))

    @cached_property
    def indexer(self) -> "Indexer":
        from .indexing import Indexer

        return Indexer(self.grammar.tagset, lambda text: self.lemmatized(text, "lines"))

    @cached_property
    def finder(self) -> PhraseFinder:
        return PhraseFinder(self.verbs)

    @cached_property
    def checker(self) -> "Checker":
        from .checking.checker import Checker

        return Checker(self)

    def constrain(self, rules: "Constraints | None") -> None:
        """From now on, prune each sentence by these rules."""
        if rules is not self.rules:
            self.rules = rules
            old = self.tagger
            self.tagger = make_tagger(old.model, old.reader, old.joiner, rules, old.setting)

    def cohorts(self, sentence: Sentence) -> str:
        """The sentence's lattice as a Constraint Grammar stream."""
        from .tagging.methods.constraints import stream

        return stream([choice.form for choice in choices_of(sentence)], self.tags, self.rules)

    def blocks(self, lines: Iterable[str], input_kind: str) -> Iterable[str]:
        """Pieces of the input that can be tagged apart from each other."""
        return paragraphs(in_pieces(lines)) if input_kind == "text" else in_pieces(lines)

    def bounds(self, block: str, input_kind: str) -> list[list[int]]:
        """Those of the tokens of each sentence of a block."""
        if input_kind == "text":
            return sentence_bounds(block, self.is_abbreviation, self.is_verb)
        if input_kind == "lines":
            return [bounds] if (bounds := token_bounds(block)) else []
        return [bounds] if (bounds := [end for match in _SPACED.finditer(block) for end in match.span()]) else []

    def sentences(self, block: str, input_kind: str) -> list[Sentence]:
        regroups = input_kind != "tokens"
        return [self.tagger.tag(block, bounds, regroups, regroups) for bounds in self.bounds(block, input_kind)]

    def grouped(self, blocks: list[str], input_kind: str, shares: bool = False) -> list[list[Sentence]]:
        """The sentences of each block. Many are quicker stage by stage, as a stage's tables stay in the cache."""
        regroups, tag = input_kind != "tokens", self.tagger.tag
        cut = [(block, self.bounds(block, input_kind)) for block in blocks]
        self.tagger.read_ahead([(block, bounds) for block, sentences in cut for bounds in sentences])
        return [[tag(block, bounds, regroups, regroups, shares) for bounds in sentences] for block, sentences in cut]

    def lemmatized(self, block: str, input_kind: str) -> list[Sentence]:
        sentences = self.sentences(block, input_kind)
        for sentence in sentences:
            self.settle(sentence, True)
        return sentences

    def tagged(self, block: str, offset: int, input_kind: str) -> list[Tagged]:
        """`offset` is the block's place in its document."""
        regroups, found = input_kind != "tokens", []
        for bounds in self.bounds(block, input_kind):
            sentence = self.tagger.tag(block, bounds, regroups, regroups)
            again = partial(self.tagger.tag, block, bounds, regroups, regroups, True)
            found.append(Tagged(self, sentence, offset, input_kind, again))
        return found

    def settle(self, sentence: Sentence, for_lemmas: bool = False) -> None:
        """Decide the homographs, which may change a reading. With `for_lemmas`, only those that may change a lemma."""
        if sentence.stages & (_LEMMAS if for_lemmas else _HOMOGRAPHS):
            return
        sentence.stages |= _LEMMAS if for_lemmas else _LEMMAS | _HOMOGRAPHS
        self.decider.mark(sentence, for_lemmas)
        if self.rules is not None:
            self.rules.uphold(sentence, self.tags)

    def mark(self, sentence: Sentence) -> None:
        """Decide the homographs and the ezafe."""
        if not sentence.stages & _EZAFE:
            self.settle(sentence)
            self.ezafe.mark(sentence)
            sentence.stages |= _EZAFE

    def mark_all(self, sentences: list[Sentence]) -> None:
        for stage in (self.settle, self.mark):
            for sentence in sentences:
                stage(sentence)

    def conllu(self, sentences: list[Sentence], input_kind: str, errors: str = "surrogatepass") -> list[bytes]:
        """For the command line and for documents alike. `errors` says how to encode a lone surrogate."""
        if errors not in self.conllu_writers:
            from .formats.conllu import ConlluWriter

            self.conllu_writers[errors] = ConlluWriter(
                self.grammar, self.tags, self.convention, self.decider, self.finder, errors
            )
        self.mark_all(sentences)
        return self.conllu_writers[errors].sentences(sentences, input_kind != "text")

    def pronounced(self, line: str, alphabet: str) -> str:
        sentences = self.sentences(line, "text")
        for sentence in sentences:
            self.mark(sentence)
        return self.speaker.line(line, sentences, alphabet)

    def lemmas(self, sentence: Sentence, compounds: bool) -> list[str]:
        if compounds:
            self.mark(sentence)
        self.settle(sentence, True)
        lemmas: list[str] = sentence.cached(self.describer.lemma, layout.CHOSEN)
        return self.finder.with_phrases(sentence, lemmas) if compounds else lemmas

    def rewritten(self, texts: Sequence[str], steps: Steps, markup: str) -> Iterator[str]:
        return documents.rewritten(texts, checked(markup), self._line_editor(steps, self._read_ahead(texts, markup)))

    def edits(self, texts: Sequence[str], steps: Steps, markup: str) -> Iterator[list[Edit]]:
        return documents.edits_of(texts, checked(markup), self._line_editor(steps, self._read_ahead(texts, markup)))

    def _read_ahead(self, texts: Sequence[str], markup: str) -> dict[str, list[int]]:
        """Of several plain lines. It returns their tokens' bounds."""
        if len(texts) < 2 or markup not in PLAIN:
            return {}
        known = {text: token_bounds(text) for text in texts if len(text) < LONGEST_PIECE}
        self.tagger.read_ahead(known.items())
        return known

    def _rewriter(self, steps: Steps) -> Rewriter:
        return Rewriter(self.grammar, steps, self.ezafe if steps.ezafe else None)

    def _line_editor(self, steps: Steps, known: dict[str, list[int]]) -> Callable[[str], list[Edit]]:
        rewriter = self.rewriters[steps]
        needs_tags, may_change = steps.formal or steps.ezafe or steps.respell, rewriter.may_change

        def one_pass(line: str) -> list[Edit]:
            bounds = known.get(line) or token_bounds(line)
            if not bounds:
                return []
            if steps.numbers != "keep" and (edits := self._number_edits(line, steps.numbers)):
                return edits
            sentence: Sentence | None
            if needs_tags or may_need_repair(line):
                sentence = self.tagger.tag(line, bounds, steps.half_spaces, steps.split)
            elif (sentence := self.tagger.tag_if(may_change, line, bounds, steps.half_spaces, steps.split)) is None:
                return []
            edits = rewriter.edits(sentence, self.tagger.shares_at)
            # The checker reads the line once its letters and spaces are in order, in a pass of its own.
            return self._respellings(sentence, steps) if steps.respell and not edits else edits

        return lambda line: settle(line, one_pass, edits) if (edits := one_pass(line)) else edits

    def _number_edits(self, line: str, target: str) -> list[Edit]:
        from .speech.number_edits import number_edits

        def tag(line: str, bounds: list[int]) -> Sentence:
            self.settle(sentence := self.tagger.tag(line, bounds, False, False))
            return sentence

        return number_edits(line, target, self.numbers, tag)

    def _respellings(self, sentence: Sentence, steps: Steps) -> list[Edit]:
        return [
            Edit(sentence.get(place, layout.START), sentence.get(place, layout.END), new, "respell", confidence)
            for place, (new, confidence) in sorted(self.checker.corrections(sentence).items())
            if confidence >= steps.min_confidence
        ]

    def _is_abbreviation(self, token: str) -> bool:
        readings = self.tagger.form(token).readings if 0 < len(token) < 12 else []
        return any("Abbr" in reading.signature.meaning.feats and not reading.signature.after for reading in readings)

    def _is_verb(self, token: str) -> bool:
        signature = self.tagger.form(token or ".").readings[0].signature
        return (signature.upos, *signature.after)[-1] in ("VERB", "AUX")
