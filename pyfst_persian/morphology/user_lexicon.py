"""
Add a user's stems to a compiled grammar, without a compiler.

The grammar holds templates: a transducer that inflects any stem, in the class that its first symbol names.
Kept to the user's lemmas it is an ordinary transducer, which is joined to a copy of the analyser at the start state.
"""

import copy
import math
import re
from array import array
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import Error, unknown
from ..kernel.layout import COST_UNIT, MAX_LETTERS
from ..kernel.transducers import Lexicon
from ..text.shapes import trim
from .automaton import Arc, Automaton, look_ahead
from .grammar import Grammar
from .lexicon_file import read_rows
from .readings import GAPS
from .verbs import Verbs

_DEFAULT_FREQUENCY = 3.0
_DECIMAL_MARKS = str.maketrans(",/\u066b\u060c\uff0e", ".....")


def parse_frequency(text: str) -> float:
    """In any digits, and with any of the decimal marks that Persian is typed with."""
    if not (text := trim(text)):
        return _DEFAULT_FREQUENCY
    if re.fullmatch(r"(?!0)\d[,\u060c]\d{3}", text):
        raise Error(f"the frequency {text!r} may be a count: give a Zipf value from 0 to 8.9, with a decimal point")
    number = text.translate(_DECIMAL_MARKS)
    if not re.fullmatch(r"\d(\.\d+)?([eE][-+]?\d+)?", number) or float(number) >= 9:
        raise Error(f"the frequency {text!r} is not a Zipf value from 0 to 8.9")
    return float(number)


def stem_weight(frequency: float) -> float:
    """Zipf frequency is log10 of the count in a billion words."""
    return round((9 - frequency) * math.log(10), 1)


def usual_class(grammar: Grammar, lemma: str, upos: str) -> str:
    """The class that most listed stems with this last letter have; empty where the word class has no choice."""
    return str(grammar.templates["upos"][upos]["usual"].get(lemma[-1], ""))


class Extension(NamedTuple):
    grammar: Grammar
    compounds: dict[str, str]  # each compound verb with its class


def extended(grammar: Grammar, path: Path, folder: Path) -> Extension:
    """`folder` is the grammar's. Analysers share one copy for as long as the file stays the same."""
    try:
        status = path.stat()
    except OSError as error:
        raise Error(f"{path}: cannot read the lexicon: {error.strerror}") from None
    return _extended(grammar, path, folder, status.st_ino, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=4)
def _extended(grammar: Grammar, path: Path, folder: Path, *version: int) -> Extension:
    if not grammar.templates["upos"]:
        raise Error(f"{path}: this grammar takes no user lexicon: build it with LEXICON Guesses")
    stems, compounds = _Stems(grammar), []
    for place, row in read_rows(path):
        try:
            if lemma := stems.compound_verb(row):
                compounds.append((place, lemma, trim(row["class"]).lower()))
            else:
                stems.add(row)
        except Error as error:
            raise Error(f"{place}: {error}") from None
    bigger = _with_stems(grammar, stems, path)
    verbs = Verbs(bigger, folder, {})
    for place, lemma, name in compounds:
        if fault := verbs.fault_of_compound(lemma, name):
            raise Error(f"{place}: {fault}")
    return Extension(bigger, {lemma: name for _, lemma, name in compounds})


def _with_stems(grammar: Grammar, stems: "_Stems", path: Path) -> Grammar:
    if not stems.trie.children:
        return grammar
    bigger = copy.copy(grammar)
    try:
        bigger.arrays = grammar.arrays | _joined(grammar, stems.restrict(stems.trie))
    except (Error, OverflowError):
        raise Error(f"{path}: too many stems for a user lexicon: put them in lexicon/ and run build.py") from None
    bigger.lexicon = Lexicon(bigger.arrays, "analyser", grammar.symbols)
    return bigger


@dataclass(eq=False)
class _Trie:
    children: dict[str, "_Trie"] = field(default_factory=dict)
    cost: int | None = None  # at the end of an entry

    def add(self, symbols: list[str], cost: int) -> None:
        node = self
        for symbol in symbols:
            node = node.children.setdefault(symbol, _Trie())
        node.cost = cost if node.cost is None else min(cost, node.cost)


