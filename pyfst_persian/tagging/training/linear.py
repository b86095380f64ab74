"""Train the decoder's weights discriminatively: as a perceptron (Collins 2002), or as a conditional random field."""

import random
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...kernel import layout
from ...kernel.candidates import Offers
from ...kernel.features import Scorer
from ...kernel.weights import pack_rows
from ...support.memo import Memo
from ...support.tracking import tracked
from ..forms import Form, form_of
from ..inventory import Inventory
from ..model import Beams, make_offers, new_sheet
from ..reading import FormReader
from ..signatures import KINDS
from ..templates import Templates
from .counting import Parts
from .examples import Example
from .lessons import NONE, Lessons, Settings, Span, learn

SETTINGS = {
    "perceptron": Settings(False, 0.08, epochs=6, runs=3, margin=600, dropout=10, least_count=2, least_weight=11),
    "crf": Settings(
        True, 0.13, epochs=5, inertia=1.0, dropout=50, least_count=3, least_weight=6, pruning=(2, 0.13, 0.09)
    ),
}
BEAMS = {"perceptron": Beams(2200, 1000, 400), "crf": Beams(800, 450, 200)}
MOST_REPEATS = 2
GUESSED_SHARE = 0.12

Rival = tuple[Span, int, tuple[int, ...], Span, int]  # a candidate's columns, prior cost, label, own keys, reading


def train_linear(
    sentences: Sequence[Sequence[Example]],
    inventory: Inventory,
    reader: FormReader,
    templates: Templates,
    method: str,
    repeats: Mapping[int, int] | None = None,
) -> Parts:
    writer = LessonWriter(inventory, templates)
    sizes = Counter(example.corpus for sentence in sentences for example in sentence)
    # A corpus under half the size of the largest counts twice, or its genre would be drowned.
    repeats = repeats or {corpus: min(max(sizes.values()) // size, MOST_REPEATS) for corpus, size in sizes.items()}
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
    arrays = pack_rows("weights", weights) | pack_rows("choices", learner.average_rows(settings.least_weight, True))
    return {"beams": list(BEAMS[method])}, {"row_of": learner.row_of, "transitions": learner.average_moves()} | arrays


def _with_unknown_words(sentences: Sequence[Sequence[Example]], reader: FormReader) -> list[list[Example]]:
    """The lexicon knows the training words too well, so some rare ones are guessed as new words would be."""
    examples = (example for sentence in sentences for example in sentence)
    frequency, dice = Counter((example.form.word, example.corpus) for example in examples), random.Random(1)

    def disguised(example: Example) -> Example:
        form = example.form
        is_rare = form.least_cost > 1300 and frequency[form.word, example.corpus] == 1 and example.tags
        if is_rare and form.readings[0].signature.upos != "VERB" and dice.random() < GUESSED_SHARE:
            return replace(example, form=form_of(form.words, reader.guess(form.words, form.text)), readings=frozenset())
        return example

    return [list(map(disguised, sentence)) for sentence in sentences]


class LessonWriter:
    def __init__(self, inventory: Inventory, templates: Templates) -> None:
        self.inventory = inventory
        self.skipped = inventory.states - len(inventory.tags)  # the states of clitics have no weights
        self.offers: Memo[int, Offers] = Memo(lambda convention: make_offers(inventory, templates, None, convention))
        self.sheets = Memo(new_sheet)
        self.context = Scorer(templates.program("context"), None)
        self.choice = Scorer(templates.program("choice"), None)
        self.lessons = Lessons()
        self.known: dict[tuple[Form, int], tuple[Span, list[Rival]]] = {}
        self.answers: dict[object, list[bool]] = {}

    def add(self, sentence: Sequence[Example]) -> int:
        convention, words, span = sentence[0].convention, sentence[0].form.words, self.lessons.span
        described = [self.known.get((e.form, convention)) or self._describe(e.form, convention) for e in sentence]
        sheet = self.sheets[convention]
        has_gaps = True in ["\u200c" in example.form.text for example in sentence]
        sheet.lay_out(words, [example.form.row for example in sentence], has_gaps)
        for place, (example, (word, rivals)) in enumerate(zip(sentence, described, strict=True)):
            is_open, has_choice = len(rivals) > 1, rivals[0][4] != rivals[-1][4]
            self.lessons.add_token(word, span(self.context.keys_at(sheet, place)) if is_open else NONE)
            right, single, last = self._right(example) if is_open else [True], NONE, -1
            for (columns, prior, label, own, reading), is_right in zip(rivals, right, strict=True):
                if has_choice and reading != last:
                    keys, last = self.choice.choice_keys(sheet, words, place, reading), reading
                    single = span(keys) if keys else NONE
                self.lessons.add_candidate(columns, prior, is_right, label, own, single)
        return self.lessons.end_sentence()

    def _right(self, example: Example) -> list[bool]:
        key = example.form, example.readings, *example.tags, *[(word.lemma, word.tag) for word in example.gold.words]
        if key not in self.answers:
            self.answers[key] = example.right(example.form.candidates, self.inventory.tags)
        return self.answers[key]

    def _describe(self, form: Form, convention: int) -> tuple[Span, list[Rival]]:
        words, span, offers = form.words, self.lessons.span, self.offers[convention]
        if not form.key(layout.CANDIDATES):
            offers.offer(words, form.row)
        own = {r.number: span(offers.reading_keys(words, form.row, r.number)) for r in form.readings}
        rivals = [
            (
                (c.tag, c.kind - self.skipped),
                (c.reading.cost - form.least_cost) // 2,  # the learner starts from the analyser's own ranking
                self.inventory.label_of(c),
                own[c.reading.number],
                c.reading.number,
            )
            for c in form.candidates
        ]
        self.known[form, convention] = span(offers.word_keys(words, form.row)) if len(rivals) > 1 else NONE, rivals
        return self.known[form, convention]
