"""Lets the command line show how far a long loop has come. For a program that calls the library, it does nothing."""

from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from typing import Any, TypeVar

Item = TypeVar("Item")
tracker: ContextVar[Callable[[Sequence[Any], str], Iterable[Any]] | None] = ContextVar("tracker", default=None)


def tracked(items: Sequence[Item], task: str) -> Iterable[Item]:
    track = tracker.get()
    return track(items, task) if track else items
