"""Sparse rows of integers under hashed keys: how models store their weights and counts, and how they are found fast."""

from array import array
from collections.abc import Mapping, Sequence

from . import memory
from .inline import mix, prefetch_long, prefetch_short

EMPTY = 1 << 62
PAYLOAD = (1 << 30) - 1
OFFSET = 1 << 15  # makes a weight positive


def text_key(text: str) -> int:
    key = 0
    for character in text:
        key = mix(key, ord(character))
    return key


class Rows:
    """The keys are sorted; those whose top bits are b run from bucket[b] to bucket[b + 1]."""

    def __init__(self, arrays: Mapping[str, Sequence[int]], name: str, width: int) -> None:
        self.bucket = arrays[f"{name}.bucket"]
        self.keys = arrays[f"{name}.keys"]
        self.first = arrays[f"{name}.first"]
        self.column = arrays[f"{name}.column"]
        self.value = arrays[f"{name}.value"]
        bits = (len(self.bucket) - 1).bit_length() - 1
        if bits < 0 or len(self.bucket) != (1 << bits) + 1 or len(self.first) != len(self.keys) + 1:
            raise ValueError(f"{name} has tables of the wrong size")
        self.shift = 32 - bits
        if len(self.column) != len(self.value) or not self._is_sound(width):
            raise ValueError(f"{name} points to a row or a column that does not exist")

    def _is_sound(self, width: int) -> bool:
        for place in range(len(self.bucket)):
            if self.bucket[place] > len(self.keys):
                return False
        for place in range(len(self.first)):
            if self.first[place] > len(self.value):
                return False
        for place in range(len(self.column)):  # noqa: SIM110 (a generator would not compile)
            if self.column[place] >= width:
                return False
        return True

    def find(self, key: int) -> int:
        bucket = key >> self.shift
        for row in range(self.bucket[bucket], self.bucket[bucket + 1]):
            if self.keys[row] == key:
                return row
        return -1

    def start(self, row: int) -> int:
        """The place of the first cell of a row that `find` gave, which has no cells if it is -1."""
        return self.first[row] if row >= 0 else 0

    def end(self, row: int) -> int:
        return self.first[row + 1] if row >= 0 else 0

    def total(self, row: int) -> int:
        total = 0
        for place in range(self.start(row), self.end(row)):
            total += self.value[place]
        return total

    def cell(self, key: int, column: int) -> int:
        row = self.find(key)
        for place in range(self.start(row), self.end(row)):
            if self.column[place] == column:
                return self.value[place]
        return 0

    def row(self, key: int) -> dict[int, int]:
        row = self.find(key)
        return {self.column[place]: self.value[place] for place in range(self.start(row), self.end(row))}


def pack_rows(name: str, rows: Mapping[int, Mapping[int, int]]) -> dict[str, "array[int]"]:
    """The arrays that Rows reads. Values are clipped to 16 bits."""
    keys = array("I", sorted(rows))
    bits = max(len(keys).bit_length() - 2, 0)
    bucket, first, column, value = array("I", [0]) * ((1 << bits) + 1), array("I", [0]), array("H"), array("h")
    for key in keys:
        bucket[(key >> (32 - bits)) + 1] += 1
        for cell in sorted(rows[key].items()):
            column.append(cell[0])
            value.append(max(-32767, min(32767, cell[1])))
        first.append(len(value))
    for place in range(1, len(bucket)):
        bucket[place] += bucket[place - 1]
    arrays = {"bucket": bucket, "keys": keys, "first": first, "column": column, "value": value}
    return {f"{name}.{part}": values for part, values in arrays.items()}


class Weights:
    """
    A slot holds a key in its upper bits and a number below them: a weight, or a row of `values` if there are several
    columns. The keys stand in order, each at or soon after its home, which is in proportion to the key. Most keys that
    are asked for have no slot; a Bloom filter, which fits the processor's cache, spares those the wait for memory.
    """

    def __init__(self, rows: Rows, width: int = 1, gap: int = 0, gap_end: int = 0) -> None:
        """The columns from `gap` to `gap_end` are left out, so that a row of the usual tags is one cache line."""
        self.skipped = gap_end - gap
        self.width = (width - self.skipped + 31) // 32 * 32 if width > 1 else 0
        self._index(rows)
        self._spread(rows, gap, gap_end)

    def _index(self, rows: Rows) -> None:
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
            if not self.width:
                number = OFFSET + (rows.value[rows.first[row]] if rows.first[row] < rows.first[row + 1] else 0)
            self.slots[slot] = (key << 30) + (number & PAYLOAD)

    def _spread(self, rows: Rows, gap: int, gap_end: int) -> None:
        self.values = memory.table("h", (len(rows.keys) + 1) * self.width + 1)
        for row in range(len(rows.keys) if self.width else 0):
            for place in range(rows.first[row], rows.first[row + 1]):
                column = rows.column[place]
                if not gap <= column < gap_end:
                    self.values[(row + 1) * self.width + column - self.skipped * (column >= gap)] = rows.value[place]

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

    def sift(self, keys: "array[int]", count: int) -> int:
        """Keep the keys that pass the filter, and say how many they are."""
        size = len(self.filter)
        kept = 0
        for place in range(count):
            key = keys[place]
            keys[kept] = key
            bits = _filter_bits(key)
            kept += self.filter[(key * size) >> 32] & bits == bits
        for place in range(kept):
            prefetch_long(self.slots, (keys[place] * self.homes) >> 32)
        return kept

    def locate(self, keys: "array[int]", count: int) -> int:
        """Replace the keys by the places in `values` of those that have a row, and say how many they are."""
        found = 0
        for place in range(self.sift(keys, count)):
            row = self.find(keys[place]) * self.width
            prefetch_short(self.values, row)
            keys[found] = row
            found += row > 0
        return found

    def total(self, keys: "array[int]", count: int) -> int:
        """Of the single weights of the first `count` keys, which it overwrites."""
        total = 0
        for place in range(self.sift(keys, count)):
            number = self.find(keys[place])
            total += number - OFFSET * (number > 0)
        return total


def _filter_bits(key: int) -> int:
    return 1 << (key >> 4 & 15) | 1 << (key >> 8 & 15)
