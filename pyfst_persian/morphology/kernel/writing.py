"""Walk the transducer by its upper side: from a lemma and tags to written forms."""

from array import array

from . import symbols
from .lexicon import Lexicon
from .text import Text

END_BIT = symbols.END_BIT
EPSILON = symbols.EPSILON
NEVER = symbols.NEVER
MAX_DEPTH = 300
MAX_VISITS = 2000000


class Writer:
    """Scratch space for one walk at a time: each thread needs its own."""

    def __init__(self, codes: dict[str, int]) -> None:
        self.codes = codes
        self.prefix = array("i", [0]) * MAX_DEPTH
        self.bits = array("q", map(symbols.symbol_bit, range(symbols.MAX_SYMBOLS)))
        self.needed = array("q", [0]) * (MAX_DEPTH + 1)  # the look-ahead bit of each place in the prefix
        self.arcs = array("i", [0]) * MAX_DEPTH
        self.text = Text()
        self.free = b""
        self.length = 0
        self.visits = 0

    def run(self, lexicon: Lexicon, tags: str, free: bytes) -> list[tuple[int, str, str]]:
        """
        Follow `tags`, and after that any symbols whose byte in `free` is set. The result has each
        path's cost, the tags that it added, and its morphemes; cheapest first.
        """
        found: list[tuple[int, str, str]] = []
        if self._encode(tags):
            self.free = free
            self.needed[self.length] = -1 if free else END_BIT
            self.visits = 0
            self._visit(lexicon, 0, 0, 0, 0, found)
            if len(found) > 1:
                found.sort()
        return found

    def _encode(self, tags: str) -> bool:
        self.length = 0
        start = 0
        while start < len(tags):
            end = start + 1
            while tags[start] == "+" and end < len(tags) and tags[end] not in "+=#":
                end += 1
            code = self.codes.get(tags[start:end])
            if code is None or self.length == MAX_DEPTH:
                return False
            self.prefix[self.length] = code
            self.needed[self.length] = self.bits[self.prefix[self.length]]
            self.length += 1
            start = end
        return True

    def _visit(
        self, lexicon: Lexicon, state: int, matched: int, depth: int, cost: int, found: list[tuple[int, str, str]]
    ) -> None:
        fst = lexicon.transducer
        self.visits += 1
        if depth == MAX_DEPTH or self.visits > MAX_VISITS:
            return
        done = matched == self.length
        if done and fst.final[state] != NEVER:
            found.append(self._path(lexicon, depth, cost + fst.final[state]))
        wanted = -1 if done else self.prefix[matched]
        choices = len(self.free) if done else 0
        for arc in range(fst.first[state], fst.first[state + 1]):
            symbol = fst.upper[arc]
            if symbol in (EPSILON, wanted) or (symbol < choices and self.free[symbol]):
                then = matched + (symbol == wanted)
                if lexicon.upper_masks[lexicon.upper_ahead[arc]] & self.needed[then]:
                    self.arcs[depth] = arc
                    self._visit(lexicon, fst.target[arc], then, depth + 1, cost + fst.cost[arc], found)

    def _path(self, lexicon: Lexicon, depth: int, cost: int) -> tuple[int, str, str]:
        fst = lexicon.transducer
        added = -self.length
        for place in range(depth - 1, -1, -1):
            self.text.prepend(lexicon.alphabet, fst.lower[self.arcs[place]])
            added += fst.upper[self.arcs[place]] != EPSILON
        morphemes = self.text.take()
        while added:
            depth -= 1
            self.text.prepend(lexicon.alphabet, fst.upper[self.arcs[depth]])
            added -= fst.upper[self.arcs[depth]] != EPSILON
        return cost, self.text.take(), morphemes
