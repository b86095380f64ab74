"""Write a compiled grammar in the forms that other finite-state tools read."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..datafile import replacing
from ..morphology.grammar import Grammar
from ..morphology.kernel.symbols import COST_UNIT, NEVER, NOT_A_LETTER
from . import toolchain

KINDS = ("analyser", "generator")
_SPECIAL = {"": "@0@", " ": "@_SPACE_@"}
Arc = tuple[int, int, str, str, int]  # source, target, input, output, cost


def att(grammar: Grammar, kind: str) -> str:
    """
    The analyser reads what the plain look-up reads, with the orthographic rules composed in.
    The generator writes the standard spelling.
    """
    arrays, symbols = grammar.arrays, grammar.symbols
    first, lower, upper, cost, target, final = (
        arrays[f"analyser.{column}"] for column in ("first", "lower", "upper", "cost", "target", "final")
    )
    arcs = [
        (state, target[arc], symbols[lower[arc]], symbols[upper[arc]], cost[arc])
        for state in range(len(final))
        for arc in range(first[state], first[state + 1])
    ]
    finals = [f"{state}\t{weight / COST_UNIT}\n" for state, weight in enumerate(final) if weight != NEVER]
    if kind == "generator":
        return _text((a, b, tag, letter.strip("-="), weight) for a, b, letter, tag, weight in arcs) + "".join(finals)
    files = {"letters.att": _text(_letter_arcs(grammar)) + "0\t0\n", "strict.att": _text(arcs) + "".join(finals)}
    setup = ["set minimal OFF", "read att letters.att", "define Letters", "read att strict.att", "define Strict"]
    return toolchain.compile_regexes([], ["Letters .o. Strict"], setup, files)[0]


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


def _letter_arcs(grammar: Grammar) -> Iterator[Arc]:
    arrays, symbols = grammar.arrays, grammar.symbols
    first = arrays["reading.first"]

    def readings(code: int) -> list[tuple[str, int]]:
        places = range(first[code], first[code + 1])
        return [(symbols[arrays["reading.symbol"][at]], arrays["reading.cost"][at]) for at in places]

    states = 0
    for point, packed in enumerate(arrays["shapes"]):
        # Vowel marks, unseen characters and presentation forms would make it ten times the size.
        if packed in (0, NOT_A_LETTER) or 0xFB50 <= point <= 0xFEFC:
            continue
        then = (states := states + 1) if packed > 255 else 0
        yield from ((0, then, chr(point), letter, cost) for letter, cost in readings(packed % 256))
        if then:
            yield from ((then, 0, "", letter, cost) for letter, cost in readings(packed // 256))
    for state in range(states + 1):
        yield from ((state, state, "", symbols[code], cost) for code, cost in enumerate(arrays["omit_cost"]) if code)


def _text(arcs: Iterable[Arc]) -> str:
    return "".join(
        f"{source}\t{target}\t{_SPECIAL.get(a, a)}\t{_SPECIAL.get(b, b)}\t{cost / COST_UNIT}\n"
        for source, target, a, b, cost in arcs
    )
