"""The verbs tag, train tagger and evaluate."""

import io
import json
import os
import random
import shutil
import subprocess
import sys
import unicodedata
from array import array
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.cli import progress
from pyfst_persian.cli.main import main
from pyfst_persian.kernel import COMPILED
from pyfst_persian.tagging.assembly import load_model
from pyfst_persian.tagging.model import FORMAT

METHODS = ["bigram", "hmm", "perceptron"]
SENTENCES = [
    [(subject, "PRON"), (noun, "NOUN"), (adjective, "ADJ"), ("را", "ADP"), (stem + ending, "VERB"), (".", "PUNCT")]
    for subject, ending in [("من", "م"), ("ما", "یم")]
    for noun, adjective in [("کتاب", "بزرگ"), ("خانه", "زیبا"), ("میز", "کوچک")]
    for stem in ["دید", "خرید"]
]
OWN_TAGS = {"PRON": "PRO", "NOUN": "N_SING", "ADJ": "ADJ_SIM", "ADP": "P", "VERB": "V_PA", "PUNCT": "DELM"}
ROW = "{}\t{}\t_\t{}\t_\t_\t_\t_\t_\t_\n"
CORPORA = {
    "conllu": "".join("".join(ROW.format(n, *pair) for n, pair in enumerate(s, 1)) + "\n" for s in SENTENCES),
    "columns": "".join("".join(f"{word}\t{tag}\n" for word, tag in s) + "\n" for s in SENTENCES),
    "bijankhan": "".join(f"{word}      {OWN_TAGS[tag]}\n" for s in SENTENCES for word, tag in s),
}


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name, text in CORPORA.items():
        Path(name).write_text(text, encoding="utf-8")

    def run(command, text="", status=0):
        """Standard output, or standard error if the command is to fail."""
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        result = main(command.split())
        output, errors = capsys.readouterr()
        assert bool(result) == bool(status), errors
        return errors if status else output

    return run


def rows(conllu):
    return [line.split("\t") for line in conllu.split("\n") if "\t" in line]


def test_conllu_has_clitics_past_stems_and_spacing(run):
    output = run("tag", "کتابم را نمیدونم.\n")
    assert output.startswith("# sent_id = 1\n# text = کتابم را نمیدونم.\n")
    assert [row[0] for row in rows(output)] == ["1-2", "1", "2", "3", "4", "5"]
    verb = rows(output)[4]
    assert (verb[2], verb[3], verb[9]) == ("دانست", "VERB", "SpaceAfter=No|Standard=نمی\u200cدانم")


@pytest.mark.parametrize("text", ["\u200cآب\u200c \u200fکتابم\u200c. \u200cنان \u200c", "۳\u200cسال \u200c بعد"])
def test_the_forms_add_up_to_the_text(run, text):
    output = run("tag", text + "\n")
    comments = [line.removeprefix("# text = ") for line in output.split("\n") if line.startswith("# text")]
    assert "".join(comments).replace(" ", "") == text.replace(" ", "")
    assert all(row[1] in "".join(comments) for row in rows(output))


def test_decomposed_letters_are_composed(run):
    assert run("tag", "باران \u0627\u0653مد.") == run("tag", "باران \u0622مد.")


def test_jsonl_offsets_run_through_the_input(run):
    text = "باران آمد.\r\n\r\nمی روم. 😀 تو بمان\n"
    tokens = [token for line in run("tag --format jsonl", text).splitlines() for token in json.loads(line)["tokens"]]
    assert [text[token["start"] : token["end"]] for token in tokens] == [token.text for token in fa.parse(text).tokens]


@pytest.mark.parametrize("corpus", CORPORA)
@pytest.mark.parametrize("method", METHODS)
def test_a_trained_model_tags_a_new_sentence(run, method, corpus):
    run(f"train tagger --method {method} {corpus} -o model")
    tagged = rows(run("tag --model model", "من خانه کوچک را دیدم."))
    tags = [tag for _, tag in SENTENCES[0]]
    if corpus == "bijankhan":
        assert [row[4] for row in tagged] == [OWN_TAGS[tag] for tag in tags]
    else:
        assert [row[3] for row in tagged] == tags
    assert json.loads(run(f"evaluate --model model --format json {corpus}"))["known"] == {"accuracy": 100, "count": 72}


@pytest.mark.parametrize("method", METHODS)
def test_training_writes_the_same_bytes_twice(run, method):
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed, "PYTHONPATH": str(Path(fa.__file__).parents[1])}
        command = [sys.executable, "-m", "pyfst_persian", "train", "tagger", "--method", method, "conllu", "-o", seed]
        subprocess.run(command, env=environment, check=True)
    assert Path("1").read_bytes() == Path("2").read_bytes()


def test_evaluate_counts_unknown_words_and_confusions(run):
    run("train tagger --method hmm columns -o model")
    gold = "من\tPRON\nدرخت\tNOUN\nبزرگ\tNOUN\nرا\tADP\nدیدم\tVERB\n"
    report = json.loads(run("evaluate --model model --format json", gold))
    assert (report["overall"], report["unknown"]["count"]) == ({"accuracy": 80, "count": 5}, 1)
    assert report["confusions"] == [{"gold": "NOUN", "tagged": "ADJ", "count": 1}]
    assert "1  NOUN tagged ADJ" in run("evaluate --model model", gold)


