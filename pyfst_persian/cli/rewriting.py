"""The verbs normalize and formalize."""

import argparse
from collections.abc import Iterator
from functools import partial

from ..rewriting.edits import Edit, apply
from ..rewriting.options import DIGITS, FORMALIZE, Steps
from .batches import Block, Render, Work, add_batches
from .streams import Runner, to_json
from .tagging import add_pipeline, make_pipeline

_ON = {
    "letters": "leave Arabic letter and digit shapes",
    "half_spaces": "leave half-spaces, and words typed with spaces",
    "split": "leave run-together words",
    "punctuation": "leave punctuation and the spaces around it",
}
_OFF = {
    "strip_marks": "remove vowel marks",
    "respell": "repair homophones, stretched letters and hamzas",
    "ezafe": "write the ezafe",
}


def _add_common(parser: argparse.ArgumentParser) -> None:
    add_batches(parser)
    add_pipeline(parser)
    parser.add_argument("--diff", action="store_true", help="list the edits instead of the text")


def normalize(parser: argparse.ArgumentParser) -> Runner:
    _add_common(parser)
    for name, summary in _ON.items():
        parser.add_argument(f"--no-{name.replace('_', '-')}", dest=name, action="store_false", help=summary)
    for name, summary in _OFF.items():
        parser.add_argument(f"--{name.replace('_', '-')}", action="store_true", help=summary)
    parser.add_argument("--digits", choices=DIGITS, default="keep", help="the script of numbers")
    return lambda options: _run(options, Steps(**{name: getattr(options, name) for name in (*_ON, *_OFF, "digits")}))


def formalize(parser: argparse.ArgumentParser) -> Runner:
    _add_common(parser)
    return lambda options: _run(options, FORMALIZE)


def _run(options: argparse.Namespace, steps: Steps) -> None:
    Work(options, partial(_prepare, steps), rewrites=not options.diff).run()


def _prepare(steps: Steps, options: argparse.Namespace) -> Render:
    engine = make_pipeline(options)._engine

    def render(blocks: list[Block]) -> Iterator[str]:
        for (line, place), edits in zip(blocks, engine.edits([line for line, _ in blocks], steps), strict=True):
            if options.diff:
                yield from [_shown(f"{place.name}:{place.line}", line, edit) for edit in edits]
            else:
                yield apply(line, edits) if edits else line

    return render


def _shown(place: str, line: str, edit: Edit) -> str:
    old, new = to_json(line[edit.start : edit.end]), to_json(edit.replacement)
    return f"{place}:{edit.start + 1}\t{edit.reason}\t{old}\t{new}\n"
