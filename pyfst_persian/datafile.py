"""The container of every binary file: a JSON header and flat arrays, with a version and a checksum.

Layout: 8 bytes of magic, then three little-endian 32-bit numbers (format version, CRC-32 of
all that follows them, header length), the header, and the arrays, each aligned to 8 bytes.
"""

import json
import mmap
import os
import struct
import sys
import zlib
from array import array
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

from .errors import Error

SHIPPED = Path(__file__).parent / "data"
_PREAMBLE = struct.Struct("<8sIII")


@dataclass(frozen=True)
class Format:
    name: str
    magic: bytes
    version: int

    def pack(self, header: Mapping[str, Any], arrays: Mapping[str, "array[Any]"]) -> bytes:
        index = [[name, values.typecode, len(values)] for name, values in arrays.items()]
        head = json.dumps({**header, "arrays": index}, ensure_ascii=False, separators=(",", ":")).encode()
        head += b" " * (-(_PREAMBLE.size + len(head)) % 8)
        blocks = [_little_endian(values).tobytes() for values in arrays.values()]
        body = head + b"".join(block + bytes(-len(block) % 8) for block in blocks)
        return _PREAMBLE.pack(self.magic, self.version, zlib.crc32(body), len(head)) + body

    @contextmanager
    def open(self, path: Path) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
        """Yield the header and the mapped arrays. What goes wrong in using them is reported as damage."""
        try:
            with path.open("rb") as file:
                if os.fstat(file.fileno()).st_size < _PREAMBLE.size:
                    raise Error(f"{path}: too short to be a {self.name}")
                data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
        except OSError as error:
            raise Error(f"{path}: cannot read the {self.name}: {error.strerror}") from None
        magic, version, checksum, header_size = _PREAMBLE.unpack_from(data)
        if magic != self.magic:
            raise Error(f"{path}: not a {self.name}")
        if version != self.version:
            raise Error(f"{path}: {self.name} of format version {version}; this release reads version {self.version}")
        if zlib.crc32(data[_PREAMBLE.size :]) != checksum:
            raise Error(f"{path}: damaged {self.name}: the checksum does not match")
        try:
            yield _unpack(data[_PREAMBLE.size :], header_size)
        except (AttributeError, LookupError, OverflowError, TypeError, ValueError) as error:
            raise Error(f"{path}: damaged {self.name}: {error}") from None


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
    """Write beside `path` and move into place, so that an error or an interrupt leaves the old file."""
    if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
        with path.open("wb") as file:
            yield file
        return
    target = path.resolve()
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        file = draft.open("wb")
    except OSError as error:
        raise Error(f"{path}: cannot write: {error.strerror}") from None
    try:
        with file:
            yield file
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
