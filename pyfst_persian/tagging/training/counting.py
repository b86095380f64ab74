"""The bigram and trigram taggers: relative frequencies, smoothed after Thede and Harper (1999)."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import log, sqrt
from typing import Any

from ...kernel.layout import UNIT
from ...kernel.weights import pack_rows
from ..hmm import RULE_SCALE, affix_keys, class_key, lemma_key
from ..inventory import Inventory
from .examples import Example

Parts = tuple[dict[str, Any], dict[str, Any]]  # of a model's header and arrays
_RARE = 3
_LEAST_RULE_COUNT = 5
_LEAST_RULE_SCORE = 0.6
# Student's t at 90% for 1 to 10 degrees of freedom.
_STUDENT = (6.314, 2.920, 2.353, 2.132, 2.015, 1.943, 1.895, 1.860, 1.833, 1.812)


def trust(count: float) -> float:
    """The share of the estimate that comes from the longer history."""
    return (log(count + 1) + 1) / (log(count + 1) + 2)


def count_states(sequences: Iterable[Sequence[int]]) -> Counter[tuple[int, int, int]]:
    trigrams: Counter[tuple[int, int, int]] = Counter()
    for states in sequences:
        padded = [0, 0, *states, 0]
        trigrams.update(zip(padded, padded[1:], padded[2:], strict=False))
    return trigrams


def smooth_transitions(trigrams: Mapping[tuple[int, int, int], float], states: int, order: int) -> Parts:
    unigrams = [0.1] * states
    bigrams = [[0.0] * states for _ in range(states)]
    histories: dict[tuple[int, int], list[float]] = {}
    for (a, b, c), count in sorted(trigrams.items()):
        unigrams[c] += count
        bigrams[b][c] += count
        if order == 3:
            histories.setdefault((a, b), [0.0] * states)[c] = count

    def mixed(counts: list[float], shorter: list[float]) -> list[float]:
        total = sum(counts) or 1
        return [trust(n) * n / total + (1 - trust(n)) * p for n, p in zip(counts, shorter, strict=True)]

    priors = [count / sum(unigrams) for count in unigrams]
    rows = [mixed(counts, priors) for counts in bigrams]
    row_of = array("I", range(states)) * states
    for (a, b), counts in histories.items():
        row_of[a * states + b] = len(rows)
        rows.append(mixed(counts, rows[b]))
    scores = array("i")
    for row in rows:
        total = sum(row)  # the weights differ from state to state, so a row does not add up to one by itself
        scores.extend(round(UNIT * log(share / total)) for share in row)
    return {"priors": priors}, {"row_of": row_of, "transitions": scores}


def rule_score(right: int, applicable: int, length: int) -> float:
    """Mikheev's (1997) lower confidence limit of a rule's precision, kinder to a long affix."""
    share = (right + 0.5) / (applicable + 1)
    student = _STUDENT[applicable - 2] if applicable <= len(_STUDENT) + 1 else 1.645 + 1.6 / (applicable - 1)
    return share - student * sqrt(share * (1 - share) / applicable) / (1 + log(length))


def affix_rules(words: Iterable[tuple[str, int]]) -> dict[int, dict[int, int]]:
    counts: dict[tuple[int, int], Counter[int]] = defaultdict(Counter)
    for spelling, tag in words:
        for affix in affix_keys(spelling):
            counts[affix][tag] += 1
    rules = {}
    for (key, length), tags in counts.items():
        tag, right = tags.most_common(1)[0]
        if (
            tags.total() >= _LEAST_RULE_COUNT
            and (score := rule_score(right, tags.total(), length)) >= _LEAST_RULE_SCORE
        ):
            rules[key] = {tag: round(score * RULE_SCALE)}
    return rules


def train_by_counting(sentences: Sequence[Sequence[Example]], inventory: Inventory, order: int) -> Parts:
    frequency = Counter(example.form.word for sentence in sentences for example in sentence)
    counts: dict[int, Counter[int]] = defaultdict(Counter)
    once = [0.01] * len(inventory.tags)
    rare_words = []
    sequences = []
    for sentence in sentences:
        states: list[int] = []
        for example in sentence:
            reading, name = example.likeliest()
            tag = inventory.index[name]
            states += inventory.label(reading.signature, tag)
            counts[lemma_key(reading)][tag] += 1
            once[tag] += frequency[example.form.word] == 1
            if frequency[example.form.word] <= _RARE:
                counts[class_key(reading)][tag] += 1
                rare_words.append((example.form.spelling, tag))
        sequences.append(states)
    header, arrays = smooth_transitions(count_states(sequences), inventory.states, order)
    header["once"] = [count / sum(once) for count in once]
    return header, arrays | pack_rows("counts", counts) | pack_rows("rules", affix_rules(dict.fromkeys(rare_words)))
