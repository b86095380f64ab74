"""The scores are those worked out by hand, and a wrong or missing file is named."""

import json
import shlex
import sys
from pathlib import Path

import pytest

from tools import corpora
from tools.accuracy.__main__ import main
from tools.accuracy.figures import FIGURES, TASKS
from tools.accuracy.transcripts import has_ezafe, sounds_by_word

ROOT = Path(__file__).parents[2]


def conllu(*rows):
    """Each row is a form, a lemma, a tag, a head, a relation and MISC."""
    cells = [row.split() for row in rows]
    return "".join(f"{n}\t{f}\t{m}\t{t}\t_\t_\t{h}\t{r}\t_\t{x}\n" for n, (f, m, t, h, r, x) in enumerate(cells, 1))


GOLD = conllu(
    "علی علی PROPN 4 nsubj _", "سخت سخت ADV 4 advmod _", "کار کار NOUN 4 compound:lvc _", "کرد کرد VERB 0 root _"
)
TAGGED = conllu(
    "علی علی PROPN _ _ _", "سخت سختی PROPN _ _ LightVerb=4", "کار کار NOUN _ _ LightVerb=4", "کرد کردن AUX _ _ _"
)


@pytest.fixture
def run(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["accuracy", *map(str, arguments)])
        return main(), *capsys.readouterr()

    return run


@pytest.fixture
def score(run, tmp_path):
    def score(task, gold, answer, *more):
        """Against a program that gives this answer."""
        (tmp_path / "gold").write_bytes(gold.encode())
        script = f"import sys; sys.stdin.buffer.read(); sys.stdout.buffer.write({answer.encode()!r})"
        command = shlex.join([sys.executable, "-c", script])
        return run("--task", task, "--file", tmp_path / "gold", "--command", command, "--format", "jsonl", *more)

    return score


@pytest.mark.parametrize(
    ("task", "gold", "answer", "scores"),
    [
        ("tags", GOLD, TAGGED, {"upos": 50, "main_tags": 75, "lemma": 66.67, "clitic_f1": 0, "propn_f1": 66.67}),
        ("compounds", "\ufeff" + GOLD.replace("\n", "\r\n"), TAGGED, {"f1": 66.67}),
        ("untouched", GOLD, "علي سخت کار نمود\n", {"kept": 75}),
        ("pronounce", "آب\t?Ab\nکتاب\tketAb\n", "Ab\nkotAb\n", {"phoneme_errors": 14.29, "lines_right": 50}),
        (
            "checking",
            "او صیب خرید\tاو سیب خرید\n",
            '{"line": 1, "column": 1, "suggestions": []}\n{"line": 1, "column": 4, "suggestions": ["شیب"]}\n',
            {"found": 100, "fixed": 0, "false_alarms": 50},
        ),
        (
            "vowel-ezafe",
            "خانه همسایه ما\txAneye hamsAyeye mA\n",
            conllu("خانه _ X _ _ Ezafe=Yes", "همسایه _ X _ _ _", "ما _ X _ _ _"),
            {"f1": 66.67, "words": 3},
        ),
    ],
)
def test_a_score(score, task, gold, answer, scores):
    status, out, _ = score(task, gold, answer)
    assert (status, json.loads(out)["scores"]) == (0, scores)


def test_the_misses_are_listed(score):
    assert json.loads(score("compounds", GOLD, TAGGED, "--errors", 5)[1])["misses"] == {"سخت کرد added": 1}


@pytest.mark.parametrize("task", TASKS)
def test_a_file_of_another_kind_gets_no_score(score, task):
    status, out, err = score(task, "سلام\n", conllu("سلام سلام NOUN _ _ _"))
    assert (status, out) == (1, "")
    assert "gold" in err and ("nothing to score" in err or "not a JSON object" in err)


def test_options_reach_the_product_and_its_refusal_is_shown(run, tmp_path):
    (gold := tmp_path / "gold").write_bytes(GOLD.encode())
    status, _, err = run("--task", "tags", "--file", gold, "--options=--model absent.model")
    assert status == 1 and "absent.model" in err.partition("not measured")[2]


def test_a_missing_corpus_does_not_stop_the_others(run, tmp_path):
    (tmp_path / "treebanks").mkdir()
    (tmp_path / "treebanks/seraji-dev.conllu").write_bytes(GOLD.encode())
    status, out, err = run(tmp_path, "--task", "lemmas")
    assert status == 1
    assert "seraji-dev.conllu" in out and "lemma_recall 100.00" in out
    assert "perdt-dev.conllu is missing" in err and "royakabiri/iPerUDT" in err


def test_words_find_their_sounds_where_the_sides_part_them_differently():
    forms = ["چه\u200cکسی", "،", "کتاب", "های", "او", "را", "برد"]
    assert sounds_by_word(forms, "Ce kasi ketAbhAye ?u rA bord") == ["kasi", "", "", "ketAbhAye", "?u", "rA", "bord"]


@pytest.mark.parametrize(
    ("word", "bare", "linked"),
    [("راه", "rAh", "rAhe"), ("جبهه", "jebhe", "jebheye"), ("سایه", "sAye", "sAyeye"), ("عضو", "?ozv", "?ozve")],
)
def test_the_ezafe_is_read_off_the_sounds(word, bare, linked):
    assert (has_ezafe(word, bare), has_ezafe(word, linked)) == (False, True)


def test_every_missing_or_empty_corpus_is_named(tmp_path):
    (tmp_path / "raw").mkdir()
    (tmp_path / "raw/tweets.txt").write_text("text")
    (tmp_path / "raw/farstail.txt").touch()
    corpora.require(tmp_path, "raw/tweets.txt")
    with pytest.raises(SystemExit) as stop:
        corpora.require(tmp_path, "raw/*")
    message = str(stop.value)
    assert "farstail.txt is empty" in message and "wikipedia.txt is missing" in message and "tweets" not in message


def test_the_page_lists_every_corpus_and_task():
    page = (ROOT / "docs/corpora.md").read_text(encoding="utf-8")
    assert [name for name in [*corpora.SOURCES, *TASKS] if f"`{name}`" not in page] == []
    assert [source for source in corpora.SOURCES.values() if source not in page] == []
    assert {figure.file for figure in FIGURES} <= corpora.SOURCES.keys()
    assert {figure.task for figure in FIGURES} == TASKS.keys()
