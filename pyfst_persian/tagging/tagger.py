"""Choose a path through a sentence's lattice."""

from typing import Any

from ..prefetching import prefetch_fields
from .joining import Joiner
from .kernel.forms import Candidate, Form, expect_candidates
from .kernel.trellis import Trellis
from .lattices import Lattice, LatticeMaker
from .model import Model
from .reading import FormReader

BEAM = 1000  # no transition makes up for a candidate this far behind in its context


class Choice:
    """A token of the result: its place in the text, its word, and the candidate that was chosen."""

    def __init__(self, start: int, end: int, form: Form, candidate: Candidate) -> None:
        self.start = start
        self.end = end
        self.form = form
        self.candidate = candidate
        self.shares: list[float] = []  # of the form's candidates, where they were asked for
        self.ezafe = False
        self.homograph: Any = None  # the next stage's Decision


class Tagger:
    """Not for two threads at once."""

    def __init__(self, model: Model, reader: FormReader, joiner: Joiner | None) -> None:
        self.model = model
        self.inventory = model.inventory
        self.transitions = model.transitions
        self.scorer = model.scorer()
        self.reader = reader
        self.joiner = joiner
        self.lattices = LatticeMaker(reader, self.inventory, self.scorer, joiner)
        self.trellis = Trellis()
        self.edge_forms: list[Form] = []  # of the trellis's edges; longer than that after a longer sentence
        self.edge_candidates: list[Candidate] = []

    def form(self, text: str) -> Form:
        """The word with its candidates."""
        return self.lattices.form(text)

    def choose(self, lattice: Lattice, shares: bool) -> list[Choice]:
        """With `shares`, each choice gets the probabilities of its candidates."""
        forms = lattice.forms
        expect_candidates(forms)
        trellis = self.trellis
        trellis.clear()
        for end in range(1, len(forms) + 1):
            self._add(forms, end - 1, end, forms[end - 1], 0)
            if lattice.longer is not None and end in lattice.longer:
                for start, form, odds in lattice.longer[end]:
                    self._add(forms, start, end, form, odds)
        path = trellis.viterbi(self.transitions)
        posteriors = trellis.posteriors(self.transitions) if shares else []
        for edge in path:
            prefetch_fields(self.edge_candidates[edge], 3)
        choices = []
        for edge in path:
            choice = Choice.__new__(Choice)  # its __init__ would be a call through Python
            choice.start = lattice.bounds[2 * trellis.start[edge]]
            choice.end = lattice.bounds[2 * trellis.end[edge] - 1]
            choice.form = self.edge_forms[edge]
            choice.candidate = self.edge_candidates[edge]
            choice.shares = self._shares(edge, posteriors) if shares else posteriors
            choice.ezafe = False
            choice.homograph = None
            choices.append(choice)
        for choice in choices:
            prefetch_fields(choice.candidate.reading, 2)
        return choices

    def _add(self, forms: list[Form], start: int, end: int, form: Form, odds: int) -> None:
        """Each span's best candidate scores `odds`, so that paths of different lengths can be compared."""
        candidates = form.candidates
        if len(candidates) > 1:
            self.scorer.in_context(forms, start, end, form)
        candidate = candidates[0]
        best = candidate.in_context
        for candidate in candidates:
            best = max(best, candidate.in_context)
        for candidate in candidates:
            score = candidate.in_context - best
            if score >= -BEAM:
                if candidate.only_state >= 0:
                    self.trellis.add_state(start, end, candidate.only_state, score + odds)
                else:
                    self.trellis.add(start, end, candidate.role.label, score + odds)
                if self.trellis.edges > len(self.edge_forms):
                    self.edge_forms.append(form)
                    self.edge_candidates.append(candidate)
                self.edge_forms[self.trellis.edges - 1] = form
                self.edge_candidates[self.trellis.edges - 1] = candidate

    def _shares(self, edge: int, posteriors: list[float]) -> list[float]:
        """Those of all the candidates that stand where `edge` does."""
        trellis = self.trellis
        candidates = self.edge_forms[edge].candidates
        shares = [0.0] * len(candidates)
        for other in range(max(edge - len(candidates), 0), min(edge + len(candidates), trellis.edges)):
            if self.edge_forms[other] is self.edge_forms[edge] and trellis.end[other] == trellis.end[edge]:
                shares[candidates.index(self.edge_candidates[other])] = posteriors[other]
        return shares
