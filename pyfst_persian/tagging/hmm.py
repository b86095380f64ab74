"""The emissions of the counting methods: how likely a word is to have each tag, known or not."""

from math import exp, log

from ..kernel.inline import mix
from ..kernel.layout import UNIT
from ..kernel.weights import Rows, text_key
from .forms import Candidate, Form, Reading
from .model import Model

LONGEST_AFFIX = 5
PRIOR_COUNT = 0.8  # how many sightings the evidence from morphology is worth
RULE_SCALE = 10000  # an affix rule's score is stored in these parts of one
Shares = dict[int, float]


def affix_keys(spelling: str) -> list[tuple[int, int]]:
    """The key and the length of each ending and each beginning that leaves two letters."""
    sizes = range(1, min(LONGEST_AFFIX, len(spelling) - 2) + 1)
    return [
        (mix(end, text_key(spelling[-size:] if end else spelling[:size])), size) for size in sizes for end in (0, 1)
    ]


def lemma_key(reading: Reading) -> int:
    return mix(mix(2, reading.signature.upos_key), text_key(reading.lemma))


def class_key(reading: Reading) -> int:
    return mix(mix(3, reading.signature.class_key), reading.via)


def smoothed(counts: dict[int, int], prior: Shares, strength: float) -> Shares:
    total = sum(counts.values()) + strength
    return {tag: (counts.get(tag, 0) + strength * prior.get(tag, 0)) / total for tag in {*counts, *prior}}


class MethodScorer:
    """
    P(word | tag) is P(tag | word) / P(tag), but for a factor that all candidates share.
    P(tag | word) backs off from the word to its host's lemma, to rare words whose readings are
    of that class, and to the words seen once; the best affix rule has its say on a guessed stem.
    """

    def __init__(self, model: Model) -> None:
        self.inventory = model.inventory
        self.transitions = model.transitions
        self.counts = Rows(model.arrays, "counts", len(self.inventory.tags))
        self.rules = Rows(model.arrays, "rules", len(self.inventory.tags))
        self.priors = {state: log(share) for state, share in enumerate(model.header["priors"])}
        self.once = dict(enumerate(map(float, model.header["once"])))
        if len(self.priors) != self.inventory.states:
            raise ValueError("the states and their priors differ in number")

    def scores(self, form: Form, candidates: list[Candidate]) -> list[int]:
        shares = {reading.number: self._tag_shares(form, reading) for reading in form.readings}
        odds = [
            exp((form.least_cost - c.reading.cost) / UNIT) * (shares[c.reading.number].get(c.tag, 0) + 1e-6)
            for c in candidates
        ]
        by_tag: Shares = {}
        for candidate, part in zip(candidates, odds, strict=True):
            by_tag[candidate.tag] = by_tag.get(candidate.tag, 0) + part / sum(odds)
        of_word = smoothed(self.inventory.seen.row(form.word), by_tag, PRIOR_COUNT)
        scores = []
        for candidate, part in zip(candidates, odds, strict=True):
            share = of_word[candidate.tag] * part / sum(odds) / by_tag[candidate.tag]
            label = self.inventory.label_of(candidate)
            scores.append(round(UNIT * (log(share) - self.priors[label[0]])) - self._inner(label))
        return scores

    def _inner(self, label: tuple[int, ...]) -> int:
        """The transitions inside a word, which its reading's weight has already paid for."""
        return sum(self.transitions.score(0, *pair) for pair in zip(label, label[1:], strict=False))  # noqa: RUF007

    def _tag_shares(self, form: Form, reading: Reading) -> Shares:
        shares = smoothed(self.counts.row(class_key(reading)), self.once, 1.0)
        if own := self.inventory.index.get(reading.signature.upos):
            shares = smoothed({own: 1}, shares, 1.0)
        if reading.via:
            rules = [(score, tag) for key, _ in affix_keys(form.spelling) for tag, score in self.rules.row(key).items()]
            if rules:
                score, tag = max(rules)
                shares = smoothed({tag: score}, shares, RULE_SCALE - score + 1)
        return smoothed(self.counts.row(lemma_key(reading)), shares, 2.0)
