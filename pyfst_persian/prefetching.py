"""
Hints that memory will soon be read, so that many reads can wait for it at once.
Compiled modules inline the functions of prefetching.pxd; plain Python has no use for them.
"""

from collections.abc import Sequence


def prefetch_item(items: Sequence[object], place: int) -> None:
    """The object at this place of a list."""


def prefetch_place(items: Sequence[object], place: int) -> None:
    """The place itself."""


def prefetch(item: object) -> None:
    pass


def prefetch_fields(item: object, count: int) -> None:
    """The objects in the first fields of a compiled object, which must have that many."""


def prefetch_long(values: Sequence[int], place: int) -> None:
    pass


def prefetch_short(values: Sequence[int], place: int) -> None:
    pass


def prefetch_number(values: Sequence[int], place: int) -> None:
    pass
