"""Paths that are no lasting file: the names of open descriptors, and files that must not outlive their use."""

import os
import re
import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

_DESCRIPTOR = r"(?:/dev|/proc/([0-9]+)(?:/task/[0-9]+)?)/fd/([0-9]{1,9})"
_MOST_LINKS = 40
_STOPS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Descriptor(NamedTuple):
    number: int
    is_ours: bool


def descriptor(path: Path) -> Descriptor | None:
    """The one that a path such as /dev/stdout or /dev/fd/3 names, through any links."""
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        if found := re.fullmatch(_DESCRIPTOR, str(path)):
            return Descriptor(int(found[2]), found[1] in (None, str(os.getpid())))
        if not os.path.islink(path):
            break
        path = path.parent / os.readlink(path)
    return None


@contextmanager
def short_lived(path: Path) -> Iterator[None]:
    """Remove the file at the end, even if that is a signal which would end the process without unwinding it."""
    owner = os.getpid()
    before = {number: signal.getsignal(number) for number in _STOPS}

    def remove() -> None:
        if os.getpid() == owner:  # and not a forked worker
            with suppress(OSError):
                path.unlink()

    def stop(number: int, frame: object) -> None:
        remove()
        signal.signal(number, before[number])
        signal.raise_signal(number)

    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for number, handler in before.items():
                # A signal that is ignored, as under nohup, or that the program handles itself, is left alone.
                if handler == signal.SIG_DFL or getattr(handler, "__code__", None) is stop.__code__:
                    signal.signal(number, stop)
                    stack.callback(signal.signal, number, handler)
        stack.callback(remove)
        yield
