"""The one place where users' text files are opened and decoded."""

import codecs
import io
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from os import PathLike
from typing import BinaryIO

from ..errors import Error

Source = str | PathLike[str]
MAX_LINE = 10_000_000
_BLOCK = 1 << 16
_BOMS = [
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]
_ARABIC_SCRIPT = re.compile("[\u0600-\u06ff]{2,}")


def source_name(source: Source) -> str:
    return "<stdin>" if source == "-" else str(source)


def read_lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """Stream the lines of a file, or of standard input for "-", each with its own line end."""
    name = source_name(source)
    try:
        with ExitStack() as stack:
            file = sys.stdin.buffer if source == "-" else stack.enter_context(open(source, "rb"))
            yield from _split_lines(_decode(_blocks(file), name, encoding), name)
    except OSError as error:
        raise Error(f"{name}: {error.strerror or error}") from None
    except (zlib.error, EOFError) as error:
        raise Error(f"{name}: damaged gzip data: {error}") from None


def numbered_lines(source: Source, encoding: str | None = None) -> Iterator[tuple[str, str]]:
    """Yield "file:line" and the line without its end."""
    name = source_name(source)
    for number, line in enumerate(read_lines(source, encoding), 1):
        yield f"{name}:{number}", line.rstrip("\r\n")


def _blocks(file: BinaryIO) -> Iterator[bytes]:
    assert isinstance(file, io.BufferedReader | io.BytesIO)
    stream: io.BufferedIOBase = file
    if isinstance(file, io.BufferedReader) and file.peek(2)[:2] == b"\x1f\x8b":
        import gzip

        stream = gzip.GzipFile(fileobj=file)
    # read1 returns what a pipe holds now, so a slow writer gets its answers line by line.
    while block := stream.read1(_BLOCK):
        yield block


def _decode(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    head = b""
    while len(head) < 4 and not head.endswith(b"\n") and (block := next(blocks, b"")):
        head += block
    encoding = encoding or _marked_encoding(head)
    decoder = _decoder(encoding) if encoding else None
    offset, started = 0, False
    for block in chain([head], blocks, [b""]):
        if decoder is None and not block.isascii():
            # The first bytes beyond ASCII decide between UTF-8 and the Windows code page.
            encoding = _unmarked_encoding(block)
            decoder = _decoder(encoding)
        try:
            text = decoder.decode(block, final=not block) if decoder else block.decode("ascii")
        except UnicodeDecodeError as error:
            at = offset + len(block) - len(error.object) + error.start
            raise Error(f"{name}: byte {at} is not valid {encoding}; name the encoding with --encoding") from None
        if "\0" in text:
            at = offset + len(text[: text.index("\0")].encode(encoding or "ascii"))
            raise Error(f"{name}: byte {at} is NUL: this is binary data, not text")
        if text and not started:
            text, started = text.removeprefix("\ufeff"), True
        offset += len(block)
        yield text


def _decoder(encoding: str) -> codecs.IncrementalDecoder:
    try:
        b"\0\0\0\0".decode(encoding)  # refuses codecs such as base64, too
        return codecs.getincrementaldecoder(encoding)()
    except (LookupError, UnicodeError):
        raise Error(f"unknown encoding {encoding!r}; try utf-8, utf-16 or windows-1256") from None


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    # In UTF-16, every second byte of Persian or Latin text is 0x06, 0x00 or 0x20.
    for high, low, encoding in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        marks = high.count(0) + high.count(6)
        if marks > 0.6 * len(high) and low.count(0) < 0.2 * len(low):
            return encoding
    return None


def _unmarked_encoding(block: bytes) -> str:
    """Windows-1256 decodes any bytes, so it is chosen only where it gives words and UTF-8 gives none."""
    as_utf8 = codecs.getincrementaldecoder("utf-8")("replace").decode(block)
    broken = as_utf8.count("\ufffd")
    beyond_ascii = sum(byte > 127 for byte in block)
    if broken < 0.5 * beyond_ascii:
        return "utf-8"
    in_words = sum(map(len, _ARABIC_SCRIPT.findall(block.decode("windows-1256"))))
    return "windows-1256" if in_words > 0.7 * beyond_ascii else "utf-8"


def _split_lines(pieces: Iterable[str], name: str) -> Iterator[str]:
    rest = ""
    for piece in pieces:
        lines = io.StringIO(rest + piece, newline="").readlines()
        # A final CR waits for the next piece, which may start with its LF.
        rest = lines.pop() if lines and not lines[-1].endswith("\n") else ""
        yield from lines
        if len(rest) > MAX_LINE:
            raise Error(f"{name}: a line is longer than {MAX_LINE:,} characters")
    if rest:
        yield rest
