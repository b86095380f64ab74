"""From a sentence's tokens to its lattice: each word with its candidates, and the other ways to part the words."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from ..prefetching import prefetch_item
from ..tokens.shapes import INNER
from .inventory import Inventory
from .joining import Joiner
from .kernel.cache import FormCache
from .kernel.forms import Form
from .kernel.scoring import Scorer, prune
from .reading import FormReader, is_doubtful

JOIN = 1
CUT = 2
CACHE_SIZE = 62_000_000  # bytes: some 35,000 words
COMMON = 1050  # the cost of a word that occurs once in 36,000
VERY_COMMON = 650
CERTAIN = 400  # odds beyond which no context changes where the words part
_UNSEEN = re.compile(f"[{INNER}]")

Study = Callable[[Form], object]


class Lattice:
    """`bounds` has the start and the end of each token in `text`, in turn."""

    def __init__(self, text: str, bounds: list[int]) -> None:
        self.text = text
        self.bounds = bounds
        self.forms: list[Any] = []
        # By their ends, the edges over several tokens: the start, the word and its odds
        self.longer: dict[int, list[tuple[int, Form, int]]] | None = None

    def add_longer(self, start: int, end: int, form: Form, odds: int) -> None:
        if self.longer is None:
            self.longer = {}
        self.longer.setdefault(end, []).append((start, form, odds))


class LatticeMaker:
    """Not for two threads at once."""

    def __init__(self, reader: FormReader, inventory: Inventory, scorer: Scorer, joiner: Joiner | None) -> None:
        self.reader = reader
        self.inventory = inventory
        self.scorer = scorer
        self.joiner = joiner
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

    def fill(self, lattices: list[Lattice], regroup: int, study: Study | None) -> None:
        """
        For many sentences at once, since the analyser is much quicker while it is in the processor's cache.
        `regroup` has the bit JOIN if neighbours may be joined, and CUT if a token may be cut.
        `study` is given each new word, for a later stage to do its own work on it meanwhile.
        """
        self._read(lattices, study)
        for lattice in lattices if regroup else []:
            for place in range(len(lattice.forms)):
                prefetch_item(lattice.forms, place)
            if regroup & CUT:
                self._cut(lattice)
            if regroup & JOIN and self.joiner is not None:
                for start, end, form, odds in self.joiner.offers(lattice.text, lattice.bounds, lattice.forms):
                    if not form.candidates:
                        self._prepare(form)
                    lattice.add_longer(start, end, form, 2 * odds if odds < CERTAIN else 20 * odds)

    def _read(self, lattices: list[Lattice], study: Study | None) -> None:
        new: dict[str, list[tuple[list[Form | None], int]]] = {}
        for lattice in lattices:
            forms = lattice.forms = self.forms.find_all(lattice.text, lattice.bounds)
            for place in range(len(forms)):
                if forms[place] is None:
                    text = lattice.text[lattice.bounds[2 * place] : lattice.bounds[2 * place + 1]]
                    new.setdefault(text, []).append((forms, place))
        # In order, so that each search starts where the last one did.
        texts = sorted(new)
        found = [self.reader.paths(text) for text in texts]
        for doubtful in range(2):  # those need other transducers, and come last
            for number in range(len(texts)):
                if is_doubtful(found[number]) == doubtful:
                    form = self.reader.from_paths(texts[number], found[number])
                    self._admit(form)
                    if study is not None:
                        study(form)
                    for forms, place in new[form.text]:
                        forms[place] = form

    def _cut(self, lattice: Lattice) -> None:
        """Cut run-together words apart; each stays in the lattice as a longer edge."""
        for form in lattice.forms:
            if form.pieces:
                break
        else:
            return
        bounds: list[int] = []
        for place in range(len(lattice.forms)):
            form, start, first = lattice.forms[place], lattice.bounds[2 * place], len(bounds) // 2
            bounds.append(start)
            for cut in form.pieces:
                bounds += [start + cut, start + cut]
            bounds.append(lattice.bounds[2 * place + 1])
            if form.pieces and form.cut_odds < CERTAIN:
                lattice.add_longer(first, len(bounds) // 2, form, -2 * form.cut_odds)
        lattice.bounds = bounds
        self._read([lattice], None)


def _may_cut(text: str, cuts: tuple[int, ...]) -> bool:
    """Whoever types a half-space means one word, and no piece may be empty."""
    start = 0
    for cut in cuts:
        if not start < cut < len(text) or _UNSEEN.search(text, cut - 1, cut + 1):
            return False
        start = cut
    return True
