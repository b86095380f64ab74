"""
Write hfst's weighted optimized-lookup format.

hfst's own converter leaves most of the index table empty, which makes the analyser ten times the size.
"""

import struct
from collections.abc import Mapping, Sequence

from ..kernel.layout import COST_UNIT

Arc = tuple[str, str, int, int]  # input, output, cost, target
_PROPERTIES = b"version\x003.3\0type\0HFST_OLW\0name\0\0"
_NO_SYMBOL, _NO_TARGET = 0xFFFF, 0xFFFFFFFF
_IN_TRANSITIONS = 1 << 31  # added to a target that lies in the table of transitions, and not in the index
_WINDOW = 512  # the places of the index among which a state looks for room
_INDEX, _FINAL, _TRANSITION = struct.Struct("<HI"), struct.Struct("<Hf"), struct.Struct("<HHIf")


def pack(states: Sequence[Sequence[Arc]], finals: Mapping[int, int]) -> bytes:
    """State 0 is the start. No cycle may read nothing."""
    inputs = sorted({"", *(arc[0] for arcs in states for arc in arcs)})
    symbols = [*inputs, *sorted({arc[1] for arcs in states for arc in arcs}.difference(inputs))]
    codes = {symbol: code for code, symbol in enumerate(symbols)}
    places, size = _places([{codes[arc[0]] for arc in arcs} for arcs in states])
    index = bytearray(_INDEX.pack(_NO_SYMBOL, _NO_TARGET) * (size + len(inputs) + 1))
    transitions = bytearray()
    border = _TRANSITION.pack(_NO_SYMBOL, _NO_SYMBOL, _NO_TARGET, 0)  # ends the arcs of the state before it
    for state, (place, arcs) in enumerate(zip(places, states, strict=True)):
        if state in finals:
            _FINAL.pack_into(index, place * _INDEX.size, _NO_SYMBOL, finals[state] / COST_UNIT)
        transitions += border
        last = None
        for read, written, cost, target in sorted(arcs):
            if read != last:
                first = _IN_TRANSITIONS + len(transitions) // _TRANSITION.size
                _INDEX.pack_into(index, (place + 1 + codes[read]) * _INDEX.size, codes[read], first)
                last = read
            transitions += _TRANSITION.pack(codes[read], codes[written], places[target], cost / COST_UNIT)
    transitions += border
    sizes = len(index) // _INDEX.size, len(transitions) // _TRANSITION.size, len(states), sum(map(len, states))
    is_weighted_and_no_more = 1, *[0] * 8
    header = struct.pack("<2H4I9I", len(inputs), len(symbols), *sizes, *is_weighted_and_no_more)
    names = "".join(f"{symbol or '@_EPSILON_SYMBOL_@'}\0" for symbol in symbols).encode()
    return b"HFST\0" + struct.pack("<Hx", len(_PROPERTIES)) + _PROPERTIES + header + names + index + transitions


def _places(states: list[set[int]]) -> tuple[list[int], int]:
    """
    Each state's place in the index, and the index's size. A state takes its place, and the one at 1 + code after it
    for each symbol that it reads; the states fill each other's gaps.
    """
    places = []
    floor = taken = 0  # `taken` has a bit for each place from `floor` on
    for codes in states:
        blocked, wanted = taken, 1
        for code in codes:
            blocked |= taken >> code + 1
            wanted |= 2 << code
        offset = (~blocked & blocked + 1).bit_length() - 1
        places.append(floor + offset)
        taken |= wanted << offset
        if (passed := taken.bit_length() - _WINDOW) > 0:
            floor, taken = floor + passed, taken >> passed
    return places, floor + taken.bit_length()
