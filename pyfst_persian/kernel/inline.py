"""What is too small to call. This module is never compiled: the others inline the copies in inline.pxd."""

from collections.abc import Sequence


def mix(key: int, value: int) -> int:
    """A new 32-bit key from a key and a number. Stored models depend on this exact function."""
    key = ((key ^ (key >> 15)) * 1540483477 + value + 1) & 0xFFFFFFFF
    return ((key ^ (key >> 13)) * 1274126177) & 0xFFFFFFFF


def prefetch_long(values: Sequence[int], place: int) -> None:
    """A hint that this place will soon be read, so that many reads can wait for memory at once."""


prefetch_short = prefetch_int = prefetch_number = prefetch_long
