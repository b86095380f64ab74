"""From blocks of bytes to text, wherever the blocks end: the choice of an encoding."""

import codecs
import re
from collections.abc import Callable, Iterator
from itertools import chain

from ..errors import Error
from ..storage.compression import unpacked

_SAMPLE = 4096  # bytes that are enough to guess from
_ADVICE = "save the file as UTF-8, or name the encoding of an input with --encoding"
_BOMS = [
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
]
_BEYOND_ASCII = re.compile(b"[\x80-\xff]")
_ARABIC_SCRIPT = re.compile("[\u0600-\u06ff]{2,}|(?<!\\S)[\u0621-\u06ff](?!\\S)")
_TYPOGRAPHY = re.compile("[\xa0\xab\xbb\u200c-\u2026]")
_USUAL = re.compile("[\t-\xff\u0600-\u06ff\u200b-\u200f\ufb50-\ufefc]")


def decode(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    """No block is empty. No more is read ahead than a guess needs, since the writer may be waiting for an answer."""
    blocks = unpacked(blocks, name)
    head = _gathered(b"", blocks, _has_a_line)
    encoding = _named_encoding(encoding, head) if encoding else _marked_encoding(head)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else None
    offset, started = 0, False
    for block in chain([head], blocks, [b""]):
        if decoder is None and (first := _BEYOND_ASCII.search(block)):
            # The first bytes beyond ASCII decide between UTF-8 and the Windows code page.
            sample = _gathered(block[first.start() :], blocks, _is_telling)
            block = block[: first.start()] + sample
            encoding = "windows-1256" if _is_windows_1256(block) else "utf-8"
            decoder = codecs.getincrementaldecoder(encoding)()
        held = len(decoder.getstate()[0]) if decoder else 0
        try:
            text = decoder.decode(block, final=not block) if decoder else block.decode("ascii")
        except UnicodeError as error:
            at = offset + (len(block) - len(error.object) + error.start if isinstance(error, UnicodeDecodeError) else 0)
            raise Error(f"{name}: byte {at} is not valid {encoding}; {_ADVICE}") from None
        if "\0" in text:
            at = offset - held + len(text[: text.index("\0")].encode(encoding or "ascii", "replace"))
            raise Error(f"{name}: byte {at} is NUL: this is binary data, not text")
        if text and not started:
            text, started = text.removeprefix("\ufeff"), True
        offset += len(block)
        yield text


def _gathered(data: bytes, blocks: Iterator[bytes], is_enough: Callable[[bytes], bool]) -> bytes:
    while len(data) < _SAMPLE and not is_enough(data) and (block := next(blocks, b"")):
        data += block
    return data


def _has_a_line(head: bytes) -> bool:
    """A lone first LF may be half a UTF-16 character, and so may one in a sample that is not yet clear."""
    if b"\n" not in head[1:]:
        return False
    return _marked_encoding(head) is not None or not (b"\0" in head or b"\6" in head or b"\xfe" in head)


def _is_telling(sample: bytes) -> bool:
    if b"\n" not in sample:
        return False
    lines = sample[: sample.rindex(b"\n")]
    return _is_windows_1256(lines) or "\ufffd" not in lines.decode("utf-8", "replace")


def _named_encoding(encoding: str, head: bytes) -> str:
    try:
        b"\0\0\0\0".decode(encoding)  # refuses codecs such as base64, too
        codec = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise Error(f"unknown encoding {encoding!r}; try utf-8, utf-16 or windows-1256") from None
    if codec in ("utf-16", "utf-32"):  # Python's own decoders insist on a byte order mark
        return f"{codec}-be" if _marked_encoding(head) == f"{codec}-be" else f"{codec}-le"
    return "utf-8" if codec == "utf-8-sig" else encoding


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BOMS:
        if head.startswith(mark):
            return encoding
    # Persian or Latin text in UTF-16 has the bytes 0x00, 0x06 or 0xFE, which are rare in the other encodings.
    sample = head[:_SAMPLE]
    if not (b"\0" in sample or b"\6" in sample or b"\xfe" in sample):
        return None
    usual, encoding = max(
        (len(_USUAL.findall(sample.decode(encoding, "ignore"))), encoding) for encoding in ("utf-16-le", "utf-16-be")
    )
    return encoding if usual > 0.6 * (len(sample) // 2) else None


def _is_windows_1256(sample: bytes) -> bool:
    """Windows-1256 decodes any bytes, so it is chosen only where it gives words and UTF-8 gives none."""
    broken = codecs.getincrementaldecoder("utf-8")("replace").decode(sample).count("\ufffd")
    beyond_ascii = len(sample) - len(sample.decode("ascii", "ignore"))
    if broken < 0.5 * beyond_ascii:
        return False
    text, marks = _TYPOGRAPHY.subn(" ", sample.decode("windows-1256"))
    return sum(map(len, _ARABIC_SCRIPT.findall(text))) > 0.7 * (beyond_ascii - marks)
