"""A rule's automaton, reduced to what a reader can take in, and drawn through pyfoma."""

import shutil
import subprocess
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from ..errors import Error
from ..kernel.layout import COST_UNIT, NEVER
from ..morphology.grammar import Grammar

_MOST_STATES = 12
_SAMPLE_STATES = 4  # a larger rule repeats one pattern for each letter, and a sample shows it best
_NAMES_A_LINE = 3
_DOT_SECONDS = 20
_NAMES = {"": "ε", " ": "Space", "\u200c": "HalfSpace", "#": "^Break"}
_LEFT_TO_RIGHT = "\u200e"  # keeps "a:b/4" in this order when a and b are Persian letters


@dataclass(frozen=True)
class Arc:
    source: int
    target: int
    label: tuple[str, ...]  # the intended and the typed side, or one side if the letter stays
    cost: float


@dataclass(frozen=True)
class Sketch:
    total: int  # of the rule's states
    finals: list[float | None]  # for each state shown, the cost of ending there
    arcs: list[Arc]


def sketch(grammar: Grammar, rule: str) -> Sketch:
    """The states nearest the start, with the arcs that differ only in their letter merged."""
    first, final, lower, upper, cost, target = (
        grammar.arrays[f"{rule}.{column}"] for column in ("first", "final", "lower", "upper", "cost", "target")
    )
    shown, most = [0], _MOST_STATES if len(final) <= _MOST_STATES else _SAMPLE_STATES
    bundles: dict[tuple[int, int, int], set[tuple[str, str]]] = defaultdict(set)
    for source, state in enumerate(shown):
        for arc in range(first[state], first[state + 1]):
            if target[arc] not in shown and len(shown) < most:
                shown.append(target[arc])
            if target[arc] in shown:
                pair = grammar.symbols[upper[arc]], grammar.symbols[lower[arc]]
                bundles[source, shown.index(target[arc]), cost[arc]].add(pair)
    alphabet = {grammar.symbols[code] for code in (*lower, *upper)} - {""}
    arcs = [
        Arc(source, end, label, weight / COST_UNIT)
        for (source, end, weight), pairs in sorted(bundles.items())
        for label in _labels(pairs, alphabet)
    ]
    return Sketch(len(final), [None if final[s] == NEVER else final[s] / COST_UNIT for s in shown], arcs)


def _labels(pairs: set[tuple[str, str]], alphabet: set[str]) -> Iterator[tuple[str, ...]]:
    if kept := {intended for intended, typed in pairs if intended == typed}:
        yield (_set_name(kept, alphabet),)
    typed_for: dict[str, set[str]] = defaultdict(set)
    for intended, typed in sorted(pairs):
        if intended != typed:
            typed_for[intended].add(typed)
    intended_for: dict[frozenset[str], set[str]] = defaultdict(set)
    for intended, letters in typed_for.items():
        intended_for[frozenset(letters)].add(intended)
    for typed_letters, intended_letters in intended_for.items():
        yield _set_name(intended_letters, alphabet), _set_name(set(typed_letters), alphabet)


def _set_name(symbols: set[str], alphabet: set[str]) -> str:
    """As xfst would write it: ? is any symbol."""
    missing = alphabet - symbols
    if "" in symbols or len(missing) >= len(symbols):
        return _listed(symbols)
    return f"[? - {_listed(missing)}]" if missing else "?"


def _listed(symbols: Iterable[str]) -> str:
    names = [_symbol_name(symbol) + _LEFT_TO_RIGHT for symbol in sorted(symbols)]
    return names[0] if len(names) == 1 else f"[{' | '.join(names)}]"


def _symbol_name(symbol: str) -> str:
    is_mark = len(symbol) == 1 and unicodedata.combining(symbol)
    return "◌" + symbol if is_mark else _NAMES.get(symbol, symbol)


def svg(sketch: Sketch) -> str:
    try:
        from pyfoma.atomic import State
        from pyfoma.fst import FST
    except ImportError:
        raise Error("Drawing needs pyfoma. In the project's folder, run: pip install '.[lab]'") from None
    if not (dot := shutil.which("dot")):
        raise Error("Drawing needs Graphviz's dot. Install it with: apt install graphviz, or brew install graphviz")
    states = [State(finalweight=cost, name=str(number)) for number, cost in enumerate(sketch.finals)]
    for arc in sketch.arcs:
        states[arc.source].add_transition(states[arc.target], tuple(map(_folded, arc.label)), arc.cost)
    automaton: Any = FST()  # given ordered collections for its sets, so that a rule is laid out the same way each time
    automaton.initialstate, automaton.states = states[0], dict.fromkeys(states).keys()
    automaton.finalstates = [state for state, cost in zip(states, sketch.finals, strict=True) if cost is not None]
    graph = automaton.view(show_alphabet=False)
    graph.attr(size="")  # pyfoma shrinks a picture to a page; the lab scrolls it
    # pyfoma puts all the labels between two states on one line. No symbol holds a comma.
    edges = sorted(line.replace(", ", r"\n") for line in graph.body if " -> " in line)
    graph.body = [line for line in graph.body if " -> " not in line] + edges
    command = [dot, "-Tsvg", "-Nfontname=sans-serif", "-Efontname=sans-serif", "-Nfillcolor=#dcebf5"]
    try:
        drawn = subprocess.run(command, input=graph.source.encode(), capture_output=True, timeout=_DOT_SECONDS)
    except subprocess.TimeoutExpired:
        raise Error(f"Graphviz did not finish this drawing in {_DOT_SECONDS} s") from None
    if drawn.returncode:
        raise Error(f"Graphviz failed: {drawn.stderr.decode(errors='replace').strip()}")
    return str(drawn.stdout, "utf-8")


def _folded(side: str) -> str:
    """A long set of letters goes on several lines."""
    names = side.split(" | ")
    lines = [names[start : start + _NAMES_A_LINE] for start in range(0, len(names), _NAMES_A_LINE)]
    return " |\\n".join(map(" | ".join, lines))
