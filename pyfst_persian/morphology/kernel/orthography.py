"""The tables compiled from orthographic.xfst: how typed characters are read as the grammar's letters."""

from collections.abc import Mapping, Sequence

from . import symbols

NOT_A_LETTER = symbols.NOT_A_LETTER


class Orthography:
    """
    shapes[code point] packs the one or two symbols that a character stands for; 0 passes it over.
    A typed symbol s can be read as each of reads_as[first[s]:first[s + 1]], at its read_cost;
    symbol 0 there means that it is skipped. Symbols up to last_omissible may be left untyped.
    """

    def __init__(self, arrays: Mapping[str, Sequence[int]], symbol_count: int) -> None:
        self.shapes = arrays["shapes"]
        self.first = arrays["reading.first"]
        self.reads_as = arrays["reading.symbol"]
        self.read_cost = arrays["reading.cost"]
        self.masks = arrays["reading.mask"]
        self.omit_cost = arrays["omit_cost"]
        self.last_omissible = len(self.omit_cost) - 1
        if len(self.shapes) != 0x10000 or len(self.first) != symbol_count + 1 or len(self.masks) != symbol_count:
            raise ValueError("the letter tables have the wrong size")
        if not max(self.first) <= len(self.reads_as) == len(self.read_cost) or max(self.reads_as) >= symbol_count:
            raise ValueError("the letter tables name a reading that does not exist")
        self._check_shapes(symbol_count)

    def _check_shapes(self, symbol_count: int) -> None:
        for code in range(0x10000):
            packed = self.shapes[code]
            if packed != NOT_A_LETTER and (packed % 256 >= symbol_count or packed // 256 >= symbol_count):
                raise ValueError("the letter tables name a symbol that does not exist")

    def can_skip(self, typed: int) -> bool:
        """The compiler puts a symbol's skip first among its readings."""
        return self.first[typed] < self.first[typed + 1] and self.reads_as[self.first[typed]] == 0
