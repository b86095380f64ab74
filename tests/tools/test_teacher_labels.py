import lzma
import subprocess
import sys

import pytest

from tools.teacher.data import bare, sample
from tools.teacher.labels import COLUMNS, FOLDER, LabelError, format_row, read_labels, write_rows

LINE = "کتابم گم شد."
TAGS = ["NOUN+PRON", "ADJ?", "VERB", "PUNCT"]
LABELS = {"iperudt": TAGS, "perdt": TAGS, "seraji": TAGS, "ezafe": ["0", "0?", "0", "0"]}


def read(folder, text, row=None):
    (folder / "raw").mkdir()
    (folder / "raw" / "tweets.txt").write_bytes(text.encode())
    write_rows(folder, "tweets", {2: row or format_row(2, LINE, LABELS)})
    return list(read_labels(folder, folder=folder))


def test_labels_find_their_line_and_hold_no_words(tmp_path):
    assert read(tmp_path, f"یک\u2028دو\r\n {LINE} \r\nسه\r\n") == [(["کتابم", "گم", "شد", "."], LABELS)]
    stored = lzma.decompress((tmp_path / "tweets.tsv.xz").read_bytes())
    assert stored.isascii() and stored.startswith(b"# Model-labelled")


@pytest.mark.parametrize(
    ("text", "row", "message"),
    [
        ("یک\nکتابت گم شد.\n", None, r"tweets\.txt:2: its CRC-32 is"),
        ("یک\n", None, "it has no line 2"),
        (f"یک\n{LINE}\n", format_row(2, LINE, dict.fromkeys(COLUMNS, TAGS[1:])), "4 tokens, but .* has 3 iperudt"),
        (f"یک\n{LINE}\n", "2\t0\tNOUN", "a row has a line number"),
    ],
    ids=["other text", "shorter file", "other tokens", "short row"],
)
def test_labels_that_do_not_fit_are_refused(tmp_path, text, row, message):
    with pytest.raises(LabelError, match=message):
        read(tmp_path, text, row)


def test_missing_and_damaged_files_are_refused(tmp_path):
    with pytest.raises(LabelError, match="there are no"):
        list(read_labels(tmp_path, folder=tmp_path))
    (tmp_path / "tweets.tsv.xz").write_bytes(b"not xz")
    with pytest.raises(LabelError, match="damaged"):
        list(read_labels(tmp_path, folder=tmp_path))


def test_development_sentences_are_not_sampled_however_they_are_spaced():
    lines = ["کتاب‌ها را می‌برم.", "", LINE, "او دیروز به خانه آمد. کتابها را میبرم"]
    assert [number for number, *_ in sample(lines, {bare("کِتاب ها را مي برم")})] == [3]


def test_reading_labels_needs_no_pytorch():
    code = "import sys; sys.modules.update(torch=None, transformers=None); import tools.teacher.labels"
    subprocess.run([sys.executable, "-c", code], cwd=FOLDER.parents[1], check=True)
