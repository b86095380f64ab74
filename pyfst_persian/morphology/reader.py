"""The three ways to read a word: as typed, through variants, and with a guessed stem."""

import re
from operator import itemgetter

from ..errors import unknown
from ..kernel.search import Path
from . import evidence
from .grammar import Grammar
from .variants import BITS, MODES, USUAL, Choice

BEAM = 1200  # a reading 160,000 times less likely than the best is not worth offering
MOST_READINGS = 40
MOST_RECOVERED = 15
SPLIT_BEAM = 300  # among splits, so that they do not flood the list
GUESS_COST = 600
GUESS_COST_PER_LETTER = 280
_cost = itemgetter(0)


class Reader:
    def __init__(self, grammar: Grammar, choice: Choice, guess: bool) -> None:
        self.grammar = grammar
        self.always = choice.always
        self.guess = guess
        self.is_strict = not choice.names
        self.find_decisive = re.compile(f"[\0{re.escape(grammar.letter_sets.get('Decisive', ''))}]").search
        # Whatever a grammar lacks, "auto" and "all" make do with the rest.
        if missing := set(choice.names) - set(grammar.variants) - set(USUAL):
            raise unknown("variant for this grammar", min(missing), [*MODES, *grammar.variants])
        self.stages = [
            (variant.whole, variant.bit, 1) for name, variant in grammar.variants.items() if name in choice.names
        ]
        self.shortening = BITS["expressive"] if "expressive" in choice.names else 0

    def read(self, word: str) -> list[Path]:
        """The readings that there is evidence for."""
        paths = self.typed(word)
        if self.stages and (self.always or not paths):
            paths = self.recovered(word, paths)
        if self.is_strict:
            paths = [path for path in paths if not path[4]]
        return self.guesses(word) if self.guess and not paths else paths

    def typed(self, word: str) -> list[Path]:
        """The plain readings, with the listed misspellings marked."""
        paths = self.plain(word)
        if self.find_decisive(word):
            paths = evidence.true_to_marks(self.grammar, word, paths)
        for path in paths:
            for name in self.grammar.tagset.misspelt:
                if name in path[1]:
                    return evidence.with_misspellings_marked(paths, self.grammar.tagset)
        return paths

    def recovered(self, word: str, typed: list[Path], cap: int = 0, guesses: list[Path] | None = None) -> list[Path]:
        """Those of `typed`, and what the variants add to them."""
        paths = evidence.true_to_marks(self.grammar, word, self.with_variants(word, typed, cap))
        if guesses is None:
            guesses = self.guesses(word) if any("#" in path[1] for path in paths) else []
        paths = evidence.credible(self.grammar, paths, guesses[0][0] if guesses else None)
        return evidence.with_misspellings_marked(paths, self.grammar.tagset)

    def plain(self, word: str) -> list[Path]:
        scratch = self.grammar.scratch
        return scratch.sieve.distinct(scratch.search.run(word, self.grammar.lexicon, [], 0, BEAM, MOST_READINGS))

    def with_variants(self, word: str, plain: list[Path], cap: int = 0) -> list[Path]:
        """The plain readings are merged in, since a search that ran out of steps may have missed some."""
        grammar = self.grammar
        known = {path[1] for path in plain}
        most = MOST_READINGS + len(plain)
        found = grammar.search(word, grammar.lexicon, self.stages, self.shortening, BEAM, most, cap)
        found = [path for path in found if path[4] and path[1] not in known]
        best_split = next((path[0] for path in found if "#" in path[1]), 0)
        found = [path for path in found if "#" not in path[1] or path[0] <= best_split + SPLIT_BEAM]
        recovered = [path for path in grammar.scratch.sieve.distinct(plain + found) if path[1] not in known]
        return sorted(plain + recovered[:MOST_RECOVERED], key=_cost)

    def guesses(self, word: str) -> list[Path]:
        grammar = self.grammar
        if grammar.guesser is None:
            return []
        paths = [
            (cost + _stem_cost(tags), tags, morphemes, cuts, BITS["guess"])
            for cost, tags, morphemes, cuts, _ in grammar.search(word, grammar.guesser, [], 0, BEAM, 2 * MOST_READINGS)
        ]
        return grammar.scratch.sieve.distinct(sorted(paths, key=_cost))[:MOST_RECOVERED]


def _stem_cost(tags: str) -> int:
    """A half-space is no letter, or dropping a typed one from the stem would pay."""
    return GUESS_COST + GUESS_COST_PER_LETTER * tags.replace("\u200c", "").find("+")
