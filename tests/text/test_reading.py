import bz2
import gzip
import lzma

import pytest

from pyfst_persian import Error
from pyfst_persian.text import reading

# With the Arabic yeh, since Windows-1256 has no Persian one.
LINES = ["گربه\u200cها رفتند\r\n", "پنجره را ببند\u064aد\n", "ok\r", "چرا"]
TEXT = "".join(LINES)


@pytest.fixture
def read(tmp_path):
    def read(data, encoding=None):
        (tmp_path / "in.txt").write_bytes(data)
        return list(reading.read_lines(tmp_path / "in.txt", encoding))

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("block", [1, 3, 1000])
def test_a_byte_order_mark_decides_wherever_blocks_end(read, monkeypatch, encoding, block):
    monkeypatch.setattr(reading, "_BLOCK", block)
    assert read(f"\ufeff{TEXT}".encode(encoding)) == LINES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "windows-1256"])
def test_an_unmarked_encoding_is_detected(read, encoding):
    assert read(TEXT.encode(encoding)) == LINES


def test_the_encoding_is_decided_after_a_long_ascii_start(read):
    assert read(("a\n" * 50000 + TEXT).encode("windows-1256"))[50000:] == LINES


def test_a_named_encoding(read):
    assert read("سلام".encode("iso-8859-6"), "iso-8859-6") == ["سلام"]


def test_gzip(read):
    assert read(gzip.compress(TEXT.encode())) == LINES


@pytest.mark.parametrize("data", [b"", b"\xef\xbb\xbf"])
def test_an_empty_file_has_no_lines(read, data):
    assert read(data) == []


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        ("سلام".encode() + b"\xff\n", None, "in.txt: byte 8 is not valid utf-8"),
        ("سلام".encode()[:-1], None, "in.txt: byte 6 is not valid utf-8"),
        ("café au lait".encode("latin-1"), None, "--encoding"),
        (b"plain text\0", None, "byte 10 is NUL"),
        (gzip.compress(TEXT.encode(), mtime=0)[:-12], None, "damaged gzip"),
        (b"text", "klingon", "unknown encoding 'klingon'"),
        (b"text", "base64", "unknown encoding 'base64'"),
    ],
)
def test_bad_input_names_the_cause(read, data, encoding, message):
    with pytest.raises(Error, match=message):
        read(data, encoding)


def test_an_endless_line_is_refused(read, monkeypatch):
    monkeypatch.setattr(reading, "MAX_LINE", 10)
    with pytest.raises(Error, match="longer than 10 characters"):
        read(b"a" * 11)


@pytest.mark.parametrize("end", ["", "\n", "\r", "\r\n"])
@pytest.mark.parametrize("block", [1, 1000])
def test_a_line_end_does_not_count_towards_the_limit(read, monkeypatch, end, block):
    monkeypatch.setattr(reading, "MAX_LINE", 5000)
    monkeypatch.setattr(reading, "_BLOCK", block)
    assert read(f"{'a' * 5000}{end}".encode()) == ["a" * 5000 + end]
    with pytest.raises(Error, match="longer than"):
        read(f"{'a' * 5001}{end}".encode())


@pytest.mark.parametrize(("module", "kind"), [(gzip, "gzip"), (bz2, "bzip2"), (lzma, "xz")])
@pytest.mark.parametrize("block", [1, 1000])
def test_compressed_members(read, monkeypatch, module, kind, block):
    monkeypatch.setattr(reading, "_BLOCK", block)
    data = module.compress(b"a" * 200_000 + b"\n") + module.compress(TEXT.encode())
    assert read(data) == ["a" * 200_000 + "\n", *LINES]
    for damaged in (data[:-9], data[:30] + b"junk" + data[30:]):
        with pytest.raises(Error, match=f"damaged {kind} data" if len(damaged) < len(data) else r"in\.txt"):
            read(damaged)


def test_an_archive_is_called_one(read):
    with pytest.raises(Error, match="this is a zip archive"):
        read(b"PK\3\4\x14\0\0\0")


def test_joined_files_lose_each_byte_order_mark(tmp_path):
    (tmp_path / "in").write_bytes("a\r\n".encode("utf-16") * 2)
    assert [line for _, line in reading.numbered_lines(tmp_path / "in")] == ["a", "a"]
