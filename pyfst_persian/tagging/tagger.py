"""A model at work: its table of words, and the kernel's decoder over it."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import Protocol, TypeVar

from ..kernel import layout
from ..kernel.decoding import Decoder, Joiner
from ..kernel.features import Scorer
from ..kernel.words import FullError, Make, Sentence, Words
from .forms import Candidate, Choice, Form, choices_of, form_of
from .model import Model, make_offers, new_sheet
from .reading import CAPACITY, FormReader, cut_apart

Result = TypeVar("Result")


class Emissions(Protocol):
    """What a method without weights has in their place."""

    def scores(self, form: Form, candidates: list[Candidate]) -> list[int]: ...


class Tagger:
    """Not for two threads at once. When its table is full it starts another; a sentence keeps the one that it is in."""

    def __init__(
        self, model: Model, reader: FormReader, joiner: Joiner | None, emissions: Emissions | None, setting: int = 0
    ) -> None:
        self.model = model
        self.setting = setting
        self.inventory = model.inventory
        self.reader = reader
        self.joiner = joiner
        self.words = reader.new_table(CAPACITY)
        self.offers = make_offers(model.inventory, model.templates, model.weights, setting, model.beams)
        if emissions is not None:
            self.offers.rescore = lambda words, numbers: _rescored(emissions, words, numbers)
        context = None if model.weights is None else Scorer(model.templates.program("context"), model.weights)
        choice = None if model.choices is None else Scorer(model.templates.program("choice"), model.choices)
        self.decoder = Decoder(
            self.offers, context, choice, model.beams.context, model.transitions,
            joiner, new_sheet(setting), reader.read, cut_apart,
        )  # fmt: skip

    def tag(self, text: str, bounds: list[int], joins: bool, cuts: bool, shares: bool = False) -> Sentence:
        """With `shares`, the sentence gets the probabilities of its tokens' candidates."""
        try:
            sentence: Sentence = self.decoder.tag(self.words, text, bounds, joins, cuts, shares, None)
        except FullError:
            sentence = self._in_new_table(lambda: self.decoder.tag(self.words, text, bounds, joins, cuts, shares, None))
        return sentence

    def tag_if(self, matters: Make, text: str, bounds: list[int], joins: bool, cuts: bool) -> Sentence | None:
        """None may stand for a sentence in which no word `matters`, and whose tokens are beyond doubt."""
        try:
            sentence: Sentence | None = self.decoder.tag(self.words, text, bounds, joins, cuts, False, matters)
        except FullError:
            return self.tag(text, bounds, joins, cuts)
        return sentence

    def read_ahead(self, sentences: Iterable[tuple[str, list[int]]]) -> None:
        """
        Enter the new words of many sentences, which changes no result. Sorted words share their way through the
        analyser, and it stays in the processor's cache while nothing else runs.
        """
        sentences, missing = list(sentences), set[str]()
        for text, bounds in sentences:
            self.words.note_missing(text, bounds, missing)
        if len(self.words) > 1 and len(self.words) + 1.2 * len(missing) > self.words.capacity:
            self._start_table(CAPACITY)  # now, or the sentences would keep two tables at work
            return self.read_ahead(sentences)
        with suppress(FullError):  # which `tag` meets again
            rows = [self.reader.row(self.words, text) for text in sorted(missing)]
            for row in rows:
                if not self.words.word(row, layout.CANDIDATES):
                    self.offers.prepare(self.words, row)
        return None

    def shares_at(self, sentence: Sentence, place: int) -> list[float]:
        """The probabilities of a token's candidates. The sentence must be the one that was tagged last."""
        return self.decoder.shares_at(sentence.words, place) if sentence.shares is None else sentence.shares[place]

    def form(self, text: str) -> Form:
        """The word with its candidates."""

        def read() -> Form:
            return form_of(self.words, self.decoder.row(self.words, text, 0, len(text)))

        try:
            return read()
        except FullError:
            return self._in_new_table(read)

    def tag_tokens(self, tokens: Sequence[str]) -> list[Choice]:
        """Tag a sentence that is already cut, one choice for each token."""
        bounds, start = [], 0
        for token in tokens:
            bounds += [start, start + len(token)]
            start += len(token) + 1
        return choices_of(self.tag(" ".join(tokens), bounds, False, False))

    def _in_new_table(self, work: Callable[[], Result]) -> Result:
        capacity = CAPACITY
        while True:
            self._start_table(capacity)
            try:
                return work()
            except FullError:
                capacity *= 2

    def _start_table(self, capacity: int) -> None:
        self.words.stores.clear()  # their views refer to the table, which would wait for the garbage collector
        self.words = self.reader.new_table(capacity)


def _rescored(emissions: Emissions, words: Words, numbers: list[int]) -> list[int]:
    candidates = [Candidate(words, number) for number in numbers]
    return emissions.scores(form_of(words, candidates[0].row), candidates)
