"""The option --constraints."""

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..tagging.methods.constraints import Constraints


def add_constraints(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--constraints", nargs="?", const="", metavar="FILE", help="prune by these CG rules, or by the shipped ones"
    )


def constraints(options: argparse.Namespace) -> "Constraints | None":
    if options.constraints is None:
        return None
    from ..tagging.methods.constraint_syntax import read_constraints

    return read_constraints(options.constraints)
