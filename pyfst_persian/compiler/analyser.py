"""
Compose the flag-free lexicons with the spelling rules, remembering every part for the next build.

The machine is the one that hfst makes of the exported sources (a test checks it), but hfst would start from nothing
after every change to a word.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product

from ..errors import Error
from ..kernel.layout import COST_UNIT
from ..morphology.automaton import Automaton
from . import toolchain
from .acyclic import NOT_FINAL, SIDE, Arc, Start, States
from .flattening import Arrays, Flattener, LeftOverError
from .lexc import Entry
from .morphotactics import align
from .xfst import Statement

_GROUPED_BY = 2  # letters: the entries that start alike are joined again together
_END = -1  # in place of a symbol or a label
Spelt = tuple[str, str, float, Start]  # an entry's sides, its weight and its continuation
Output = tuple[tuple[int, ...], int, int]  # symbols or labels, their cost, and the next state


class _Rules:
    """One side's rules, which hfst compiled."""

    def __init__(self, att: str, codes: Mapping[str, int], place: str) -> None:
        self.automaton, self.codes, self.place = Automaton.from_att(att), codes, place
        self.read = cache(self._read)

    def _read(self, state: int, symbol: int) -> list[Output]:
        """What the rules may write for a symbol: what they insert before it, and then one symbol or 0."""
        return list(self._outputs(state, symbol, ())) if symbol else [((0,), 0, state)]

    def _outputs(self, state: int, symbol: int, above: tuple[int, ...]) -> Iterator[Output]:
        if state in above:
            raise Error(f"{self.place}: the rules insert without end: look for a + or * on the right of an arrow")
        if symbol == _END and state in self.automaton.finals:
            yield (0,), self.automaton.finals[state], 0
        for written, read, cost, target in self.automaton.arcs.get(state, ()):
            if not read:
                for rest, more, then in self._outputs(target, symbol, (*above, state)):
                    yield (self.codes[written], *rest), cost + more, then
            elif self.codes[read] == symbol:
                yield (self.codes[written],), cost, target


class Composer:
    def __init__(self, spelling: Sequence[Statement], symbols: Sequence[str], last_omissible: int) -> None:
        """`symbols` has all that the lexicons may hold. The arrays name each by its place there."""
        # Spelling out the alphabet leaves no wildcard arcs.
        alphabet = "[ " + " | ".join(f'"{symbol}"' for symbol in symbols if symbol) + " ]*"
        lemmas = " .o. Lemmas" if any(rule.name == "Lemmas" for rule in spelling) else ""
        texts = toolchain.compile_regexes(spelling, [alphabet + lemmas, f"{alphabet} .o. [ {spelling[-1].body} ]"])
        written = {symbol for text in texts for symbol in Automaton.from_att(text).symbols()}
        self._symbols = [*symbols, *sorted(written - set(symbols))]
        self._codes = {symbol: code for code, symbol in enumerate(self._symbols)}
        self._upper, self._lower = (_Rules(text, self._codes, spelling[-1].place) for text in texts)
        self._last_omissible = last_omissible
        self._forget()

    def _forget(self) -> None:
        self._states = States()
        self._flattener = Flattener(self._states, self._last_omissible)
        self._groups: dict[tuple[Spelt, ...], Start] = {}
        self._moves: dict[int, dict[int, list[Output]]] = {}
        self._spelt: dict[int, dict[int, Start | None]] = {}
        self._most_states = 0

    def flatten(self, name: str, lexicons: Mapping[str, list[Entry]], symbol_count: int, place: str) -> Arrays:
        """
        The arrays and look-ahead masks of the paths from the first lexicon.
        The rules, which end at `place`, may leave only the first `symbol_count` symbols in the words.
        """
        if len(self._states.states) > self._most_states:  # most of them are of earlier versions
            self._forget()
        cost, state = self._join(lexicons)
        if not (spelt := self._spell(state, 0)):
            raise Error(f"{place}: the rules leave no word")
        self._most_states = self._most_states or 2 * len(self._states.states)
        try:
            return self._flattener.arrays(name, (cost + spelt[0], spelt[1]), symbol_count)
        except LeftOverError as error:
            names = " ".join(sorted(self._symbols[code] for code in error.args))
            raise Error(f"{place}: the rules leave {names} in the words") from None

    def _join(self, lexicons: Mapping[str, list[Entry]]) -> Start:
        @cache
        def lexicon(name: str) -> Start:
            if name == "#":
                return 0, self._states.end
            groups: dict[str, list[Spelt]] = {}
            for _, upper, lower, continuation, weight in lexicons[name]:
                groups.setdefault(upper[:_GROUPED_BY], []).append((upper, lower, weight, lexicon(continuation)))
            return self._states.union([self._group(tuple(group)) for group in groups.values()])

        return lexicon(next(iter(lexicons)))

    def _group(self, entries: tuple[Spelt, ...]) -> Start:
        if (start := self._groups.get(entries)) is None:
            paths = [
                (self._labels(upper, lower), round(weight * COST_UNIT) + cost, state)
                for upper, lower, weight, (cost, state) in entries
            ]
            start = self._groups[entries] = self._states.paths(paths)
        return start

    def _labels(self, upper: str, lower: str) -> list[int]:
        return [self._codes[below] * SIDE + self._codes[above] for above, below in align(upper, lower)]

    def _spell(self, state: int, rules: int) -> Start | None:
        """The rest of the words from a state of the lexicons and one of the rules. None if the rules allow none."""
        if rules not in self._spelt:
            self._spelt[rules], self._moves[rules] = {}, {}
        known, moves, states = self._spelt[rules], self._moves[rules], self._states
        if state in known:
            return known[state]
        final, onward = states.states[state]
        arcs: list[Arc] = []
        for label, cost, target in onward if final == NOT_FINAL else (*onward, (_END, final, states.end)):
            if label not in moves:
                moves[label] = self._rewrite(label, rules)
            for labels, extra, then in moves[label]:
                if rest := (0, target) if label == _END else self._spell(target, then):
                    following = states.chain(labels[1:], rest[1]) if len(labels) > 1 else rest[1]
                    arcs.append((labels[0], cost + extra + rest[0], following))
        start = known[state] = states.branch(arcs) if arcs else None
        return start

    def _rewrite(self, label: int, rules: int) -> list[Output]:
        """`rules` holds a state of each side, as a label holds a symbol of each."""
        lower, upper = (_END, _END) if label == _END else divmod(label, SIDE)
        choices = product(self._upper.read(rules % SIDE, upper), self._lower.read(rules // SIDE, lower))
        return [
            ((*above[:-1], *(code * SIDE for code in below[:-1]), below[-1] * SIDE + above[-1]), a + b, y * SIDE + x)
            for (above, a, x), (below, b, y) in choices
        ]
