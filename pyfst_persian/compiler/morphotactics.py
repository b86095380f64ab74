"""
Join flag-free lexicons into one transducer, for hfst to fill in the open stems and compose with the spelling rules.

hfst's lexc compiler gives the same machine (a test checks it), but takes ten times as long.
"""

import re
from collections.abc import Mapping
from functools import cache
from itertools import zip_longest

from ..kernel.layout import COST_UNIT
from .lexc import Entry

_SYMBOL = re.compile(r"[+^][A-Za-z0-9]+|.")
_NOTHING = "@0@"
Pair = tuple[str, str]
Spelt = tuple[list[Pair], int, int]  # an entry's symbol pairs, its cheapest cost to the end, and its next state


def align(upper: str, lower: str) -> list[Pair]:
    """An affix's tag goes with its last letter, so that affixes which start alike share their arcs."""
    above, below = _SYMBOL.findall(upper), _SYMBOL.findall(lower)
    if upper.startswith("+"):
        above[:0] = [""] * (len(below) - 1)
    return list(zip_longest(above, below, fillvalue=""))


def to_att(lexicons: Mapping[str, list[Entry]]) -> str:
    """AT&T text of the paths from the first lexicon. Weights are pushed forward and like states are shared."""
    states: dict[tuple[tuple[Pair, int, int], ...], int] = {}  # 0 is the start and 1 the end

    def branch(entries: list[Spelt], depth: int) -> tuple[int, int]:
        least = min(cost for _, cost, _ in entries)
        arcs = set()
        groups: dict[Pair, list[Spelt]] = {}
        for entry in entries:
            if len(entry[0]) == depth:
                arcs.add((("", ""), entry[1] - least, entry[2]))
            else:
                groups.setdefault(entry[0][depth], []).append(entry)
        for pair, group in groups.items():
            state, cost = branch(group, depth + 1) if len(group) > 1 else chain(group[0], depth + 1)
            arcs.add((pair, cost - least, state))
        return states.setdefault(tuple(sorted(arcs)), len(states) + 2), least

    def chain(entry: Spelt, depth: int) -> tuple[int, int]:
        pairs, cost, state = entry
        for pair in reversed(pairs[depth:]):
            state = states.setdefault(((pair, 0, state),), len(states) + 2)
        return state, cost

    @cache
    def lexicon(name: str) -> tuple[int, int]:
        if name == "#":
            return 1, 0
        entries = []
        for entry in lexicons[name]:
            state, cost = lexicon(entry.continuation)
            entries.append((align(entry.upper, entry.lower), cost + round(entry.weight * COST_UNIT), state))
        return branch(entries, 0)

    start, least = lexicon(next(iter(lexicons)))
    lines = [f"0\t{start}\t{_NOTHING}\t{_NOTHING}\t{least / COST_UNIT}", "1\t0"]
    for arcs, state in states.items():
        for (upper, lower), cost, target in arcs:
            lines.append(f"{state}\t{target}\t{upper or _NOTHING}\t{lower or _NOTHING}\t{cost / COST_UNIT}")
    return "\n".join(lines) + "\n"
