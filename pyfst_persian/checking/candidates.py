"""What a typed word may have been meant as, and how unlikely each slip is. Costs are -ln of probabilities."""

from dataclasses import dataclass

from ..kernel.search import Path
from ..morphology import evidence
from ..morphology.grammar import Grammar
from ..morphology.reader import Reader
from ..morphology.readings import words_of, written
from ..morphology.variants import Choice
from ..support.memo import Memo
from .context import Context

OTHER_SLIP = 9.0  # one that no transducer knows, such as a key far from the right one
LEAST_SLIP = 4.0
LONGEST_WORD = 60


@dataclass(frozen=True)
class Word:
    """A word by its plain readings."""

    spelling: str
    weight: float
    lemmas: frozenset[str]


class Candidates:
    def __init__(self, grammar: Grammar, context: Context) -> None:
        self.reader = Reader(grammar, Choice.parse("auto,typo"), guess=False)
        self.context = context
        self.words = Memo(self._word)
        self.standard = Memo(self._standard, 20000)
        self.recovered = Memo(self._recovered, 20000)
        self.neighbours = Memo(self._neighbours, 20000)

    def _word(self, text: str) -> Word | None:
        paths = self.reader.plain(text)
        if not paths or evidence.misspelling(paths, self.reader.grammar.tagset):
            return None
        lemmas = frozenset(lemma for path in paths for lemma, _ in words_of(path[1], self.reader.grammar.tagset))
        return Word(written(paths[0][2]), paths[0][0] / 100, lemmas)

    def _standard(self, text: str) -> str:
        """What a listed misspelling stands for; empty for any other word."""
        grammar = self.reader.grammar
        path = evidence.misspelling(self.reader.plain(text), grammar.tagset)
        return evidence.mended(grammar, path[1], path[2]) if path else ""

    def _recovered(self, text: str) -> dict[str, float]:
        """The transducers' spellings, which keep the register that was typed."""
        slips: dict[str, float] = {}
        grammar = self.reader.grammar
        for path in evidence.credible(grammar, self.reader.with_variants(text, self.reader.plain(text)), None):
            if path[4] and not evidence.is_misspelt(path[1], grammar.tagset):
                slips.setdefault(written(path[2]), self._slip(path))
        return slips

    def _slip(self, path: Path) -> float:
        """What is left of a path's cost without that of its words."""
        return max(path[0] / 100 - sum(map(self.weight, written(path[2]).split())), LEAST_SLIP)

    def _neighbours(self, key: str) -> list[Word]:
        """The model's words one slip away, if the grammar knows them."""
        near = self.context.neighbours(key) if len(key) <= LONGEST_WORD else []
        return [word for other in near if (word := self.words[self.context.listed[other]])]

    def weight(self, text: str) -> float:
        word = self.words[text]
        return word.weight if word else 20.0
