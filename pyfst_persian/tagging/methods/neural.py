"""A perceptron with one hidden layer over a window of five words. It adds to the lexicon's log probabilities."""

from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from ...errors import Error
from ...kernel import layout
from ...kernel.candidates import Offers
from ...kernel.inline import mix
from ...kernel.layout import UNIT
from ...support.tracking import tracked
from ..forms import Candidate, Form
from ..inventory import Inventory
from ..model import Model, make_offers
from ..templates import Templates
from .revising import Options, Reviser, Verdict, by_tag, winner

try:
    import numpy as np
except ImportError:
    raise Error("the neural method needs NumPy: pip install numpy") from None

if TYPE_CHECKING:
    from ..training.counting import Parts
    from .lessons import Lesson

HIDDEN = 64
EPOCHS = 5
BATCH = 64
RATE = 0.04
DROPOUT = 0.3
LEAST_COUNT = 3
Matrix = np.ndarray[Any, Any]


def _inputs(offers: Offers, forms: list[Form], options: Options, place: int, states: list[int]) -> list[int]:
    """The keys of the inputs that are on: spelling, morphology, the tags' probabilities and the last two states."""
    keys = [*offers.word_keys(forms[place].words, forms[place].row), mix(100, states[-1]), mix(101, states[-2])]
    for at in (-2, -1, 1, 2):
        features = _attributes(forms[place + at]) if 0 <= place + at < len(forms) else (0,) * 5
        features = features[: 5 if abs(at) == 1 else 2]
        keys += [mix(mix(110 + at, number), feature) for number, feature in enumerate(features)]
    for at in range(max(-1, -place), min(3, len(forms) - place)):
        candidates = options[place + at]
        for tag, best in by_tag(candidates).items():
            keys.append(mix(mix(120 + at, tag), (candidates[0].score - best.score) // 150))
    return keys


def _attributes(form: Form) -> tuple[int, ...]:
    tags = form.readings[0].signature.tags_key
    return form.word, form.key(layout.CLASSES), tags, form.key(layout.LEMMA), form.key(layout.ENDING)


def _outputs(candidates: Sequence[Candidate]) -> list[tuple[int, int, float]]:
    """A candidate's score is the sum of two outputs and the lexicon's score."""
    return [(c.tag, c.kind, (c.score - candidates[0].score) / UNIT) for c in candidates]


def _softmax(scores: Matrix) -> Matrix:
    odds = np.exp(scores - scores.max(axis=-1, keepdims=True))
    shares: Matrix = odds / odds.sum(axis=-1, keepdims=True)
    return shares


class MethodScorer(Reviser):
    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.offers = make_offers(model.inventory, model.templates)
        keys = model.arrays["network.keys"]
        self.rows = {key: row for row, key in enumerate(keys)}
        self.first = np.asarray(model.arrays["network.first"]).reshape(len(keys), HIDDEN)
        self.second = np.asarray(model.arrays["network.second"]).reshape(HIDDEN, self.inventory.width)
        if not (np.isfinite(self.first).all() and np.isfinite(self.second).all()):
            raise ValueError("a weight of the network is not a number")

    def revise(self, forms: Sequence[Form], options: Options) -> list[Verdict]:
        forms, states, verdicts = list(forms), [0, 0], []
        for place, candidates in enumerate(options):
            verdict = {candidates[0]: 1.0}
            if len(candidates) > 1:
                keys = _inputs(self.offers, forms, options, place, states)
                rows = {self.rows[key] for key in keys if key in self.rows}
                outputs = (np.maximum(self.first[list(rows)].sum(axis=0), 0) @ self.second).tolist()
                scores = [outputs[tag] + outputs[kind] + prior for tag, kind, prior in _outputs(candidates)]
                verdict = dict(zip(candidates, _softmax(np.array(scores)).tolist(), strict=True))
            verdicts.append(verdict)
            states += self.inventory.label_of(winner(verdict))
        return verdicts


class _Network:
    """Cross-entropy over a token's candidates, by AdaGrad. The last row of the first layer is padding."""

    def __init__(self, inputs: int, outputs: int) -> None:
        self.dice = np.random.default_rng(1)
        self.first = self.dice.normal(0, 0.02, (inputs + 1, HIDDEN)).astype(np.float32)
        self.second = self.dice.normal(0, 0.1, (HIDDEN, outputs)).astype(np.float32)
        self.first_squares = np.full_like(self.first, 0.1)
        self.second_squares = np.full_like(self.second, 0.1)

    def step(self, inputs: Matrix, columns: Matrix, priors: Matrix, right: Matrix) -> None:
        tokens = np.arange(len(inputs))[:, None]
        rows, places = np.unique(inputs, return_inverse=True)
        on = np.zeros((len(inputs), len(rows)), np.float32)
        kept = (self.dice.random(inputs.shape) >= DROPOUT) & (inputs < len(self.first) - 1)
        on[tokens, places.reshape(inputs.shape)] = kept / (1 - DROPOUT)
        hidden = np.maximum(on @ self.first[rows], 0)
        outputs = hidden @ self.second
        scores = outputs[tokens[:, None], columns].sum(axis=2) + priors
        errors = _softmax(scores) - _softmax(np.where(right, scores, -np.inf))
        at_outputs = np.zeros_like(outputs)
        np.add.at(at_outputs, (tokens[:, None], columns), errors[:, :, None])
        first_slope = on.T @ ((at_outputs @ self.second.T) * (hidden > 0))
        second_slope = hidden.T @ at_outputs
        self.first_squares[rows] = squares = self.first_squares[rows] + first_slope**2
        self.first[rows] -= RATE * first_slope / np.sqrt(squares)
        self.second_squares += second_slope**2
        self.second -= RATE * second_slope / np.sqrt(self.second_squares)


def learn(lessons: Sequence["Lesson"], inventory: Inventory) -> "Parts":
    features, answers, offers = [], [], make_offers(inventory, Templates.shipped("tagger"))
    for lesson in lessons:
        states = [0, 0]
        for place, candidates in enumerate(lesson.options):
            if len(candidates) > 1:
                features.append(array("I", _inputs(offers, lesson.forms, lesson.options, place, states)))
                answers.append((candidates, lesson.right[place]))
            states += inventory.label_of(lesson.gold(place))
    keys = sorted(key for key, count in Counter(chain.from_iterable(features)).items() if count >= LEAST_COUNT)
    rows = {key: row for row, key in enumerate(keys)}
    inputs = np.full((len(features), max(map(len, features), default=0)), len(keys), np.int32)
    shape = (len(answers), max((len(candidates) for candidates, _ in answers), default=0))
    columns, priors, right = np.zeros((*shape, 2), np.int32), np.full(shape, -np.inf, np.float32), np.zeros(shape, bool)
    for token, (candidates, its_right) in enumerate(answers):
        inputs[token, : len(features[token])] = [rows.get(key, len(keys)) for key in features[token]]
        for number, (tag, kind, prior) in enumerate(_outputs(candidates)):
            columns[token, number], priors[token, number] = (tag, kind), prior
            right[token, number] = candidates[number] in its_right
    network = _Network(len(keys), inventory.width)
    for _ in tracked(range(EPOCHS), "training"):
        order = network.dice.permutation(len(inputs))
        for start in range(0, len(order), BATCH):
            batch = order[start : start + BATCH]
            network.step(inputs[batch], columns[batch], priors[batch], right[batch])
    return {}, {
        "network.keys": array("I", keys),
        "network.first": array("f", network.first[:-1].tobytes()),
        "network.second": array("f", network.second.tobytes()),
    }
