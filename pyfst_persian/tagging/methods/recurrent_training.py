"""Training the LSTM taggers on PyTorch: cross-entropy over each token's candidates."""

import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ...errors import Error

try:
    import numpy as np
    import torch
    from torch import Tensor, nn
except ImportError:
    raise Error("training an LSTM needs PyTorch. In the project's folder, run: pip install '.[lstm]'") from None

from ...support.tracking import tracked
from ..forms import Form
from ..inventory import Inventory
from ..model import make_offers
from ..templates import Templates
from ..training.counting import Parts
from .lessons import Lesson
from .recurrent import Network, input_keys, terms

VECTOR = 64
HIDDEN = 64  # in each direction
EPOCHS = 6
BATCH = 400  # tokens
LEAST_BATCHES = 16  # a small corpus gets smaller batches, or it would be left with too few steps
LONGEST = 200  # tokens; a corpus may have no sentence breaks
RATE = 0.006  # Adam's, which falls to nothing
VECTOR_RATE = 0.04  # AdaGrad's
INPUT_DROPOUT = 0.3
STATE_DROPOUT = 0.2
LEAST_COUNT = 3


class Batch(NamedTuple):
    """Sentences of like length. Their tokens are numbered through, and only those with a choice are scored."""

    rows: Tensor  # the distinct rows of the table of vectors that its words use
    inputs: Tensor  # places in `rows`, token after token
    starts: Tensor  # of each token's inputs
    orders: Tensor  # [direction, step, sentence]: the token that is read. Padding comes last, so no token sees it.
    places: Tensor  # [direction, choice]: where its token is in that direction's flattened order
    tokens: Tensor  # [choice]
    columns: Tensor  # [choice, candidate, 2]: its outputs
    priors: Tensor  # [choice, candidate]
    right: Tensor  # [choice, candidate]


def make_batch(lessons: Sequence[Lesson], rows_of: Mapping[Form, Sequence[int]]) -> Batch:
    orders = np.zeros((2, max(len(lesson.forms) for lesson in lessons), len(lessons)), np.int64)
    inputs: list[int] = []
    starts: list[int] = []
    tokens, places, choices = [], [], []
    for number, lesson in enumerate(lessons):
        for place, form in enumerate(lesson.forms):
            back = len(lesson.forms) - 1 - place
            orders[0, place, number] = orders[1, back, number] = len(starts)
            if len(lesson.options[place]) > 1:
                tokens.append(len(starts))
                places.append([step * len(lessons) + number for step in (place, back)])
                choices.append((lesson.options[place], lesson.right[place]))
            starts.append(len(inputs))
            inputs += rows_of[form]
    shape = (len(choices), max(len(candidates) for candidates, _ in choices))
    columns, priors, right = np.zeros((*shape, 2), np.int64), np.full(shape, -np.inf, np.float32), np.zeros(shape, bool)
    for choice, (candidates, its_right) in enumerate(choices):
        for number, (tag, kind, prior) in enumerate(terms(candidates)):
            columns[choice, number], priors[choice, number] = (tag, kind), prior
            right[choice, number] = candidates[number] in its_right
    rows, used = np.unique(np.array(inputs, np.int64), return_inverse=True)
    fields = rows, used, starts, orders, np.transpose(places), tokens, columns, priors, right
    return Batch(*map(torch.as_tensor, fields))


