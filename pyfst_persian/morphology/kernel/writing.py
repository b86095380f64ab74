"""Walk the transducer by its upper side: from a lemma and tags to written forms."""

from . import symbols
from .search import Lexicon

EPSILON = symbols.EPSILON
NEVER = symbols.NEVER
MAX_DEPTH = 300
MAX_VISITS = 2000000


class Writer:
    """One walk. It follows `prefix`, and after that any symbols whose byte in `free` is set."""

    def __init__(self, lexicon: Lexicon, prefix: bytes, free: bytes) -> None:
        self.lexicon = lexicon
        self.prefix = prefix
        self.free = free
        self.arcs = [0] * MAX_DEPTH
        self.visits = 0
        self.found: list[tuple[int, str, str]] = []

    def run(self) -> list[tuple[int, str, str]]:
        """Each path's cost, the tags added to the prefix, and its morphemes; cheapest first."""
        self._visit(0, 0, 0, 0)
        self.found.sort()
        return self.found

    def _visit(self, state: int, matched: int, depth: int, cost: int) -> None:
        fst = self.lexicon.transducer
        self.visits += 1
        if depth == MAX_DEPTH or self.visits > MAX_VISITS:
            return
        done = matched == len(self.prefix)
        if done and fst.final[state] != NEVER:
            self._record(depth, cost + fst.final[state])
        wanted = -1 if done else self.prefix[matched]
        for arc in range(fst.first[state], fst.first[state + 1]):
            symbol = fst.upper[arc]
            if symbol in (EPSILON, wanted) or (done and symbol < len(self.free) and self.free[symbol]):
                self.arcs[depth] = arc
                self._visit(fst.target[arc], matched + (symbol == wanted), depth + 1, cost + fst.cost[arc])

    def _record(self, depth: int, cost: int) -> None:
        fst = self.lexicon.transducer
        tags: list[str] = []
        morphemes: list[str] = []
        for place in range(depth):
            arc = self.arcs[place]
            if fst.upper[arc] != EPSILON:
                tags.append(self.lexicon.symbols[fst.upper[arc]])
            morphemes.append(self.lexicon.symbols[fst.lower[arc]])
        self.found.append((cost, "".join(tags[len(self.prefix) :]), "".join(morphemes)))
