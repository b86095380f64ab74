"""Train the decoder's weights discriminatively: as a perceptron (Collins 2002), or as a conditional random field."""

import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...kernel.features import Scorer
from ...kernel.weights import pack_rows
from ...support.tracking import tracked
from ..forms import Form, form_of
from ..inventory import Inventory
from ..model import make_offers, new_sheet
from ..reading import FormReader
from ..signatures import KINDS
from ..templates import Templates
from .counting import Parts
from .examples import Example
from .lessons import NONE, Lessons, Settings, Span, learn

SETTINGS = {
    "perceptron": Settings(False, 0.08, epochs=6, runs=3, margin=600, dropout=10, least_count=2, least_weight=11),
    "crf": Settings(True, 0.1, epochs=6, inertia=1.0, dropout=30, least_count=2, least_weight=4),
}
MOST_REPEATS = 2
GUESSED_SHARE = 0.12

Rival = tuple[Span, int, tuple[int, ...], Span]  # a candidate's columns, prior cost, label and own keys


def train_linear(
    sentences: Sequence[Sequence[Example]], inventory: Inventory, reader: FormReader, templates: Templates, method: str
) -> Parts:
    writer = LessonWriter(inventory, templates)
    sizes = Counter(example.corpus for sentence in sentences for example in sentence)
    # A corpus under half the size of the largest counts twice, or its genre would be drowned.
    repeats = {corpus: min(max(sizes.values()) // size, MOST_REPEATS) for corpus, size in sizes.items()}
    order: list[int] = []
    for sentence in tracked(_with_unknown_words(sentences, reader), "features"):
        order += [writer.add(sentence)] * repeats[sentence[0].corpus]
    settings = SETTINGS[method]
    # A small corpus needs more epochs to reach the margin.
    settings = settings._replace(epochs=max(settings.epochs, min(200, 20000 // len(order))))
    tags, skipped = len(inventory.tags), writer.skipped
    learner = learn(writer.lessons, order, inventory.states, tags + len(KINDS), settings)
    weights = {
        key: {column + skipped * (column >= tags): weight for column, weight in row.items()}
        for key, row in learner.average_rows(settings.least_weight, False).items()
    }
    return {}, {"row_of": learner.row_of, "transitions": learner.average_moves()} | pack_rows("weights", weights)


def _with_unknown_words(sentences: Sequence[Sequence[Example]], reader: FormReader) -> list[list[Example]]:
    """The lexicon knows the training words too well, so some rare ones are guessed as new words would be."""
    frequency, dice = Counter(example.form.word for sentence in sentences for example in sentence), random.Random(1)

    def disguised(example: Example) -> Example:
        form = example.form
        is_rare = frequency[form.word] == 1 and form.least_cost > 1300 and form.readings[0].signature.upos != "VERB"
        if is_rare and dice.random() < GUESSED_SHARE:
            return replace(example, form=form_of(form.words, reader.guess(form.words, form.text)))
        return example

    return [list(map(disguised, sentence)) for sentence in sentences]


class LessonWriter:
    def __init__(self, inventory: Inventory, templates: Templates) -> None:
        self.inventory = inventory
        self.skipped = inventory.states - len(inventory.tags)  # the states of clitics have no weights
        self.offers = make_offers(inventory, templates)
        self.context = Scorer(templates.program("context"), None)
        self.sheet = new_sheet()
        self.lessons = Lessons()
        self.known: dict[Form, tuple[Span, list[Rival]]] = {}

    def add(self, sentence: Sequence[Example]) -> int:
        described = [self.known.get(example.form) or self._describe(example.form) for example in sentence]
        self.sheet.lay_out(sentence[0].form.words, [example.form.row for example in sentence], False)
        for place, (example, (word, rivals)) in enumerate(zip(sentence, described, strict=True)):
            is_open = len(rivals) > 1
            self.lessons.add_token(
                word, self.lessons.span(self.context.keys_at(self.sheet, place)) if is_open else NONE
            )
            right = example.right(example.form.candidates, self.inventory.tags) if is_open else [True]
            for (columns, prior, label, own), is_right in zip(rivals, right, strict=True):
                self.lessons.add_candidate(columns, prior, is_right, label, own)
        return self.lessons.end_sentence()

    def _describe(self, form: Form) -> tuple[Span, list[Rival]]:
        words, span = form.words, self.lessons.span
        self.offers.offer(words, form.row)
        own = {r.number: span(self.offers.reading_keys(words, form.row, r.number)) for r in form.readings}
        rivals = [
            # The learner starts from the analyser's own ranking.
            (
                (c.tag, c.kind - self.skipped),
                (c.reading.cost - form.least_cost) // 2,
                self.inventory.label_of(c),
                own[c.reading.number],
            )
            for c in form.candidates
        ]
        self.known[form] = span(self.offers.word_keys(words, form.row)) if len(rivals) > 1 else NONE, rivals
        return self.known[form]
