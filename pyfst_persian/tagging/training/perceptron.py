"""Train the weights of the decoder discriminatively (Collins 2002)."""

import random
from array import array
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

from ...tracking import tracked
from ..inventory import Inventory
from ..kernel.context import CONTEXT_KEYS, context_keys
from ..kernel.forms import Form
from ..kernel.rows import pack_rows
from ..kernel.scoring import prior_cost
from ..reading import FormReader
from .counting import Parts
from .examples import Example
from .learner import Item, Learner

EPOCHS = 6
RUNS = 3  # from scratch, in different orders; the model is their average
MOST_REPEATS = 2
STEP = 8
MARGIN = 600
DROPOUT = 10  # of 256
LEAST_WEIGHT = 11
LEAST_COUNT = 2
GUESSED_SHARE = 0.12


def train_perceptron(sentences: Sequence[Sequence[Example]], inventory: Inventory, reader: FormReader) -> Parts:
    dice = random.Random(1)
    items, rows = _items(_with_unknown_words(sentences, reader, dice), inventory)
    sizes = Counter(example.corpus for sentence in sentences for example in sentence)
    # A corpus under half the size of the largest counts twice, or its genre would be drowned.
    repeats = {corpus: min(max(sizes.values()) // size, MOST_REPEATS) for corpus, size in sizes.items()}
    lessons = [
        lesson for sentence, lesson in zip(sentences, items, strict=True) for _ in range(repeats[sentence[0].corpus])
    ]
    learner = Learner(inventory.states, inventory.width, len(rows), STEP, MARGIN)
    epochs = max(EPOCHS, min(200, 20000 // len(lessons)))  # a small corpus needs more to reach the margin
    for epoch in tracked(range(RUNS * epochs), "training"):
        if epoch % epochs == 0:
            learner.restart()
        dice.shuffle(lessons)
        for lesson in lessons:
            learner.learn(lesson, DROPOUT)
    weights = {key: kept for key, row in rows.items() if (kept := learner.average_row(row, LEAST_WEIGHT))}
    return {}, {"row_of": learner.row_of, "transitions": learner.average_moves()} | pack_rows("weights", weights)


def _with_unknown_words(
    sentences: Sequence[Sequence[Example]], reader: FormReader, dice: random.Random
) -> list[list[Example]]:
    """The lexicon knows the training words too well, so some rare ones are guessed as new words would be."""
    frequency = Counter(example.form.word for sentence in sentences for example in sentence)

    def disguised(example: Example) -> Example:
        form = example.form
        is_rare = frequency[form.word] == 1 and form.least_cost > 1300 and form.readings[0].signature.upos != "VERB"
        return replace(example, form=reader.guess(form.text)) if is_rare and dice.random() < GUESSED_SHARE else example

    return [list(map(disguised, sentence)) for sentence in sentences]


def _items(sentences: Sequence[Sequence[Example]], inventory: Inventory) -> tuple[list[list[Item]], dict[int, int]]:
    """The sentences as the learner takes them, and the row of each feature's key."""
    forms = dict.fromkeys(example.form for sentence in sentences for example in sentence)
    for form in forms:
        if not form.candidates:
            inventory.fill(form)
    word_keys = {form: array("q", form.keys()) for form in forms}
    features = [_features(sentence, word_keys) for sentence in tracked(sentences, "features")]
    counts = Counter(chain.from_iterable(chain.from_iterable(features)))
    rows = {key: row for row, key in enumerate(key for key, count in counts.items() if count >= LEAST_COUNT)}
    candidates = {
        form: [
            (c.tag, c.kind, prior_cost(c, form), [rows.setdefault(key, len(rows)) for key in c.keys(form)])
            for c in form.candidates
        ]
        for form in forms
    }

    def item(example: Example, keys: "array[int]") -> Item:
        form = example.form
        right = example.right(form.candidates, inventory.tags)
        return Item(
            [rows[key] for key in keys if key in rows], candidates[form], [c.label for c in form.candidates], right
        )

    return [list(map(item, sentence, keys)) for sentence, keys in zip(sentences, features, strict=True)], rows


def _features(sentence: Sequence[Example], word_keys: Mapping[Form, "array[int]"]) -> list["array[int]"]:
    forms = [example.form for example in sentence]
    features = []
    for place, form in enumerate(forms):
        keys = array("q")
        if len(form.candidates) > 1:
            keys = array("q", [0]) * CONTEXT_KEYS
            context_keys(forms, place, place + 1, form, keys)
            keys += word_keys[form]
        features.append(keys)
    return features
