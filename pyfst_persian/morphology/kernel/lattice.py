"""What a typed word may stand for, as a small acyclic automaton: the input of the search."""

import unicodedata

from ...memory import scratch
from . import symbols
from .orthography import Orthography
from .transducer import Transducer

EPSILON = symbols.EPSILON
NEVER = symbols.NEVER
NOT_A_LETTER = symbols.NOT_A_LETTER
MAX_LETTERS = symbols.MAX_LETTERS
MAX_NODES = symbols.MAX_NODES
MAX_ARCS = symbols.MAX_ARCS
LONGEST_RUN = 3


class Lattice:
    """
    Node 0 is the start, and the arcs of a node run from first[node] to first[node + 1].
    offset[node] is the place in the typed word; via has a bit for each variant that changed an arc.
    """

    def __init__(self) -> None:
        self.nodes = 0
        self.first = scratch("i", MAX_NODES + 1)
        self.final = scratch("i", MAX_NODES)
        self.offset = scratch("i", MAX_NODES)
        self.symbol = scratch("i", MAX_ARCS)
        self.cost = scratch("i", MAX_ARCS)
        self.via = scratch("q", MAX_ARCS)
        self.target = scratch("i", MAX_ARCS)
        self.arcs = 0
        # While rewriting: the source node and the transducer state of each node, and for each
        # source node a chain of the nodes made from it.
        self.source = scratch("i", MAX_NODES)
        self.state = scratch("i", MAX_NODES)
        self.newest = scratch("i", MAX_NODES)
        self.older = scratch("i", MAX_NODES)

    def spell(self, word: str, orthography: Orthography, shortening: int) -> bool:
        """Become the single path that spells `word`. False if it is too long or has a foreign character."""
        count = 0
        offset = 0
        run = 0
        for character in word:
            code = ord(character)
            if code > 0xFFFF or orthography.shapes[code] == NOT_A_LETTER:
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
                if count == MAX_LETTERS:
                    return False
                self.first[count] = count
                self.final[count] = NEVER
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
            ends = source.final[before] != NEVER and fst.final[state] != NEVER
            self.final[node] = source.final[before] + fst.final[state] * factor if ends else NEVER
            self._follow(source, fst, state, -1, before, bit, factor)
            for edge in range(source.first[before], source.first[before + 1]):
                if source.symbol[edge] == EPSILON:
                    then = self._node(source, source.target[edge], state)
                    self._add(EPSILON, source.cost[edge], source.via[edge], then)
                else:
                    self._follow(source, fst, state, edge, source.target[edge], bit, factor)
            node += 1
        self.first[node] = self.arcs

    def _follow(
        self, source: "Lattice", fst: Transducer, state: int, edge: int, then: int, bit: int, factor: int
    ) -> None:
        """Add the transducer's arcs that read an edge of the source or, for edge -1, those that read nothing."""
        typed = source.symbol[edge] if edge >= 0 else EPSILON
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
        if node < 0 and self.nodes < MAX_NODES:
            node = self.nodes
            self.nodes += 1
            self.source[node] = before
            self.state[node] = state
            self.offset[node] = source.offset[before]
            self.older[node] = self.newest[before]
            self.newest[before] = node
        return node

    def _add(self, symbol: int, cost: int, via: int, target: int) -> None:
        if target >= 0 and self.arcs < MAX_ARCS:
            self.symbol[self.arcs] = symbol
            self.cost[self.arcs] = cost
            self.via[self.arcs] = via
            self.target[self.arcs] = target
            self.arcs += 1
