"""From counts to a model."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from ..errors import Error, unknown
from .model import END, IMPOSSIBLE, MARKERS, START, UNKNOWN, BackoffModel, Gram, log10

Table = dict[Gram, dict[str, int]]  # for each history, how often each token followed it
Lower = Callable[[str], float]  # a token's probability after a history shorter by one
# From what followed a history: the probabilities of those tokens, and the weight of `Lower` for all others.
Estimate = tuple[dict[str, float], float]
METHODS = ("kneser-ney", "witten-bell", "add-one", "none")
MAX_ORDER = 9


def train(
    sentences: Iterable[Sequence[str]], order: int = 3, method: str = "kneser-ney", min_count: int = 1
) -> BackoffModel:
    """Tokens seen fewer than `min_count` times become <unk>."""
    if not 1 <= order <= MAX_ORDER:
        raise Error(f"the order must be from 1 to {MAX_ORDER}, but is {order}")
    sentences = [sentence for sentence in sentences if sentence]
    frequencies = Counter(token for sentence in sentences for token in sentence)
    kept = {token: token for token, count in frequencies.items() if count >= min_count and token not in MARKERS}
    if not kept:
        raise Error(f"nothing to train on: no token occurs {min_count} or more times")
    counts: Counter[Gram] = Counter()
    for sentence in sentences:
        tokens = (START, *[kept.get(token, UNKNOWN) for token in sentence], END)
        counts.update(tokens[max(end - order, 0) : end] for end in range(2, len(tokens) + 1))
    return estimate(counts, [*kept, END, UNKNOWN], order, method)


def estimate(counts: Mapping[Gram, int], vocabulary: Sequence[str], order: int, method: str) -> BackoffModel:
    """`counts` has the n-grams of full length, and the shorter ones that start a sentence."""
    if method not in METHODS:
        raise unknown("smoothing", method, METHODS)
    size = len(vocabulary)
    probabilities: dict[Gram, float] = {}
    backoffs: dict[Gram, float] = {}
    for table in _tables(counts, order, continuations=method == "kneser-ney"):
        discount = _discount(table)
        for history, seen in table.items():

            def lower(token: str, history: Gram = history) -> float:
                return probabilities[(*history[1:], token)] if history else 1 / size

            if method == "kneser-ney":
                listed, weight = _kneser_ney(seen, lower, discount)
            elif method == "witten-bell" and len(seen) < size:
                listed, weight = _witten_bell(seen, lower)
            elif method != "add-one":
                listed, weight = _shares(seen, sum(seen.values())), 0.0
            elif len(history) == order - 1 or history[:1] == (START,):
                listed, weight = _add_one(seen, size)
            else:  # add-one has no use for shorter histories: uniform ones make backing off exact
                listed, weight = dict.fromkeys(seen, 1 / size), 1.0
            if history:
                backoffs[history] = log10(weight)
            else:
                listed = dict.fromkeys(vocabulary, weight / size) | listed
            probabilities.update(((*history, token), probability) for token, probability in listed.items())
    logarithms = {gram: log10(probability) for gram, probability in probabilities.items()}
    return BackoffModel(order, logarithms | {(START,): IMPOSSIBLE}, backoffs)


def _tables(counts: Mapping[Gram, int], order: int, continuations: bool) -> list[Table]:
    """Shortest histories first. With `continuations`, a shorter n-gram counts the different tokens before it."""
    tables: list[Table] = [defaultdict(dict) for _ in range(order)]
    for gram, count in counts.items():
        tables[len(gram) - 1][gram[:-1]][gram[-1]] = count
    for length in range(order - 1, 0, -1):
        for history, seen in tables[length].items():
            shorter = tables[length - 1][history[1:]]
            for token, count in seen.items():
                shorter[token] = shorter.get(token, 0) + (1 if continuations else count)
    return tables


def _discount(table: Table) -> float:
    """Ney's estimate, where there is enough text for it."""
    times = Counter(count for seen in table.values() for count in seen.values())
    return times[1] / (times[1] + 2 * times[2]) if times[1] and times[2] else 0.5


def _shares(seen: Mapping[str, int], total: int) -> dict[str, float]:
    return {token: count / total for token, count in seen.items()}


def _add_one(seen: Mapping[str, int], size: int) -> Estimate:
    total = sum(seen.values()) + size
    return {token: (count + 1) / total for token, count in seen.items()}, size / total


def _witten_bell(seen: Mapping[str, int], lower: Lower) -> Estimate:
    total = sum(seen.values()) + len(seen)
    return _shares(seen, total), len(seen) / total / (1 - sum(map(lower, seen)))


def _kneser_ney(seen: Mapping[str, int], lower: Lower, discount: float) -> Estimate:
    total = sum(seen.values())
    weight = discount * len(seen) / total
    return {token: (count - discount) / total + weight * lower(token) for token, count in seen.items()}, weight
