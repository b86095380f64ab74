"""The verb check."""

import argparse
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from io import StringIO
from itertools import accumulate

from ..checking.checker import Checker, Finding
from ..checking.context import Context
from ..pipeline import Pipeline
from .batches import Place, Render, Work, add_batches, each_block
from .streams import Runner, to_json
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
    add_batches(parser)
    add_analyzer(parser)
    parser.add_argument("--lm", metavar="FILE", help="an ARPA model of words, instead of the shipped one")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")
    parser.epilog = "The status is 1 if anything was found."
    return lambda options: Work(options, _prepare, by_paragraph=True).run()


def _prepare(options: argparse.Namespace) -> Render:
    checker = Checker(Pipeline(make_analyzer(options))._engine, Context.load(options.lm))

    def render(block: str, place: Place) -> Iterator[str]:
        for row, column, finding in _located(checker, StringIO(block, newline="")):
            line = place.line + row - 1
            if options.format == "jsonl":
                finding = replace(finding, start=place.offset + finding.start, end=place.offset + finding.end)
                yield to_json({"file": place.name, "line": line, "column": column} | asdict(finding)) + "\n"
            else:
                advice = f" -> {', '.join(finding.suggestions)}" if finding.suggestions else ""
                yield f"{place.name}:{line}:{column}: {finding.kind}: {finding.word}{advice}\n"

    return each_block(render)
