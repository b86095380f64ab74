"""A weighted transducer as flat arrays, checked once so that the searches need no bounds checks."""

from collections.abc import Mapping, Sequence


class Transducer:
    """State 0 is the start. The arcs of a state run from first[state] to first[state + 1], sorted by `lower`."""

    def __init__(self, arrays: Mapping[str, Sequence[int]], name: str, symbol_count: int) -> None:
        self.first = arrays[f"{name}.first"]
        self.final = arrays[f"{name}.final"]
        self.lower = arrays[f"{name}.lower"]
        self.upper = arrays[f"{name}.upper"]
        self.cost = arrays[f"{name}.cost"]
        self.target = arrays[f"{name}.target"]
        states, arcs = len(self.final), len(self.target)
        if states == 0 or len(self.first) != states + 1:
            raise ValueError(f"{name} has no valid table of states")
        if not len(self.lower) == len(self.upper) == len(self.cost) == arcs:
            raise ValueError(f"{name} has arc tables of different lengths")
        self._check_references(name, states, arcs, symbol_count)

    def _check_references(self, name: str, states: int, arcs: int, symbol_count: int) -> None:
        for state in range(states + 1):
            if self.first[state] > arcs:
                raise ValueError(f"{name} has a state with arcs that do not exist")
        for arc in range(arcs):
            if self.target[arc] >= states or self.lower[arc] >= symbol_count or self.upper[arc] >= symbol_count:
                raise ValueError(f"{name} has an arc with a state or a symbol that does not exist")

    def find(self, state: int, symbol: int) -> int:
        """The state's first arc whose lower symbol is not below `symbol`."""
        low = self.first[state]
        high = self.first[state + 1]
        while low < high:
            middle = (low + high) // 2
            if self.lower[middle] < symbol:
                low = middle + 1
            else:
                high = middle
        return low
