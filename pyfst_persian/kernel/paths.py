"""A text's cheapest path through one transducer, by Viterbi's search."""

from collections.abc import Mapping, Sequence

from . import layout
from .memory import scratch
from .transducers import Alphabet, Text, Transducer

MAX_STEPS = 200000
LONGEST_TEXT = 400  # what it writes for these fits a Text
FAR = 1 << 30


class BestPath:
    """
    It reads the lower side and writes the upper. Paths that fall `beam` behind the best are dropped.
    Scratch space for one text at a time: each thread needs its own.
    """

    def __init__(self, arrays: Mapping[str, Sequence[int]], name: str, symbols: list[str], beam: int) -> None:
        self.fst = Transducer(arrays, name, len(symbols))
        self.alphabet = Alphabet(symbols)
        self.codes = {symbols[code]: code for code in range(1, len(symbols))}
        self.beam = beam
        self.state = scratch("i", MAX_STEPS)
        self.cost = scratch("i", MAX_STEPS)
        self.parent = scratch("i", MAX_STEPS)
        self.written = scratch("i", MAX_STEPS)
        self.latest = scratch("i", len(arrays[f"{name}.final"]))  # each state's last step
        self.text = Text()
        self.steps = self.layer = self.limit = 0
        self.reached = 0  # how many characters of the last text some path could read

    def run(self, text: str) -> str | None:
        """None if no path reads all of it."""
        fst = self.fst
        self.steps = self.layer = self.reached = 0
        self.limit = FAR
        self._reach(0, 0, -1, layout.EPSILON)
        self._close()
        for character in text:
            code = self.codes.get(character)
            if code is None or self.reached == LONGEST_TEXT:
                return None
            symbol = code
            first, limit = self.layer, self.limit
            self.layer, self.limit = self.steps, FAR
            for step in range(first, self.layer):
                if self.cost[step] <= limit:
                    self._follow(step, symbol)
            if self.steps == self.layer:
                return None
            self._close()
            self.reached += 1
        best, least = -1, FAR
        for step in range(self.layer, self.steps):
            final = fst.final[self.state[step]]
            if final != layout.NEVER and self.cost[step] + final < least:
                best, least = step, self.cost[step] + final
        if best < 0:
            return None
        while best > 0:
            self.text.prepend(self.alphabet, self.written[best])
            best = self.parent[best]
        return self.text.take()

    def _close(self) -> None:
        """Follow the arcs that read nothing."""
        step = self.layer
        while step < self.steps:
            if self.cost[step] <= self.limit:
                self._follow(step, layout.EPSILON)
            step += 1

    def _follow(self, step: int, symbol: int) -> None:
        fst = self.fst
        state = self.state[step]
        arc = fst.find(state, symbol)
        while arc < fst.first[state + 1] and fst.lower[arc] == symbol:
            self._reach(fst.target[arc], self.cost[step] + fst.cost[arc], step, fst.upper[arc])
            arc += 1

    def _reach(self, state: int, cost: int, parent: int, written: int) -> None:
        if cost > self.limit or self.steps == MAX_STEPS:
            return
        rival = self.latest[state]
        if self.layer <= rival < self.steps and self.state[rival] == state:
            if self.cost[rival] <= cost:
                return
            self.cost[rival] = FAR  # the new step takes its place, and is followed anew
        step = self.latest[state] = self.steps
        self.steps += 1
        self.state[step] = state
        self.cost[step] = cost
        self.parent[step] = parent
        self.written[step] = written
        self.limit = min(self.limit, cost + self.beam)
