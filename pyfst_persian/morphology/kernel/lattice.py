"""What a typed word may stand for, as a small acyclic automaton: the input of the search."""

from array import array

from . import symbols
from .orthography import Orthography

NEVER = symbols.NEVER
NOT_A_LETTER = symbols.NOT_A_LETTER
MAX_LETTERS = symbols.MAX_LETTERS
MAX_NODES = symbols.MAX_NODES
MAX_ARCS = symbols.MAX_ARCS


class Lattice:
    """
    Node 0 is the start, and the arcs of a node run from first[node] to first[node + 1].
    offset[node] is the place in the typed word; via has a bit for each variant that changed an arc.
    """

    def __init__(self) -> None:
        self.nodes = 0
        self.first = array("i", [0]) * (MAX_NODES + 1)
        self.final = array("i", [0]) * MAX_NODES
        self.offset = array("i", [0]) * MAX_NODES
        self.symbol = array("i", [0]) * MAX_ARCS
        self.cost = array("i", [0]) * MAX_ARCS
        self.via = array("i", [0]) * MAX_ARCS
        self.target = array("i", [0]) * MAX_ARCS

    def spell(self, word: str, orthography: Orthography) -> bool:
        """Become the single path that spells `word`. False if it is too long or has a foreign character."""
        count = 0
        offset = 0
        for character in word:
            code = ord(character)
            if code > 0xFFFF or orthography.shapes[code] == NOT_A_LETTER:
                return False
            packed = orthography.shapes[code]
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