def test_cross_validation_holds_each_fold_out(run):
    report = json.loads(run("evaluate --folds 2 --method hmm --format json columns"))
    # The halves share neither their pronouns nor their verbs.
    assert (report["overall"]["count"], report["unknown"]["count"]) == (72, 24)
    assert "--folds" in run("evaluate --folds 13 columns", status=1)


@pytest.mark.parametrize(
    ("second_line", "first_line"),
    [
        ("2\tنان\t_\tNOUN\n", ROW.format(1, "آب", "NOUN")),
        (ROW.format(3, "نان", "NOUN"), ROW.format(1, "آب", "NOUN")),
        (ROW.format("x", "نان", "NOUN"), ROW.format(1, "آب", "NOUN")),
        (ROW.format(2, "نان", "_"), ROW.format(1, "آب", "NOUN")),
        (ROW.format("2-3", "نانم", "_"), ROW.format(1, "آب", "NOUN")),
        ("نان\n", "آب\tN\n"),
        ("نان تازه\n", "آب\tN\n"),
    ],
)
def test_a_malformed_line_is_named_and_the_old_model_kept(run, first_line, second_line):
    Path("bad").write_text(first_line + second_line, encoding="utf-8")
    Path("model").write_bytes(b"old")
    assert "bad:2: " in run("train tagger bad -o model", status=1)
    assert Path("model").read_bytes() == b"old"


@pytest.mark.parametrize("method", METHODS)
def test_a_damaged_model_is_refused(run, method):
    run(f"train tagger --method {method} columns -o model")
    data, model = Path("model").read_bytes(), load_model(Path("model"))
    header = dict(model.header)
    arrays = {name: array(values.format, values) for name, values in model.arrays.items()}
    damaged = [
        (b"", "too short"),
        (b"\x80\x04" + data[2:], "not a tagger model"),
        (data[:8] + b"\x63" + data[9:], "version 99"),
        (data[:-9], "checksum"),
        (FORMAT.pack(header | {"method": "other"}, arrays), "damaged"),
        (FORMAT.pack(header | {"tags": header["tags"][:2]}, arrays), "damaged"),
        (FORMAT.pack(header, arrays | {"transitions": array("i")}), "damaged"),
    ]
    for number, (content, cause) in enumerate(damaged):
        Path(f"bad{number}").write_bytes(content)
        assert cause in run(f"tag --model bad{number}", "آب", status=1)


def test_plain_python_gives_the_same_output(run, tmp_path):
    if not COMPILED:
        pytest.skip("the kernel is not compiled: python setup.py build_ext -i")
    package = Path(fa.__file__).parent
    shutil.copytree(package, tmp_path / package.name, ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    text = "کتاب ها\u200c را نمیدونم وبعد رفت. ژیمبولک\u200cها ۳ تا بود 😀\nشیر گرم را به مردِ ده می رساند.\n"

    def plain(command):
        return subprocess.check_output([sys.executable, "-m", package.name, *command.split()], input=text.encode())

    for command in ["tag", "tag --format jsonl", "normalize --ezafe"]:
        assert plain(command).decode() == run(command, text)
    Path("few").write_text("\n\n".join(CORPORA["conllu"].split("\n\n")[::5]) + "\n\n", encoding="utf-8")
    run("train tagger few -o compiled")
    plain("train tagger few -o plain")
    assert Path("plain").read_bytes() == Path("compiled").read_bytes()


def test_conllu_is_composed_whatever_marks_were_typed(run):
    dice = random.Random(1)
    letters = "اآبهوی\u064a\u06c1\u06d2\u06d5e\u0301\u064e\u0650\u0651\u0653\u0654\u0655\u0670\u200c "
    output = run("tag --input lines", "".join("".join(dice.choices(letters, k=6)) + "\n" for _ in range(600)))
    assert len(rows(output)) > 600
    assert unicodedata.is_normalized("NFC", output)


def test_training_and_evaluating_show_progress_on_a_terminal_only(run, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(progress, "DELAY", 0)
    for command, task in [("train tagger conllu -o model", "training"), ("evaluate conllu", "tagging")]:
        for stream in (Terminal(), io.StringIO()):
            monkeypatch.setattr(sys, "stderr", stream)
            run(command)
            assert (f"s left, {task}" in stream.getvalue()) == stream.isatty()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("tokens", "کتاب ها\tرا\tخواندم\t.\nرفتی\t؟\n"),
        ("lemmas", "کتاب\tرا\tخواندن\t.\nرفتن\t؟\n"),
        ("sentences", "کتاب ها را خواندم.\nرفتی؟\n"),
    ],
)
def test_plain_formats_have_a_sentence_on_each_line(run, name, expected):
    assert run(f"tag --format {name}", "کتاب ها را خواندم. رفتی؟\n") == expected
