"""The verbs normalize and formalize."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby

from ..pipeline import engine_of
from ..rewriting.edits import Edit
from ..rewriting.options import DIGITS, MIN_CONFIDENCE, NUMBERS, Steps, formalizing
from ..text.records import to_json
from .batches import Render, Work, add_batches
from .blocks import Block, Place, add_markup, locator
from .streams import Runner
from .tagging import add_pipeline, make_pipeline

_ON = {
    "letters": "leave Arabic letter and digit shapes",
    "half_spaces": "leave half-spaces, and words typed with spaces",
    "split": "leave run-together words",
    "punctuation": "leave punctuation and the spaces around it",
}
_OFF = {
    "strip_marks": "remove vowel marks",
    "respell": "repair sure misspellings, stretched letters and hamzas",
    "ezafe": "write the ezafe",
    "quotes": "turn straight quotes into guillemets",
}


def _add_common(parser: argparse.ArgumentParser) -> None:
    add_batches(parser)
    add_markup(parser)
    add_pipeline(parser)
    parser.add_argument("--diff", action="store_true", help="list the edits instead of the text")
    parser.add_argument(
        "--min-confidence",
        type=float,
        metavar="P",
        help=f"make no edit that is less sure; default: {MIN_CONFIDENCE:.2f}. With --diff, list the confidences too",
    )


def normalize(parser: argparse.ArgumentParser) -> Runner:
    _add_common(parser)
    for name, summary in _ON.items():
        parser.add_argument(f"--no-{name.replace('_', '-')}", dest=name, action="store_false", help=summary)
    for name, summary in _OFF.items():
        parser.add_argument(f"--{name.replace('_', '-')}", action="store_true", help=summary)
    parser.add_argument("--digits", choices=DIGITS, default="keep", help="the script of numbers")
    parser.add_argument("--numbers", choices=NUMBERS, default="keep", help="write numbers in words, or in digits")
    names = (*_ON, *_OFF, "digits", "numbers")
    return lambda options: _run(options, Steps(**{name: getattr(options, name) for name in names}))


def formalize(parser: argparse.ArgumentParser) -> Runner:
    _add_common(parser)
    return lambda options: _run(options, formalizing())


def _run(options: argparse.Namespace, steps: Steps) -> None:
    if options.min_confidence is not None:
        steps = replace(steps, min_confidence=options.min_confidence)
    Work(options, partial(_prepare, steps), rewrites=not options.diff).run()


def _prepare(steps: Steps, options: argparse.Namespace) -> Render:
    engine = engine_of(make_pipeline(options))

    def render(blocks: list[Block]) -> Iterator[str]:
        for markup, group in groupby(blocks, lambda block: block[1].markup):
            texts, places = zip(*group, strict=True)
            if not options.diff:
                yield from engine.rewritten(texts, steps, markup)
                continue
            for text, place, edits in zip(texts, places, engine.edits(texts, steps, markup), strict=True):
                yield from _shown(text, place, edits, options.min_confidence is not None)

    return render


def _shown(text: str, place: Place, edits: list[Edit], with_confidence: bool) -> Iterator[str]:
    locate = locator(text, place)
    for edit in edits:
        line, column = locate(edit.start)
        old, new = to_json(text[edit.start : edit.end]), to_json(edit.replacement)
        confidence = f"\t{edit.confidence:.3f}" if with_confidence else ""
        yield f"{place.name}:{line}:{column}\t{edit.reason}\t{old}\t{new}{confidence}\n"
