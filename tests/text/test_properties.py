"""Seeded properties of the readers: any cut of the bytes gives the same text, and any damage a result or an Error."""

import gzip
import json
import random

import pytest

import pyfst_persian as fa
from pyfst_persian.language_models import smoothing
from pyfst_persian.language_models.arpa import arpa_lines, read_arpa
from pyfst_persian.pipeline import engine_of
from pyfst_persian.speech.lists import FILE_NAME, Lists
from pyfst_persian.speech.training import read_cases
from pyfst_persian.storage.container import SHIPPED
from pyfst_persian.tagging.training.corpus import read_corpus
from pyfst_persian.text import reading
from pyfst_persian.text.records import Record
from pyfst_persian.text.tables import read_table

WORDS = ["گربه\u200cها", "و", "«پنجره»", "را", "رفت\u200f", "آب،", "ok", "12", "مرد\xa0من", "…"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1256"]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_lines_come_back_however_few_bytes_arrive_at_once(tmp_path, monkeypatch, encoding):
    dice = random.Random(1)
    for _ in range(150):
        end = dice.choice(["\n", "\r\n", "\r"])
        lines = [" ".join(dice.choices(WORDS, k=dice.randrange(5))) + end for _ in range(dice.randrange(5))]
        data = "".join(lines := [*lines, "پنجره را بستم"]).encode(encoding)
        cut = dice.randrange(len(data))
        packed = gzip.compress(data[:cut]) + gzip.compress(data[cut:]) + bytes(3)
        (tmp_path / "in").write_bytes(dice.choice([data, packed]))
        monkeypatch.setattr(reading, "_BLOCK", dice.choice([1, 2, 3, 7, 1000]))
        assert list(reading.read_lines(tmp_path / "in")) == lines


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("named", [None, "utf-16"])
def test_presentation_forms_in_unmarked_utf_16(tmp_path, encoding, named):
    (tmp_path / "in").write_bytes("\ufedb\ufe98\ufe8e\ufe8f\n".encode(encoding))
    assert list(reading.read_lines(tmp_path / "in", named)) == ["\ufedb\ufe98\ufe8e\ufe8f\n"]


@pytest.mark.parametrize("block", [1, 3, 1000])
@pytest.mark.parametrize(("tail", "cause"), [(b"\xff\n", "not valid utf-8"), (b"\0\n", "NUL")])
def test_the_offset_of_a_bad_byte_is_exact(tmp_path, monkeypatch, block, tail, cause):
    monkeypatch.setattr(reading, "_BLOCK", block)
    for count in range(1, 9):
        (tmp_path / "in").write_bytes((good := "آب سرد\nآب".encode() * count) + tail)
        with pytest.raises(fa.Error, match=f"byte {len(good)} is {cause}"):
            list(reading.read_lines(tmp_path / "in"))


def test_random_bytes_are_refused(tmp_path):
    dice = random.Random(2)
    for _ in range(200):
        (tmp_path / "in").write_bytes(dice.randbytes(dice.randrange(100, 600)))
        with pytest.raises(fa.Error, match=r"byte \d+"):
            list(reading.read_lines(tmp_path / "in"))


def test_a_long_run_inflates_whole(tmp_path):
    for size in (65535, 65536, 65537, 300_000):
        (tmp_path / "in").write_bytes(gzip.compress(b"a" * size))
        assert list(reading.read_lines(tmp_path / "in")) == ["a" * size]


def records(path):
    for place, line in reading.numbered_lines(path):
        record = Record(line, place)
        record.text("word")
        assert json.loads(record.with_member("word", "1")) == json.loads(line) | {"word": 1}


def some_lists():
    lines = (SHIPPED / FILE_NAME).read_text(encoding="utf-8").splitlines(keepends=True)
    starts = [number for number, line in enumerate(lines) if line.startswith("word\t")]
    return "".join([*lines[: min(starts[0], 12)], *lines[starts[0] : starts[2]]])


CASE = '{"word": "مرد", "pron": "mard", "sentence": "آن مرد آمد", "n": [1, {"a": null}]}\n'
ROW = "{}\tمرد\tمرد\tNOUN\tN\t_\t0\troot\t_\t_\n"
TAGGER = fa.Pipeline()
READERS = {
    "conllu": (lambda: "# a\n1-2\tمردم" + "\t_" * 8 + "\n" + ROW.format(1) + ROW.format(2) + "\n", read_corpus),
    "word and tag": (lambda: "آن\tDET\nمرد\tN\n.\tDELM\n\nآمد\tV\n", read_corpus),
    "arpa": (lambda: "".join(arpa_lines(smoothing.train([["آن", "مرد"], ["مرد"]], 2, "kneser-ney"))), read_arpa),
    "lists": (some_lists, Lists.load),
    "cases": (lambda: CASE * 2, lambda path: read_cases(path, engine_of(TAGGER).tagger)),
    "records": (lambda: CASE * 2, records),
    "table": (lambda: "a\tb\nآب\tنان\n#\nسر\n", lambda path: list(read_table(reading.numbered_lines(path), "a", "b"))),
}
INSERTS = [b"\t", b"\n", b" ", b"-", b"9" * 5000, b"nan", b"1e999", b"\\", b'"', b"#", "²".encode(), b"word\t"]


def damaged(data, dice):
    start = dice.randrange(len(data))
    end = start + dice.randrange(1, 20)
    return dice.choice(
        [
            data[:start],
            data[:start] + data[end:],
            data[:end] + data[start:],
            data[:start] + dice.choice(INSERTS) + data[start:],
            data[:start] + bytes([data[start] ^ 1 << dice.randrange(8)]) + data[start + 1 :],
        ]
    )


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path, name):
    sample, read = READERS[name]
    data, dice, refusals = sample().encode(), random.Random(3), []
    (path := tmp_path / "in").write_bytes(data)
    read(path)
    for turn in range(1000):
        path.write_bytes(damaged(data if turn % 10 else gzip.compress(data, mtime=0), dice))
        try:
            read(path)
        except fa.Error as error:
            refusals.append(str(error))
    assert refusals
    assert [message for message in refusals if not message.startswith(str(path))] == []
