"""A bigram HMM from raw text, by Baum-Welch or segmental k-means. A word takes only the tags of its readings."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from math import exp, log
from typing import Any, NamedTuple

from ...errors import Error, unknown
from ...kernel.layout import UNIT
from ...kernel.weights import Rows, pack_rows
from ...support.memo import Memo
from ...text.sentences import bounded
from ..assembly import make_tagger
from ..forms import Form, Reading
from ..hmm import class_key, lemma_key
from ..inventory import Inventory
from ..model import Model, make_offers
from ..reading import FormReader, Vocabulary
from ..signatures import UPOS
from ..templates import Templates
from ..training.counting import smooth_transitions

EDGE = 0  # the state before and after a sentence
MARGIN = 400  # a reading this far behind the word's best is left out
START_DOUBT = 0.01  # the count that a starting model's rejected choices get, so that they can come back
Pair = tuple[int, int]


class Arc(NamedTuple):
    """One way to tag a token."""

    label: tuple[int, ...]
    emission: Pair  # the host's tag, and the word
    reading: Reading


Lattice = list[list[Arc]]


@dataclass
class Tables:
    """Counts, or the probabilities made from them."""

    moves: dict[Pair, float] = field(default_factory=lambda: defaultdict(float))
    emissions: dict[Pair, float] = field(default_factory=lambda: defaultdict(float))

    def normalized(self) -> "Tables":
        result = Tables()
        for counts, shares in ((self.moves, result.moves), (self.emissions, result.emissions)):
            totals: dict[int, float] = defaultdict(float)
            for (state, _), count in counts.items():
                totals[state] += count
            shares.update((pair, count / totals[pair[0]]) for pair, count in counts.items() if count)
        return result

    def weight(self, arc: Arc) -> float:
        weight = self.emissions[arc.emission]
        for pair in pairwise(arc.label):
            weight *= self.moves[pair]
        return weight

    def count(self, last: int, arc: Arc, share: float) -> None:
        self.emissions[arc.emission] += share
        for pair in pairwise((last, *arc.label)):
            self.moves[pair] += share


def expect(lattice: Lattice, model: Tables, counts: Tables) -> float:
    """Add the expected counts, by scaled forward-backward, and return log P(words)."""
    columns, forward, likelihood = [], {EDGE: 1.0}, 0.0
    for arcs in lattice:
        reached: dict[int, float] = defaultdict(float)
        steps = []
        for arc in arcs:
            weight = model.weight(arc)
            for last, before in forward.items():
                step = model.moves[last, arc.label[0]] * weight
                reached[arc.label[-1]] += before * step
                steps.append((last, arc, before, step))
        scale = sum(reached.values())
        forward = {state: share / scale for state, share in reached.items()}
        columns.append((steps, scale))
        likelihood += log(scale)
    closing = sum(share * model.moves[last, EDGE] for last, share in forward.items())
    backward = {last: model.moves[last, EDGE] / closing for last in forward}
    for last, share in forward.items():
        counts.moves[last, EDGE] += share * backward[last]
    for steps, scale in reversed(columns):
        earlier: dict[int, float] = defaultdict(float)
        for last, arc, before, step in steps:
            onward = step * backward[arc.label[-1]] / scale
            earlier[last] += onward
            counts.count(last, arc, before * onward)
        backward = earlier
    return likelihood + log(closing)


def segment(lattice: Lattice, model: Tables, counts: Tables) -> float:
    """Add the counts of the best path, and return log P(words, path)."""
    best = {EDGE: 0.0}
    columns = []
    for arcs in lattice:
        reached: dict[int, float] = {}
        back: dict[int, tuple[int, Arc]] = {}
        for arc in arcs:
            weight, end = model.weight(arc), arc.label[-1]
            for last, before in best.items():
                step = model.moves[last, arc.label[0]] * weight
                if step and (end not in reached or before + log(step) > reached[end]):
                    reached[end], back[end] = before + log(step), (last, arc)
        best = reached
        columns.append(back)
    likelihood, state = max((score + log(p), last) for last, score in best.items() if (p := model.moves[last, EDGE]))
    counts.moves[state, EDGE] += 1
    for back in reversed(columns):
        state, arc = back[state]
        counts.count(state, arc, 1)
    return likelihood


ALGORITHMS = {"baum-welch": expect, "k-means": segment}


def train_unsupervised(
    sentences: Iterable[Sequence[str]],
    reader: FormReader,
    *,
    by_morpheme: bool = True,
    start: Model | None = None,
    algorithm: str = "baum-welch",
    iterations: int = 5,
    progress: Callable[[int, float], object] | None = None,
) -> Model:
    """`progress` is told each iteration's number and log likelihood. `start` brings its own tags and level."""
    if algorithm not in ALGORITHMS:
        raise unknown("algorithm", algorithm, ALGORITHMS)
    if iterations < 1:
        raise Error(f"the number of iterations must be 1 or more, not {iterations}")
    texts = [tokens for tokens in sentences if tokens]
    if not texts:
        raise Error("there are no words to train on")
    header: dict[str, Any]
    if start:
        header, inventory = {key: start.header[key] for key in ("tags", "conversions", "by_morpheme")}, start.inventory
        lattices, counts = _from_model(texts, start, reader)
    else:
        conversions = {upos: [tag] for tag, upos in enumerate(UPOS, 1)} | {"": [1]}
        header = {"tags": list(UPOS), "conversions": conversions, "by_morpheme": by_morpheme}
        inventory = Inventory(UPOS, conversions, Rows(pack_rows("seen", {}), "seen", 1), by_morpheme)
        lattices, counts = _flat(texts, inventory, reader)
    for iteration in range(1, iterations + 1):
        model, counts = counts.normalized(), Tables()
        likelihood = sum(ALGORITHMS[algorithm](lattice, model, counts) for lattice in lattices)
        if progress:
            progress(iteration, likelihood)
    return _smoothed(header, inventory, lattices, counts)


