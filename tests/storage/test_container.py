"""Every shipped binary file, truncated and with flipped bits."""

import random
import struct
import subprocess
import sys
import zlib
from pathlib import Path
from unittest import mock

import pytest

import pyfst_persian as fa
from pyfst_persian.checking.checker import Checker
from pyfst_persian.checking.context import Context
from pyfst_persian.kernel import COMPILED
from pyfst_persian.language_models.compact import CompactModel
from pyfst_persian.pipeline import engine_of
from pyfst_persian.speech import ezafe
from pyfst_persian.storage import container
from pyfst_persian.storage.container import SHIPPED
from pyfst_persian.tagging import joining
from pyfst_persian.tagging.odds import Odds

TEXT = "نمی دونم کتابامون کجاس. آن مرد ازخانه بزرگ ما 12 گل گزاشت و ژپلنگسک را خیییلی دید!"
BODY = 20  # where the checksummed part starts
SOUND = fa.Pipeline()


def parse_with(module, path):
    """An absolute path takes the place of the shipped folder that it is joined to."""
    with mock.patch.object(module, "FILE_NAME", path):
        assert [token.ezafe for token in fa.Pipeline().parse(TEXT).tokens]


USES = {
    "grammar.fst": lambda path: fa.Analyzer(grammar=path.parent, variants="all", guess=True).analyze_many(TEXT.split()),
    "tagger.model": lambda path: fa.Pipeline(model=path).parse(TEXT),
    "spacing.model": lambda path: parse_with(joining, path),
    "ezafe.model": lambda path: parse_with(ezafe, path),
    "words.model": lambda path: Checker(engine_of(SOUND), Context(CompactModel(path))).check(TEXT),
}


def flipped(data, dice, count, end):
    data = bytearray(data)
    for _ in range(count):
        data[dice.randrange(BODY, end)] ^= 1 << dice.randrange(8)
    return data


def write(folder, name, data):
    """Each in a folder of its own, so that no cache takes it for an earlier one."""
    folder.mkdir()
    (folder / name).write_bytes(data)
    return folder / name


@pytest.mark.parametrize("name", USES)
def test_damage_is_refused(tmp_path, name):
    data, dice = (SHIPPED / name).read_bytes(), random.Random(1)
    USES[name](SHIPPED / name)
    cut = [data[:size] for size in (0, 19, 20, 100, dice.randrange(len(data)), len(data) - 1)]
    preambles = [data[:at] + bytes([data[at] ^ 4]) + data[at + 1 :] for at in (0, 8, 12, 16, 17, 19)]
    for turn, bad in enumerate([*cut, *preambles, flipped(data, dice, 1, len(data))]):
        with pytest.raises(fa.Error, match=name):
            USES[name](write(tmp_path / str(turn), name, bad))


def test_on_windows_no_file_is_mapped_since_that_would_lock_it():
    with mock.patch.object(container.sys, "platform", "win32"), mock.patch.object(container, "mmap") as mapping:
        weights = Odds.load(SHIPPED / ezafe.FILE_NAME, ezafe.FORMAT)
    assert weights is not None and not mapping.mock_calls


def try_with_repaired_checksums(name, folder, turns):
    data, dice = (SHIPPED / name).read_bytes(), random.Random(2)
    header_end = BODY + struct.unpack_from("<I", data, 16)[0]
    for turn in range(turns):
        bad = (
            flipped(data, dice, 1, header_end),
            flipped(data, dice, 1, len(data)),
            flipped(data, dice, dice.choice([10, 1000]), len(data)),
            bytearray(data[: dice.randrange(BODY, len(data))]),
        )[turn % 4]
        struct.pack_into("<I", bad, 12, zlib.crc32(bad[BODY:]))
        try:
            USES[name](write(folder / str(turn), name, bad))
            print("used")
        except fa.Error:
            print("refused")


@pytest.mark.parametrize("name", USES)
def test_damage_under_a_repaired_checksum_never_crashes(tmp_path, name):
    """In a process of its own, since a fault of the compiled kernel would end it."""
    turns = 24 if COMPILED and name != "words.model" else 8  # a checker is slow to load
    script = f"import runpy; runpy.run_path({__file__!r}, run_name='__main__')"
    command = [sys.executable, "-c", script, name, tmp_path, str(turns)]
    result = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True)
    assert (result.returncode, result.stderr.decode()) == (0, "")
    assert set(result.stdout.split()) == {b"used", b"refused"}


if __name__ == "__main__":
    try_with_repaired_checksums(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))
