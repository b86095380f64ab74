"""The container of every binary file: a JSON header and flat arrays, with a version and a checksum.

Layout: 8 bytes of magic, then three little-endian 32-bit numbers (format version, CRC-32 of
all that follows them, header length), the header, and the arrays, each aligned to 8 bytes.
"""

import errno
import json
import mmap
import os
import stat
import struct
import sys
import zlib
from array import array
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from ..errors import Error
from .compression import packing, unpacked
from .paths import descriptor, short_lived

SHIPPED = Path(__file__).parent.parent / "data"
_PREAMBLE = struct.Struct("<8sIII")
_BLOCK = 1 << 20


@dataclass(frozen=True)
class Format:
    name: str
    magic: bytes
    version: int
    oldest: int | None = None
    """The earliest version that is still read, if that is not the last."""

    def pack(self, header: Mapping[str, Any], arrays: Mapping[str, "array[Any]"]) -> bytes:
        index = [[name, values.typecode, len(values)] for name, values in arrays.items()]
        head = json.dumps({**header, "arrays": index}, ensure_ascii=False, separators=(",", ":")).encode()
        head += b" " * (-(_PREAMBLE.size + len(head)) % 8)
        blocks = [_little_endian(values).tobytes() for values in arrays.values()]
        body = head + b"".join(block + bytes(-len(block) % 8) for block in blocks)
        return _PREAMBLE.pack(self.magic, self.version, zlib.crc32(body), len(head)) + body

    @contextmanager
    def open(self, path: Path) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
        """Yield the header and the arrays. What goes wrong in using them is reported as damage."""
        try:
            with path.open("rb") as file:
                data = self._contents(file, path)
        except OSError as error:
            if error.errno == errno.ENOMEM:
                raise MemoryError from None
            raise Error(f"{path}: cannot read the {self.name}: {error.strerror}") from None
        if len(data) < _PREAMBLE.size:
            raise Error(f"{path}: too short to be a {self.name}")
        magic, version, checksum, header_size = _PREAMBLE.unpack_from(data)
        if magic != self.magic:
            raise Error(f"{path}: not a {self.name}")
        if not (self.oldest or self.version) <= version <= self.version:
            raise Error(f"{path}: {self.name} of format version {version}; this release reads version {self.version}")
        if zlib.crc32(data[_PREAMBLE.size :]) != checksum:
            raise Error(f"{path}: damaged {self.name}: the checksum does not match")
        try:
            yield _unpack(data[_PREAMBLE.size :], header_size)
        except (AttributeError, LookupError, OverflowError, TypeError, ValueError) as error:
            raise Error(f"{path}: damaged {self.name}: {error}") from None

    def _contents(self, file: BinaryIO, path: Path) -> memoryview:
        """
        Only the shipped files are mapped: writing over a mapped file crashes the process that uses it.
        On Windows not even they are, since build.py could not replace one while any program has it mapped.
        """
        if path.parent == SHIPPED and sys.platform != "win32" and os.fstat(file.fileno()).st_size:
            return memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        data = bytearray()
        for block in unpacked(iter(lambda: file.read(_BLOCK), b""), str(path)):
            data += block
            if not self.magic.startswith(data[: len(self.magic)]):
                raise Error(f"{path}: not a {self.name}")
        return memoryview(data).toreadonly()


def _unpack(body: memoryview, offset: int) -> tuple[dict[str, Any], dict[str, Any]]:
    header = json.loads(bytes(body[:offset]))
    arrays = {}
    for name, typecode, length in header.pop("arrays"):
        size = length * array(typecode).itemsize
        if not 0 <= size <= len(body) - offset:
            raise ValueError(f"the array {name} is cut short")
        values = body[offset : offset + size].cast(typecode)
        arrays[name] = values if sys.byteorder == "little" else _little_endian(array(typecode, values))
        offset += size + -size % 8
    return header, arrays


def _little_endian(values: "array[Any]") -> "array[Any]":
    if sys.byteorder == "big":
        values = array(values.typecode, values)
        values.byteswap()
    return values


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """
    Write beside `path` and move into place, so that an error or an interrupt leaves the old file.
    A name that ends in .gz, .bz2 or .xz is compressed.
    """
    with ExitStack() as stack:
        try:
            file = stack.enter_context(_opened(path))
        except OSError as error:
            raise Error(f"{path}: cannot write: {error.strerror}") from None
        yield stack.enter_context(packing(file, path.name))


def _opened(path: Path) -> AbstractContextManager[BinaryIO]:
    if named := descriptor(path):  # whoever opened it chose where the writing starts
        return open(named.number, "wb", closefd=False) if named.is_ours else path.open("ab")
    try:
        old = path.stat()
    except FileNotFoundError:
        return _drafted(path.resolve(), None)
    # A device or a pipe cannot be replaced.
    return _drafted(path.resolve(), old) if stat.S_ISREG(old.st_mode) else path.open("wb")


@contextmanager
def _drafted(target: Path, old: os.stat_result | None) -> Iterator[BinaryIO]:
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    with short_lived(draft):
        # Private until it has the old file's owner and mode, since whoever opens it now can read it later.
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, 0o600 if old else 0o666)) as file:
            if old and sys.platform != "win32":
                for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
                    with suppress(OSError):
                        os.fchown(file.fileno(), owner, group)
                with suppress(OSError):  # some file systems have no modes
                    os.fchmod(file.fileno(), stat.S_IMODE(old.st_mode))
            yield file
        draft.replace(target)
