"""The verb tag."""

import argparse
import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain

from ..engine import Engine
from ..errors import Error
from ..formats.jsonl import JsonWriter
from ..kernel.words import Sentence
from ..pipeline import CONVENTIONS, INPUTS, Pipeline, engine_of
from ..results import Tagged
from .batches import Render, Work, add_batches, each_block
from .blocks import Block, Unit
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
    parser.add_argument("--compounds", action="store_true", help="with --format lemmas: one lemma for a verb phrase")
    add_constraints(parser)
    return _run


def _run(options: argparse.Namespace) -> None:
    if options.negation and options.format != "terms":
        raise Error("--negation needs --format terms")
    if options.compounds and options.format != "lemmas":
        raise Error("--compounds needs --format lemmas")
    unit: Unit = "paragraph" if options.input == "text" else "piece"
    Work(options, _prepare, unit, numbered=options.format == "conllu").run()


def _prepare(options: argparse.Namespace) -> Render:
    engine = engine_of(make_pipeline(options))
    engine.constrain(constraints(options))
    if options.format == "sentences":
        return each_block(lambda block, _: _sentences(block, engine.bounds(block, options.input)))
    if options.format == "jsonl":
        return partial(_json_lines, engine, JsonWriter(engine.describer, _errors(options)), options.input)
    render = _renderer(engine, options)
    return lambda blocks: render(list(chain(*engine.grouped([block for block, _ in blocks], options.input))))


def _errors(options: argparse.Namespace) -> str:
    """How to encode a lone surrogate. A field's result is decoded again."""
    return "backslashreplace" if options.field is None else "surrogatepass"


def _json_lines(engine: Engine, writer: JsonWriter, input_kind: str, blocks: list[Block]) -> Iterator[bytes]:
    groups = engine.grouped([block for block, _ in blocks], input_kind, True)
    engine.mark_all(list(chain(*groups)))
    for (_, place), sentences in zip(blocks, groups, strict=True):
        for sentence in sentences:
            yield writer.sentence(Tagged(engine, sentence, place.offset, input_kind, None))


def _sentences(block: str, bounds: list[list[int]]) -> list[str]:
    return [_LINE_END.sub(" ", block[its[0] : its[-1]]) + "\n" for its in bounds]


def _renderer(engine: Engine, options: argparse.Namespace) -> Callable[[list[Sentence]], Iterable[str | bytes]]:
    if options.format == "conllu":
        return lambda sentences: engine.conllu(sentences, options.input, _errors(options))
    if options.format == "cg":
        return partial(map, engine.cohorts)

    def fields(sentence: Sentence) -> list[str]:
        if options.format == "tokens":
            return sentence.texts()
        if options.format == "lemmas":
            return engine.lemmas(sentence, options.compounds)
        engine.settle(sentence, True)
        return engine.indexer.terms(sentence, options.negation)

    return lambda sentences: ("\t".join(fields(sentence)) + "\n" for sentence in sentences)
