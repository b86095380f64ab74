"""A file whose checksum holds but whose arrays are wrong is refused or does no harm."""

import random
import subprocess
import sys
from array import array
from pathlib import Path

import pytest

from pyfst_persian import Analyzer, Error
from pyfst_persian.kernel import COMPILED
from pyfst_persian.morphology.grammar import FILE_NAME, FORMAT
from pyfst_persian.storage.container import SHIPPED

ROOT = Path(__file__).parents[2]
# In a process of its own, since a fault of the compiled kernel would end it.
USE = """
import sys
from pyfst_persian import Analyzer, Error
for folder in sys.argv[1:]:
    try:
        analyzer = Analyzer(grammar=folder, variants="all", guess=True)
        analyzer.analyze_many(["کتاب", "نمیدونم", "ازمردم", "گزاش", "خیییلی", "ژپلنگسک"])
        analyzer.generate("کتاب+N+Pl")
        print("used")
    except Error:
        print("refused")
"""


@pytest.fixture
def parts():
    with FORMAT.open(SHIPPED / FILE_NAME) as (header, arrays):
        return header, {name: array(values.format, bytes(values)) for name, values in arrays.items()}


def write(folder, header, arrays):
    folder.mkdir(exist_ok=True)
    (folder / FILE_NAME).write_bytes(FORMAT.pack(header, arrays))
    return folder


@pytest.mark.parametrize(
    "name",
    [
        *(f"analyser.{column}" for column in ("first", "target", "lower", "upper", "lower_ahead", "upper_ahead")),
        "analyser.second_ahead",
        *("guesser.target", "phonetic.target", "homophone.Z.first", "reading.first", "reading.symbol", "shapes"),
    ],
)
@pytest.mark.parametrize("damage", ["out of range", "short", "missing"])
def test_a_bad_reference_or_size_is_refused(parts, tmp_path, name, damage):
    header, arrays = parts
    if damage == "out of range":
        arrays[name][1] = 256 ** arrays[name].itemsize - 2
    elif damage == "short":
        arrays[name].pop()
    else:
        del arrays[name]
    with pytest.raises(Error, match="damaged"):
        Analyzer(grammar=write(tmp_path, header, arrays)).analyze("کتاب")


def test_more_symbols_than_fit_a_byte_are_refused(parts, tmp_path):
    header, arrays = parts
    header["symbols"] += [f"+Extra{number}" for number in range(256)]
    arrays["reading.first"].extend([0] * 256)
    arrays["reading.mask"].extend([0] * 256)
    with pytest.raises(Error, match="more than 256 symbols"):
        Analyzer(grammar=write(tmp_path, header, arrays)).analyze("کتاب")


def test_scrambled_arrays_never_crash(parts, tmp_path):
    header, arrays = parts
    dice = random.Random(4)
    names = [name for name in arrays if name.startswith(("analyser.", "segmentation.", "reading.", "omit"))]
    names = [name for name in names if name.count(".") < 2][:: 1 if COMPILED else 5]
    folders = []
    for name in names:
        # Values from the same array stay in range, so they pass the checks and reach the search.
        values = arrays[name][:]
        for place in dice.sample(range(len(values)), len(values) // 10 + 1):
            values[place] = dice.choice(values)
        folders.append(write(tmp_path / name, header, arrays | {name: values}))
    result = subprocess.run([sys.executable, "-X", "utf8", "-c", USE, *folders], cwd=ROOT, capture_output=True)
    assert (result.returncode, result.stderr.decode()) == (0, "")
    assert b"used" in result.stdout
