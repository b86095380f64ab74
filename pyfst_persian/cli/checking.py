"""The verb check."""

import argparse
from collections.abc import Iterator
from dataclasses import asdict, replace

from ..checking.checker import Checker
from ..checking.context import Context
from ..pipeline import Pipeline, engine_of
from ..text.records import to_json
from .batches import Render, Work, add_batches, each_block
from .blocks import Place, add_markup, locator
from .streams import Runner
from .words import add_analyzer, make_analyzer


def check(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_markup(parser)
    add_analyzer(parser)
    parser.add_argument("--lm", metavar="FILE", help="an ARPA model of words, instead of the shipped one")
    parser.add_argument("--format", choices=("text", "jsonl"), default="text")
    parser.epilog = "The status is 1 if anything was found."
    return lambda options: Work(options, _prepare, unit="paragraph").run()


def _prepare(options: argparse.Namespace) -> Render:
    checker = Checker(engine_of(Pipeline(make_analyzer(options))), Context.load(options.lm))

    def render(block: str, place: Place) -> Iterator[str]:
        locate = locator(block, place)
        for finding in checker.check(block, place.markup):
            line, column = locate(finding.start)
            if options.format == "jsonl":
                finding = replace(finding, start=place.offset + finding.start, end=place.offset + finding.end)
                yield to_json({"file": place.name, "line": line, "column": column} | asdict(finding)) + "\n"
            else:
                advice = f" -> {', '.join(finding.suggestions)}" if finding.suggestions else ""
                yield f"{place.name}:{line}:{column}: {finding.kind}: {finding.word}{advice}\n"

    return each_block(render)
