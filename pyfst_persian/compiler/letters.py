"""Compile orthographic.xfst into the letter tables of morphology.orthography."""

import unicodedata
from array import array
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain

from ..errors import Error
from ..kernel.layout import NOT_A_LETTER, symbol_bit
from ..morphology.automaton import Automaton
from . import toolchain
from .xfst import Statement

_PRESENTATION_FORMS = range(0xFB50, 0xFDF0), range(0xFE70, 0xFEFD)


@dataclass
class Letters:
    shapes: dict[str, str]  # a character, and what it is only another shape of
    costs: dict[tuple[str, str], int]  # typed and standard symbol; either may be empty

    @classmethod
    def compile(cls, rules: list[Statement]) -> "Letters":
        place = rules[-1].place
        if not any(rule.name == "Shapes" for rule in rules):
            raise Error(f"{place}: the file must define Shapes")
        whole, only_shapes = map(Automaton.from_att, toolchain.compile_regexes(rules, [rules[-1].body, "Shapes*"]))
        shapes = {typed: standard for typed, standard, _ in _loops(only_shapes, place)}
        costs: dict[tuple[str, str], int] = {}
        for typed, standard, cost in _loops(whole, place):
            if typed not in shapes:
                if len(standard) > 1 or (len(typed) > 1 and not typed.startswith("^")):
                    raise Error(f"{place}: {standard}:{typed} must be one letter for one, or be among the Shapes")
                costs[typed, standard] = min(cost, costs.get((typed, standard), cost))
        letters = cls(shapes, costs)
        letters._add_presentation_forms()
        return letters

    def _add_presentation_forms(self) -> None:
        typed = {symbol for symbol, _ in self.costs}
        for character in map(chr, chain(*_PRESENTATION_FORMS)):
            plain = unicodedata.ucd_3_2_0.normalize("NFKC", character).strip()  # the same under every Python
            plain = "".join(self.shapes.get(letter, letter) for letter in plain)
            if len(plain) <= 2 and typed.issuperset(plain):
                self.shapes[character] = plain

    @property
    def standard(self) -> set[str]:
        return {symbol for _, symbol in self.costs} - {""}

    @property
    def typed(self) -> list[str]:
        """The symbols that a word can hold when it reaches the variants."""
        return sorted({typed for (typed, standard), cost in self.costs.items() if standard or cost} - {""})

    @property
    def omissible(self) -> list[str]:
        return sorted(symbol for typed, symbol in self.costs if not typed)

    def symbols(self) -> list[str]:
        """Those that may be left untyped come first, so that their arcs lead each state."""
        return list(dict.fromkeys(["", *self.omissible, *sorted(self.standard), *sorted(t for t, _ in self.costs)]))

    def flatten(self, codes: Mapping[str, int]) -> dict[str, "array[int]"]:
        readings: dict[str, dict[int, int]] = {symbol: {} for symbol in codes}
        for (typed, standard), cost in sorted(self.costs.items()):
            if typed:
                readings[typed][codes[standard]] = cost
        readings[""] = {0: 0}  # a variant that drops a typed letter leaves an empty arc
        unseen = {typed for typed, choices in readings.items() if choices == {0: 0}}
        shapes = array("H", [NOT_A_LETTER]) * 0x10000
        typed_letters = {symbol: symbol for symbol, choices in readings.items() if len(symbol) == 1 and choices}
        for character, letters in (typed_letters | self.shapes).items():
            kept = [codes[letter] for letter in letters if letter not in unseen]
            shapes[ord(character)] = sum(code << 8 * place for place, code in enumerate(kept))
        first, symbols, costs = array("H", [0]), array("B"), array("H")
        for choices in readings.values():
            symbols.extend(choices)
            costs.extend(choices.values())
            first.append(len(symbols))
        masks = array("q", [sum({symbol_bit(code) for code in choices if code}) for choices in readings.values()])
        return {
            "shapes": shapes,
            "reading.first": first,
            "reading.symbol": symbols,
            "reading.cost": costs,
            "reading.mask": masks,
            "omit_cost": array("H", [0, *(self.costs["", symbol] for symbol in self.omissible)]),
        }


def _loops(automaton: Automaton, place: str, state: int = 0, depth: int = 0) -> Iterator[tuple[str, str, int]]:
    """The typed side, the standard side and the cost of each way from the start back to it."""
    if depth == 2 or (depth and state in automaton.finals):
        raise Error(f"{place}: these rules must have the form [ a:b | c:d ]*, without contexts")
    for typed, standard, cost, target in automaton.arcs.get(state, ()):
        for more in [("", "", 0)] if target == 0 else _loops(automaton, place, target, depth + 1):
            yield typed + more[0], standard + more[1], cost + more[2]
