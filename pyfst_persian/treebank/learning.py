"""Extract conversion rules from sentences that have both kinds of tree."""

from collections.abc import Iterable, Iterator
from operator import itemgetter

from ..errors import Error
from ..support.tracking import tracked
from .dependencies import NO_HEAD, Word, ancestors, projective
from .features import NAMES, NONE, TOP, Context, Features, Phrase, tags_of
from .fitting import Case, fitted
from .rules import Rules
from .trees import ROOT, Tree, category, escaped

Pair = tuple[list[Word], Tree]


def paired(sentences: Iterable[list[Word] | Error], trees: Iterable[tuple[str, Tree]]) -> Iterator[Pair]:
    rest = iter(trees)
    for words in sentences:
        if isinstance(words, Error):
            raise words
        place, tree = next(rest, ("", None))
        if tree is None:
            raise Error(f"{words[0].place}: the trees end before this sentence")
        leaves = [leaf.word for leaf in tree.leaves()]
        if len(leaves) != len(words):
            raise Error(f"{place}: the tree has {len(leaves)} words, but {words[0].place} has {len(words)}")
        # Treebanks respell brackets and quotes, so only a wholly different sentence is refused.
        if len(words) > 2 and 2 * sum(escaped(w.form) == x for w, x in zip(words, leaves, strict=True)) < len(words):
            raise Error(f"{place}: the tree has other words than the sentence at {words[0].place}")
        yield words, tree
    if extra := next(rest, None):
        raise Error(f"{extra[0]}: the sentences end before this tree")


def learn(pairs: list[Pair]) -> Rules:
    if not pairs:
        raise Error("nothing to learn from: the input has no sentences")
    rules = Rules(_tag_column(pairs))
    cases: dict[str, list[Case]] = {kind: [] for kind in NAMES}
    values_of = {kind: itemgetter(*names) for kind, names in NAMES.items()}
    for words, tree in tracked(pairs, "extracting"):
        for kind, features, result in _decisions(words, tree, tags_of(words, rules.tags)):
            cases[kind].append((values_of[kind](features), result))
    for kind in NAMES:
        rules.tables[kind] = fitted(kind, cases[kind])
    return rules


def _tag_column(pairs: list[Pair]) -> str:
    both = [both for words, tree in pairs for both in zip(words, tree.leaves(), strict=True)]
    return "xpos" if sum((word.xpos == leaf.label) - (word.upos == leaf.label) for word, leaf in both) > 0 else "upos"


def _decisions(words: list[Word], tree: Tree, tags: list[str]) -> Iterator[tuple[str, Features, str]]:
    """Each choice that the converter must make to arrive at `tree`."""
    given = Context(words, projective([word.head for word in words]), tags)
    heads, chains, links = _flattened(tree, given)
    for index, features in given.all_arcs():
        moves = given.moves(index, heads)
        yield "move", features, next((move for move in moves if moves[move] == heads[index]), "stay")
    context = Context(words, heads, tags)
    context.tops = [chain[-1].label if chain else tag for chain, tag in zip(chains, tags, strict=True)]
    for head, chain in enumerate(chains):
        if chain:
            yield from _chain_decisions(context, head, chain)
    for index, child, parent, labels in links:
        yield "project", context.link(index, child, parent), "/".join(reversed(labels)) or NONE
        for lower, upper in zip([child, *labels], labels, strict=False):
            yield "unary", {"parent": upper, "child": lower}, "keep"


def _chain_decisions(context: Context, head: int, chain: list[Phrase]) -> Iterator[tuple[str, Features, str]]:
    height = {index: rank for rank, phrase in enumerate(chain) for index in phrase.members}
    yield "default", context.of_head(head), chain[0].label
    has_words = not all(map(context.is_separator, chain[-1].members))
    left: list[Phrase] = []
    right: list[Phrase] = []
    for side, phrases in (("left", left), ("right", right)):
        for index, features, separators in context.steps(head, side, phrases):
            if has_words and context.is_separator(index) and height[index] == len(chain) - 1:
                yield "attach", features, TOP
                continue
            label = chain[height[index]].label
            is_new = not phrases or height[phrases[-1].members[0]] != height[index]
            yield "attach", features, "+" + label if is_new and label == features["phrase"] else label
            for other in separators if is_new else ():
                if height[other] == height[index]:
                    joins = "outer"
                elif phrases and height[other] == height[phrases[-1].members[0]]:
                    joins = "inner"
                else:
                    joins = chain[height[other]].label
                    phrases.append(Phrase(joins, [other]))
                yield "separator", context.separator(other, features, label), joins
            if is_new:
                phrases.append(Phrase(label, []))
            phrases[-1].members.append(index)
    below = NONE
    while left and right:
        gap = height[left[0].members[0]] - height[right[0].members[0]]
        yield "under", context.pair(head, left, right, below), "left" if gap < 0 else "right" if gap else "same"
        if gap <= 0:
            below = left.pop(0).label
        if gap >= 0:
            below = right.pop(0).label


def _flattened(
    tree: Tree, given: Context
) -> tuple[list[int], list[list[Phrase]], list[tuple[int, str, Phrase, list[str]]]]:
    """
    The heads that `tree` implies, each word's chain of branching phrases, and the one-child phrases in between.
    A phrase is headed by its word that stands highest in the dependency tree.
    """
    depths = [sum(1 for _ in ancestors(given.heads, index)) for index in range(len(given.heads))]
    heads = [NO_HEAD] * len(depths)
    chains: list[list[Phrase]] = [[] for _ in heads]
    links = []
    # For each node: its head word, its highest branching phrase or tag, and the one-child phrases above that
    parts: dict[Tree, tuple[int, str, list[str]]] = {}
    top = tree.children[0] if len(tree.children) == 1 else Tree("X", tree.children)
    for node, start, _ in top.spans():
        label = category(node.label).replace("/", "_").lstrip("+") or "X"
        children = [parts.pop(child) for child in node.children]
        if not children:
            parts[node] = start, given.traits[start]["tag"], []
        elif len(children) == 1:
            index, child, labels = children[0]
            parts[node] = index, child, [*labels, label]
        else:
            indices = [index for index, _, _ in children]
            head = min(indices, key=lambda i: (given.bases[i] == "punct", depths[i], -i))
            members = [i for i in reversed(indices) if i < head] + [i for i in indices if i > head]
            chains[head].append(phrase := Phrase(label, members, children[indices.index(head)][1], not chains[head]))
            for index in members:
                heads[index] = head
            links += [(index, child, phrase, labels) for index, child, labels in children]
            parts[node] = head, label, []
    root, child, labels = parts[top]
    return heads, chains, [*links, (root, child, Phrase(ROOT, [root]), labels)]
