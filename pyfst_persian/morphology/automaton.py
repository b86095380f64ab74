"""Transducers as hfst writes them in AT&T text, and their conversion to flat arrays."""

from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..errors import Error
from ..kernel.layout import COST_UNIT, END_BIT, NEVER, symbol_bit

Arc = tuple[str, str, int, int]  # lower, upper, cost, target
_SPECIAL = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " "}


@dataclass
class Automaton:
    arcs: dict[int, list[Arc]]
    finals: dict[int, int]

    @classmethod
    def from_att(cls, text: str) -> "Automaton":
        arcs: dict[int, list[Arc]] = {0: []}
        finals = {}
        for line in text.split("\n"):
            fields = line.split("\t")
            if len(fields) >= 4:
                upper, lower = _SPECIAL.get(fields[2], fields[2]), _SPECIAL.get(fields[3], fields[3])
                cost = round(float(fields[4]) * COST_UNIT) if len(fields) > 4 else 0
                arcs.setdefault(int(fields[0]), []).append((lower, upper, cost, int(fields[1])))
            elif line:
                finals[int(fields[0])] = round(float(fields[1]) * COST_UNIT) if len(fields) > 1 else 0
        return cls(arcs, finals)

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Sequence[int]], name: str, symbols: Sequence[str]) -> "Automaton":
        columns = ("first", "final", "lower", "upper", "cost", "target")
        first, final, *of_arcs = (arrays[f"{name}.{column}"] for column in columns)
        arcs = [(symbols[a], symbols[b], cost, target) for a, b, cost, target in zip(*of_arcs, strict=True)]
        finals = {state: cost for state, cost in enumerate(final) if cost != NEVER}
        return cls({state: arcs[first[state] : first[state + 1]] for state in range(len(final))}, finals)

    def symbols(self) -> set[str]:
        pairs = {arc[:2] for arcs in self.arcs.values() for arc in arcs}
        return {symbol for pair in pairs for symbol in pair}

    def flatten(self, name: str, codes: Mapping[str, int]) -> dict[str, "array[int]"]:
        """The arrays of morphology.transducer. States are renumbered, so the bytes depend on the language only."""
        first, final = array("I"), array("H")
        lower, upper, cost, target = array("B"), array("B"), array("H"), array("I")
        coded: dict[int, list[tuple[int, int, int, int]]] = {}
        pending = [0]
        while pending:  # depth first, which puts the rest of a word next to its start
            if (state := pending.pop()) not in coded:
                coded[state] = sorted([(codes[a], codes[b], c, to) for a, b, c, to in self.arcs.get(state, ())])
                pending += [arc[3] for arc in reversed(coded[state])]
        numbers = {state: number for number, state in enumerate(coded)}
        try:
            for state, arcs in coded.items():
                first.append(len(target))
                final.append(self.finals.get(state, NEVER))
                for arc in arcs:
                    lower.append(arc[0])
                    upper.append(arc[1])
                    cost.append(arc[2])
                    target.append(numbers[arc[3]])
        except OverflowError:
            raise Error(f"{name}: a weight is negative or above {NEVER // COST_UNIT}") from None
        first.append(len(target))
        columns = {"first": first, "final": final, "lower": lower, "upper": upper, "cost": cost, "target": target}
        return {f"{name}.{column}": values for column, values in columns.items()}


def look_ahead(
    arrays: Mapping[str, "array[int]"], name: str, side: str, last_omissible: int
) -> dict[str, "array[int]"]:
    """
    For each arc, a mask of the symbols that can come next on one side, as an index into the distinct masks.
    The lower side also gets the masks of the symbols after those.
    """
    first, final, labels, target = (arrays[f"{name}.{column}"] for column in ("first", "final", side, "target"))

    def gather(of_arc: Sequence[int], at_end: int) -> list[int]:
        """For each state, the union of `of_arc` over the arcs that it can reach with nothing typed."""
        masks = [-1] * len(final)

        def mask_of(state: int) -> int:
            if masks[state] < 0:
                masks[state] = mask = at_end if final[state] != NEVER else 0
                for arc in range(first[state], first[state + 1]):
                    mask |= of_arc[arc] | (mask_of(target[arc]) if labels[arc] <= last_omissible else 0)
                masks[state] = mask
            return masks[state]

        return list(map(mask_of, range(len(final))))

    def tables(prefix: str, masks: list[int]) -> dict[str, "array[int]"]:
        index: dict[int, int] = {}
        of_state = [index.setdefault(mask, len(index)) for mask in masks]
        if len(index) > 0x10000:
            raise Error(f"{name}: {len(index):,} look-ahead masks, but at most 65,536 fit")
        ahead = array("H", [of_state[state] for state in target])
        return {f"{name}.{prefix}_ahead": ahead, f"{name}.{prefix}_masks": array("q", index)}

    bits = [0, *map(symbol_bit, range(1, 256))]
    nearest = gather([bits[label] for label in labels], END_BIT)
    if side == "upper":
        return tables(side, nearest)
    second = gather([nearest[state] if label else 0 for label, state in zip(labels, target, strict=True)], 0)
    return tables(side, nearest) | tables("second", second)
