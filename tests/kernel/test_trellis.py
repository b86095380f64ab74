import itertools
import random
from array import array
from math import exp, log

import pytest

from pyfst_persian.kernel.layout import UNIT
from pyfst_persian.kernel.trellis import Transitions, Trellis


def score(probability):
    return round(UNIT * log(probability)) if probability else -100 * UNIT


def decode(transitions, edges):
    trellis = Trellis()
    for edge in edges:
        trellis.add(*edge)
    return trellis.viterbi(transitions), trellis.posteriors(transitions), trellis.log_likelihood


def first_order(start, matrix, emissions):
    """The best states, counted from 1, each edge's posterior, and the probability of the observations."""
    states = len(start) + 1
    scores = array("i", [value for row in [start, *matrix] for value in [0, *map(score, row)]])
    transitions = Transitions(states, array("I", list(range(states)) * states), scores)
    edges = [(t, t + 1, (s,), score(p)) for t, row in enumerate(emissions) for s, p in enumerate(row, 1) if p]
    path, posteriors, log_likelihood = decode(transitions, edges)
    return [edges[edge][2][0] for edge in path], posteriors, exp(log_likelihood)


WEATHER = [[0.8, 0.1, 0.1], [0.2, 0.6, 0.2], [0.3, 0.3, 0.4]]  # sunny, cloudy, rainy


@pytest.mark.parametrize(
    ("matrix", "days"),
    [
        (WEATHER, [1, 1, 1, 3, 3, 1, 2, 1]),
        ([[0.4, 0.3, 0.3], [0.2, 0.6, 0.2], [0.1, 0.1, 0.8]], [3, 3, 3, 1, 1, 3, 2, 3]),
    ],
)
def test_a_week_of_weather(matrix, days):
    seen = [[float(day == state) for state in (1, 2, 3)] for day in days]
    path, _, probability = first_order(seen[0], matrix, seen)
    assert path == days
    assert probability == pytest.approx(1.536e-4, rel=0.02)  # scores are rounded


def test_an_umbrella_after_a_sunny_day():
    path, posteriors, probability = first_order([1, 0, 0], WEATHER, [[1, 0, 0], [0.1, 0.3, 0.7]])
    assert path == [1, 1]
    assert [share * probability for share in posteriors[1:]] == pytest.approx([0.08, 0.03, 0.07], rel=0.01)


def test_i_want_to_race():
    vb, to, _, ppss = 1, 2, 3, 4
    matrix = [
        [0.0038, 0.0345, 0.047, 0.070],
        [0.83, 0, 0.00047, 0],
        [0.0040, 0.016, 0.087, 0.0045],
        [0.23, 0.00079, 0.0012, 0.00014],
    ]
    words = [[0, 0, 0, 0.37], [0.0093, 0, 0.000054, 0], [0, 0.99, 0, 0], [0.00012, 0, 0.00057, 0]]
    path, posteriors, _ = first_order([0.019, 0.0043, 0.041, 0.067], matrix, words)
    assert path == [ppss, vb, to, vb]
    assert posteriors[-1] / posteriors[-2] == pytest.approx(0.00047 * 0.00057 / (0.83 * 0.00012), rel=0.02)


def paths_from(position, length, edges):
    if position == length:
        yield ()
    for number, (start, end, _, _) in enumerate(edges):
        if start == position:
            yield from ((number, *rest) for rest in paths_from(end, length, edges))


@pytest.mark.parametrize("seed", range(60))
def test_decoding_equals_brute_force(seed):
    dice = random.Random(seed)
    size, length = dice.randint(2, 5), dice.randint(1, 5)
    table = {triple: dice.randint(-300, 100) for triple in itertools.product(range(size), repeat=3)}
    edges = [
        (start, end, tuple(dice.choices(range(1, size), k=dice.randint(1, 3))), dice.randint(-300, 300))
        for end in range(1, length + 1)
        for start in [end - 1, *dice.choices(range(end), k=dice.randint(0, 3))]
    ]
    totals = {}
    for path in paths_from(0, length, edges):
        states = [0, 0, *(state for edge in path for state in edges[edge][2]), 0]
        moves = sum(table[tuple(states[place : place + 3])] for place in range(len(states) - 2))
        totals[path] = moves + sum(edges[edge][3] for edge in path)
    weights = {path: exp(total / UNIT) for path, total in totals.items()}
    whole = sum(weights.values())

    transitions = Transitions(size, array("I", range(size * size)), array("i", table.values()))
    best, posteriors, log_likelihood = decode(transitions, edges)
    assert totals[tuple(best)] == max(totals.values())
    assert log_likelihood == pytest.approx(log(whole))
    expected = [sum(weight for path, weight in weights.items() if edge in path) / whole for edge in range(len(edges))]
    assert posteriors == pytest.approx(expected, abs=1e-8)


def test_a_long_lattice_does_not_underflow():
    path, posteriors, _ = first_order([1, 0, 0], WEATHER, [[0.001, 0.0001, 0.0001]] * 2000)
    assert path == [1] * 2000
    assert sum(posteriors) == pytest.approx(2000)


def test_tables_of_the_wrong_size_are_refused():
    with pytest.raises(ValueError, match="wrong size"):
        Transitions(2, array("I", [0, 0, 0, 1]), array("i", [0, 0]))
