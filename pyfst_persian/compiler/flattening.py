"""The arrays that Automaton.flatten and look_ahead would make, from states whose masks are kept between builds."""

from array import array
from itertools import accumulate

from ..errors import Error
from ..kernel.layout import COST_UNIT, END_BIT, NEVER, symbol_bit
from .acyclic import NOT_FINAL, SIDE, Start, States

Arrays = dict[str, "array[int]"]
_MASKS = ("lower", "second", "upper")


class LeftOverError(Exception):
    """Its arguments are the codes of symbols that must not be in a word."""


class Flattener:
    def __init__(self, states: States, last_omissible: int) -> None:
        self._states, self._last_omissible = states.states, last_omissible
        self._masks: dict[int, tuple[int, int, int]] = {}

    def _number(self, start: int) -> dict[int, int]:
        """Depth first, which puts the rest of a word next to its start."""
        numbers: dict[int, int] = {}
        states, masks = self._states, self._masks

        def visit(state: int) -> None:
            numbers[state] = len(numbers)
            for _, _, target in states[state][1]:
                if target not in numbers:
                    visit(target)
            if state not in masks:
                masks[state] = self._masks_of(state)

        visit(start)
        return numbers

    def _masks_of(self, state: int) -> tuple[int, int, int]:
        final, arcs = self._states[state]
        nearest = above = END_BIT if final != NOT_FINAL else 0
        second = 0
        for label, _, target in arcs:
            lower, upper = divmod(label, SIDE)
            its_nearest, its_second, its_above = self._masks[target]
            above |= symbol_bit(upper) if upper else its_above
            if lower:
                nearest, second = nearest | symbol_bit(lower), second | its_nearest
            if lower <= self._last_omissible:
                nearest, second = nearest | its_nearest, second | its_second
        return nearest, second, above

    def arrays(self, name: str, start: Start, symbol_count: int) -> Arrays:
        """Only the first `symbol_count` symbols may be in a word."""
        numbers = self._number(start[1])
        states = [self._states[state] for state in numbers]
        arcs = [arc for _, onward in states for arc in onward]
        labels, costs = [arc[0] for arc in arcs], [arc[1] for arc in arcs]
        targets = [numbers[arc[2]] for arc in arcs]
        finals = [NEVER if final == NOT_FINAL else final for final, _ in states]
        costs[: len(states[0][1])] = [cost + start[0] for _, cost, _ in states[0][1]]
        finals[0] += start[0] if finals[0] != NEVER else 0
        if left_over := {code for label in set(labels) for code in divmod(label, SIDE) if code >= symbol_count}:
            raise LeftOverError(*left_over)
        try:
            columns = {
                "first": array("I", accumulate([len(onward) for _, onward in states], initial=0)),
                "final": array("H", finals),
                "lower": array("B", [label // SIDE for label in labels]),
                "upper": array("B", [label % SIDE for label in labels]),
                "cost": array("H", costs),
                "target": array("I", targets),
            }
        except OverflowError:
            raise Error(f"{name}: a weight is negative or above {NEVER // COST_UNIT}") from None
        for side, masks in zip(_MASKS, zip(*map(self._masks.__getitem__, numbers), strict=True), strict=True):
            index = {mask: place for place, mask in enumerate(dict.fromkeys(masks))}
            if len(index) > 0x10000:
                raise Error(f"{name}: {len(index):,} look-ahead masks, but at most 65,536 fit")
            of_state = list(map(index.__getitem__, masks))
            columns[f"{side}_ahead"] = array("H", map(of_state.__getitem__, targets))
            columns[f"{side}_masks"] = array("q", index)
        return {f"{name}.{column}": values for column, values in columns.items()}
