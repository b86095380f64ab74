"""The verb tag."""

import argparse
from collections.abc import Iterator

from ..conllu.writer import ConlluWriter
from ..document import Sentence, Token
from ..engine import INPUTS
from ..pipeline import Pipeline
from ..results import sentence
from ..text.records import to_json
from .batches import Render, Work, add_batches
from .blocks import Block, Unit
from .constraints import add_constraints, constraints
from .streams import Runner
from .words import add_analyzer, add_variants, analysis_json, make_analyzer


def add_pipeline(parser: argparse.ArgumentParser) -> None:
    add_analyzer(parser)
    add_variants(parser)
    parser.add_argument("--model", metavar="FILE", help="a tagger that `train tagger` wrote")
    parser.add_argument("--homographs", metavar="FILE", help="lists that `train homographs` wrote")


def make_pipeline(options: argparse.Namespace) -> Pipeline:
    return Pipeline(make_analyzer(options), model=options.model, homographs=options.homographs)


def token_json(token: Token) -> dict[str, object]:
    return {
        "text": token.text,
        "start": token.start,
        "end": token.end,
        "tag": token.tag,
        "confidence": round(token.confidence, 4),
        "analysis": analysis_json(token.analysis),
        "alternatives": [analysis_json(other) | {"confidence": round(p, 4)} for other, p in token.alternatives],
        "ezafe": token.ezafe,
        "homograph": token.homograph and vars(token.homograph),
        "words": [vars(word) for word in token.words],
    }


def sentence_json(result: Sentence) -> dict[str, object]:
    return {"text": result.text, "start": result.start, "end": result.end, "tokens": list(map(token_json, result))}


def tag(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_pipeline(parser)
    parser.add_argument(
        "--input", choices=INPUTS, default="text", help="running text, a sentence a line, or that cut at spaces only"
    )
    parser.add_argument("--format", choices=("conllu", "jsonl", "cg"), default="conllu")
    add_constraints(parser)
    return _run


def _run(options: argparse.Namespace) -> None:
    unit: Unit = "paragraph" if options.input == "text" else "piece"
    Work(options, _prepare, unit, numbered=options.format == "conllu").run()


def _prepare(options: argparse.Namespace) -> Render:
    engine = make_pipeline(options)._engine
    engine.constrain(constraints(options))
    writer = ConlluWriter(engine.grammar, engine.tags, "backslashreplace" if options.field is None else "surrogatepass")

    def render(blocks: list[Block]) -> Iterator[str | bytes]:
        for number, choices in engine.tagged([text for text, _ in blocks], options.input, options.format == "jsonl"):
            block, place = blocks[number]
            if options.format == "jsonl":
                yield to_json(sentence_json(sentence(engine, block, place.offset, choices))) + "\n"
            elif options.format == "cg":
                yield engine.cohorts(choices)
            else:
                yield writer.sentence(block, choices, options.input != "text")

    return render
