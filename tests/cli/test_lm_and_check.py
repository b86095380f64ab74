import json
import re
import sys
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, text=None):
        if text is not None:
            (tmp_path / "in").write_bytes(text.encode())
        return main(command.split()), *capsys.readouterr()

    return run


def test_vocabulary(run):
    assert run("lm vocabulary in --min-count 2", "كتاب و کِتاب، و 12 و 12 دفتر") == (0, "و\t3\nکتاب\t2\n", "")


def test_train_score_and_sample(run):
    assert run("lm train in -o m --smoothing none", "او آمد\nاو رفت\n") == (0, "", "")
    assert run("lm score m in", "او آمد\n\n")[1] == "-0.3010\t1.25992\t3\t0\tاو آمد\n"
    assert json.loads(run("lm score m in --total --format jsonl", "او آمد\nاو رفت")[1])["tokens"] == 6
    samples = run("lm sample m --seed 1 --count 30")[1]
    assert set(samples.splitlines()) == {"او آمد", "او رفت"}
    assert samples == run("lm sample m --seed 1 --count 30")[1] != run("lm sample m --seed 2 --count 30")[1]
    assert "leave out --letters" in run("lm sample m --letters")[2]


def test_a_letter_model_counts_each_word_once(run):
    run("lm train in -o m --letters --order 2 --smoothing none", "با با با بد")
    assert run("lm score m in --letters", "با")[1].startswith("-0.3010\t")
    assert set(run("lm sample m --letters --seed 1")[1].split()) == {"با", "بد"}


def test_check_gives_places_and_a_status(run):
    wrapped = "من به خانه رفتم و " * 4
    text = f"سلام\r\n{wrapped}\r\nبه دانشگکاه رفتم\r\n"
    status, out, err = run("check in", text)
    assert (status, err) == (1, "")
    assert out.startswith("in:3:4: non-word: دانشگکاه -> دانشگاه")
    row = json.loads(run("check in --format jsonl")[1])
    assert (row["line"], row["column"], text[row["start"] : row["end"]]) == (3, 4, row["word"])
    assert run("check in", "من به خانه رفتم") == (0, "", "")


def test_check_with_a_model_of_ones_own(run):
    for word in ("دوستش", "درستش"):
        run("lm train in -o m", "\n".join([f"کتاب را به {word} داد", "ماشین خراب بود"] * 20))
        assert run("check in --lm m", "کتاب را به دزستش داد")[1].startswith(f"in:1:12: non-word: دزستش -> {word}")
    assert "in:1: not an ARPA file" in run("check in --lm in")[2]


def test_fix_writes_the_text(run):
    assert run("check in --fix", "او حاظر نشد\r\n\r\nسلام") == (0, "او حاضر نشد\r\n\r\nسلام", "")
    assert run("check in --fix --markup markdown", "*حاظر* `حاظر`\n")[1] == "*حاضر* `حاظر`\n"
    assert json.loads(run("check in --fix --field t", '{"t": "او حاظر نشد"}\n')[1]) == {"t": "او حاضر نشد"}


def test_accept(run, tmp_path):
    (tmp_path / "words").write_text("# ours\nدانشگکاه\t3\n", encoding="utf-8")
    assert run("check in --accept words", "به دانشگکاه رفتم") == (0, "", "")
    assert "none: No such file" in run("check in --accept none")[2]


def test_a_file_is_one_document(run):
    text = "دیروز با دفاغ حرف زدم.\n" * 5 + "اطالعات\nاسالمی\nسالم بر شما\n"
    rows = [json.loads(line) for line in run("check in --format jsonl", text)[1].splitlines()]
    assert [(row["start"], row["confidence"]) for row in rows] == [(f.start, f.confidence) for f in fa.check(text)]
    assert rows[-1]["word"] == "سالم"


def test_a_terminal_is_shown_the_line(run, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert run("check in", "سلام\nاو حاظر نشد\x07\n")[1].splitlines()[1] == "    او \x1b[1;4;31mحاظر\x1b[0m نشد "
    monkeypatch.setenv("NO_COLOR", "1")
    assert run("check in")[1].splitlines()[1] == "    او [حاظر] نشد "


def test_the_pre_commit_hook_runs_check(run):
    hook = (Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text(encoding="utf-8")
    command = re.search("entry: pyfst-persian (.+)", hook)[1]
    assert run(f"{command} in", "او حاظر نشد")[0] == 1
    assert re.search(re.search("files: (.+)", hook)[1], "docs/README.md")