def _every_move(states: int, count: float) -> Tables:
    counts = Tables()
    counts.moves.update(((last, state), count) for last in range(states) for state in range(states))
    return counts


def _arcs(inventory: Inventory, form: Form) -> list[Arc]:
    arcs: dict[tuple[int, ...], Arc] = {}
    for candidate in form.candidates:
        label = inventory.label_of(candidate)
        arcs.setdefault(label, Arc(label, (candidate.tag, form.word), candidate.reading))
    return list(arcs.values())


def _flat(texts: Sequence[Sequence[str]], inventory: Inventory, reader: FormReader) -> tuple[list[Lattice], Tables]:
    """Every transition is as likely as any other, and a word is shared among its readings by their weights."""

    vocabulary, offers = Vocabulary(reader), make_offers(inventory, Templates(""))

    def read(text: str) -> list[Arc]:
        form = vocabulary[text]
        offers.offer(form.words, form.row)
        return [arc for arc in _arcs(inventory, form) if arc.reading.cost <= form.least_cost + MARGIN]

    known, counts = Memo(read, 10**7), _every_move(inventory.states, 1.0)
    lattices = [[known[text] for text in tokens] for tokens in texts]
    for lattice in lattices:
        for arcs in lattice:
            odds = [exp((arcs[0].reading.cost - arc.reading.cost) / UNIT) for arc in arcs]
            for arc, part in zip(arcs, odds, strict=True):
                counts.emissions[arc.emission] += part / sum(odds)
    return lattices, counts


def _from_model(texts: Sequence[Sequence[str]], start: Model, reader: FormReader) -> tuple[list[Lattice], Tables]:
    """The first counts are those of the text as the model tags it."""
    tagger, known = make_tagger(start, reader, None), Memo(partial(_arcs, start.inventory), 10**7)
    lattices, counts = [], _every_move(start.inventory.states, START_DOUBT)
    for tokens in texts:
        lattice, last = [], EDGE
        for choice in (choice for part in bounded(list(tokens)) for choice in tagger.tag_tokens(part)):
            label = start.inventory.label_of(choice.candidate)
            lattice.append(known[choice.form])
            for arc in lattice[-1]:
                counts.emissions.setdefault(arc.emission, START_DOUBT)
                if arc.label == label:
                    counts.count(last, arc, 1)
            last = label[-1]
        counts.moves[last, EDGE] += 1
        lattices.append(lattice)
    return lattices, counts


def _smoothed(header: Mapping[str, Any], inventory: Inventory, lattices: Sequence[Lattice], counts: Tables) -> Model:
    """The last counts, stored and smoothed as the bigram tagger's are, so that the model can tag new text."""
    readings = {arc.emission: arc.reading for lattice in lattices for arcs in lattice for arc in reversed(arcs)}
    seen: dict[int, Counter[int]] = defaultdict(Counter)
    backoff: dict[int, Counter[int]] = defaultdict(Counter)
    once = [0.01] * len(inventory.tags)
    for (tag, word), count in counts.emissions.items():
        if whole := round(count):
            seen[word][tag] = whole
            backoff[lemma_key(readings[tag, word])][tag] += whole
            backoff[class_key(readings[tag, word])][tag] += 1
            once[tag] += whole == 1
    moves = {(EDGE, *pair): count for pair, count in counts.moves.items()}
    priors, arrays = smooth_transitions(moves, inventory.states, 2)
    arrays |= pack_rows("seen", seen) | pack_rows("counts", backoff) | pack_rows("rules", {})
    return Model({"method": "unsupervised", **header, **priors, "once": [n / sum(once) for n in once]}, arrays)
