"""A second pass over a sentence whose tokens are settled: constraint rules, and then a method's own choice."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING

from .. import hmm
from ..joining import Joiner
from ..kernel.forms import Candidate, Form
from ..lattices import Lattice
from ..model import Model
from ..reading import FormReader
from ..tagger import Choice, Tagger

if TYPE_CHECKING:
    from .constraints import Constraints

Options = list[list[Candidate]]  # for each token, the candidates still open, the likeliest first
Verdict = dict[Candidate, float]  # the probability of a token's candidates
MARGIN = 600  # a candidate this far behind by the lexicon is no rival


class Reviser(hmm.MethodScorer, ABC):
    """The model's transitions and priors are flat, so a candidate's score is log P(candidate | word)."""

    @abstractmethod
    def revise(self, forms: Sequence[Form], options: Options) -> list[Verdict]:
        """Choose among each token's options."""


def rivals(candidates: Sequence[Candidate]) -> list[Candidate]:
    return [candidate for candidate in candidates if candidate.score >= candidates[0].score - MARGIN]


def by_tag(candidates: Sequence[Candidate]) -> dict[int, Candidate]:
    """The likeliest candidate of each tag."""
    best: dict[int, Candidate] = {}
    for candidate in candidates:
        best.setdefault(candidate.tag, candidate)
    return best


def likely_tags(candidates: Sequence[Candidate]) -> list[int]:
    """The word's ambiguity class: up to three tags with a tenth of the best one's probability, in order."""
    return [tag for tag, best in by_tag(candidates).items() if best.score >= candidates[0].score - 230][:3]


def winner(verdict: Verdict) -> Candidate:
    return max(verdict, key=verdict.__getitem__)


class RevisingTagger(Tagger):
    def __init__(self, model: Model, reader: FormReader, joiner: Joiner | None, rules: "Constraints | None") -> None:
        super().__init__(model, reader, joiner)
        self.rules = rules

    def choose(self, lattice: Lattice, shares: bool) -> list[Choice]:
        choices = super().choose(lattice, shares)
        forms = [choice.form for choice in choices]
        options = [form.candidates for form in forms]
        if self.rules is not None:
            options = self.rules.prune(forms, self.inventory.tags)
        if isinstance(self.scorer, Reviser):
            for choice, verdict in zip(choices, self.scorer.revise(forms, list(map(rivals, options))), strict=True):
                choice.candidate = winner(verdict)
                if shares:
                    choice.shares = [verdict.get(candidate, 0.0) for candidate in choice.form.candidates]
        elif any(len(left) < len(form.candidates) for form, left in zip(forms, options, strict=True)):
            self._decode(choices, options, shares)
        return choices

    def _decode(self, choices: list[Choice], options: Options, shares: bool) -> None:
        """The best path through what the rules have left."""
        forms = [choice.form for choice in choices]
        edges = []
        self.trellis.clear()
        for place, form in enumerate(forms):
            self.scorer.in_context(forms, place, place + 1, form)
            for number, candidate in enumerate(form.candidates):
                if candidate in options[place]:
                    self.trellis.add(place, place + 1, candidate.label, candidate.in_context)
                    edges.append((choices[place], number))
        for edge in self.trellis.viterbi(self.transitions):
            choice, number = edges[edge]
            choice.candidate = choice.form.candidates[number]
        if shares:
            for choice in choices:
                choice.shares = [0.0] * len(choice.form.candidates)
            for (choice, number), share in zip(edges, self.trellis.posteriors(self.transitions), strict=True):
                choice.shares[number] = share
