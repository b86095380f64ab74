"""The verb check."""

import argparse
import os
import sys
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path

from ..checking.checker import Checker
from ..checking.context import Context
from ..checking.findings import Finding
from ..checking.pages import Page, Pages
from ..errors import Error
from ..language_models.units import is_word
from ..pipeline import Pipeline, engine_of
from ..storage.paths import descriptor
from ..text.reading import numbered_lines, read_lines
from ..text.records import to_json
from ..text.tokenizer import tokenize
from .batches import Render, Work, add_batches, each_block
from .blocks import Place, add_markup, locator
from .streams import Runner, warn
from .words import add_analyzer, make_analyzer

_SHOWN = 40  # characters on each side of a word
_MARK, _PLAIN = "\x1b[1;4;31m", "\x1b[0m"


def check(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_markup(parser)
    add_analyzer(parser)
    parser.add_argument("--accept", metavar="FILE", help="words to pass, one a line")
    parser.add_argument("--lm", metavar="FILE", help="an ARPA model of words, instead of the shipped one")
    result = parser.add_mutually_exclusive_group()
    result.add_argument("--format", choices=("text", "jsonl"), default="text")
    result.add_argument("--fix", action="store_true", help="write the text with the sure findings applied")
    parser.epilog = "Without --fix, the status is 1 if anything was found."
    return _run


def _run(options: argparse.Namespace) -> int:
    if options.accept == "-" and "-" in options.files:
        raise Error("--accept and the text cannot both be standard input")
    # Decided here, since a worker has neither the pipe nor the terminal.
    options.accepted = [] if options.accept is None else list(_accepted_words(options.accept))
    options.shows_lines = not options.output and options.field is None and sys.stdout.isatty()
    return Work(options, _prepare, unit="paragraph", rewrites=options.fix).run() and not options.fix


def _accepted_words(name: str) -> Iterator[str]:
    """A list may have comments, and counts or notes beside its words. Other scripts are never checked anyway."""
    words = 0
    for place, line in numbered_lines(name):
        if "\0" in line:
            raise Error(f"{place}: not a list of words: it has a null character")
        for word in filter(is_word, tokenize(line.partition("#")[0].strip().partition("\t")[0])):
            words += 1
            yield word
    if not words:
        warn(f"{name}: it lists no Persian word; each belongs at the start of a line")


class _Files:
    """The page around a block. A stream cannot be read ahead, so there each block stands alone."""

    def __init__(self, options: argparse.Namespace) -> None:
        names = options.files if options.field is None else []
        self.names = {name for name in names if name != "-" and Path(name).is_file() and not descriptor(Path(name))}
        self.encoding = options.encoding
        self.name = ""
        self.pages = Pages([])

    def page(self, place: Place) -> Page | None:
        if place.name not in self.names or place.markup != "none":
            return None
        if place.name != self.name or place.offset < self.pages.start:
            self.name, self.pages = place.name, Pages(self._lines(place.name))
        return self.pages.at(place.offset)

    def _lines(self, name: str) -> Iterator[str]:
        try:
            yield from read_lines(name, self.encoding)
        except Error:
            return  # it is reported when the work comes to that place


def _prepare(options: argparse.Namespace) -> Render:
    checker = Checker(engine_of(Pipeline(make_analyzer(options))), Context.load(options.lm))
    accepted, files = checker.accepted(options.accepted), _Files(options)

    def fix(block: str, place: Place) -> Iterator[str]:
        yield checker.correct(block, place.markup, accepted, files.page(place))

    def report(block: str, place: Place) -> Iterator[str]:
        findings = checker.check(block, place.markup, accepted, files.page(place))
        if not findings:
            return
        locate = locator(block, place)
        for finding in findings:
            line, column = locate(finding.start)
            if options.format == "jsonl":
                finding = replace(finding, start=place.offset + finding.start, end=place.offset + finding.end)
                yield to_json({"file": place.name, "line": line, "column": column} | asdict(finding)) + "\n"
            else:
                advice = f" -> {', '.join(finding.suggestions)}" if finding.suggestions else ""
                report = f"{place.name}:{line}:{column}: {finding.kind}: {finding.word}{advice}"
                yield (
                    f"{report} ({finding.confidence:.0%})\n{_line(block, finding)}"
                    if options.shows_lines
                    else f"{report}\n"
                )

    return each_block(fix if options.fix else report)


def _line(block: str, finding: Finding) -> str:
    """The word is marked in place, since no caret below it would line up with right-to-left text."""
    before = f"{block[max(finding.start - _SHOWN, 0) : finding.start]}.".splitlines()[-1][:-1]
    after = f".{block[finding.end : finding.end + _SHOWN]}".splitlines()[0][1:]
    if len(before) == _SHOWN:
        before = "\u2026" + before[before.find(" ") + 1 :]
    if len(after) == _SHOWN:
        after = after.rsplit(" ", 1)[0] + "\u2026"
    is_plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    opening, closing = ("[", "]") if is_plain else (_MARK, _PLAIN)
    before, word, after = (_printable(text) for text in (before, finding.word, after))
    return f"    {before.lstrip()}{opening}{word}{closing}{after}\n"


def _printable(text: str) -> str:
    return "".join(" " if character < " " or "\x7f" <= character < "\xa0" else character for character in text)
