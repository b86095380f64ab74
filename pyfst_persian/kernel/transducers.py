"""Weighted transducers as flat arrays, checked once so that the searches need no bounds checks."""

import unicodedata
from array import array
from collections.abc import Mapping, Sequence

from . import layout
from .memory import scratch, table

CAPACITY = 8192  # bytes of UTF-16
LONGEST_RUN = 3
HALF = 1 << 16  # of a number in `arcs`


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


class Alphabet:
    def __init__(self, symbols: list[str]) -> None:
        encoded = [symbol.encode("utf-16-le") for symbol in symbols]
        self.spelling = b"".join(encoded)
        self.start = array("i", [0]) * (len(symbols) + 1)
        for code in range(len(encoded)):
            self.start[code + 1] = self.start[code] + len(encoded[code])


class Text:
    """Filled from its end, as a path is traced backwards."""

    def __init__(self) -> None:
        self.buffer = bytearray(CAPACITY)
        self.view = memoryview(self.buffer)
        self.start = CAPACITY

    def prepend(self, alphabet: Alphabet, code: int) -> None:
        first = alphabet.start[code]
        size = alphabet.start[code + 1] - first
        if size <= self.start:
            self.start -= size
            for place in range(size):
                self.view[self.start + place] = alphabet.spelling[first + place]

    def prepend_unit(self, unit: int) -> None:
        if self.start >= 2:
            self.start -= 2
            self.view[self.start] = unit & 0xFF
            self.view[self.start + 1] = unit >> 8

    def take(self) -> str:
        start = self.start
        self.start = CAPACITY
        return self.buffer[start:].decode("utf-16-le")


