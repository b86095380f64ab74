"""Large arrays for the kernels."""

import mmap
from array import array
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, cast

_HUGE_PAGE = 1 << 21
_PRIVATE = {"flags": mmap.MAP_PRIVATE} if hasattr(mmap, "MAP_PRIVATE") else {}  # or a fork would share it


def scratch(typecode: Any, length: int) -> "array[int]":
    """Zeros that take memory only where they are used."""
    size = length * array(typecode).itemsize
    return _as_array(mmap.mmap(-1, size, **_PRIVATE), size, typecode)


def table(typecode: Any, length: int) -> "array[int]":
    """Zeros for random access, which is quicker on the huge pages that Linux gives on request."""
    size = length * array(typecode).itemsize
    if size < _HUGE_PAGE or not hasattr(mmap, "MADV_HUGEPAGE"):
        return array(typecode, [0]) * length
    memory = mmap.mmap(-1, size + -size % _HUGE_PAGE, **_PRIVATE)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE, 0, size - size % _HUGE_PAGE)
    return _as_array(memory, size, typecode)


def release(arrays: Mapping[str, Any]) -> None:
    """Of a mapped file whose arrays were mostly copied. The system brings back the pages that are read again."""
    memory = getattr(next(iter(arrays.values()), None), "obj", None)
    if isinstance(memory, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
        with suppress(OSError):
            memory.madvise(mmap.MADV_DONTNEED)


def _as_array(memory: mmap.mmap, size: int, typecode: Any) -> "array[int]":
    """A view, which the kernels index as they would an array."""
    return cast("array[int]", memoryview(memory)[:size].cast(typecode))
