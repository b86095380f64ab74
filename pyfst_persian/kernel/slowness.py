"""Without the compiled kernel, say once that long work need not be this slow. With it, this is never imported."""

import re
import sys
import warnings
from collections.abc import Callable
from functools import wraps
from time import thread_time
from typing import Any

from .decoding import Decoder
from .learning import Learner
from .search import Search

PATIENCE = 5.0  # CPU-seconds in the hot loops
_LOOPS = [(Search, "run"), (Decoder, "tag"), (Learner, "learn")]
_MESSAGE = (
    "pyfst-persian has no compiled kernel here, so it is about 25 times slower. Install a wheel, or install it again "
    "where there is a C compiler and Python's headers: see docs/installing.md"
)


class Stopwatch:
    def __init__(self) -> None:
        self.spent = 0.0
        self.is_running = self.has_warned = False

    def timed(self, loop: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(loop)
        def timed_loop(*arguments: Any, **named: Any) -> Any:
            if self.is_running or self.has_warned:  # the decoder calls the search
                return loop(*arguments, **named)
            # Before the loop, so that a warning raised as an error leaves nothing half done.
            if self.spent > PATIENCE:
                self.warn()
            self.is_running, start = True, thread_time()
            try:
                return loop(*arguments, **named)
            finally:
                self.is_running = False
                self.spent += thread_time() - start

        return timed_loop

    def warn(self) -> None:
        self.has_warned = True
        if not _is_later_worker():
            warnings.warn_explicit(_MESSAGE, RuntimeWarning, "pyfst_persian", 0)


def _is_later_worker() -> bool:
    """The first worker of a pool speaks for them all."""
    processes = sys.modules.get("multiprocessing")
    number = re.search(r"-(\d+)$", processes.current_process().name) if processes else None
    return number is not None and number[1] != "1"


def watch() -> None:
    stopwatch = Stopwatch()
    for owner, name in _LOOPS:
        setattr(owner, name, stopwatch.timed(getattr(owner, name)))
