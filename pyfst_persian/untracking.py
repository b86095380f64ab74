"""Compiled modules inline the function of untracking.pxd; plain Python does without it."""

from collections.abc import Sequence


def untrack(items: Sequence[object]) -> None:
    """Hide a list that is in no cycle from the garbage collector, which would walk the caches again and again."""
