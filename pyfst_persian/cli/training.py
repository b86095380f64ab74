"""The verbs train and evaluate."""

import argparse
from pathlib import Path

from ..errors import Error
from ..morphology.analyzer import parts_of
from ..pipeline import engine_of
from ..storage.container import replacing
from ..tagging.assembly import load_model
from ..tagging.model import Model
from ..tagging.reading import FormReader
from ..tagging.training import evaluation, methods
from ..tagging.training.corpus import read_corpus
from ..text.reading import read_lines
from ..text.records import to_json
from ..text.tokenizer import tokenize
from . import homographs
from .constraints import add_constraints, constraints
from .streams import Runner, add_input, add_streams, output, warn
from .tagging import add_pipeline, make_pipeline
from .words import add_analyzer, add_variants, make_analyzer

_CONFUSIONS = 10


def _add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--method", choices=methods.METHODS, default="perceptron", help="default: perceptron")


def train(parser: argparse.ArgumentParser) -> Runner:
    kinds = parser.add_subparsers(required=True, metavar="WHAT", dest="what")
    tagger = kinds.add_parser("tagger", help="from CoNLL-U or word-and-tag files, or raw text", allow_abbrev=False)
    add_input(tagger)
    add_analyzer(tagger)
    add_variants(tagger)
    _add_method(tagger)
    tagger.add_argument("-o", "--output", type=Path, required=True, metavar="MODEL")
    raw = tagger.add_argument_group("with --method unsupervised, which reads raw text with a sentence on each line")
    raw.add_argument("--algorithm", choices=("baum-welch", "k-means"), help="default: baum-welch")
    raw.add_argument("--iterations", type=int, metavar="N", help="default: 5")
    raw.add_argument("--start", type=Path, metavar="MODEL", help="default: flat transitions")
    homographs.add_training(kinds.add_parser("homographs", help="from JSON Lines", allow_abbrev=False))

    def run(options: argparse.Namespace) -> None:
        if options.what == "homographs":
            return homographs.train(options)
        # Opened first, so that a path that cannot be written is reported before the work.
        with replacing(options.output) as file:
            model, sentences = _train_tagger(options)
            file.write(model.to_bytes())
            if model.method == "brill" and (options.output.is_file() or not options.output.exists()):
                _write_rules(model, Path(f"{options.output}.rules.txt"))
        warn(f"wrote {options.output}: {len(model.inventory.tags) - 1} tags, from {sentences:,} sentences")

    return run


def _train_tagger(options: argparse.Namespace) -> tuple[Model, int]:
    """The model, and the number of sentences that it learnt from."""
    reader = FormReader(parts_of(make_analyzer(options)).reader)
    given = {name: value for name in ("algorithm", "iterations", "start") if (value := vars(options)[name]) is not None}
    if options.method != "unsupervised":
        if given:
            raise Error(f"--{min(given)} is for --method unsupervised")
        corpora = [read_corpus(file, options.encoding, warn) for file in options.files]
        return methods.train(corpora, options.method, reader), sum(map(len, corpora))
    from ..tagging.methods.unsupervised import train_unsupervised

    if options.start:
        given["start"] = load_model(options.start)
    lines = (line for file in options.files for line in read_lines(file, options.encoding))
    texts = [tokens for tokens in map(tokenize, lines) if tokens]
    model = train_unsupervised(
        texts, reader, progress=lambda n, p: warn(f"iteration {n}: log likelihood {p:.1f}"), **given
    )
    return model, len(texts)


def _write_rules(model: Model, path: Path) -> None:
    from ..tagging.methods.brill import rules_as_text

    with replacing(path) as file:
        file.write(rules_as_text(model).encode())
    warn(f"wrote {path}: the rules as text")


def evaluate(parser: argparse.ArgumentParser) -> Runner:
    add_streams(parser)
    add_pipeline(parser)
    _add_method(parser)
    add_constraints(parser)
    parser.add_argument("--folds", type=int, metavar="N", help="cross-validate training instead of testing a model")
    parser.add_argument("--format", choices=("table", "json"), default="table")
    parser.add_argument("--task", choices=("tagger", "homographs"), help="default: homographs for a file of JSON Lines")

    def run(options: argparse.Namespace) -> None:
        if options.task == "homographs" or (not options.task and _is_json_lines(options.files[0], options.encoding)):
            return homographs.evaluate(options)
        corpora = [read_corpus(file, options.encoding, warn) for file in options.files]
        reader = FormReader(parts_of(make_analyzer(options)).reader)
        rules = constraints(options)
        if options.folds is None:
            report = evaluation.evaluate(engine_of(make_pipeline(options)).tagger.model, corpora, reader, rules)
        elif options.model:
            raise Error("--folds trains its own models, so it cannot be used with --model")
        elif not 2 <= options.folds <= max(map(len, corpora)):
            raise Error(f"--folds must be from 2 to the number of sentences, {max(map(len, corpora))}")
        else:
            report = evaluation.cross_validate(
                corpora, options.folds, lambda rest: methods.train(rest, options.method, reader), reader, rules
            )
        with output(options) as write:
            write(_as_json(report) if options.format == "json" else _as_table(report))

    return run


def _is_json_lines(file: str, encoding: str | None) -> bool:
    """A pipe can be read only once, so it is not looked into."""
    if ".jsonl" in Path(file).suffixes:
        return True
    lines = read_lines(file, encoding) if Path(file).is_file() else ()
    return next((line for line in lines if line.strip()), "").lstrip().startswith("{")


def _as_json(report: evaluation.Report) -> str:
    figures = {group: {"accuracy": report.accuracy(group), "count": report.total[group]} for group in evaluation.GROUPS}
    confusions = [
        {"gold": gold, "tagged": tag, "count": n} for (gold, tag), n in report.confusions.most_common(_CONFUSIONS)
    ]
    return to_json({**figures, "confusions": confusions}) + "\n"


def _as_table(report: evaluation.Report) -> str:
    lines = []
    for group in evaluation.GROUPS:
        accuracy = f"{report.accuracy(group):.2f}%" if report.total[group] else "-"
        lines.append(f"{group:10}{accuracy:>8} of {report.total[group]:,}")
    lines += ["", "commonest confusions:"] if report.confusions else []
    lines += [f"{n:6}  {gold} tagged {tag}" for (gold, tag), n in report.confusions.most_common(_CONFUSIONS)]
    return "\n".join([*lines, ""])
