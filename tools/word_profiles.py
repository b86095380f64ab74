"""What raw text says of each word: a cluster of words with like neighbours, and the classes it is used as."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pyfst_persian.kernel import layout
from pyfst_persian.support.memo import Memo
from pyfst_persian.tagging.forms import Form
from pyfst_persian.tagging.inventory import CLUSTERS_IN_GROUP, GROUPS
from pyfst_persian.tagging.reading import FormReader, Vocabulary
from pyfst_persian.tagging.training.corpus import Sentence
from pyfst_persian.tagging.training.examples import Profiles
from pyfst_persian.text.tokenizer import tokenize

Matrix = NDArray[np.float32]
LEAST_COUNT = 3
CONTEXTS = 2000
DIMENSIONS = 100
CLASSES = ("NOUN", "ADJ", "ADV", "VERB")  # and one for all the rest
ADJECTIVE_STEPS = (-4, -3, -2, -1, 0, 1, 2)  # in the log odds of an adjective against a noun


class Keys(NamedTuple):
    word: int
    lemma: int
    sort: int

    @classmethod
    def of(cls, form: Form) -> "Keys":
        return cls(form.word, form.key(layout.LEMMA), form.readings[0].signature.class_key)


def word_profiles(lines: Iterable[str], treebanks: Sequence[Sequence[Sentence]], reader: FormReader) -> Profiles:
    forms = Vocabulary(reader)
    keys: Memo[str, Keys] = Memo(lambda token: Keys.of(forms[token]), 10**7)
    text = [word for line in lines for word in (*[keys[token] for token in tokenize(line)], Keys(0, 0, 0))]
    frequency = Counter(form.word for form in text)
    index = {word: row for row, (word, count) in enumerate(frequency.most_common()) if count >= LEAST_COUNT}
    vectors = _vectors(_context_counts(text, index))
    labelled = [
        (index[word], token.words[0].tag.replace("PROPN", "NOUN"))
        for treebank in treebanks
        for sentence in treebank
        for token in sentence
        if (word := forms[token.form].word) in index
    ]
    clusters, usages = _clusters(vectors), _usages(vectors, labelled)
    return {word: {clusters[row]: usages[row]} for word, row in index.items()}


def _context_counts(text: Sequence[Keys], index: dict[int, int]) -> Matrix:
    """A row for each word, and a column for each of the commonest contexts."""
    word, lemma, best = np.array(text).T
    rows = np.array([index.get(form.word, -1) for form in text])
    contexts = [np.roll(word, 1), np.roll(lemma, -1), *[np.roll(best, shift) for shift in (1, -1, 2, -2)]]
    # The inflections of a word are contexts of it too.
    owners = np.concatenate([*[rows] * len(contexts), [index.get(form.lemma, -1) for form in text]])
    keys = np.concatenate([context * 8 + kind for kind, context in enumerate([*contexts, best])])
    pairs, totals = np.unique((keys << 20 | owners)[owners >= 0], return_counts=True)
    _, columns, spread = np.unique(pairs >> 20, return_inverse=True, return_counts=True)
    columns = np.argsort(np.argsort(-spread, kind="stable"))[columns]
    kept = columns < CONTEXTS
    counts = np.zeros((len(index), CONTEXTS), np.float32)
    counts[pairs[kept] & (1 << 20) - 1, columns[kept]] = totals[kept]
    return counts


def _vectors(counts: Matrix) -> Matrix:
    """The principal components of the square roots of the contexts' shares, with rare contexts scaled up."""
    roots = _unit(np.sqrt(counts))
    roots = _unit(roots / ((roots**2).mean(0) + 1e-5) ** 0.25)
    roots -= roots.mean(0)
    return _unit(roots @ np.linalg.eigh(roots.T @ roots)[1][:, -DIMENSIONS:])


def _unit(rows: Matrix) -> Matrix:
    return np.asarray(rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-9), np.float32)


def _clusters(vectors: Matrix) -> list[int]:
    groups = _k_means(vectors, GROUPS)
    clusters = groups * CLUSTERS_IN_GROUP
    for group in np.unique(groups):
        clusters[groups == group] += _k_means(vectors[groups == group], CLUSTERS_IN_GROUP)
    return list(map(int, clusters))


def _k_means(vectors: Matrix, count: int) -> NDArray[np.intp]:
    """The rows are in order of frequency, and the centres start among the commoner half."""
    centres = vectors[np.arange(count) * len(vectors) // (2 * count)]
    for _ in range(25):
        nearest: NDArray[np.intp] = (vectors @ centres.T).argmax(1)
        centres = _unit(np.eye(count, dtype=np.float32)[nearest].T @ vectors)
    return nearest


def _usages(vectors: Matrix, labelled: Sequence[tuple[int, str]]) -> list[int]:
    """
    Predict each word's class from its vector, by logistic regression. That has too few weights
    to remember the treebanks' words, so the tagger trusts it on them no more than on new ones.
    """
    counts = np.zeros((len(vectors), len(CLASSES) + 1), np.float32)
    for row, tag in labelled:
        counts[row, CLASSES.index(tag) if tag in CLASSES else len(CLASSES)] += 1
    known = counts.sum(1) > 0
    inputs = np.hstack([vectors, np.full((len(vectors), 1), 0.3, np.float32)])
    seen, shares = inputs[known], counts[known] / counts[known].sum(1, keepdims=True)
    weights = np.zeros((inputs.shape[1], counts.shape[1]), np.float32)
    momentum = np.zeros_like(weights)
    for _ in range(300):
        odds = np.exp(seen @ weights)
        momentum = 0.9 * momentum + seen.T @ (shares - odds / odds.sum(1, keepdims=True)) / len(seen)
        weights += 5 * momentum
    scores = inputs @ weights
    adjective = np.digitize(scores[:, CLASSES.index("ADJ")] - scores[:, CLASSES.index("NOUN")], ADJECTIVE_STEPS)
    return list(map(int, 1 + adjective + (len(ADJECTIVE_STEPS) + 1) * scores.argmax(1)))
