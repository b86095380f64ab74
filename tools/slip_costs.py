"""Learn what each slip costs from pairs of a typed and a meant word, and make new slips at those rates."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

from pyfst_persian.checking.slips import Slips
from pyfst_persian.text.reading import numbered_lines, read_lines
from pyfst_persian.text.tables import read_table
from pyfst_persian.text.tokenizer import tokenize

from .lexicon_files import ROOT

PER_LETTER = 0.0008  # slips
# The share of each kind among the slips before any example is seen, and for how many examples that counts
SHARES = {
    "sound": 0.10, "shape": 0.09, "key": 0.17, "other": 0.05, "missing": 0.24, "extra": 0.07,
    "brush": 0.08, "double": 0.05, "swap": 0.13,
}  # fmt: skip
PRIOR_EXAMPLES = 1500
STRETCH_COSTS = {"reversed": 4.5, "stretch": 5.0}
_BRUSHES = 8  # the keys that touch the two beside a place

Pair = tuple[str, str, float]  # typed, meant, and how much it counts


def learners_pairs(path: Path) -> Iterator[tuple[str, str]]:
    for line in read_lines(path):
        typed, meant = map(tokenize, line.split("\t")[:2])
        for action, a, b, c, d in SequenceMatcher(None, typed, meant, autojunk=False).get_opcodes():
            if action == "replace" and b - a == d - c:
                yield from zip(typed[a:b], meant[c:d], strict=True)


def learn_slips(pairs: Iterable[Pair], words: Mapping[str, float]) -> dict[str, Any]:
    """What `Slips` takes. The pairs and `words`, which has probabilities, are keys of the language model."""
    listed = defaultdict(list)
    for _, row in read_table(numbered_lines(ROOT / "grammars/slips.tsv"), ("kind", "meant", "typed")):
        listed[row["kind"]].append((row["meant"], row["typed"]))
    same = {typed: meant for meant, typed in listed["same"]}
    use: dict[str, float] = defaultdict(float)
    for word, probability in words.items():
        for letter in word:
            use[same.get(letter, letter)] += probability
    total = math.fsum(use.values())
    use = {letter: share / total for letter, share in sorted(use.items()) if share > total / 5000}
    stored: dict[str, Any] = {
        "same": same,
        "letters": "".join(use),
        "touching": sorted({one + other for pair in listed["key"] for one, other in (pair, pair[::-1])}),
        "reversed": listed["reversed"][0][::-1],
        "stretches": listed["reversed"] + listed["stretch"],
        "table": {},
    }
    # For each kind, its slips with how often there is occasion for each.
    kinds: dict[str, dict[str, float]] = {name: {name: 1.0} for name in ("swap", "double")}
    kinds["brush"] = {"brush": _BRUSHES}
    kinds["missing"] = {f"{letter}>": use[letter] for letter in use}
    kinds["extra"] = {f">{letter}": 1.0 for letter in use}
    for kind in ("sound", "key", "shape"):
        kinds[kind] = {f"{a}>{b}": use[a] for pair in listed[kind] for a, b in (pair, pair[::-1])}
    kinds["other"] = {f"{a}>{b}": use[a] for a in use for b in use if a != b}
    slips, counts = Slips(stored), Counter[str]()
    for typed, meant, weight in pairs:
        counts[slips.name(slips.fold(meant), slips.fold(typed))] += weight  # type: ignore[assignment]
    expected: dict[str, float] = defaultdict(float)
    for kind, occasions in kinds.items():
        for name, occasion in occasions.items():
            expected[name] += PRIOR_EXAMPLES * SHARES[kind] * occasion / sum(occasions.values())
    examples = sum(counts[name] + expected[name] for name in expected)
    for kind, occasions in kinds.items():
        for name, occasion in occasions.items():
            rate = PER_LETTER * (counts[name] + expected[name]) / examples / occasion
            stored["table"].setdefault(name, [round(-math.log(rate), 2), kind])
    for kind, cost in STRETCH_COSTS.items():
        stored["table"] |= {f"{meant}>{typed}": [cost, kind] for meant, typed in listed[kind]}
    return stored


class Typist:
    """Makes one slip in a word, as often of each kind as the costs say."""

    def __init__(self, slips: Slips, dice: random.Random) -> None:
        self.slips = slips
        self.dice = dice
        self.rates = {name: math.exp(-slip.cost) for name, slip in slips.table.items()}
        self.changes = {letter: self._changes(letter) for letter in slips.letters}
        self.totals = {letter: sum(changes.values()) for letter, changes in self.changes.items()}

    def _changes(self, letter: str) -> dict[str, float]:
        """What may stand in the letter's place. A space stands for a swap with the next letter."""
        rates, letters = self.rates, self.slips.letters
        changes = {other: rates[f"{letter}>{other}"] for other in ("", *letters) if other != letter}
        for other in letters:
            is_brush = letter + other in self.slips.touching
            for typed in (letter + other, other + letter):
                changes[typed] = rates["brush"] if is_brush else rates[f">{other}"] / 2
        return changes | {2 * letter: rates["double"], " ": rates["swap"]}

    def slip(self, word: str) -> str:
        plain = self.slips.fold(word)
        stretches = [(meant, typed) for meant, typed in self.slips.stretches if meant in word]
        if stretches and self.dice.random() < 0.1:
            return word.replace(*self.dice.choice(stretches))
        weights = [self.totals.get(letter, 0.0) for letter in plain]
        if not any(weights):
            return word
        [place] = self.dice.choices(range(len(word)), weights)
        changes = self.changes[plain[place]]
        [typed] = self.dice.choices(list(changes), list(changes.values()))
        if typed == " ":
            return word[:place] + word[place : place + 2][::-1] + word[place + 2 :]
        return word[:place] + typed + word[place + 1 :]
