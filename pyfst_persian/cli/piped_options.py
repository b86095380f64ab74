"""Options that name a pipe, as in `--lexicon <(...)`, where their file is read more than once."""

import argparse
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ..errors import Error
from ..storage.paths import descriptor, short_lived

_READ_BY_EACH_ANALYZER = ("lexicon",)
_READ_BY_EACH_WORKER = (*_READ_BY_EACH_ANALYZER, "model", "homographs", "constraints", "lm")


@contextmanager
def with_copies(options: argparse.Namespace) -> Iterator[None]:
    """Point such options at private copies. An error still names what the user gave."""
    given: dict[str, str] = {}
    with ExitStack() as stack:
        for option in _READ_BY_EACH_WORKER if getattr(options, "jobs", 1) > 1 else _READ_BY_EACH_ANALYZER:
            name = getattr(options, option, None)
            if name and os.path.exists(name) and (Path(name).is_fifo() or descriptor(Path(name))):
                setattr(options, option, copy := stack.enter_context(_copy_of(name)))
                given[copy] = name
        try:
            yield
        except Error as error:
            message = str(error)
            for copy, name in given.items():
                message = message.replace(copy, name)
            raise Error(message) from None


@contextmanager
def _copy_of(name: str) -> Iterator[str]:
    from shutil import copyfileobj
    from tempfile import mkstemp

    number, path = mkstemp(prefix="pyfst-persian-")
    with short_lived(Path(path)):
        with open(number, "wb") as copy, open(name, "rb") as source:
            copyfileobj(source, copy)
        yield path
