"""Extract conversion rules from sentences that have both kinds of tree."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from operator import itemgetter

from ..errors import Error
from .dependencies import NO_HEAD, Word, ancestors, projective
from .features import NAMES, NONE, Context, Features, Phrase, tags_of
from .rules import Level, Rules
from .trees import ROOT, Tree, category, escaped

Pair = tuple[list[Word], Tree]
MIN_GAIN = 2
# From the general to the specific. A level named by one letter keeps every pattern that was seen; attach a to d
# are the paper's. The others keep only the rules that correct the levels before them.
_LEVELS = {
    "move": {
        "relation": "side rel head.rel",
        "tag": "side rel tag outer",
        "place": "side rel tag head.base head.place outer",
        "neighbours": "side rel inner outer head.upos",
        "shape": "side rel tag head.base head.has",
        "head": "side rel tag head.rel head.tag outer",
        "outer": "side rel outer outer.tag head.upos",
        "verb": "side rel outer head.word",
        "word": "side rel word outer",
    },
    "attach": {
        "r": "side base head.upos",
        "a": "side tag head.tag",
        "b": "side tag head.tag rel",
        "c": "side tag head.tag rel leaf",
        "d": "side tag head.tag rel leaf alone",
        "chain": "side rel phrase head.upos head.clause",
        "top": "side rel phrase top",
        "position": "side rel phrase head.clause passed ahead",
        "head-top": "side rel phrase top head.upos",
        "gap": "side rel phrase top gap",
        "head-shape": "side rel phrase head.upos head.has",
        "neighbours": "side rel phrase inner outer",
        "function": "side rel phrase head.rel head.upos",
        "head-first": "side rel phrase head.first head.clause",
        "first": "side rel phrase first top",
        "word": "side rel phrase word",
        "head-word": "side rel phrase head.word",
    },
    "default": {"a": "head.upos"},
    "separator": {
        "a": "side inner.phrase outer.phrase",
        "tag": "side tag inner.phrase outer.phrase",
        "relations": "side word inner outer inner.phrase outer.phrase",
    },
    "under": {
        "a": "left right",
        "relations": "left right left.rel right.rel",
        "tops": "left right right.rel right.top",
        "chain": "left right right.rel left.next right.next below",
        "head": "left right left.rel right.rel head.tag",
        "function": "left right right.rel head.rel left.next",
        "tags": "left right left.tag right.rel right.top",
    },
    "project": {
        "a": "role parent child",
        "relation": "role parent child sister",
        "bare": "role parent upos sister bare leaf",
        "function": "role parent child rel",
        "sister": "role parent child sister sister.top",
        "conjunct": "role parent child sister bare",
        "shape": "role parent child rel has first",
        "head": "role parent child rel head.tag",
        "word": "role parent child word",
    },
    "unary": {"a": "parent child"},
}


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


def learn(pairs: list[Pair], min_gain: int = MIN_GAIN) -> Rules:
    """`min_gain` is how many more cases a correcting rule must get right than the rules that it overrides."""
    if not pairs:
        raise Error("nothing to learn from: the input has no sentences")
    rules = Rules(_tag_column(pairs))
    cases: dict[str, Counter[tuple[tuple[str, ...], str]]] = defaultdict(Counter)
    values_of = {kind: itemgetter(*names) for kind, names in NAMES.items()}
    for words, tree in pairs:
        for kind, features, result in _decisions(words, tree, tags_of(words, rules.tags)):
            cases[kind][values_of[kind](features), result] += 1
    cases["default"] = cases["attach"]
    for kind in _LEVELS:
        rules.tables[kind] = _levels(kind, cases[kind], min_gain)
    return rules


def _tag_column(pairs: list[Pair]) -> str:
    both = [both for words, tree in pairs for both in zip(words, tree.leaves(), strict=True)]
    return "xpos" if sum((word.xpos == leaf.label) - (word.upos == leaf.label) for word, leaf in both) > 0 else "upos"


def _levels(kind: str, cases: Counter[tuple[tuple[str, ...], str]], min_gain: int) -> list[Level]:
    levels: list[Level] = []
    guesses = ["stay" if kind == "move" else ""] * len(cases)
    for name, features in _LEVELS[kind].items():
        level = Level(name, tuple(features.split()))
        columns = [NAMES[kind].index(feature) for feature in level.features]
        keys = [tuple([values[column] for column in columns]) for values, _ in cases]
        seen: dict[tuple[str, ...], dict[str, int]] = defaultdict(lambda: defaultdict(int))
        right: dict[tuple[str, ...], int] = defaultdict(int)
        for key, guess, ((_, result), count) in zip(keys, guesses, cases.items(), strict=True):
            seen[key][result] += count
            right[key] += count * (guess == result)
        for key, results in seen.items():
            best = max(results.items(), key=itemgetter(1))
            if len(name) == 1 or best[1] - right[key] >= min_gain:
                level.rows[key] = best
        guesses = [level.rows[key][0] if key in level.rows else old for key, old in zip(keys, guesses, strict=True)]
        levels.insert(0, level)
    return levels


def _decisions(words: list[Word], tree: Tree, tags: list[str]) -> Iterator[tuple[str, Features, str]]:
    """Each choice that the converter must make to arrive at `tree`."""
    given = Context(words, projective([word.head for word in words]), tags)
    heads, chains, links = _flattened(tree, given)
    for index, features in given.all_arcs():
        yield "move", features, next((m for m, to in given.moves(index).items() if to == heads[index]), "stay")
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
    left: list[Phrase] = []
    right: list[Phrase] = []
    for side, phrases in (("left", left), ("right", right)):
        for index, features, separators in context.steps(head, side, phrases):
            label = chain[height[index]].label
            is_new = not phrases or height[phrases[-1].members[0]] != height[index]
            yield "attach", features, "+" + label if is_new and label == features["phrase"] else label
            if is_new and phrases:
                for other in separators:
                    joins = "inner" if height[other] < height[index] else "outer"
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
