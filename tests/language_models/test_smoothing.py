import math
import random
from collections import Counter
from itertools import product

import pytest

from pyfst_persian.errors import Error
from pyfst_persian.language_models.model import END, START, UNKNOWN
from pyfst_persian.language_models.sampling import Sampler
from pyfst_persian.language_models.smoothing import METHODS, estimate, train

# The textbook example: bigrams among seven words of a vocabulary of 1,616, and each word's count.
TOTALS = [3437, 1215, 3256, 938, 213, 1506, 459]
COUNTS = [
    [8, 1087, 0, 13, 0, 0, 0],
    [3, 0, 786, 0, 6, 8, 6],
    [3, 0, 10, 860, 3, 0, 12],
    [0, 0, 2, 0, 19, 2, 52],
    [2, 0, 0, 0, 0, 120, 1],
    [19, 0, 17, 0, 0, 0, 0],
    [4, 0, 0, 0, 0, 1, 0],
]
TABLES = {
    "none": [
        [0.0023, 0.32, 0, 0.0038, 0, 0, 0],
        [0.0025, 0, 0.65, 0, 0.0049, 0.0066, 0.0049],
        [0.00092, 0, 0.0031, 0.26, 0.00092, 0, 0.0037],
        [0, 0, 0.0021, 0, 0.020, 0.0021, 0.055],
        [0.0094, 0, 0, 0, 0, 0.56, 0.0047],
        [0.013, 0, 0.011, 0, 0, 0, 0],
        [0.0087, 0, 0, 0, 0, 0.0022, 0],
    ],
    "add-one": [
        [0.0018, 0.22, 0.00020, 0.0028, 0.00020, 0.00020, 0.00020],
        [0.0014, 0.00035, 0.28, 0.00035, 0.0025, 0.0032, 0.0025],
        [0.00082, 0.00021, 0.0023, 0.18, 0.00082, 0.00021, 0.0027],
        [0.00039, 0.00039, 0.0012, 0.00039, 0.0078, 0.0012, 0.021],
        [0.0016, 0.00055, 0.00055, 0.00055, 0.00055, 0.066, 0.0011],
        [0.0064, 0.00032, 0.0058, 0.00032, 0.00032, 0.00032, 0.00032],
        [0.0024, 0.00048, 0.00048, 0.00048, 0.00048, 0.00096, 0.00048],
    ],
}
CHANCE = random.Random(1)
TEXT = [CHANCE.choices("abcde", (9, 5, 3, 1, 1), k=CHANCE.randint(1, 6)) for _ in range(40)] + ["f"]


def p(model, *gram):
    return 10 ** model.log_probability(tuple(map(str, gram)))


def example(method):
    counts = {(str(a), str(b)): count for a, row in enumerate(COUNTS) for b, count in enumerate(row) if count}
    counts |= {(str(a), "7"): total - sum(COUNTS[a]) for a, total in enumerate(TOTALS)}
    return estimate(counts, list(map(str, range(1616))), 2, method)


@pytest.mark.parametrize("method", TABLES)
def test_the_worked_tables(method):
    model = example(method)
    assert [[float(f"{round(p(model, a, b), 12):.2g}") for b in range(7)] for a in range(7)] == TABLES[method]


def test_the_counts_that_add_one_implies():
    model = example("add-one")
    for (a, b), count in {(0, 0): 6, (0, 1): 740, (0, 3): 10, (0, 2): 0.68, (3, 6): 20, (6, 0): 1.1}.items():
        assert p(model, a, b) * TOTALS[a] == pytest.approx(count, rel=0.06)


def test_witten_bell_keeps_for_the_unseen_what_new_types_took():
    model = example("witten-bell")
    assert p(model, 0, 1) == pytest.approx(1087 / (3437 + 4))
    assert sum(p(model, 0, b) for b in range(1616) if b not in (0, 1, 3, 7)) == pytest.approx(4 / (3437 + 4))


def test_kneser_ney_by_hand():
    model = train(["ab", "ab", "cb"], 2)
    # Bigrams: two seen once and two twice, so D = 1/3. Continuations: a, c, </s> 1 and b 2, so D = 3/5.
    unigram = (2 - 0.6) / 5 + 0.6 * 4 / 5 / 5
    assert p(model, "b") == pytest.approx(unigram)
    assert p(model, "a", "b") == pytest.approx((2 - 1 / 3) / 2 + 1 / 6 * unigram)
    assert p(model, START, "b") == pytest.approx(2 / 9 * unigram)


def test_add_one_trigrams():
    model = train(["ab", "ab", "cb"], 3, "add-one")
    assert [p(model, START, "a", "b"), p(model, START, "a", "c"), p(model, "b", "a", "b")] == pytest.approx(
        [3 / 7, 1 / 7, 1 / 5]
    )


def test_a_markov_chain_multiplies_its_transitions():
    rows = {"s": (8, 1, 1), "c": (2, 6, 2), "r": (3, 3, 4)}
    counts = {(a, b): count for a, row in rows.items() for b, count in zip("scr", row, strict=True)}
    model = estimate(counts, "scr", 2, "none")
    assert 10 ** model.log_probability_from(tuple("sssrrscs"), 1) == pytest.approx(1.536e-4)


@pytest.mark.parametrize(("method", "order", "min_count"), list(product(METHODS, (1, 2, 3, 4), (1, 2))))
def test_every_distribution_sums_to_one(method, order, min_count):
    model = train(TEXT, order, method, min_count)
    for length in range(order):
        for history in product(model.vocabulary, repeat=length):
            assert sum(p(model, *history, token) for token in model.vocabulary) == pytest.approx(1)


def test_perplexity_and_unknown_words():
    score = train(["ab"], 1, "add-one").score("ax")
    assert (score.tokens, score.unknown) == (3, 1)
    assert score.perplexity == pytest.approx(math.pow(2 / 7 * 1 / 7 * 2 / 7, -1 / 3))


@pytest.mark.parametrize("method", METHODS)
def test_samples_follow_the_model(method):
    model = train(["ab", "ab", "cb", "a"], 3, method)
    sampler = Sampler(model, 1)
    drawn = Counter((*sampler.sample(), END)[0] for _ in range(5000))
    for token in ("a", "b", "c", END):
        assert drawn[token] / 5000 == pytest.approx(p(model, START, token) / (1 - p(model, START, UNKNOWN)), abs=0.025)


@pytest.mark.parametrize(("arguments", "cause"), [(([],), "nothing"), ((TEXT, 0), "order"), ((TEXT, 2, "x"), "valid")])
def test_refusals(arguments, cause):
    with pytest.raises(Error, match=cause):
        train(*arguments)
