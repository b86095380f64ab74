"""PARSEVAL. Every phrase counts, but not ROOT and the tags; punctuation is kept and function tags are ignored."""

from collections import Counter
from dataclasses import dataclass

from .trees import Tree, category


@dataclass
class Parseval:
    labelled: bool = True
    matched: int = 0
    gold: int = 0
    test: int = 0

    def add(self, gold: Tree, test: Tree) -> None:
        wanted, found = self._brackets(gold), self._brackets(test)
        self.matched += (wanted & found).total()
        self.gold += wanted.total()
        self.test += found.total()

    def _brackets(self, tree: Tree) -> Counter[tuple[str, int, int]]:
        return Counter(
            (category(node.label) if self.labelled else "", start, end)
            for node, start, end in tree.spans()
            if node.children and node is not tree
        )

    @property
    def precision(self) -> float:
        return 100 * self.matched / (self.test or 1)

    @property
    def recall(self) -> float:
        return 100 * self.matched / (self.gold or 1)

    @property
    def f1(self) -> float:
        return 200 * self.matched / (self.gold + self.test or 1)