class Lexicon:
    """
    `arcs` has four numbers for each arc, so that a step of the search reads one place in memory:
    its lower symbol, upper symbol and cost; its two look-ahead masks; its target's first arc; and its
    target's final cost and number of arcs. The last one, `entrance`, leads to the start.
    """

    def __init__(self, arrays: Mapping[str, Sequence[int]], name: str, alphabet: list[str]) -> None:
        if len(alphabet) > layout.MAX_SYMBOLS:
            raise ValueError(f"{name} has more than {layout.MAX_SYMBOLS} symbols")
        self.transducer = Transducer(arrays, name, len(alphabet))
        self.alphabet = Alphabet(alphabet)
        self.lower_ahead = arrays[f"{name}.lower_ahead"]
        self.lower_masks = arrays[f"{name}.lower_masks"]
        self.second_ahead = arrays[f"{name}.second_ahead"]
        self.second_masks = arrays[f"{name}.second_masks"]
        self.upper_ahead = arrays[f"{name}.upper_ahead"]
        self.upper_masks = arrays[f"{name}.upper_masks"]
        if not len(self.lower_ahead) == len(self.second_ahead) == len(self.upper_ahead) == len(self.transducer.target):
            raise ValueError(f"{name} has a look-ahead table of the wrong size")
        for arc in range(len(self.lower_ahead)):
            if (
                self.lower_ahead[arc] >= len(self.lower_masks)
                or self.second_ahead[arc] >= len(self.second_masks)
                or self.upper_ahead[arc] >= len(self.upper_masks)
            ):
                raise ValueError(f"{name} has a look-ahead mask that does not exist")
        self.entrance = len(self.transducer.target)
        self.arcs = table("I", 4 * self.entrance + 4)
        self._pack(name)
        # Any letters make a guessed stem, so lenient readings of them would crowd out the endings.
        self.stems_as_typed = name == "guesser"
        self.affix_boundary = alphabet.index("-")
        self.clitic_boundary = alphabet.index("=")
        self.word_break = alphabet.index("#")

    def _pack(self, name: str) -> None:
        fst = self.transducer
        for arc in range(self.entrance + 1):
            state = 0
            if arc < self.entrance:
                state = fst.target[arc]
                self.arcs[4 * arc] = fst.lower[arc] + 256 * fst.upper[arc] + HALF * fst.cost[arc]
                self.arcs[4 * arc + 1] = self.lower_ahead[arc] + HALF * self.second_ahead[arc]
            first = fst.first[state]
            count = fst.first[state + 1] - first
            if not 0 <= count < HALF:
                raise ValueError(f"{name} has a state with {count} arcs")
            self.arcs[4 * arc + 2] = first
            self.arcs[4 * arc + 3] = fst.final[state] + HALF * count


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
        # The compiler puts a symbol's skip first among its readings.
        self.can_skip = bytes(
            [self.first[s] < self.first[s + 1] and self.reads_as[self.first[s]] == 0 for s in range(symbol_count)]
        )

    def _check_shapes(self, symbol_count: int) -> None:
        for code in range(0x10000):
            packed = self.shapes[code]
            if packed != layout.NOT_A_LETTER and (packed % 256 >= symbol_count or packed // 256 >= symbol_count):
                raise ValueError("the letter tables name a symbol that does not exist")


class Lattice:
    """
    What a typed word may stand for, as a small acyclic automaton: the input of the search.
    Node 0 is the start, and the arcs of a node run from first[node] to first[node + 1].
    offset[node] is the place in the typed word; via has a bit for each variant that changed an arc.
    """

    def __init__(self) -> None:
        self.nodes = 0
        self.first = scratch("i", layout.MAX_NODES + 1)
        self.final = scratch("i", layout.MAX_NODES)
        self.offset = scratch("i", layout.MAX_NODES)
        self.symbol = scratch("i", layout.MAX_ARCS)
        self.cost = scratch("i", layout.MAX_ARCS)
        self.via = scratch("q", layout.MAX_ARCS)
        self.target = scratch("i", layout.MAX_ARCS)
        self.arcs = 0
        # While rewriting: the source node and the transducer state of each node, and for each
        # source node a chain of the nodes made from it.
        self.source = scratch("i", layout.MAX_NODES)
        self.state = scratch("i", layout.MAX_NODES)
        self.newest = scratch("i", layout.MAX_NODES)
        self.older = scratch("i", layout.MAX_NODES)

    def spell(self, word: str, orthography: Orthography, shortening: int) -> bool:
        """Become the single path that spells `word`. False if it is too long or has a foreign character."""
        count = 0
        offset = 0
        run = 0
        for character in word:
            code = ord(character)
            if code > 0xFFFF or orthography.shapes[code] == layout.NOT_A_LETTER:
                return False
            packed = orthography.shapes[code]
            # A madda or hamza makes one letter with its seat, as in Unicode's composed form.
            if 0x653 <= code <= 0x655 and count:
                composed = unicodedata.normalize("NFC", word[self.offset[count - 1]] + character)
                if len(composed) == 1 and 0 < orthography.shapes[ord(composed)] < 256:
                    self.symbol[count - 1] = orthography.shapes[ord(composed)]
                    packed = 0
            if offset == len(word) - 1 and packed // 256 <= orthography.last_omissible:
                packed %= 256  # a shape's half-space is idle at the end
            if packed:
                run = run + 1 if count and self.symbol[count - 1] == packed else 1
            if shortening and packed and run > LONGEST_RUN:
                self.via[count - 1] = shortening
                packed = 0
            while packed:
                if count == layout.MAX_LETTERS:
                    return False
                self.first[count] = count
                self.final[count] = layout.NEVER
                self.offset[count] = offset
                self.symbol[count] = packed % 256
                self.cost[count] = 0
                self.via[count] = 0
                self.target[count] = count + 1
                count += 1
                packed //= 256
            offset += 1
        self.first[count] = count
        self.first[count + 1] = count
        self.final[count] = 0
        self.offset[count] = offset
        self.nodes = count + 1
        return count > 0

    def rewrite(self, source: "Lattice", fst: Transducer, bit: int, factor: int) -> None:
        """Become `source` composed with a variant, as far as there is room."""
        for node in range(source.nodes):
            self.newest[node] = -1
        self.nodes = 0
        self.arcs = 0
        self._node(source, 0, 0)
        node = 0
        while node < self.nodes:
            self.first[node] = self.arcs
            before = self.source[node]
            state = self.state[node]
            ends = source.final[before] != layout.NEVER and fst.final[state] != layout.NEVER
            self.final[node] = source.final[before] + fst.final[state] * factor if ends else layout.NEVER
            self._follow(source, fst, state, -1, before, bit, factor)
            for edge in range(source.first[before], source.first[before + 1]):
                if source.symbol[edge] == layout.EPSILON:
                    then = self._node(source, source.target[edge], state)
                    self._add(layout.EPSILON, source.cost[edge], source.via[edge], then)
                else:
                    self._follow(source, fst, state, edge, source.target[edge], bit, factor)
            node += 1
        self.first[node] = self.arcs

    def _follow(
        self, source: "Lattice", fst: Transducer, state: int, edge: int, then: int, bit: int, factor: int
    ) -> None:
        """Add the transducer's arcs that read an edge of the source or, for edge -1, those that read nothing."""
        typed = source.symbol[edge] if edge >= 0 else layout.EPSILON
        cost = source.cost[edge] if edge >= 0 else 0
        via = source.via[edge] if edge >= 0 else 0
        arc = fst.find(state, typed)
        while arc < fst.first[state + 1] and fst.lower[arc] == typed:
            changed = via if fst.upper[arc] == typed else via | bit
            self._add(fst.upper[arc], cost + fst.cost[arc] * factor, changed, self._node(source, then, fst.target[arc]))
            arc += 1

    def _node(self, source: "Lattice", before: int, state: int) -> int:
        node = self.newest[before]
        while node >= 0 and self.state[node] != state:
            node = self.older[node]
        if node < 0 and self.nodes < layout.MAX_NODES:
            node = self.nodes
            self.nodes += 1
            self.source[node] = before
            self.state[node] = state
            self.offset[node] = source.offset[before]
            self.older[node] = self.newest[before]
            self.newest[before] = node
        return node

    def _add(self, symbol: int, cost: int, via: int, target: int) -> None:
        if target >= 0 and self.arcs < layout.MAX_ARCS:
            self.symbol[self.arcs] = symbol
            self.cost[self.arcs] = cost
            self.via[self.arcs] = via
            self.target[self.arcs] = target
            self.arcs += 1
