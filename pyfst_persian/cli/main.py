"""Choose the verb, run it, and turn every expected failure into one line and a status."""

import argparse
import errno
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from .. import __version__
from ..errors import Error
from ..kernel import COMPILED
from ..support.tracking import tracker
from .piped_options import with_copies
from .progress import with_bar
from .streams import warn

# Each module has a function of the verb's name that adds its arguments and returns what runs it.
# Only the chosen verb's module is imported.
VERBS = {
    "analyze": ("words", "list the readings of words"),
    "generate": ("words", "write the forms of tag strings"),
    "paradigm": ("words", "list every form of lemmas"),
    "tag": ("tagging", "choose each token's reading in its sentence"),
    "normalize": ("rewriting", "standardise letters and spacing; the register stays"),
    "formalize": ("rewriting", "turn colloquial words into standard written Persian"),
    "homographs": ("homographs", "say how each ambiguous word is read"),
    "pronounce": ("speech", "write every word as it is said, line for line"),
    "check": ("checking", "find misspelt words, and words that do not fit their context"),
    "lm": ("lm", "n-gram language models: train, score, sample, vocabulary"),
    "treebank": ("treebank", "dependency trees to phrase-structure trees: learn, convert, score"),
    "lab": ("lab", "explore the grammar in a web page on this computer"),
    "diff": ("workbench", "list the words of a corpus that two grammars read differently"),
    "coverage": ("workbench", "list the unknown words of a corpus, each with a lexicon line"),
    "train": ("training", "train a model on your own corpus"),
    "evaluate": ("training", "measure a model or a method on a labelled corpus"),
}
_NO_MEMORY = "out of memory: give it more, or use a smaller input, shorter lines or fewer --jobs"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = _Parser(prog="pyfst-persian", description="Morphology of formal and colloquial Persian.")
    kernel = "compiled" if COMPILED else "plain Python"
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__} ({kernel} kernel)")
    verbs = parser.add_subparsers(required=True, metavar="VERB", dest="verb")
    for verb, (module, summary) in VERBS.items():
        verb_parser = verbs.add_parser(verb, help=summary, description=summary, allow_abbrev=False)
        if verb in arguments[:1]:
            verb_parser.set_defaults(run=getattr(import_module(f".{module}", __package__), verb)(verb_parser))
    return parser


def _is_closed_pipe(error: Exception) -> bool:
    """Windows reports it as EINVAL, as it does a file's bad name."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)


def main(arguments: Sequence[str] | None = None) -> int:
    own_process = arguments is None
    arguments = sys.argv[1:] if arguments is None else arguments
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    tracking = tracker.set(with_bar if sys.stderr and sys.stderr.isatty() else None)
    try:
        options = _parser(arguments).parse_args(arguments)
        if own_process and "jobs" in options:
            # The caches hold many objects and no cycles, so the collector would only walk them again and again.
            gc.set_threshold(1_000_000, 100, 100)
            gc.freeze()
        with with_copies(options):
            return int(options.run(options) or 0)
    except (Error, OSError, MemoryError) as error:
        if _is_closed_pipe(error):
            # The reader has what it wanted. Keep Python from flushing into the closed pipe at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        error.__traceback__ = error.__context__ = None  # their frames hold the memory
        lacks_memory = isinstance(error, MemoryError) or getattr(error, "errno", None) == errno.ENOMEM
        warn(_NO_MEMORY if lacks_memory else str(error))
        return 1
    except KeyboardInterrupt:
        return 130
    finally:
        tracker.reset(tracking)
        if own_process:
            gc.freeze()  # spares the last collection, at exit
