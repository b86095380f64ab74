"""The verbs normalize, formalize and homographs, and train and evaluate for homographs."""

import io
import json
import sys
from pathlib import Path

import pytest

from pyfst_persian.cli.main import main

# A made-up homograph, so that the shipped lists can know nothing of it.
LABELLED = [
    {"word": "زلپ", "pron": pron, "sentence": f"{subject} زلپ {cue} را دید"}
    for pron, cue in [("zalp", "قرمز"), ("zolp", "بزرگ")]
    for subject in ["او", "علی", "مریم", "معلم"]
]
JSONL = "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in LABELLED)


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("own.jsonl").write_text(JSONL, encoding="utf-8")

    def run(command, text="", status=0):
        """Standard output and standard error."""
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        result = main(command.split())
        streams = capsys.readouterr()
        assert bool(result) == bool(status), streams.err
        return streams

    return run


@pytest.mark.parametrize(
    ("command", "typed", "written"),
    [
        ("normalize", "كتابها\r\n\nدفتر ها", "کتاب\u200cها\r\n\nدفترها"),
        ("normalize --no-letters", "كتابها", "كتاب\u200cها"),
        ("normalize --no-half-spaces", "كتابها", "کتابها"),
        ("normalize --no-split", "اورادیدم", "اورادیدم"),
        ("normalize --no-punctuation", "بله ,نه", "بله ,نه"),
        ("normalize --digits latin", "۱۲", "12"),
        ("normalize --strip-marks", "کِتاب", "کتاب"),
        ("normalize --respell", "خیلیییی", "خیلی"),
        ("normalize --ezafe", "کتاب من گم شد", "کتابِ من گم شد"),
        ("formalize", "هوا گرمه\r\nعلی اومد\n", "هوا گرم است\r\nعلی آمد\n"),
        ("homographs --format text", "آن مرد  آمد.\r\nabc", "آن مَرد  آمد.\r\nabc"),
    ],
)
def test_text_in_and_text_out(run, command, typed, written):
    assert run(command, typed).out == written


@pytest.mark.parametrize(
    ("verb", "row"),
    [("normalize", 'a.txt:2:1\tletters\t"علي"\t"علی"'), ("formalize", 'a.txt:2:5\tcolloquial\t"اومد"\t"آمد"')],
)
def test_diff(run, verb, row):
    Path("a.txt").write_text("سلام\nعلي اومد\n", encoding="utf-8")
    assert run(f"{verb} --diff a.txt").out.splitlines()[-1] == row


def test_homographs_are_listed_with_their_place(run):
    Path("a.txt").write_text("abc\nآن مُرد آمد\n", encoding="utf-8")
    assert run("homographs a.txt").out == "a.txt:2:4\tmord\t1.00\tمُرد\tdied\tvowel marks\n"
    row = json.loads(run("homographs --format jsonl a.txt").out)
    assert (row["line"], row["column"], row["word"], row["pron"]) == (2, 4, "مُرد", "mord")


def test_tag_writes_pron_and_ezafe(run):
    first = next(line for line in run("tag", "مرد بزرگ آمد").out.splitlines() if line.startswith("1\t"))
    assert {"Pron=mard", "Ezafe=Yes"} <= set(first.split("\t")[9].split("|"))


def test_training_adds_a_word_and_keeps_the_others(run):
    assert "8 sentences" in run("train homographs own.jsonl -o own.tsv").err
    rows = run("homographs --homographs own.tsv", "زلپ قرمز\nزلپ بزرگ\nآن مرد آمد\n").out.splitlines()
    assert [pron for row in rows if (pron := row.split("\t")[1]) in ("zalp", "zolp", "mard")] == [
        "zalp",
        "zolp",
        "mard",
    ]
    assert json.loads(run("evaluate own.jsonl --homographs own.tsv --format json").out)["accuracy"]["combined"] == 100


def test_folds_train_on_the_rest(run):
    assert json.loads(run("evaluate own.jsonl --format json").out)["accuracy"]["combined"] == 0
    report = json.loads(run("evaluate own.jsonl --folds 4 --format json").out)
    assert report == {"count": 8, "accuracy": {"combined": 100, "best cue": 100, "commonest": 50}, "confusions": []}


def test_a_fold_does_not_see_its_own_sentences(run):
    rows = [JSONL.splitlines()[0], JSONL.splitlines()[-1]]
    assert "combined     0.00% of 2" in run("evaluate --task homographs --folds 2", "\n".join(rows)).out


@pytest.mark.parametrize("folds", [1, 9])
def test_the_number_of_folds_is_checked(run, folds):
    assert "--folds must be from 2" in run(f"evaluate own.jsonl --folds {folds}", status=1).err


def test_a_sentence_without_its_word_is_reported(run):
    Path("own.jsonl").write_text(JSONL + '{"word": "مرد", "pron": "mard", "sentence": "سلام"}\n', encoding="utf-8")
    assert "own.jsonl:9: passed over" in run("evaluate own.jsonl").err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"word": ', "not JSON"),
        ("[1]", "expected an object"),
        ('{"word": "مرد", "sentence": "مرد"}', "expected an object"),
        ('{"word": "مرد", "pron": "مَرد", "sentence": "مرد"}', "the pron"),
    ],
)
def test_a_malformed_sentence_is_named_and_the_old_lists_are_kept(run, line, cause):
    Path("own.jsonl").write_text(JSONL + line, encoding="utf-8")
    Path("own.tsv").write_text("old")
    assert f"own.jsonl:9: {cause}" in run("train homographs own.jsonl -o own.tsv", status=1).err
    assert Path("own.tsv").read_text() == "old"
