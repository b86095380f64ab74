"""Conversion rules and their text file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from urllib.parse import unquote

from ..errors import Error, unknown
from ..storage.container import SHIPPED
from ..text.reading import Source, numbered_lines, source_name
from .features import NAMES, Features

Key = tuple[str, ...]
PERSIAN = SHIPPED / "treebank.rules"
_MAGIC, _VERSION = "pyfst-persian treebank rules, format", "1"
_RULE_WEIGHT = 20
_LABEL = r"[^\s()/+=][^\s()/=]*"
_PHRASE = (rf"\+?{_LABEL}", "a phrase label such as NP or +NP")
# For each kind of table: what its results look like, in a pattern and in words, and what it decides
_KINDS = {
    "move": (
        "stay|up[234]?|(previous|next)[23]?",
        "stay, up, previous, next, up2 or the like",
        "whose phrase a word joins",
    ),
    "attach": (*_PHRASE, "the phrase that holds a dependent and its head; + opens a new one, ^ is the highest"),
    "default": (*_PHRASE, "the phrase for an arc that no attach rule matches"),
    "separator": (
        _LABEL,
        "inner, outer or a phrase label",
        "the phrase of a comma or conjunction between two dependents",
    ),
    "under": ("left|right|same", "left, right or same", "which side's phrase is the lower in the head's chain"),
    "project": (f"{_LABEL}(/{_LABEL})*", "labels such as S/VP, or -", "one-child phrases between parent and child"),
    "unary": ("keep", "keep", "one-child phrases that pruning spares"),
}
_HEADING = re.compile(r"\[\s*(\S+)\s+([^\s:]+)\s*:(.*)\]")


@dataclass
class Level:
    """The rules that ask about the same features. Their values give a result and its count, or weighted votes."""

    name: str
    features: tuple[str, ...]
    rows: dict[Key, tuple[str, int]] = field(default_factory=dict)
    votes: dict[Key, dict[str, int]] = field(default_factory=dict)

    def key(self, features: Features) -> Key:
        return tuple([features[name] for name in self.features])


@dataclass
class Rules:
    tags: str = "upos"
    tables: dict[str, list[Level]] = field(default_factory=lambda: {kind: [] for kind in _KINDS})

    def find(self, kind: str, features: Features) -> str | None:
        """Back off to the first level that has a plain rule. Only votes that stand before it can overrule it."""
        ballots: list[dict[str, int]] = []
        for level in self.tables[kind]:
            key = level.key(features)
            if row := level.rows.get(key):
                return winner(ballots, row[0])
            if votes := level.votes.get(key):
                ballots.append(votes)
        return winner(ballots, "") or None

    def with_levels(self, names: Iterable[str]) -> "Rules":
        """The same rules with only these levels of the attach table."""
        levels, wanted = self.tables["attach"], list(names)
        for name in wanted:
            if all(level.name != name for level in levels):
                raise unknown("attach level", name, (level.name for level in levels))
        return Rules(self.tags, self.tables | {"attach": [level for level in levels if level.name in wanted]})

    def lines(self) -> Iterator[str]:
        yield f"{_MAGIC} {_VERSION}\n"
        yield "# [kind level: features] heads a table. A rule gives a value for each feature, then -> and the result.\n"
        yield "# Of the tables of one kind, the first that has a matching rule decides. Votes such as NP=12 that\n"
        yield f"# stand before that rule are added up, and the rule counts {_RULE_WEIGHT}. Put your own tables first.\n"
        yield f"tags {self.tags}\n"
        for kind, levels in self.tables.items():
            yield f"\n# {kind}: {_KINDS[kind][2]}\n"
            for level in levels:
                yield f"\n[{kind} {level.name}: {' '.join(level.features)}]\n"
                for key, votes in sorted(level.votes.items()):
                    ranked = sorted(votes.items(), key=lambda vote: -vote[1])
                    yield f"{' '.join(map(_quoted, key))} -> {' '.join(f'{a}={b}' for a, b in ranked)}\n"
                for key, (result, count) in sorted(level.rows.items()):
                    yield f"{' '.join(map(_quoted, key))} -> {result}" + (f"  # {count}\n" if count else "\n")


def winner(ballots: Iterable[dict[str, int]], ruled: str) -> str:
    totals = {ruled: _RULE_WEIGHT if ruled else 0}
    for votes in ballots:
        for result, weight in votes.items():
            totals[result] = totals.get(result, 0) + weight
    # Ties go to the rule, then by name, so that the order within a line does not matter.
    return ruled if len(totals) == 1 else max(totals, key=lambda result: (totals[result], result == ruled, result))


def _quoted(value: str) -> str:
    return re.sub(r"[\s%|#]|^\[|(?<=^-)>", lambda match: "".join(f"%{byte:02X}" for byte in match[0].encode()), value)


def read_rules(source: Source = PERSIAN, encoding: str | None = None) -> Rules:
    lines = ((place, re.sub(r"(^|\s)#.*", "", line).strip()) for place, line in numbered_lines(source, encoding))
    content = ((place, line) for place, line in lines if line)
    place, first = next(content, (source_name(source), ""))
    magic, _, version = " ".join(first.split()).rpartition(" ")
    if magic != _MAGIC:
        raise Error(f"{place}: not a rules file: it must start with '{_MAGIC} {_VERSION}'")
    if version != _VERSION:
        raise Error(f"{place}: rules of format version {version}; this release reads version {_VERSION}")
    rules, kind = Rules(), ""
    for place, line in content:
        try:
            if line.startswith("["):
                kind = _add_level(rules, line)
            elif kind:
                _add_rule(rules.tables[kind][-1], kind, line)
            elif line.split() in (["tags", "upos"], ["tags", "xpos"]):
                rules.tags = line.split()[1]
            else:
                raise Error("expected 'tags upos', 'tags xpos' or a heading such as [attach b: side rel]")
        except Error as error:
            raise Error(f"{place}: {error}") from None
    return rules


def _add_level(rules: Rules, line: str) -> str:
    if not (heading := _HEADING.fullmatch(line)):
        raise Error("a heading has the form [kind level: features]")
    kind, features = heading[1], tuple(heading[3].split())
    if kind not in _KINDS:
        raise unknown("kind of table", kind, _KINDS)
    for name in features:
        if name not in NAMES[kind]:
            raise unknown(f"{kind} feature", name, NAMES[kind])
    rules.tables[kind].append(Level(heading[2], features))
    return kind


def _add_rule(level: Level, kind: str, line: str) -> None:
    fields, width = line.split(), len(level.features)
    results = fields[width + 1 :]
    votes = {vote[1]: int(vote[2]) for text in results if (vote := re.fullmatch(r"(.+)=([-+]?\d{1,9})", text))}
    if fields[width : width + 1] != ["->"] or len(results) != (len(votes) or 1):
        raise Error(f"a rule of this table has the form: {' '.join(level.features)} -> result (or result=weight ...)")
    pattern, in_words, _ = _KINDS[kind]
    for result in votes or results:
        if not re.fullmatch(pattern, result):
            raise Error(f"the result is {result!r}, but must be {in_words}")
    for key in product(*(map(unquote, value.split("|")) for value in fields[:width])):
        if key in level.rows or key in level.votes:
            raise Error(f"this table already has a rule for {' '.join(key)}")
        if votes:
            level.votes[key] = votes
        else:
            level.rows[key] = results[0], 0
