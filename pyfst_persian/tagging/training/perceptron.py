"""Train the weights of the decoder discriminatively (Collins 2002)."""

import random
from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ..inventory import Inventory
from ..kernel.context import CONTEXT_KEYS, context_keys
from ..kernel.forms import Form
from ..kernel.rows import pack_rows
from ..kernel.scoring import prior_cost
from ..reading import FormReader
from .counting import Parts
from .examples import Example
from .learner import Item, Learner

EPOCHS = 12
STEP = 8
MARGIN = 400
DROPOUT = 40  # of 256
LEAST_WEIGHT = 7
LEAST_COUNT = 2
GUESSED_SHARE = 0.12


def train_perceptron(sentences: Sequence[Sequence[Example]], inventory: Inventory, reader: FormReader) -> Parts:
    dice = random.Random(1)
    sentences = _with_unknown_words(sentences, reader, dice)
    features = [_features(sentence, inventory) for sentence in sentences]
    counts = Counter(key for sentence in features for keys in sentence for key in keys)
    rows = {key: row for row, key in enumerate(key for key, count in counts.items() if count >= LEAST_COUNT)}
    items = [
        [_item(example, keys, rows, inventory) for example, keys in zip(sentence, its_features, strict=True)]
        for sentence, its_features in zip(sentences, features, strict=True)
    ]
    learner = Learner(inventory.states, inventory.width, len(rows), STEP, MARGIN)
    # A small corpus needs more passes to reach the margin.
    for _ in range(max(EPOCHS, min(200, 20000 // len(items)))):
        dice.shuffle(items)
        for sentence in items:
            learner.learn(sentence, DROPOUT)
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


def _features(sentence: Sequence[Example], inventory: Inventory) -> list["array[int]"]:
    forms: list[Form] = [example.form for example in sentence]
    features = []
    for place, form in enumerate(forms):
        if not form.candidates:
            inventory.fill(form)
        keys = array("q", [0]) * CONTEXT_KEYS
        context_keys(forms, place, place + 1, form, keys)
        keys.extend(form.keys())
        features.append(keys if len(form.candidates) > 1 else array("q"))
    return features


def _item(example: Example, keys: "array[int]", rows: dict[int, int], inventory: Inventory) -> Item:
    form = example.form
    candidates = [
        (c.tag, c.kind, prior_cost(c, form), [rows.setdefault(key, len(rows)) for key in c.keys(form)])
        for c in form.candidates
    ]
    right = example.right(form.candidates, inventory.tags)
    return Item([rows[key] for key in keys if key in rows], candidates, [c.label for c in form.candidates], right)
