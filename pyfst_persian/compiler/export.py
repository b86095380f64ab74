"""Write a compiled grammar in the forms that other finite-state tools read."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ..kernel.layout import COST_UNIT, NOT_A_LETTER
from ..morphology.automaton import Automaton
from ..morphology.grammar import Grammar
from ..storage.container import replacing
from ..text.word_sets import look_alikes
from . import hfstol

_SPECIAL = {"": "@0@", " ": "@_SPACE_@"}
Machine = tuple[list[list[hfstol.Arc]], dict[int, int]]  # each state's arcs, and the final states' costs


def optimized_lookup(grammar: Grammar, kind: str) -> bytes:
    return hfstol.pack(*_KINDS[kind](grammar))


def write_all(grammar: Grammar, sources: Mapping[str, str], folder: Path) -> Iterator[Path]:
    """Write KIND.att and KIND.hfstol for each kind, and the plain sources, once all are made."""
    files = {name: text.encode() for name, text in sources.items()}
    for kind, make in _KINDS.items():
        machine = make(grammar)
        files |= {f"{kind}.att": _att(*machine).encode(), f"{kind}.hfstol": hfstol.pack(*machine)}
    for name, data in files.items():
        with replacing(folder / name) as file:
            file.write(data)
        yield folder / name


def _generator(grammar: Grammar) -> Machine:
    """It writes the standard spelling."""
    strict = Automaton.from_arrays(grammar.arrays, "analyser", grammar.symbols)
    states = strict.arcs.values()
    return [[(upper, lower.strip("-="), cost, to) for lower, upper, cost, to in arcs] for arcs in states], strict.finals


def _letters(grammar: Grammar) -> Machine:
    """From any shape of a letter to the letter, and from marks and unseen characters to nothing."""
    states: list[list[hfstol.Arc]] = [[]]
    for point, packed in enumerate(grammar.arrays["shapes"]):
        if packed != NOT_A_LETTER:
            second, first = divmod(packed, 256)
            states[0].append((chr(point), grammar.symbols[first], 0, len(states) if second else 0))
            if second:
                states.append([("", grammar.symbols[second], 0, 0)])
    return states, {0: 0}


def _analyser(grammar: Grammar) -> Machine:
    """
    It reads what the plain look-up reads, with the orthographic rules composed in, less the rarer shapes of letters.
    hfst's composition gives the same readings, but its filter for empty arcs makes several times the arcs.
    """
    arrays, symbols = grammar.arrays, grammar.symbols
    strict = Automaton.from_arrays(arrays, "analyser", symbols)
    first = arrays["reading.first"]
    # For a letter, and for none: each character that is read as it, and the cost.
    typed_as: dict[str, list[tuple[str, int]]] = {symbol: [] for symbol in symbols}
    for code, cost in list(enumerate(arrays["omit_cost"]))[1:]:
        typed_as[symbols[code]].append(("", cost))
    for point, code in enumerate(arrays["shapes"]):
        if 0 < code < len(symbols) and (symbols[code] == chr(point) or point in look_alikes()):
            for at in range(first[code], first[code + 1]):
                typed_as[symbols[arrays["reading.symbol"][at]]].append((chr(point), arrays["reading.cost"][at]))
    skips, typed_as[""] = typed_as[""], [("", 0)]
    states = [
        [
            (typed, upper, cost + extra, target)
            for lower, upper, cost, target in arcs
            for typed, extra in typed_as[lower]
        ]
        for arcs in strict.arcs.values()
    ]
    # As in the search, a character is skipped only at the start or after a letter.
    for state in {0, *(target for arcs in strict.arcs.values() for lower, _, _, target in arcs if lower)}:
        states[state] += [(typed, "", cost, state) for typed, cost in skips]
    return states, strict.finals


_KINDS = {"analyser": _analyser, "generator": _generator, "letters": _letters}


def _att(states: list[list[hfstol.Arc]], finals: dict[int, int]) -> str:
    lines = [
        f"{source}\t{target}\t{_SPECIAL.get(a, a)}\t{_SPECIAL.get(b, b)}\t{cost / COST_UNIT:g}\n"
        for source, arcs in enumerate(states)
        for a, b, cost, target in arcs
    ]
    return "".join(lines + [f"{state}\t{cost / COST_UNIT:g}\n" for state, cost in finals.items()])
