"""Write a compiled grammar in the forms that other finite-state tools read."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..kernel.layout import COST_UNIT, NOT_A_LETTER
from ..morphology.automaton import Automaton
from ..morphology.grammar import Grammar
from ..storage.container import replacing
from . import toolchain

KINDS = ("analyser", "generator")
_SPECIAL = {"": "@0@", " ": "@_SPACE_@"}
Arc = tuple[int, int, str, str, int]  # source, target, input, output, cost


def att(grammar: Grammar, kind: str) -> str:
    """
    The analyser reads what the plain look-up reads, with the orthographic rules composed in.
    The generator writes the standard spelling.
    """
    strict = Automaton.from_arrays(grammar.arrays, "analyser", grammar.symbols)
    arcs = _lenient_arcs(grammar, strict) if kind == "analyser" else _generator_arcs(strict)
    return _text(arcs) + "".join(f"{state}\t{cost / COST_UNIT}\n" for state, cost in strict.finals.items())


def optimized_lookup(grammar: Grammar, kind: str) -> bytes:
    return toolchain.to_optimized_lookup(att(grammar, kind))


def write_all(grammar: Grammar, folder: Path) -> Iterator[Path]:
    """Write KIND.att and KIND.hfstol for each kind, once all four are made."""

    def both_forms(kind: str) -> dict[str, bytes]:
        text = att(grammar, kind)
        return {f"{kind}.att": text.encode(), f"{kind}.hfstol": toolchain.to_optimized_lookup(text)}

    with ThreadPoolExecutor() as pool:
        files = {name: data for forms in pool.map(both_forms, KINDS) for name, data in forms.items()}
    for name, data in files.items():
        with replacing(folder / name) as file:
            file.write(data)
        yield folder / name


def _generator_arcs(strict: Automaton) -> Iterator[Arc]:
    for state, arcs in strict.arcs.items():
        yield from ((state, target, upper, lower.strip("-="), cost) for lower, upper, cost, target in arcs)


def _lenient_arcs(grammar: Grammar, strict: Automaton) -> Iterator[Arc]:
    """hfst's composition gives the same readings, but its filter for empty arcs makes several times the arcs."""
    arrays, symbols = grammar.arrays, grammar.symbols
    first = arrays["reading.first"]
    omitted = {symbols[code]: cost for code, cost in enumerate(arrays["omit_cost"])}

    def readings(code: int) -> dict[str, int]:
        places = range(first[code], first[code + 1])
        return {symbols[arrays["reading.symbol"][at]]: arrays["reading.cost"][at] for at in places}

    # For a letter: each character that is read as it, the cost, and the second symbol if it stands for two.
    typed_as: dict[str, list[tuple[str, int, int]]] = {symbol: [] for symbol in symbols}
    for point, packed in enumerate(arrays["shapes"]):
        # Vowel marks, unseen characters and presentation forms would make it ten times the size.
        if packed not in (0, NOT_A_LETTER) and not 0xFB50 <= point <= 0xFEFC:
            for letter, cost in readings(packed % 256).items():
                typed_as[letter].append((chr(point), cost, packed // 256))
    halfway: dict[tuple[int, int], int] = {}  # a state with a second symbol still to be read
    waiting: list[tuple[int, int]] = []

    def state_before(state: int, second: int) -> int:
        if second and (state, second) not in halfway:
            halfway[state, second] = len(strict.arcs) + len(halfway)
            waiting.append((state, second))
        return halfway[state, second] if second else state

    # As in the search, a character is skipped only at the start or after a letter.
    after_letter = {0, *(target for arcs in strict.arcs.values() for lower, _, _, target in arcs if lower)}
    for state, arcs in strict.arcs.items():
        for lower, upper, cost, target in arcs:
            if lower in omitted:
                yield state, target, "", upper, cost + omitted[lower]
            for character, extra, second in typed_as[lower] if lower else ():
                yield state, state_before(target, second), character, upper, cost + extra
        for character, extra, second in typed_as[""] if state in after_letter else ():
            yield state, state_before(state, second), character, "", extra
    for state, second in waiting:
        source, choices = halfway[state, second], readings(second)
        if "" in choices:
            yield source, state, "", "", choices[""]
        for lower, upper, cost, target in strict.arcs[state]:
            if lower in omitted:
                yield source, state_before(target, second), "", upper, cost + omitted[lower]
            if lower and lower in choices:
                yield source, target, "", upper, cost + choices[lower]


def _text(arcs: Iterable[Arc]) -> str:
    return "".join(
        f"{source}\t{target}\t{_SPECIAL.get(a, a)}\t{_SPECIAL.get(b, b)}\t{cost / COST_UNIT}\n"
        for source, target, a, b, cost in arcs
    )
