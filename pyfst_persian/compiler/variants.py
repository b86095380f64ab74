"""Compile the rule files of grammars/variants/, each as a whole and rule by rule."""

from array import array
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import Error
from ..morphology.automaton import Automaton
from . import toolchain
from .xfst import Statement

BREAK = "^Break"  # a new word starts here
SEAM = "^Seam"  # a morpheme boundary must stand here


@dataclass
class Variant:
    name: str
    whole: Automaton
    rules: list[tuple[Statement, Automaton]]  # the cascade, kept apart so that a reading can be explained
    statements: list[Statement]

    @classmethod
    def compile(cls, name: str, statements: list[Statement], typed_letters: Iterable[str]) -> "Variant":
        definitions = {statement.name: statement for statement in statements}
        cascade = [rule.strip() for rule in statements[-1].body.split(".o.")]
        if not all(rule in definitions for rule in cascade):
            raise Error(f"{statements[-1].place}: the regex must be a cascade of named rules: A .o. B .o. C")
        # Spelling out the alphabet leaves no wildcard arcs, which the kernel does not have.
        letters = " | ".join(f'"{letter}"' for letter in typed_letters if letter != SEAM)
        setup = ["set encode-weights ON", f'define Marked [ {letters} | "{SEAM}" ]* ;']
        marks = f'[ Marked | "{BREAK}" ]*'
        regexes = [f"{marks} .o. [ {rule} ] .o. {marks}" for rule in [statements[-1].body, *cascade]]
        whole, *rules = map(Automaton.from_att, toolchain.compile_regexes(statements, regexes, setup))
        named = [(definitions[name], rule) for name, rule in zip(cascade, rules, strict=True)]
        return cls(name, whole, named, statements)

    def header(self) -> dict[str, Any]:
        """The texts are for the lab, which may run where there are no sources."""
        rules = [[rule.name, rule.place] for rule, _ in self.rules]
        texts, comments, next_line = {}, "", 0
        for rule in self.statements[:-1]:
            line = int(rule.place.rpartition(":")[2])
            comments = comments if line == next_line else rule.comments  # those of one paragraph share them
            texts[rule.name], next_line = comments + rule.text, line + len(rule.text.splitlines())
        return {"name": self.name, "rules": rules, "texts": texts}

    def flatten(self, codes: Mapping[str, int]) -> dict[str, "array[int]"]:
        codes = {**codes, BREAK: codes["#"]}
        arrays = self.whole.flatten(self.name, codes)
        for rule, automaton in self.rules:
            arrays |= automaton.flatten(f"{self.name}.{rule.name}", codes)
        return arrays
