"""One task's run: its gold file, the program under test, and the misses."""

import json
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

from pyfst_persian.errors import Error
from pyfst_persian.text.reading import read_lines

from .folding import ZWNJ
from .treebanks import Token, read_conllu

Case = TypeVar("Case")


class Trial:
    def __init__(self, gold: Path, command: Sequence[str], options: Sequence[str]) -> None:
        self.gold = gold
        self.lines = [line.rstrip("\r\n") for line in read_lines(gold)]
        self.command = command
        self.options = options
        self.misses: Counter[str] = Counter()

    def some(self, cases: list[Case], form: str) -> list[Case]:
        """A file of another kind must not score 0 or 100 in silence."""
        if not cases:
            raise Error(f"{self.gold}: nothing to score; this task needs {form}")
        return cases

    def sentences(self) -> list[list[Token]]:
        return self.some(read_conllu("\n".join(self.lines)), "CoNLL-U")

    def content_tokens(self) -> list[Token]:
        tokens = [token for sentence in self.sentences() for token in sentence if token.is_content]
        return self.some(tokens, "Persian words with lemmas and tags")

    def table(self, columns: int = 2) -> list[list[str]]:
        rows = [row for line in self.lines if len(row := line.split("\t")) >= columns]
        return self.some(rows, f"{columns} columns with tabs between them")

    def hit(self, right: bool, miss: str) -> bool:
        if not right:
            self.misses[miss] += 1
        return right

    def run(self, arguments: str, lines: Sequence[str]) -> str:
        command = [*self.command, *arguments.split(), *self.options]
        try:
            done = subprocess.run(command, input="\n".join(lines) + "\n", capture_output=True, encoding="utf-8")
        except OSError as error:
            raise Error(f"{command[0]}: {error.strerror}") from None
        has_findings = arguments.startswith("check") and done.returncode == 1 and done.stdout
        if done.returncode and not has_findings:
            raise Error(f"`{arguments}` ended with status {done.returncode}: {done.stderr.strip()}")
        sys.stderr.write(done.stderr)
        return done.stdout

    def rewrite(self, arguments: str, lines: Sequence[str]) -> list[str]:
        output = self.run(arguments, lines).split("\n")[:-1]
        if len(output) != len(lines):
            raise Error(f"{arguments}: {len(lines)} lines went in and {len(output)} came out")
        return output

    def analyze(self, words: Sequence[str], variants: str) -> dict[str, list[dict[str, Any]]]:
        """Analyses by word. Guesses at unknown stems do not count."""
        words = sorted(set(words))
        rows = self.rewrite(f"analyze --variants {variants} --format jsonl", words) if words else []
        return {
            word: [analysis for analysis in json.loads(row)["analyses"] if "guess" not in analysis["via"]]
            for word, row in zip(words, rows, strict=True)
        }

    def tag(self, sentences: Sequence[Sequence[str]]) -> list[list[Token]]:
        """The same sentences and tokens, though the program parts a very long sentence."""
        lines = [" ".join(form.replace(" ", ZWNJ) for form in forms) for forms in sentences]
        tokens = [token for sentence in read_conllu(self.run("tag --input tokens", lines)) for token in sentence]
        if len(tokens) != sum(map(len, sentences)):
            raise Error("tag --input tokens changed the number of surface tokens")
        rest = iter(tokens)
        return [[next(rest) for _ in forms] for forms in sentences]
