"""A second pass over a sentence whose tokens are settled: constraint rules, and then a method's own choice."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...kernel.decoding import Joiner
from ...kernel.trellis import Trellis
from ...kernel.words import Make, Sentence
from .. import hmm
from ..forms import Candidate, Choice, Form, choices_of
from ..model import Model
from ..reading import FormReader
from ..tagger import Emissions, Tagger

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
    def __init__(
        self,
        model: Model,
        reader: FormReader,
        joiner: Joiner | None,
        emissions: Emissions | None,
        rules: "Constraints | None",
        setting: int,
    ) -> None:
        super().__init__(model, reader, joiner, emissions, setting)
        self.emissions = emissions
        self.rules = rules
        self.trellis = Trellis()

    def tag(self, text: str, bounds: list[int], joins: bool, cuts: bool, shares: bool = False) -> Sentence:
        sentence = super().tag(text, bounds, joins, cuts, shares)
        choices = choices_of(sentence)
        forms = [choice.form for choice in choices]
        options = [form.candidates for form in forms]
        if self.rules is not None:
            options = self.rules.prune(forms, self.inventory.tags)
        if isinstance(self.emissions, Reviser):
            verdicts = self.emissions.revise(forms, list(map(rivals, options)))
            for choice, verdict in zip(choices, verdicts, strict=True):
                choice.choose(winner(verdict))
        elif any(len(left) < len(form.candidates) for form, left in zip(forms, options, strict=True)):
            verdicts = self._decode(sentence, choices, options)
        else:
            return sentence
        pairs = zip(forms, verdicts, strict=True)
        sentence.shares = [[verdict.get(candidate, 0.0) for candidate in form.candidates] for form, verdict in pairs]
        return sentence

    def tag_if(self, matters: Make, text: str, bounds: list[int], joins: bool, cuts: bool) -> Sentence:
        return self.tag(text, bounds, joins, cuts)

    def _decode(self, sentence: Sentence, choices: list[Choice], options: Options) -> list[Verdict]:
        """The best path through what the rules have left."""
        edges = []
        self.trellis.clear()
        for place, scores in enumerate(self.decoder.scores_in_context(sentence)):
            for candidate, score in zip(choices[place].form.candidates, scores, strict=True):
                if candidate in options[place]:
                    self.trellis.add(place, place + 1, self.inventory.label_of(candidate), score)
                    edges.append((place, candidate))
        for edge in self.trellis.viterbi(self.model.transitions):
            choices[edges[edge][0]].choose(edges[edge][1])
        verdicts: list[Verdict] = [{} for _ in choices]
        for (place, candidate), share in zip(edges, self.trellis.posteriors(self.model.transitions), strict=True):
            verdicts[place][candidate] = share
        return verdicts
