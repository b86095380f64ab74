import io
import json
import subprocess
import sys
from pathlib import Path

import pytest

from pyfst_persian import __version__
from pyfst_persian.cli.main import main
from pyfst_persian.storage.container import SHIPPED

ROOT = Path(__file__).parents[2]
VERBS = ["analyze", "generate", "paradigm"]


@pytest.fixture
def run(monkeypatch, capsys):
    def run(*arguments, text=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


def assert_one_line(result, status, *causes):
    assert result[:2] == (status, "")
    (message,) = result[2].splitlines()
    assert message.startswith("pyfst-persian")
    assert all(cause in message for cause in causes), message


def test_jsonl_has_a_line_for_each_line(run):
    status, output, _ = run("analyze", "--format", "jsonl", text="کتابامون\n\nمی روم\n")
    first, blank, spaced = map(json.loads, output.splitlines())
    best = first["analyses"][0]
    assert status == 0
    assert set(best) == {"lemma", "upos", "feats", "morphs", "tags", "standard", "register", "via", "weight"}
    assert (best["lemma"], best["standard"]) == ("کتاب", "کتاب\u200cهایمان")
    assert blank == {"word": "", "analyses": []}
    assert spaced["analyses"][0]["lemma"] == "رفتن"


def test_running_text_is_tokenised(run):
    output = run("analyze", "--input", "text", "--format", "jsonl", text="کتابم کو؟")[1]
    assert [json.loads(line)["word"] for line in output.splitlines()] == ["کتابم", "کو", "؟"]


def test_generate_takes_back_what_analyze_prints(run):
    word, tags, weight = run("analyze", "--format", "hfst", text="نمیخورم")[1].splitlines()[0].split("\t")
    assert (word, float(weight) > 0) == ("نمیخورم", True)
    assert run("generate", text=tags) == (0, "نمی\u200cخورم\n", "")


def test_paradigm(run):
    assert "کتاب+N+Pl\tکتاب\u200cها" in run("paradigm", "--upos", "NOUN", text="کتاب")[1].splitlines()
    assert_one_line(run("paradigm", text="ژژژ"), 1, "<stdin>:1", "not a lemma")


def test_version(run):
    assert run("--version")[1].startswith(f"pyfst-persian {__version__} (")


@pytest.mark.parametrize("verb", VERBS)
def test_empty_input_is_no_error(run, verb):
    assert_one_line(run(verb), 0, "the input is empty")


@pytest.mark.parametrize("verb", VERBS)
def test_a_missing_file_or_a_folder(run, verb, tmp_path):
    assert_one_line(run(verb, tmp_path / "absent.txt"), 1, "absent.txt", "No such file")
    assert_one_line(run(verb, tmp_path), 1, str(tmp_path))


def test_an_unknown_tag_lists_the_valid_ones(run):
    assert_one_line(run("generate", text="کتاب+N+Plural"), 1, "<stdin>:1", "'+Plural'", "+PlAn")


@pytest.mark.parametrize("arguments", [[], ["analyse"], ["analyze", "--format", "xml"]])
def test_wrong_usage(run, arguments):
    assert_one_line(run(*arguments), 2, "--help")


DAMAGE = {
    "too short": lambda data: b"",
    "not a compiled grammar": lambda data: b"<html>" + data,
    "format version 999": lambda data: data[:8] + (999).to_bytes(4, "little") + data[12:],
    "damaged": lambda data: data[: len(data) // 2],
    "checksum": lambda data: data[:-99] + bytes([data[-99] ^ 1]) + data[-98:],
}


@pytest.mark.parametrize("verb", VERBS)
@pytest.mark.parametrize("cause", DAMAGE)
def test_bad_data(run, verb, cause, tmp_path):
    (tmp_path / "grammar.fst").write_bytes(DAMAGE[cause]((SHIPPED / "grammar.fst").read_bytes()))
    assert_one_line(run(verb, "--grammar", tmp_path, text="کتاب"), 1, "grammar.fst", cause)


def test_missing_data(run, tmp_path):
    assert_one_line(run("analyze", "--grammar", tmp_path, text="کتاب"), 1, "grammar.fst", "cannot read")


def test_an_error_leaves_the_output_file(run, tmp_path):
    path = tmp_path / "forms.txt"
    assert run("generate", "-o", path, text="کتاب+N") == (0, "", "")
    assert run("generate", "-o", path, text="دفتر+N\nدفتر+Nope")[0] == 1
    assert path.read_text(encoding="utf-8") == "کتاب\n"
    assert list(tmp_path.iterdir()) == [path]


def test_a_reader_that_leaves_early_causes_no_message(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    (tmp_path / "words.txt").write_text("کتاب\n" * 50000, encoding="utf-8")
    command = [sys.executable, "-m", "pyfst_persian", "analyze", tmp_path / "words.txt"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().decode() == "کتاب\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)