class _Stems:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.trie = _Trie()
        self.markers = set(grammar.templates["markers"])
        self.templates = Automaton.from_arrays(
            grammar.arrays, "templates", [*grammar.symbols, *grammar.templates["markers"]]
        )
        self.by_upper: dict[tuple[int, str], list[Arc]] = {}
        for state, arcs in self.templates.arcs.items():
            for arc in arcs:
                self.by_upper.setdefault((state, arc[1]), []).append(arc)

    def compound_verb(self, row: dict[str, str]) -> str | None:
        """The lemma, if it is a verb of several words."""
        if row["upos"].translate(self.grammar.letters).upper() != "VERB":
            return None
        words = [word.strip(GAPS) for word in self._lemma(row["lemma"]).split()]
        if len(words := list(filter(None, words))) < 2:
            return None
        if trim(row["plural"]):
            raise Error("a compound verb has no plural")
        parse_frequency(row["frequency"])
        return " ".join(words)

    def add(self, row: dict[str, str]) -> None:
        lemma, upos = self._lemma(row["lemma"]), row["upos"].translate(self.grammar.letters).upper()
        open_classes = self.grammar.templates["upos"]
        if upos not in self.grammar.tagset.upos:
            raise unknown("upos", row["upos"], open_classes)
        if upos not in open_classes:
            raise Error(f"{upos} is a closed class, for lexicon/ and build.py; valid here: {', '.join(open_classes)}")
        table = open_classes[upos]
        markers = [self._class_marker(lemma, upos, trim(row["class"]).lower())]
        for plural in re.sub("[,;\u060c]", " ", trim(row["plural"]).lower()).split():
            if plural not in table["plurals"]:
                raise unknown(f"{upos} plural", plural, table["plurals"] or ["an empty field"])
            markers.append(table["plurals"][plural])
        cost = round(stem_weight(parse_frequency(row["frequency"])) * COST_UNIT)
        for marker in markers:
            symbols = [marker, *lemma, table["tag"]]
            if not self._inflects(symbols):
                raise Error(f"{lemma} is not a regular {upos}: it needs a row in lexicon/ and build.py")
            self.trie.add(symbols, cost)

    def _lemma(self, typed: str) -> str:
        lemma = " ".join(typed.translate(self.grammar.letters).split()).strip(GAPS)
        if not 0 < len(lemma) <= MAX_LETTERS:
            raise Error(f"a lemma must have 1 to {MAX_LETTERS} letters")
        for letter in lemma:
            if letter not in self.grammar.templates["letters"]:
                raise Error(f"{letter!r} (U+{ord(letter):04X}) in the lemma is not a letter of the standard spelling")
        return lemma

    def _class_marker(self, lemma: str, upos: str, name: str) -> str:
        classes = self.grammar.templates["upos"][upos]["classes"]
        name = name or usual_class(self.grammar, lemma, upos)
        if name in classes:
            return str(classes[name])
        if not name:
            raise Error(f"the ending of {lemma} does not tell its class: give one of {', '.join(classes)}")
        raise unknown(f"{upos} class", name, [valid or "an empty field" for valid in classes])

    def _inflects(self, symbols: list[str]) -> bool:
        seen, waiting = set(), [(0, 0)]
        while waiting:
            state, matched = step = waiting.pop()
            if matched == len(symbols):
                return True
            if step not in seen:
                seen.add(step)
                waiting += [(arc[3], matched) for arc in self.by_upper.get((state, ""), ())]
                waiting += [(arc[3], matched + 1) for arc in self.by_upper.get((state, symbols[matched]), ())]
        return False

    def restrict(self, trie: _Trie) -> Automaton:
        """The templates' paths that start with an entry of the trie. After the entry, they share the endings."""
        arcs = dict(self.templates.arcs)
        first_new = len(arcs)

        @cache
        def product(state: int, node: _Trie) -> int | None:
            kept = []
            for symbol, child in [("", node), *node.children.items()]:
                for lower, upper, cost, target in self.by_upper.get((state, symbol), ()):
                    if child.cost is not None:
                        kept.append((lower, upper, cost + child.cost, target))
                    elif (following := product(target, child)) is not None:
                        kept.append((lower, "" if upper in self.markers else upper, cost, following))
            if not kept:
                return None
            arcs[len(arcs)] = kept
            return len(arcs) - 1

        arcs[0] = [("", "", 0, product(0, trie) or first_new)]
        return Automaton(arcs, self.templates.finals)


def _joined(grammar: Grammar, stems: Automaton) -> dict[str, Any]:
    """The analyser's arrays followed by those of `stems`, whose one first arc moves to the analyser's start."""
    new = stems.flatten("analyser", {symbol: code for code, symbol in enumerate(grammar.symbols)})
    last_omissible = len(grammar.arrays["omit_cost"]) - 1
    new |= look_ahead(new, "analyser", "lower", last_omissible) | look_ahead(new, "analyser", "upper", 0)
    old = {name: array(values.typecode, grammar.arrays[name].tobytes()) for name, values in new.items()}

    def shifted(values: "array[int]", by: int) -> "array[int]":
        return array(values.typecode, [value + by for value in values])

    joined = {}
    for name, values in new.items():
        if name.endswith("_ahead"):
            values = shifted(values, len(old[name.replace("_ahead", "_masks")]))
        elif name.endswith(".target"):
            values = shifted(values, len(old["analyser.final"]) - 1)
        if name.endswith("_masks"):
            joined[name] = old[name] + values
        elif name.endswith(".final"):
            joined[name] = old[name] + values[1:]
        elif name.endswith(".first"):
            joined[name] = values[:1] + shifted(old[name][1:], 1) + shifted(values[2:], old[name][-1])
        else:
            joined[name] = values[:1] + old[name] + values[1:]
    return joined
