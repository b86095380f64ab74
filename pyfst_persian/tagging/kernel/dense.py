"""Sparse rows spread out in memory, where a look-up touches one or two places and seldom branches."""

from array import array

from ... import memory
from ...prefetching import prefetch_long, prefetch_short
from .rows import Rows

EMPTY = 1 << 62
PAYLOAD = (1 << 30) - 1
OFFSET = 1 << 15  # makes a weight positive


class KeyTable:
    """
    A slot holds a key in its upper bits and a number below them. The keys stand in order, each at or
    soon after its home, which is in proportion to the key. Most keys that are asked for have no slot;
    a Bloom filter, small enough for the processor's cache, spares those the wait for memory.
    """

    def __init__(self, rows: Rows, of_values: bool) -> None:
        """The number is the row's first value plus OFFSET if `of_values`, and otherwise the row counted from 1."""
        self._fill(rows, of_values)

    def _fill(self, rows: Rows, of_values: bool) -> None:
        self.homes = 2 * len(rows.keys) + 1
        slot = -1
        for row in range(len(rows.keys)):
            slot = max(slot + 1, (rows.keys[row] * self.homes) >> 32)
        self.slots = memory.table("q", max(slot + 2, self.homes))
        for slot in range(len(self.slots)):
            self.slots[slot] = EMPTY
        self.filter = array("H", [0]) * (len(rows.keys) // 2 + 1)
        slot = -1
        for row in range(len(rows.keys)):
            key = rows.keys[row]
            self.filter[(key * len(self.filter)) >> 32] |= _filter_bits(key)
            slot = max(slot + 1, (key * self.homes) >> 32)
            number = row + 1
            if of_values:
                number = OFFSET + (rows.value[rows.first[row]] if rows.first[row] < rows.first[row + 1] else 0)
            self.slots[slot] = (key << 30) + (number & PAYLOAD)

    def find(self, key: int) -> int:
        """The key's number, or 0. A wrongly predicted branch would keep the next look-up from starting."""
        least = key << 30
        slot = (key * self.homes) >> 32
        slot += self.slots[slot] < least
        slot += self.slots[slot] < least
        while self.slots[slot] < least:
            slot += 1
        number = self.slots[slot] - least
        return number * (number <= PAYLOAD)

    def has(self, key: int) -> bool:
        return self.find(key) > 0

    def sift(self, keys: "array[int]", start: int, end: int) -> int:
        """Keep the keys that pass the filter, and say where they now end."""
        size = len(self.filter)
        homes = self.homes
        kept = start
        for place in range(start, end):
            key = keys[place]
            keys[kept] = key
            bits = _filter_bits(key)
            kept += self.filter[(key * size) >> 32] & bits == bits
        for place in range(start, kept):
            prefetch_long(self.slots, (keys[place] * homes) >> 32)
        return kept

    def total(self, keys: "array[int]", count: int) -> int:
        """Of the values of the first `count` keys, which it overwrites."""
        total = 0
        for place in range(self.sift(keys, 0, count)):
            number = self.find(keys[place])
            total += number - OFFSET * (number > 0)
        return total


class DenseRows:
    """The columns from `gap` to `gap_end` are left out, so that a row of the usual tags is one cache line."""

    def __init__(self, rows: Rows, width: int, gap: int, gap_end: int) -> None:
        self.table = KeyTable(rows, False)
        self.skipped = gap_end - gap
        self.width = (width - self.skipped + 31) // 32 * 32
        self._fill(rows, gap, gap_end)

    def _fill(self, rows: Rows, gap: int, gap_end: int) -> None:
        self.values = memory.table("h", (len(rows.keys) + 1) * self.width)
        for row in range(len(rows.keys)):
            for place in range(rows.first[row], rows.first[row + 1]):
                column = rows.column[place]
                if not gap <= column < gap_end:
                    self.values[(row + 1) * self.width + column - self.skipped * (column >= gap)] = rows.value[place]

    def locate(self, keys: "array[int]", start: int, end: int) -> int:
        """Replace the keys by the places in `values` of those that have a row, and say where they now end."""
        table = self.table
        width = self.width
        found = start
        for place in range(start, table.sift(keys, start, end)):
            row = table.find(keys[place]) * width
            prefetch_short(self.values, row)
            keys[found] = row
            found += row > 0
        return found


def _filter_bits(key: int) -> int:
    return 1 << (key >> 4 & 15) | 1 << (key >> 8 & 15)
