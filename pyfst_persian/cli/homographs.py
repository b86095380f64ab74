"""The verb homographs, and the homograph side of train and evaluate."""

import argparse
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from ..errors import Error
from ..kernel import layout
from ..kernel.words import Sentence
from ..pipeline import Pipeline, engine_of
from ..results import homographs_of
from ..rewriting.edits import Edit, apply
from ..speech import evaluation, training
from ..storage.container import replacing
from ..text.records import to_json
from .batches import Render, Work, add_batches
from .blocks import Block, Place
from .streams import Runner, add_input, output, warn
from .tagging import add_pipeline, make_pipeline

_CONFUSIONS = 10


def homographs(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_pipeline(parser)
    parser.add_argument(
        "--format", choices=("table", "jsonl", "text"), default="table", help="text: the input, with them vowelled"
    )
    return _run


def _run(options: argparse.Namespace) -> None:
    Work(options, _prepare, rewrites=options.format == "text").run()


def _prepare(options: argparse.Namespace) -> Render:
    engine = engine_of(make_pipeline(options))

    def render(blocks: list[Block]) -> Iterator[str]:
        groups = engine.grouped([line for line, _ in blocks], "text")
        for sentence in chain(*groups):
            engine.settle(sentence)
        for (line, at), sentences in zip(blocks, groups, strict=True):
            yield from rows(line, at, sentences)

    def rows(line: str, at: Place, sentences: list[Sentence]) -> Iterator[str]:
        found = []
        for sentence in sentences:
            starts, ends = sentence.column(layout.START), sentence.column(layout.END)
            found += [(starts[n], ends[n], said) for n, said in homographs_of(engine.decider, sentence).items()]
        if options.format == "text":
            yield apply(line, [Edit(start, end, said.vowelled, "") for start, end, said in found])
            return
        for start, end, said in found:
            column = at.column + start + 1
            place = {"file": at.name, "line": at.line, "column": column, "word": line[start:end]}
            row = (f"{at.name}:{at.line}:{column}", said.pron, f"{said.confidence:.2f}", said.vowelled)
            table = "\t".join([*row, said.gloss, said.evidence])
            yield (to_json(place | vars(said)) if options.format == "jsonl" else table) + "\n"

    return render


def add_training(parser: argparse.ArgumentParser) -> None:
    add_input(parser)
    add_pipeline(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="LISTS")


def _cases(options: argparse.Namespace, pipeline: Pipeline) -> list[training.Case]:
    tagger, passed_over = engine_of(pipeline).tagger, list[str]()
    cases = [
        case for file in options.files for case in training.read_cases(file, tagger, options.encoding, passed_over)
    ]
    if passed_over:
        warn(
            f"{passed_over[0]}: passed over a sentence that does not hold its word once, as a token of its own"
            f" ({len(passed_over):,} in all)"
        )
    return cases


def train(options: argparse.Namespace) -> None:
    pipeline = make_pipeline(options)
    cases = _cases(options, pipeline)
    training.learn(engine_of(pipeline).lists, cases, "trained")
    with replacing(options.output) as file:
        file.write(engine_of(pipeline).lists.to_text().encode())
    warn(f"wrote {options.output}: the lists, with what {len(cases):,} sentences add to them")


def evaluate(options: argparse.Namespace) -> None:
    pipeline = make_pipeline(options)
    cases = _cases(options, pipeline)
    if options.folds is None:
        report = evaluation.Report()
        report.add(engine_of(pipeline).lists, cases)
    elif 2 <= options.folds <= len(cases):
        report = evaluation.cross_validate(engine_of(pipeline).lists, cases, options.folds)
    else:
        raise Error(f"--folds must be from 2 to the number of sentences, {len(cases)}")
    figures = {method: report.accuracy(method) for method in evaluation.METHODS}
    misses = report.confusions.most_common(_CONFUSIONS)
    with output(options) as write:
        if options.format == "json":
            confusions = [{"word": word, "gold": gold, "read": said, "count": n} for (word, gold, said), n in misses]
            write(to_json({"count": report.total, "accuracy": figures, "confusions": confusions}) + "\n")
            return
        write("".join(f"{method:10}{accuracy:7.2f}% of {report.total:,}\n" for method, accuracy in figures.items()))
        write("\ncommonest confusions:\n" if misses else "")
        write("".join(f"{n:6}  {gold} read {said}\t{word}\n" for (word, gold, said), n in misses))
