import shutil
from array import array

import pytest

from pyfst_persian.cli import workbench
from pyfst_persian.cli.main import main
from pyfst_persian.morphology.grammar import FILE_NAME, FORMAT
from pyfst_persian.storage.container import SHIPPED


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, text, words=""):
        (tmp_path / "text").write_text(text, encoding="utf-8")
        (tmp_path / "words.tsv").write_text(words, encoding="utf-8")
        status = main([*map(str, arguments), "text", *["--lexicon", "words.tsv"] * bool(words)])
        out, err = capsys.readouterr()
        return status, [line.split("\t") for line in out.splitlines()], err

    return run


def test_coverage_counts_unknown_words_and_its_suggestions_make_them_known(run):
    text = "ژپسکها کتاب، ژپسک و ژپس\u0643 12 ok"
    status, rows, message = run("coverage", text=text)
    assert (status, rows[1:]) == (0, [["2", "ژپسک", "ژپسک", "NOUN", "ketab"], ["1", "ژپسکها", "ژپسک", "NOUN", "ketab"]])
    assert "2 of 5 words are known" in message
    _, rows, message = run("coverage", text=text, words="\n".join("\t".join(row[2:]) for row in rows))
    assert rows[1:] == []
    assert "5 of 5" in message


def test_diff_lists_gained_and_changed_words_by_frequency(run):
    words = "lemma\tupos\nژپسک\tNOUN\nدفتر\tADJ\n"
    status, rows, message = run("diff", "--old", SHIPPED, text="دفتر ژپسک ژپسکها ژپسکها کتاب", words=words)
    assert (status, rows[1:]) == (
        0,
        [
            ["gained", "2", "ژپسکها", "", "ژپسک+N+Pl"],
            ["gained", "1", "ژپسک", "", "ژپسک+N"],
            ["changed", "1", "دفتر", "", "دفتر+Adj"],
        ],
    )
    assert "2 gained, 0 lost, 1 changed of 4" in message


def test_diff_lists_lost_words(run, tmp_path):
    with FORMAT.open(SHIPPED / FILE_NAME) as (header, arrays):
        arrays = {name: array(values.format, values.tobytes()) for name, values in arrays.items()}
    arrays["analyser.final"] = array("H", [0xFFFF]) * len(arrays["analyser.final"])
    (tmp_path / FILE_NAME).write_bytes(FORMAT.pack(header, arrays))
    _, rows, _ = run("diff", "--old", SHIPPED, "--grammar", tmp_path, text="کتاب")
    assert rows[1:] == [["lost", "1", "کتاب", "کتاب+N", ""]]


def test_diff_outside_a_checkout_asks_for_the_old_grammar(run, tmp_path, monkeypatch):
    shutil.copy(SHIPPED / FILE_NAME, tmp_path)
    monkeypatch.setattr(workbench, "SHIPPED", tmp_path)
    status, rows, message = run("diff", text="کتاب")
    assert (status, rows) == (1, [])
    assert "--old DIR" in message


@pytest.mark.parametrize(
    ("verb", "text", "expected"),
    [
        ("analyze", "ژپسکامون", "plain"),
        ("generate", "ژپسک+N+Pl", "ژپسک\u200cها"),
        ("paradigm", "ژپسک", "ژپسک\u200cها"),
        ("tag", "ژپسکامون", "Standard=ژپسک\u200cها"),
        ("normalize", "ژپسک ها", "ژپسک\u200cها"),
        ("formalize", "ژپسکامون رو آوردیم", "ژپسک\u200cهایمان"),
    ],
)
def test_each_verb_takes_a_lexicon(run, verb, text, expected):
    status, rows, _ = run(verb, text=text, words="lemma\tupos\nژپسک\tNOUN\n")
    assert status == 0
    assert any(expected in field for row in rows for field in row)
    status, rows, message = run(verb, text=text, words="lemma\tupos\nژپسک\n")
    assert (status, rows, message) == (1, [], "pyfst-persian: words.tsv:2: the upos is missing\n")


def test_coverage_joins_detached_affixes(run):
    _, rows, message = run("coverage", text="کتاب ها را نمی خواند و ژپسک های او")
    assert rows[1:] == [["1", "ژپسک\u200cهای", "ژپسک", "NOUN", "ketab"]]
    assert "5 of 6 words are known" in message


def test_coverage_lists_far_fetched_readings_but_no_listed_stem(run):
    words = "lemma\tupos\tfrequency\nژپسک\tNOUN\t0\n"
    _, rows, message = run("coverage", text="ژپسک ژپسکتونه", words=words)
    assert [(row[1], row[5]) for row in rows[1:]] == [("ژپسکتونه", "ژپسک+N+Poss2Pl+Col+Cop3Sg+Col")]
    assert "1 have only far-fetched readings" in message
