"""Sparse rows of integers under hashed keys: how models store their weights and counts."""

from array import array
from collections.abc import Mapping, Sequence

from .mixing import mix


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
