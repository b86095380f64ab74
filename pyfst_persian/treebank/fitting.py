"""Turn the decisions seen in a treebank into tables of rules."""

from collections import Counter, defaultdict
from operator import itemgetter
from random import Random

from ..support.tracking import tracked
from .features import NAMES
from .rules import Key, Level, winner

# The values of all features of a kind, and the right result
Case = tuple[Key, str]
_ROUNDS = 5
_SMALL_SAMPLE, _ROUNDS_WHEN_SMALL = 500, 30
_LEAST_WEIGHT = 3

# The patterns, from the specific to the general; attach a to d are the paper's.
_PATTERNS = {
    "move": {},
    "attach": {
        "d": "side tag head.tag rel leaf alone",
        "c": "side tag head.tag rel leaf",
        "b": "side tag head.tag rel",
        "a": "side tag head.tag",
    },
    "default": {"a": "head.upos"},
    "separator": {"a": "side inner.phrase outer.phrase"},
    "under": {"a": "left right"},
    "project": {"a": "role parent child"},
    "unary": {"a": "parent child"},
}
# The contexts that vote for or against what the patterns say, separated by commas
_CONTEXTS = {
    "move": """side rel, side rel head.rel, side rel tag outer, side rel tag head.base head.place outer,
        side rel inner outer, side rel tag head.base head.has, side rel head.rel head.tag, side rel outer outer.tag,
        side rel tag head.first head.last, side rel outer head.word, side rel word, side rel head.rel head.outer,
        side outer head.rel head.inner, side rel head.rel head.above, side word head.word, side rel has head.upos,
        side rel opener head.upos, side rel tag inner inner.tag, side tag head.tag head.rel head.place""",
    "attach": """side rel, side phrase, side rel phrase, head.tag head.clause, head.word, side rel head.tag,
        side rel phrase head.upos head.clause, side rel phrase top, side rel head.clause passed ahead,
        side rel top head.upos, side rel phrase top gap, side rel head.upos head.has, side rel phrase inner,
        side rel outer, side rel phrase head.rel, side phrase head.rel head.upos, side phrase head.first head.last,
        side rel first top, side rel has, side rel tag head.leaf head.first head.last, side rel phrase word,
        side rel head.word, side word head.word, side rel opener head.upos, head.opener head.clause,
        side rel phrase tag inner.tag, side rel tag outer outer.tag""",
    "default": "head.tag, head.rel, head.first head.last, head.word",
    "separator": "side word, side tag inner.phrase outer.phrase, side word inner outer, side tag outer outer.phrase",
    "under": """left right left.rel right.rel, left right right.rel right.top, left right left.next right.next below,
        left right head.tag, left right head.rel, left right left.tag left.top, left right right.rel head.has,
        left right head.opener, left right head.word, left.rel right.rel,
        left right left.rel right.rel left.next right.next head.word""",
    "project": """role parent child sister, role parent upos sister bare leaf, role parent child rel,
        role parent child sister sister.top, role child rel has, role parent child first, role child rel head.tag,
        role parent word, role parent upos, role parent child sister word, role parent child opener,
        role parent child tag rel sister sister.top head.tag""",
    "unary": "",
}


def fitted(kind: str, cases: list[Case]) -> list[Level]:
    patterns = [Level(name, tuple(features.split())) for name, features in _PATTERNS[kind].items()]
    guesses = ["stay" if kind == "move" else ""] * len(cases)
    for level in reversed(patterns):
        keys = _keys(kind, level, cases)
        for (key, result), count in Counter(zip(keys, (result for _, result in cases), strict=True)).most_common():
            level.rows.setdefault(key, (result, count))
        guesses = [level.rows[key][0] for key in keys]
    contexts = [Level("context", tuple(features.split())) for features in _CONTEXTS[kind].split(",") if features]
    if contexts and cases:
        _weigh(kind, contexts, cases, guesses)
    return [level for level in contexts if level.votes] + (patterns or [Level("a", (), {(): ("stay", 0)})])


def _keys(kind: str, level: Level, cases: list[Case]) -> list[Key]:
    pick = itemgetter(*map(NAMES[kind].index, level.features))
    return [pick(values) if len(level.features) > 1 else (pick(values),) for values, _ in cases]


def _weigh(kind: str, levels: list[Level], cases: list[Case], guesses: list[str]) -> None:
    """An averaged perceptron: a context gets votes only where the rules so far were wrong."""
    tables: list[dict[Key, dict[str, int]]] = [defaultdict(dict) for _ in levels]
    columns = [[table[key] for key in _keys(kind, level, cases)] for level, table in zip(levels, tables, strict=True)]
    rows = list(zip(zip(*columns, strict=True), guesses, (result for _, result in cases), strict=True))
    # Each change times the step at which it was made, from which the average follows
    changes: dict[tuple[int, str], int] = defaultdict(int)
    step, random = 0, Random(0)
    for _ in tracked(range(_ROUNDS if len(cases) > _SMALL_SAMPLE else _ROUNDS_WHEN_SMALL), "fitting"):
        random.shuffle(rows)
        for ballots, guess, result in rows:
            step += 1
            if (chosen := winner(ballots, guess)) != result:
                for votes in ballots:
                    for label, change in ((result, 10), (chosen, -10)):
                        votes[label] = votes.get(label, 0) + change
                        changes[id(votes), label] += change * step
    for level, table in zip(levels, tables, strict=True):
        for key, votes in table.items():
            means = {label: round(weight - changes[id(votes), label] / step) for label, weight in votes.items()}
            if kept := {label: weight for label, weight in means.items() if abs(weight) >= _LEAST_WEIGHT}:
                level.votes[key] = kept
