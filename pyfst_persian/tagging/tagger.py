"""Build a sentence's lattice, and choose a path through it."""

import re
from itertools import pairwise
from typing import Any

from ..prefetching import prefetch, prefetch_item
from ..tokens.shapes import INNER
from .joining import Joiner
from .kernel.cache import FormCache
from .kernel.forms import Candidate, Form, expect_candidates
from .kernel.scoring import prune
from .kernel.trellis import Trellis
from .model import Model
from .reading import FormReader

JOIN = 1
CUT = 2
CACHE_SIZE = 40000  # words
COMMON = 1050  # the cost of a word that occurs once in 36,000
VERY_COMMON = 650
CERTAIN = 400  # odds beyond which no context changes where the words part
BEAM = 1000  # no transition makes up for a candidate this far behind in its context
_UNSEEN = re.compile(f"[{INNER}]")

Span = tuple[int, int]
Longer = dict[int, list[tuple[int, Form, int]]]  # by their ends: the start, word and odds of edges over several tokens
Lattice = tuple[list[Span], list[Form], Longer]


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
        self.trellis = Trellis()
        self.edge_forms: list[Form] = []
        self.edge_candidates: list[Candidate] = []
        self.forms = FormCache(CACHE_SIZE)

    def form(self, text: str) -> Form:
        """The word with its candidates."""
        form = self.forms.find(text, 0, len(text))
        if form is None:
            form = self.reader.read(text)
            self._admit(form)
        return form

    def _admit(self, form: Form) -> None:
        if form.pieces and not (_may_cut(form.text, form.pieces) and self._is_phrase(form.text, form.pieces)):
            form.pieces = ()
        self._prepare(form)
        if self.joiner is not None:
            self.joiner.mark(form)
        self.forms.add(form)

    def _is_phrase(self, text: str, cuts: tuple[int, ...]) -> bool:
        """Almost any name can be cut into rare words, so the pieces must be common, or the others very common."""
        costs = [self.reader.read(text[start:end]).least_cost for start, end in pairwise([0, *cuts, len(text)])]
        return max(costs) < COMMON or (sorted(costs)[-2] < VERY_COMMON and max(costs) < 1.5 * COMMON)

    def _prepare(self, form: Form) -> None:
        self.inventory.fill(form)
        self.inventory.drop_unheard_of(form)
        self.scorer.prepare(form)
        prune(form)

    def tag(self, text: str, spans: list[Span], regroup: int, shares: bool) -> list[Choice]:
        """
        Tag the tokens at `spans` as a sentence. `regroup` has the bit JOIN if neighbours may be joined, and
        CUT if a token may be cut. With `shares`, each choice gets the probabilities of its candidates.
        """
        spans, forms, longer = self.lattices([(text, spans)], regroup)[0]
        return self.choose(spans, forms, longer, shares)

    def lattices(self, sentences: list[tuple[str, list[Span]]], regroup: int) -> list[Lattice]:
        """For many sentences at once, since the analyser is much quicker while it is in the processor's cache."""
        words = self._words(sentences)
        lattices = []
        for place in range(len(sentences)):
            text, spans = sentences[place]
            forms = words[place]
            longer: Longer = {}
            if regroup & CUT:
                spans, forms = self._cut(text, spans, forms, longer)
            if regroup & JOIN and self.joiner is not None:
                self._offer_joins(text, spans, forms, longer)
            lattices.append((spans, forms, longer))
        return lattices

    def _words(self, sentences: list[tuple[str, list[Span]]]) -> list[list[Form]]:
        words: list[Any] = [self.forms.find_all(text, spans) for text, spans in sentences]
        new: dict[str, list[tuple[list[Form], int]]] = {}
        for number in range(len(sentences)):
            text, spans = sentences[number]
            forms = words[number]
            for place in range(len(forms)):
                if forms[place] is None:
                    new.setdefault(text[spans[place][0] : spans[place][1]], []).append((forms, place))
        # In order, so that each search starts where the last one did.
        for form in self.reader.read_all(sorted(new)):
            self._admit(form)
            for forms, place in new[form.text]:
                forms[place] = form
        return words

    def choose(self, spans: list[Span], forms: list[Form], longer: Longer, shares: bool) -> list[Choice]:
        """The best path through one sentence's lattice."""
        for place in range(len(spans)):
            prefetch_item(spans, place)
        expect_candidates(forms)
        trellis = self.trellis
        trellis.clear()
        self.edge_forms = []
        self.edge_candidates = []
        for end in range(1, len(forms) + 1):
            self._add(forms, end - 1, end, forms[end - 1], 0)
            if longer and end in longer:
                for start, form, odds in longer[end]:
                    self._add(forms, start, end, form, odds)
        path = trellis.viterbi(self.transitions)
        posteriors = trellis.posteriors(self.transitions) if shares else []
        choices = []
        for edge in path:
            choice = Choice.__new__(Choice)  # its __init__ would be a call through Python
            span = spans[trellis.start[edge]]
            choice.start = span[0]
            span = spans[trellis.end[edge] - 1]
            choice.end = span[1]
            choice.form = self.edge_forms[edge]
            choice.candidate = self.edge_candidates[edge]
            prefetch(choice.candidate.reading)
            prefetch(choice.candidate.role)
            prefetch(choice.candidate.output)
            choice.shares = self._shares(edge, posteriors) if shares else posteriors
            choice.ezafe = False
            choice.homograph = None
            choices.append(choice)
        for choice in choices:
            prefetch(choice.candidate.reading.signature)
            prefetch(choice.candidate.reading.morphemes)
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
                self.edge_forms.append(form)
                self.edge_candidates.append(candidate)

    def _shares(self, edge: int, posteriors: list[float]) -> list[float]:
        """Those of all the candidates that stand where `edge` does."""
        trellis = self.trellis
        candidates = self.edge_forms[edge].candidates
        shares = [0.0] * len(candidates)
        for other in range(max(edge - len(candidates), 0), min(edge + len(candidates), trellis.edges)):
            if self.edge_forms[other] is self.edge_forms[edge] and trellis.end[other] == trellis.end[edge]:
                shares[candidates.index(self.edge_candidates[other])] = posteriors[other]
        return shares

    def _cut(
        self, text: str, spans: list[Span], forms: list[Form], longer: Longer
    ) -> tuple[list[Span], list[Form]]:
        """Cut run-together words apart; each stays in the lattice as a longer edge."""
        for form in forms:
            if form.pieces:
                break
        else:
            return spans, forms
        parts: list[Span] = []
        for (start, end), form in zip(spans, forms, strict=True):
            first = len(parts)
            for cut in form.pieces:
                parts.append((start, end - len(form.text) + cut))
                start = end - len(form.text) + cut
            parts.append((start, end))
            if form.pieces and form.cut_odds < CERTAIN:
                longer[len(parts)] = [(first, form, -2 * form.cut_odds)]
        return parts, self._words([(text, parts)])[0]

    def _offer_joins(
        self, text: str, spans: list[Span], forms: list[Form], longer: Longer
    ) -> None:
        assert self.joiner is not None
        for start, end, form, odds in self.joiner.offers(text, spans, forms):
            if not form.candidates:
                self._prepare(form)
            longer.setdefault(end, []).append((start, form, 2 * odds if odds < CERTAIN else 20 * odds))


def _may_cut(text: str, cuts: tuple[int, ...]) -> bool:
    """Whoever types a half-space means one word, and no piece may be empty."""
    start = 0
    for cut in cuts:
        if not start < cut < len(text) or _UNSEEN.search(text, cut - 1, cut + 1):
            return False
        start = cut
    return True