def _groups(lessons: Sequence[Lesson], dice: random.Random) -> Iterator[list[Lesson]]:
    """The sentences of each batch. One without a choice has nothing to teach."""
    pieces = [
        Lesson(lesson.forms[part], lesson.options[part], lesson.right[part], lesson.known[part])
        for lesson in lessons
        for part in (slice(start, start + LONGEST) for start in range(0, len(lesson.forms), LONGEST))
        if any(len(candidates) > 1 for candidates in lesson.options[part])
    ]
    dice.shuffle(pieces)
    pieces.sort(key=lambda piece: len(piece.forms))
    size, start = min(BATCH, sum(len(piece.forms) for piece in pieces) // LEAST_BATCHES), 0
    while start < len(pieces):
        end = start + max(1, size // len(pieces[start].forms))
        yield pieces[start:end]
        start = end


class Trainee:
    """The network as PyTorch has it. `Network.outputs` computes the same without PyTorch."""

    def __init__(self, inputs: int, outputs: int, directions: int) -> None:
        self.vectors = 0.02 * torch.randn(inputs, VECTOR)
        self.squares = torch.full_like(self.vectors, 0.1)
        # One for each direction: a bidirectional nn.LSTM needs packed sentences, which are slow on a processor.
        self.readers = [nn.LSTM(VECTOR, HIDDEN) for _ in range(directions)]
        self.output = nn.Linear(VECTOR + directions * HIDDEN, outputs)
        self.weights = list(nn.ModuleList([*self.readers, self.output]).parameters())
        self.adam = torch.optim.Adam(self.weights, fused=True)

    def outputs(self, batch: Batch, vectors: Tensor, dropout: bool) -> Tensor:
        """For each choice. `vectors` are the batch's rows of the table."""
        kept = nn.functional.dropout(torch.ones(len(batch.inputs)), INPUT_DROPOUT, dropout)
        words = nn.functional.embedding_bag(batch.inputs, vectors, batch.starts, mode="sum", per_sample_weights=kept)
        states = [
            reader(nn.functional.embedding(order, words))[0].flatten(0, 1).index_select(0, places)
            for reader, order, places in zip(self.readers, batch.orders, batch.places, strict=False)
        ]
        read = torch.cat([words.index_select(0, batch.tokens), *states], dim=1)
        outputs: Tensor = self.output(nn.functional.dropout(read, STATE_DROPOUT, dropout))
        return outputs

    def step(self, batch: Batch, rate: float) -> None:
        vectors = self.vectors[batch.rows].requires_grad_()
        chosen = self.outputs(batch, vectors, True).gather(1, batch.columns.flatten(1))
        scores = chosen.view_as(batch.columns).sum(dim=2) + batch.priors
        loss = (scores.logsumexp(dim=1) - scores.masked_fill(~batch.right, -torch.inf).logsumexp(dim=1)).sum()
        slope, *slopes = torch.autograd.grad(loss, [vectors, *self.weights])
        for weight, its in zip(self.weights, slopes, strict=True):
            weight.grad = its
        self.adam.param_groups[0]["lr"] = rate
        self.adam.step()
        # Only the rows in use are touched, so a step costs the same whatever the vocabulary.
        self.squares[batch.rows] = squares = self.squares[batch.rows] + slope**2
        self.vectors.index_add_(0, batch.rows, slope / squares.sqrt(), alpha=-VECTOR_RATE)

    def network(self) -> Network:
        layers = [dict(reader.named_parameters()) for reader in self.readers]
        weights = (
            self.vectors,
            torch.stack([layer["weight_ih_l0"].T for layer in layers]),
            torch.stack([layer["weight_hh_l0"].T for layer in layers]),
            torch.stack([(layer["bias_ih_l0"] + layer["bias_hh_l0"])[None] for layer in layers]),
            self.output.weight.T,
            self.output.bias,
        )
        return Network(*(weight.detach().float().numpy() for weight in weights))


@contextmanager
def _repeatable() -> Iterator[None]:
    """One thread and a fixed seed give the same model each time. The caller's settings are put back."""
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with torch.random.fork_rng(devices=[]), torch.enable_grad():
            torch.default_generator.manual_seed(1)
            yield
    finally:
        torch.set_num_threads(threads)


def learn(lessons: Sequence[Lesson], inventory: Inventory, directions: int) -> Parts:
    offers, dice = make_offers(inventory, Templates.shipped("tagger")), random.Random(1)
    forms = Counter(form for lesson in lessons for form in lesson.forms)
    keys_of = {form: input_keys(offers, form) for form in forms}
    counts: Counter[int] = Counter()
    for form, count in forms.items():
        counts.update(dict.fromkeys(keys_of[form], count))
    keys = sorted(key for key, count in counts.items() if count >= LEAST_COUNT)
    rows = {key: row for row, key in enumerate(keys)}
    rows_of = {form: [rows[key] for key in its if key in rows] for form, its in keys_of.items()}
    batches = [make_batch(group, rows_of) for group in _groups(lessons, dice)]
    order = [batch for _ in range(EPOCHS) for batch in dice.sample(batches, len(batches))]
    with _repeatable():
        trainee = Trainee(len(keys), inventory.width, directions)
        for step, batch in enumerate(tracked(order, "training")):
            trainee.step(batch, RATE * (1 - step / len(order)))
    return trainee.network().parts(keys)
