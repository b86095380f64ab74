"""The rules of grammars/conventions.tsv, which give a word the class, lemma and features of one treebank."""

from typing import NamedTuple

from ..errors import Error
from ..morphology.tags import Features
from ..storage.container import SHIPPED
from ..text.reading import numbered_lines
from ..text.tables import read_table
from .signatures import UPOS

FILE_NAME = "conventions.tsv"
_OPTIONAL = ("class", "lemma", "has", "new_class", "new_lemma", "add", "drop")


class Rule(NamedTuple):
    upos: str
    lemma: str
    has: Features
    needs_clitic: bool
    new_upos: str
    new_lemma: str
    add: Features
    drop: list[str]


class Convention(list[Rule]):
    """The default one has no rules."""

    @classmethod
    def named(cls, name: str | None) -> "Convention":
        rules = cls()
        for place, row in read_table(numbered_lines(SHIPPED / FILE_NAME), ("convention",), _OPTIONAL) if name else ():
            for upos in {row["class"], row["new_class"]} - {"", *UPOS}:
                raise Error(f"{place}: {upos} is not a universal class")
            if row["convention"] == name:
                conditions = row["class"], row["lemma"], Features.parse(row["has"]), "clitic" in row["has"].split("|")
                changes = row["new_class"], row["new_lemma"], Features.parse(row["add"]), row["drop"].split("|")
                rules.append(Rule(*conditions, *changes))
        return rules

    def applied(
        self, lemma: str, upos: str, feats: Features, more: Features, is_clitic: bool = False
    ) -> tuple[str, str, Features]:
        """`more` are further features of the word, which rules may ask for."""
        known = (more | feats).items()
        fitting = [
            rule
            for rule in self
            if rule.upos in ("", upos) and rule.lemma in ("", lemma) and rule.has.items() <= known
            if is_clitic or not rule.needs_clitic
        ]
        for rule in fitting:
            lemma, upos = rule.new_lemma or lemma, rule.new_upos or upos
            feats = Features({name: value for name, value in feats.items() if name not in rule.drop} | rule.add)
        return lemma, upos, feats


DEFAULT = Convention()
