"""The verbs that work word by word: analyze, generate and paradigm."""

import argparse
from dataclasses import asdict
from functools import lru_cache

from ..errors import Error
from ..morphology.analysis import Analysis, analysis_json
from ..morphology.analyzer import Analyzer
from ..morphology.generation import REGISTERS
from ..morphology.variants import ORDER, Rule
from ..text.records import to_json
from ..text.tokenizer import tokenize
from .batches import Render, Work, add_batches, each_block
from .streams import Runner, add_streams, input_lines, output, warn

Readings = list[tuple[Analysis, list[Rule] | None]]


def add_analyzer(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--grammar", metavar="DIR", help="use the grammar that `build.py -o DIR` wrote")
    parser.add_argument(
        "--lexicon", metavar="FILE", help="your own stems and compound verbs: a table with the columns lemma and upos"
    )


def add_variants(parser: argparse.ArgumentParser, default: str = "auto") -> None:
    summary = f"auto, all, none, or with commas: {', '.join(ORDER)}; default: {default}"
    parser.add_argument("--variants", default=default, help=summary)


def make_analyzer(options: argparse.Namespace, guess: bool = False) -> Analyzer:
    """The verbs keep their own caches."""
    variants = getattr(options, "variants", "auto")
    analyzer = Analyzer(variants=variants, guess=guess, grammar=options.grammar, lexicon=options.lexicon, cache_size=0)
    if options.lexicon is not None:
        analyzer.analyze("")  # a bad row is reported now, and not as a fault of the first line of input
    return analyzer


def _first_column(line: str) -> str:
    """A list may have counts beside its words, as `lm vocabulary` writes it."""
    return line.strip().partition("\t")[0].rstrip()


def _jsonl(word: str, readings: Readings) -> str:
    analyses = [
        analysis_json(analysis) | ({} if rules is None else {"rules": list(map(asdict, rules))})
        for analysis, rules in readings
    ]
    return to_json({"word": word, "analyses": analyses}) + "\n"


def _hfst(word: str, readings: Readings) -> str:
    rows = [f"{word}\t{analysis.tags}\t{analysis.weight:.6f}\n" for analysis, _ in readings]
    return "".join(rows or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def _table(word: str, readings: Readings) -> str:
    rows = []
    # The Latin columns come first, so that a right-to-left terminal cannot shuffle them.
    for a, rules in readings:
        rows.append(
            f"  {a.weight:5.1f}  {a.upos:5}  {a.register:8}  {' '.join(a.via) or 'plain':12}  {a.tags}\t{a.standard}"
        )
        rows += [f"         +{rule.cost:.1f} {rule.name} ({rule.source})" for rule in rules or ()]
    return "\n".join([word, *(rows or ["  no reading"]), ""]) if word else ""


_FORMATS = {"table": _table, "jsonl": _jsonl, "hfst": _hfst}


def analyze(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_analyzer(parser)
    parser.add_argument("--input", choices=("words", "text"), default="words", help="a word a line, or running text")
    parser.add_argument("--format", choices=_FORMATS, default="table")
    add_variants(parser)
    parser.add_argument("--guess", action="store_true", help="read unknown words as inflected unknown stems")
    parser.add_argument("--explain", action="store_true", help="name the rules that each reading needed")
    return _analyze


def _analyze(options: argparse.Namespace) -> None:
    Work(options, _prepare, unit="piece" if options.input == "text" else "line").run()


def _prepare(options: argparse.Namespace) -> Render:
    analyzer = make_analyzer(options, options.guess)
    if options.explain and options.format == "hfst":
        raise Error("--explain needs --format table or jsonl")

    @lru_cache(maxsize=20000)
    def describe(word: str) -> str:
        readings = [(a, analyzer.explain(a) if options.explain else None) for a in analyzer.analyze(word)]
        return _FORMATS[options.format](word, readings)

    return each_block(
        lambda line, _: map(describe, tokenize(line) if options.input == "text" else [_first_column(line)])
    )


def generate(parser: argparse.ArgumentParser) -> Runner:
    add_streams(parser)
    add_analyzer(parser)

    def run(options: argparse.Namespace) -> int:
        analyzer = make_analyzer(options)
        failed = False
        with output(options) as write:
            for place, line in input_lines(options):
                tags = _first_column(line)
                try:
                    forms = analyzer.generate(tags)
                except Error as error:
                    raise Error(f"{place}: {error}") from None
                if tags and not forms:
                    warn(f"{place}: the grammar has no form for {tags}")
                    failed = True
                write("\t".join(forms) + "\n")
        return failed

    return run


def paradigm(parser: argparse.ArgumentParser) -> Runner:
    add_streams(parser)
    add_analyzer(parser)
    parser.add_argument("--upos", help="only this word class")
    parser.add_argument("--register", choices=REGISTERS, default="formal")
    parser.add_argument("--clitics", action="store_true", help="also with the ezafe, articles and clitics")
    parser.add_argument("--phrases", action="store_true", help="also the tenses that take an auxiliary")

    def run(options: argparse.Namespace) -> int:
        analyzer = make_analyzer(options)
        failed = False
        with output(options) as write:
            for place, line in input_lines(options):
                lemma = _first_column(line)
                forms = analyzer.paradigm(
                    lemma, options.upos, register=options.register, clitics=options.clitics, phrases=options.phrases
                )
                if lemma and not forms:
                    warn(f"{place}: {lemma} is not a lemma of the lexicon")
                    failed = True
                write("".join(f"{form.tags}\t{form.word}\n" for form in forms))
        return failed

    return run
