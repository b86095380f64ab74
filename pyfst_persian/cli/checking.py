"""The verb check."""

import argparse
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from io import StringIO
from itertools import accumulate

from ..checking.checker import Checker, Finding
from ..checking.context import Context
from ..pipeline import Pipeline
from .streams import Runner, add_streams, input_files, output, to_json
from .words import add_analyzer, make_analyzer


def _located(checker: Checker, lines: Iterable[str]) -> Iterator[tuple[int, int, Finding]]:
    """Each finding with its line and column, both from 1."""
    line = offset = 0
    for block, findings in checker.blocks(lines):
        starts = list(accumulate(map(len, StringIO(block, newline="")), initial=offset))
        for finding in findings:
            row = bisect_right(starts, finding.start)
            yield line + row, finding.start - starts[row - 1] + 1, finding
        line, offset = line + len(starts) - 1, starts[-1]


def check(parser: argparse.ArgumentParser) -> Runner:
    add_streams(parser)
    add_analyzer(parser)
    parser.add_argument("--lm", metavar="FILE", help="an ARPA model of words, instead of the shipped one")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")
    parser.epilog = "The status is 1 if anything was found."

    def run(options: argparse.Namespace) -> int:
        checker = Checker(Pipeline(make_analyzer(options))._engine, Context.load(options.lm))
        status = 0
        with output(options) as write:
            for name, lines in input_files(options):
                for line, column, finding in _located(checker, lines):
                    status = 1
                    if options.format == "jsonl":
                        write(to_json({"file": name, "line": line, "column": column} | asdict(finding)) + "\n")
                    else:
                        advice = f" -> {', '.join(finding.suggestions)}" if finding.suggestions else ""
                        write(f"{name}:{line}:{column}: {finding.kind}: {finding.word}{advice}\n")
        return status

    return run
