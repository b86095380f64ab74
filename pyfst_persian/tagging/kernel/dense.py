"""Sparse rows spread out in memory, where a look-up touches two places instead of five."""

from array import array

from .rows import Rows


class DenseRows:
    """A slot of the hash table holds a key in its upper bits and a row below them. Row 0 is empty."""

    def __init__(self, rows: Rows, width: int) -> None:
        self.width = width
        self._fill(rows)

    def _fill(self, rows: Rows) -> None:
        bits = 1
        while 1 << bits <= 2 * len(rows.keys):
            bits += 1
        self.shift = 32 - bits
        self.mask = (1 << bits) - 1
        self.slots = array("q", [0]) * (1 << bits)
        self.values = array("h", [0]) * ((len(rows.keys) + 1) * self.width)
        for row in range(len(rows.keys)):
            key = rows.keys[row]
            slot = key >> self.shift
            while self.slots[slot]:
                slot = (slot + 1) & self.mask
            self.slots[slot] = (key << 30) + row + 1
            for place in range(rows.first[row], rows.first[row + 1]):
                self.values[(row + 1) * self.width + rows.column[place]] = rows.value[place]

    def start(self, key: int) -> int:
        """Where the key's row starts in `values`."""
        slot = key >> self.shift
        while self.slots[slot] and self.slots[slot] >> 30 != key:
            slot = (slot + 1) & self.mask
        return (self.slots[slot] & ((1 << 30) - 1)) * self.width

    def cell(self, key: int, column: int) -> int:
        return self.values[self.start(key) + column]
