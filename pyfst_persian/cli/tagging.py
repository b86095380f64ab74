"""The verb tag."""

import argparse
import re
from collections.abc import Callable

from ..engine import Engine
from ..errors import Error
from ..formats.jsonl import JsonWriter
from ..kernel import layout
from ..kernel.words import Sentence
from ..pipeline import CONVENTIONS, INPUTS, Pipeline, engine_of
from .batches import Render, Work, add_batches, each_block
from .blocks import Unit
from .constraints import add_constraints, constraints
from .streams import Runner
from .words import add_analyzer, add_variants, make_analyzer

_LINE_END = re.compile(r"[\r\n]+")


def add_pipeline(parser: argparse.ArgumentParser) -> None:
    add_analyzer(parser)
    add_variants(parser)
    parser.add_argument("--model", metavar="FILE", help="a tagger that `train tagger` wrote")
    parser.add_argument("--homographs", metavar="FILE", help="lists that `train homographs` wrote")
    parser.add_argument("--convention", choices=CONVENTIONS, help="the treebank to follow; default: iperudt")


def make_pipeline(options: argparse.Namespace) -> Pipeline:
    analyzer = make_analyzer(options)
    return Pipeline(analyzer, model=options.model, homographs=options.homographs, convention=options.convention)


def tag(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_pipeline(parser)
    parser.add_argument(
        "--input", choices=INPUTS, default="text", help="running text, a sentence a line, or that cut at spaces only"
    )
    parser.add_argument(
        "--format",
        choices=("conllu", "jsonl", "cg", "tokens", "sentences", "lemmas", "terms"),
        default="conllu",
        help="tokens, lemmas and terms: a sentence a line, with tabs between them",
    )
    parser.add_argument("--negation", action="store_true", help="with --format terms: mark negated verbs with NOT_")
    add_constraints(parser)
    return _run


def _run(options: argparse.Namespace) -> None:
    if options.negation and options.format != "terms":
        raise Error("--negation needs --format terms")
    unit: Unit = "paragraph" if options.input == "text" else "piece"
    Work(options, _prepare, unit, numbered=options.format == "conllu").run()


def _prepare(options: argparse.Namespace) -> Render:
    engine = engine_of(make_pipeline(options))
    engine.constrain(constraints(options))
    if options.format == "jsonl":
        write = JsonWriter(engine.describer).sentence
        return each_block(lambda block, place: map(write, engine.tagged(block, place.offset, options.input, True)))
    if options.format == "sentences":
        return each_block(lambda block, _: _sentences(block, engine.bounds(block, options.input)))
    render = _renderer(engine, options)
    return lambda blocks: (render(found) for block, _ in blocks for found in engine.sentences(block, options.input))


def _sentences(block: str, bounds: list[list[int]]) -> list[str]:
    return [_LINE_END.sub(" ", block[its[0] : its[-1]]) + "\n" for its in bounds]


def _renderer(engine: Engine, options: argparse.Namespace) -> Callable[[Sentence], str | bytes]:
    if options.format == "cg":
        return engine.cohorts
    if options.format == "tokens":
        return lambda sentence: "\t".join(sentence.texts()) + "\n"

    def lemmas(sentence: Sentence) -> str:
        engine.settle(sentence, True)
        return "\t".join(sentence.cached(engine.describer.lemma, layout.CHOSEN)) + "\n"

    def terms(sentence: Sentence) -> str:
        engine.settle(sentence, True)
        return "\t".join(engine.indexer.terms(sentence, options.negation)) + "\n"

    if options.format in ("lemmas", "terms"):
        return lemmas if options.format == "lemmas" else terms
    errors = "backslashreplace" if options.field is None else "surrogatepass"
    return lambda sentence: engine.conllu(sentence, options.input, errors)
