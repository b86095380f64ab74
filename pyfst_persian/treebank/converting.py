"""Build a phrase-structure tree from a dependency tree and rules."""

from dataclasses import dataclass

from .dependencies import Word, ancestors, projective
from .features import NONE, TOP, Context, Phrase, tags_of
from .rules import Rules
from .trees import ROOT, Tree

ORDERS = ("left-first", "right-first")
CHAINS = ("table", "labels", "off")
_UNKNOWN = "X"


@dataclass
class Converter:
    rules: Rules
    order: str = ORDERS[0]
    chains: str = CHAINS[0]
    default: bool = True
    moves: bool = True
    projections: bool = True
    prune: bool = False
    # How many arcs were converted so far, and how many of them no attach rule matched
    attachments: int = 0
    unmatched: int = 0

    def convert(self, words: list[Word]) -> Tree:
        tags = tags_of(words, self.rules.tags)
        context = Context(words, projective([word.head for word in words]), tags)
        if self.moves:
            context = Context(words, self._moved(context), tags)
        trees = [Tree(tag, word=word.form) for tag, word in zip(tags, words, strict=True)]
        for head in context.bottom_up:
            for phrase in self._chain(context, head):
                phrase.below, phrase.is_lowest = trees[head].label, not trees[head].children
                children = [self._projected(context, i, trees[i], phrase) for i in sorted([head, *phrase.members])]
                trees[head] = Tree(phrase.label, children)
                context.tops[head] = phrase.label
        root = context.bottom_up[-1]
        return Tree(ROOT, [self._projected(context, root, trees[root], Phrase(ROOT, [root]))])

    def _moved(self, context: Context) -> list[int]:
        heads = list(context.heads)
        for index, features in context.all_arcs():
            if (move := self.rules.find("move", features) or "stay") != "stay":
                target = context.moves(index, heads).get(move)
                if target is not None and index not in ancestors(heads, target):
                    heads[index] = target
        return projective(heads)

    def _phrases(self, context: Context, head: int, side: str, outermost: list[int]) -> list[Phrase]:
        """The phrases of one side, from the bottom up. What waits for the highest phrase goes into `outermost`."""
        phrases: list[Phrase] = []
        waiting: list[int] = []
        for index, features, separators in context.steps(head, side, phrases):
            result = self.rules.find("attach", features)
            self.attachments += 1
            if result is None:
                self.unmatched += 1
                result = self._own_phrase(context, head) if self.default else _UNKNOWN
            separators, waiting = waiting + separators, []
            if result == TOP:
                waiting = [*separators, index]
                continue
            if phrases and result == phrases[-1].label:
                phrases[-1].members += [*separators, index]
                continue
            label = result.removeprefix("+")
            while separators:
                joins = self.rules.find("separator", context.separator(separators[0], features, label)) or "outer"
                if joins == "outer" or (joins == "inner" and not phrases):
                    break
                if joins != "inner":
                    phrases.append(Phrase(joins, []))
                phrases[-1].members.append(separators.pop(0))
            phrases.append(Phrase(label, [*separators, index]))
        outermost += waiting
        return phrases

    def _chain(self, context: Context, head: int) -> list[Phrase]:
        """The head's projection chain from the bottom up: the phrases of its two sides, interleaved."""
        outermost: list[int] = []
        left, right = (self._phrases(context, head, side, outermost) for side in ("left", "right"))
        chain: list[Phrase] = []
        while left and right:
            lower = None
            if self.chains == "table":
                lower = self.rules.find("under", context.pair(head, left, right, chain[-1].label if chain else NONE))
            lower = lower or self._lower_by_order(left, right)
            if lower == "same":
                left[0].members += right.pop(0).members
            chain.append((right if lower == "right" else left).pop(0))
        chain += left + right
        if outermost:
            chain = chain or [Phrase(self._own_phrase(context, head), [])]
            chain[-1].members += outermost
        return chain

    def _own_phrase(self, context: Context, head: int) -> str:
        return self.rules.find("default", context.of_head(head)) or _UNKNOWN

    def _lower_by_order(self, left: list[Phrase], right: list[Phrase]) -> str:
        """The first side's chain stands; a phrase of the second side looks for its place from the bottom."""
        first, second = ("left", "right") if self.order == "left-first" else ("right", "left")
        if left[0].label == right[0].label:
            return "same"
        standing = left if first == "left" else right
        # The base algorithm takes the lowest place. The improved one climbs, but never past the sentence.
        return second if self.chains == "off" or standing[0].label == "S" else first

    def _projected(self, context: Context, index: int, tree: Tree, parent: Phrase) -> Tree:
        labels = self.projections and self.rules.find("project", context.link(index, tree.label, parent))
        if labels and labels != NONE:
            for label in reversed(labels.split("/")):
                if not self.prune or self.rules.find("unary", {"parent": label, "child": tree.label}):
                    tree = Tree(label, [tree])
        return tree
