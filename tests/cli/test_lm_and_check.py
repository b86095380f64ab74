import json

import pytest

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
    lines = [f"{thing} را به دوستش داد" for thing in ("کتاب", "نامه", "پول")] * 20 + ["ماشین خراب بود و درستش کرد"]
    run("lm train in -o m", "\n".join(lines))
    result = run("check in --lm m", "کتاب را به درستش داد\nماشین خراب بود و درستش کرد")
    assert result == (1, "in:1:12: real-word: درستش -> دوستش\n", "")
    assert "in:2: not an ARPA file" in run("check in --lm in")[2]
