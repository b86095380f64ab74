"""Estimate the weights of the variant rules from the misspellings in a text; see docs/variants.md."""

import argparse
import heapq
import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

from pyfst_persian.kernel.layout import COST_UNIT, NEVER
from pyfst_persian.morphology.grammar import Grammar, load
from pyfst_persian.morphology.reader import Reader
from pyfst_persian.morphology.variants import Choice
from pyfst_persian.storage.container import SHIPPED
from pyfst_persian.text.reading import read_lines
from pyfst_persian.text.tokenizer import tokenize

from .corpora import TRAINING_TEXT, plain, require

SHORTEST = 4  # a changed word of fewer letters is too often a name or a fragment
COMMONEST = 8000
COMMONEST_FOR_TYPOS = 300  # each word has hundreds of typos
LONGEST_ADDITION = 2  # a rule may repeat a letter without end
ENOUGH_USES = 5
SMOOTHING = 0.5


@dataclass
class Tally:
    uses: int = 0
    opportunities: int = 0

    @property
    def cost(self) -> float:
        return -math.log((self.uses + SMOOTHING) / (self.opportunities + 2 * SMOOTHING))


class Speller:
    """Runs one rule forwards, from the intended word to the typed ones."""

    def __init__(self, grammar: Grammar, name: str) -> None:
        first, self.final, lower, upper, cost, target = (
            grammar.arrays[f"{name}.{column}"] for column in ("first", "final", "lower", "upper", "cost", "target")
        )
        self.arcs: dict[tuple[int, str], list[tuple[int, str, int]]] = {}
        for state in range(len(self.final)):
            for arc in range(first[state], first[state + 1]):
                move = cost[arc], grammar.symbols[lower[arc]], target[arc]
                self.arcs.setdefault((state, grammar.symbols[upper[arc]]), []).append(move)

    def misspellings(self, word: str) -> dict[str, int]:
        """What one use of the rule makes of a word, with its cost. Two uses cost at least twice the cheapest."""
        found: dict[str, int] = {}
        waiting, limit = [(0, 0, 0, "")], NEVER
        while waiting and waiting[0][0] < limit:
            cost, read, state, typed = heapq.heappop(waiting)
            if len(typed) > len(word) + LONGEST_ADDITION:
                continue
            if state < 0:
                if typed != word and "#" not in typed:
                    found.setdefault(typed, cost)
                    limit = min(limit, 2 * cost)
                continue
            if read == len(word) and self.final[state] != NEVER:
                heapq.heappush(waiting, (cost + self.final[state], read, -1, typed))
            for letter in {"", word[read : read + 1]}:
                for more, written, target in self.arcs.get((state, letter), ()):
                    heapq.heappush(waiting, (cost + more, read + len(letter), target, typed + written))
        return found


def tally(
    grammar: Grammar, variant: str, intended: Mapping[str, int], counts: Mapping[str, int]
) -> dict[tuple[str, int], Tally]:
    """Counts for each weight of each rule. `intended` holds correct words, or pairs with # between them."""
    is_word = _word_test(grammar)
    spellers = {name: Speller(grammar, f"{variant}.{name}") for name, *_ in grammar.variants[variant].rules}
    tallies: dict[tuple[str, int], Tally] = {}
    for word, count in intended.items():
        taken = set()  # by an earlier rule of the cascade
        for name, speller in spellers.items():
            for typed, cost in speller.misspellings(word).items():
                uses = counts.get(typed, 0)
                # A misspelling that is a word cannot be seen, and one commoner than its word is another word.
                if typed not in taken and " " not in typed and uses < count and not is_word(typed):
                    entry = tallies.setdefault((name, cost), Tally())
                    entry.uses += uses
                    entry.opportunities += count + uses
                taken.add(typed)
    return tallies


@cache
def _word_test(grammar: Grammar) -> Callable[[str], object]:
    return Reader(grammar, Choice.parse("none"), guess=False).plain


def _lines(corpora: Path) -> Iterator[list[str]]:
    for path in sorted(corpora.glob("raw/*.txt")):
        for line in read_lines(path):
            yield tokenize(line)
    # PerDT's training text is among the raw files.
    for path in sorted(set(corpora.glob("treebanks/*-train.*")) - set(corpora.glob("treebanks/perdt-*"))):
        for sentence in "".join(read_lines(path)).split("\n\n"):
            rows = [line.split("\t") for line in sentence.split("\n")]
            yield [row[len(row) > 2] for row in rows if len(row) == 2 or row[0].isdigit()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with treebanks/ and raw/")
    corpora = parser.parse_args().corpora
    require(corpora, *TRAINING_TEXT)
    grammar = load(SHIPPED)
    is_word = _word_test(grammar)
    tidy = cache(lambda token: re.sub(r"(.)\1{3,}", r"\1\1\1", plain(token)))  # as look-up shortens runs
    counts: Counter[str] = Counter()
    pairs: Counter[str] = Counter()
    for line in _lines(corpora):
        tokens = list(map(tidy, line))
        counts.update(tokens)
        pairs.update(map("#".join, pairwise(tokens)))
    if not counts:
        parser.error(f"{corpora} has no text in raw/ or treebanks/")
    print(f"{counts.total():,} tokens\nvariant\trule\tweight\tuses\topportunities\testimate")
    for variant in grammar.variants:
        source = pairs if variant == "segmentation" else counts
        commonest = source.most_common(COMMONEST_FOR_TYPOS if variant == "typo" else COMMONEST)
        intended = {word: n for word, n in commonest if len(word) >= SHORTEST and all(map(is_word, word.split("#")))}
        for (rule, weight), entry in sorted(tally(grammar, variant, intended, counts).items()):
            estimate = f"{entry.cost:.1f}" + (" (few uses)" if entry.uses < ENOUGH_USES else "")
            print(variant, rule, weight / COST_UNIT, entry.uses, entry.opportunities, estimate, sep="\t")


if __name__ == "__main__":
    main()
