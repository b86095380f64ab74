"""The verb pronounce."""

import argparse

from ..pipeline import engine_of
from ..speech.alphabets import ALPHABETS
from .batches import Render, Work, add_batches, each_block
from .streams import Runner
from .tagging import add_pipeline, make_pipeline


def pronounce(parser: argparse.ArgumentParser) -> Runner:
    add_batches(parser)
    add_pipeline(parser)
    parser.add_argument(
        "--alphabet", choices=ALPHABETS, default="ascii", help="vowelled: the Persian text, with its vowel marks"
    )
    return _run


def _run(options: argparse.Namespace) -> None:
    Work(options, _prepare, rewrites=True).run()


def _prepare(options: argparse.Namespace) -> Render:
    engine = engine_of(make_pipeline(options))
    return each_block(lambda line, _: [engine.pronounced(line, options.alphabet)])
