"""Tagging by an LSTM that reads a sentence one way or both. It adds to the lexicon's log probabilities."""

from array import array
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ...errors import Error
from ...kernel.candidates import Offers
from ...kernel.inline import mix
from ...kernel.layout import UNIT
from ...kernel.words import Words
from ..forms import Candidate, Form, form_of
from ..model import RECURRENT, Model, make_offers
from .revising import Options, Reviser, Verdict, by_tag, rivals

try:
    import numpy as np
except ImportError:
    raise Error("tagging with an LSTM model needs NumPy: pip install numpy") from None

if TYPE_CHECKING:
    from ..training.counting import Parts

GATES = 4  # in PyTorch's order: input, forget, cell, output
Matrix = np.ndarray[Any, Any]


def input_keys(offers: Offers, form: Form) -> list[int]:
    """What a word's vector is the sum of: the word, its affixes, lemma and analyses, and its tags' probabilities."""
    candidates = rivals(form.candidates)
    odds = [mix(mix(120, tag), (candidates[0].score - best.score) // 150) for tag, best in by_tag(candidates).items()]
    return sorted({*offers.word_keys(form.words, form.row), *odds})


def terms(candidates: Sequence[Candidate]) -> list[tuple[int, int, float]]:
    """A candidate's score is the sum of two outputs and the lexicon's score."""
    return [(c.tag, c.kind, (c.score - candidates[0].score) / UNIT) for c in candidates]


class Network(NamedTuple):
    """The weights as they are stored. The gates' three have a layer for each direction, the forward one first."""

    vectors: Matrix
    from_word: Matrix
    from_state: Matrix
    gate_bias: Matrix
    output: Matrix  # over the word's own vector and then each direction's state
    output_bias: Matrix

    @classmethod
    def stored(cls, model: Model) -> "Network":
        directions, outputs = RECURRENT[model.method], model.inventory.width
        vector, hidden = (int(model.header["lstm"][size]) for size in ("vector", "hidden"))
        if min(vector, hidden) < 1:
            raise ValueError("a layer of the network has no units")
        shapes: Mapping[str, tuple[int, ...]] = {
            "vectors": (len(model.arrays["lstm.keys"]), vector),
            "from_word": (directions, vector, GATES * hidden),
            "from_state": (directions, hidden, GATES * hidden),
            "gate_bias": (directions, 1, GATES * hidden),
            "output": (vector + directions * hidden, outputs),
            "output_bias": (outputs,),
        }
        weights = {name: np.asarray(model.arrays[f"lstm.{name}"], np.float32).reshape(shapes[name]) for name in shapes}
        if not all(np.isfinite(matrix).all() for matrix in weights.values()):
            raise ValueError("a weight of the network is not a number")
        return cls(**weights)

    def parts(self, keys: Sequence[int]) -> "Parts":
        """`keys` name the rows of `vectors`."""
        sizes = {"vector": self.vectors.shape[1], "hidden": self.from_state.shape[1]}
        arrays = {f"lstm.{name}": array("f", matrix.tobytes()) for name, matrix in self._asdict().items()}
        return {"lstm": sizes}, {"lstm.keys": array("I", keys), **arrays}

    def outputs(self, words: Matrix) -> Matrix:
        """A row for each word's vector. Both directions take their steps together."""
        directions, hidden, _ = self.from_state.shape
        orders = [slice(None), slice(None, None, -1)][:directions]
        inputs = np.stack([words[order] for order in orders]) @ self.from_word + self.gate_bias
        states = np.empty((directions, len(words), hidden), np.float32)
        state = cell = np.zeros((directions, 1, hidden), np.float32)
        for step in range(len(words)):
            sums = inputs[:, step, None] + state @ self.from_state
            gates = 0.5 + 0.5 * np.tanh(0.5 * sums)  # the logistic function, in a form that cannot overflow
            new = np.tanh(sums[..., 2 * hidden : 3 * hidden])
            cell = gates[..., :hidden] * new + gates[..., hidden : 2 * hidden] * cell
            states[:, step, None] = state = gates[..., 3 * hidden :] * np.tanh(cell)
        read = [its[order] for its, order in zip(states, orders, strict=True)]
        outputs: Matrix = np.hstack([words, *read]) @ self.output + self.output_bias
        return outputs


class MethodScorer(Reviser):
    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.offers = make_offers(model.inventory, model.templates)
        self.rows = {key: row for row, key in enumerate(model.arrays["lstm.keys"])}
        self.network = Network.stored(model)

    def revise(self, forms: Sequence[Form], options: Options) -> list[Verdict]:
        verdicts = [{candidates[0]: 1.0} for candidates in options]
        if doubtful := [place for place, candidates in enumerate(options) if len(candidates) > 1]:
            outputs = self.network.outputs(np.array([form.words.cached(self._vector, form.row) for form in forms]))
            for place, its in zip(doubtful, outputs[doubtful].tolist(), strict=True):
                scores = [its[tag] + its[kind] + prior for tag, kind, prior in terms(options[place])]
                odds = np.exp(np.array(scores) - max(scores))
                verdicts[place] = dict(zip(options[place], (odds / odds.sum()).tolist(), strict=True))
        return verdicts

    def _vector(self, words: Words, row: int) -> Matrix:
        keys = input_keys(self.offers, form_of(words, row))
        vector: Matrix = self.network.vectors[[self.rows[key] for key in keys if key in self.rows]].sum(axis=0)
        return vector
