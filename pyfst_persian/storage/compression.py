"""gzip, bzip2 and xz: input is known by its first bytes, and output by its name."""

import re
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from itertools import chain
from types import ModuleType
from typing import Any, BinaryIO, cast

from ..errors import Error

_LARGEST_PIECE = 1 << 16
_LONGEST_MARK = 10
_MARKS = {
    "gzip": re.compile(b"\x1f\x8b"),
    "bzip2": re.compile(b"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "xz": re.compile(b"\xfd7zXZ\0"),
}
_UNREAD = {
    b"PK\3\4": "a zip archive, or a document such as .docx or .xlsx: unpack it, or save it as text",
    b"\x28\xb5\x2f\xfd": "zstd data: unpack it first, as with zstdcat",
    b"7z\xbc\xaf\x27\x1c": "a 7z archive: unpack it first",
    b"Rar!\x1a\7": "a RAR archive: unpack it first",
}


def unpacked(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """The blocks as they are, unless they are compressed. No block is empty."""
    head = b""
    # No mark holds a line end, and whoever wrote one may be waiting for its answer.
    while len(head) < _LONGEST_MARK and b"\n" not in head and (block := next(blocks, b"")):
        head += block
    for mark, what in _UNREAD.items():
        if head.startswith(mark):
            raise Error(f"{name}: this is {what}")
    blocks = chain([head] if head else [], blocks)
    kind = next((kind for kind, mark in _MARKS.items() if mark.match(head)), None)
    return _inflated(blocks, name, kind) if kind else blocks


def packing(file: BinaryIO, name: str) -> AbstractContextManager[BinaryIO]:
    """What to write to, so that `file` holds what its name promises. The same data gives the same bytes."""
    if name.lower().endswith(".gz"):
        return cast(BinaryIO, _module("gzip", name).GzipFile("", "wb", 6, file, mtime=0))
    for suffix, module in ((".bz2", "bz2"), (".xz", "lzma")):
        if name.lower().endswith(suffix):
            return cast(BinaryIO, _module(module, name).open(file, "wb"))
    return nullcontext(file)


def _module(module: str, name: str) -> ModuleType:
    try:
        return import_module(module)
    except ImportError:
        raise Error(f"{name}: it needs the module {module}, which this Python was built without") from None


def _decompressor(kind: str, name: str) -> tuple[Callable[[], Any], type[Exception]]:
    """What starts a member, and what that raises on damage."""
    if kind == "gzip":
        return lambda: zlib.decompressobj(wbits=31), zlib.error
    if kind == "bzip2":
        return _module("bz2", name).BZ2Decompressor, OSError
    lzma = _module("lzma", name)
    return lzma.LZMADecompressor, lzma.LZMAError


def _inflated(blocks: Iterator[bytes], name: str, kind: str) -> Iterator[bytes]:
    """Several members may follow each other, and NULs may pad them."""
    start, damage = _decompressor(kind, name)
    member = start()
    for block in blocks:
        data = b""
        # A full piece may have left more behind it.
        while (block := block.lstrip(b"\0") if member.eof else block) or (data and not member.eof):
            if member.eof:
                member = start()
            try:
                data = member.decompress(block, _LARGEST_PIECE)
            except damage as error:
                raise Error(f"{name}: damaged {kind} data: {error}") from None
            if data:
                yield data
            # zlib hands back the input that it has not used yet; the others keep it.
            block = member.unused_data if member.eof else getattr(member, "unconsumed_tail", b"")
    if not member.eof:
        raise Error(f"{name}: damaged {kind} data: it is cut short")
