"""A transducer of words, with look-ahead masks that let a walk skip the arcs that lead nowhere."""

from collections.abc import Mapping, Sequence

from ...memory import table
from .symbols import MAX_SYMBOLS
from .text import Alphabet
from .transducer import Transducer

HALF = 1 << 16  # of a number in `arcs`


class Lexicon:
    """
    `arcs` has four numbers for each arc, so that a step of the search reads one place in memory:
    its lower symbol, upper symbol and cost; its two look-ahead masks; its target's first arc; and its
    target's final cost and number of arcs. The last one, `entrance`, leads to the start.
    """

    def __init__(self, arrays: Mapping[str, Sequence[int]], name: str, alphabet: list[str]) -> None:
        if len(alphabet) > MAX_SYMBOLS:
            raise ValueError(f"{name} has more than {MAX_SYMBOLS} symbols")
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
