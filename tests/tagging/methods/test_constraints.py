"""Constraint rules, and their agreement with vislcg3."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from pyfst_persian.cli.main import main
from pyfst_persian.storage.container import SHIPPED

SOURCE = Path(__file__).parents[3] / "grammars/constraints.cg3"
TEXT = """مرد جوان در را بست و به خانه ها رفت. او در شهر دور مرد. این کار بسیار سخت است.
دوستش گفت: "برد ما شیرین بود" \\ # ولی کسی باور نکرد. آن را روی میز بلند گذاشتم. کتاب خوبی خرید
"""
RULES = [
    "REMOVE (NOUN) ; REMOVE (ADJ) ; REMOVE (VERB) ;",
    "SELECT (VERB) OR (ADJ) IF (1 (PUNCT)) ;",
    "REMOVE (ADJ) IF (-1C (NOUN) OR (ADP)) ; SELECT (NOUN) IF (NOT 1 (VERB)) ;",
    "SELECT (NOUN) IF (1C (NOUN) OR (PUNCT)) ;",
    "REMOVE (NOUN) IF (-1 (NOUN)) ;",
    "SELECT Nominal IF (*1 (VERB) BARRIER (ADP)) ;",
    "REMOVE Nominal IF (NOT *-1 (VERB)) ;",
    "SELECT (NOUN) IF (*-2 (ADP)) (NOT 5 (PUNCT)) ;",
    "REMOVE (NOUN) IF (-1 (>>>)) ; SELECT (NOUN) IF (0 (<<<)) ;",
    'SELECT ("مردن") ; REMOVE (ADP) IF (0 ("<در>")) (1 ("را")) ; # a comment',
]


@pytest.fixture
def tag(tmp_path, capsys):
    def tag(*options, text=TEXT, rules=None, status=0):
        (tmp_path / "text").write_text(text, encoding="utf-8")
        if rules is not None:
            (tmp_path / "rules").write_text(rules, encoding="utf-8")
            options = (*options, "--constraints", str(tmp_path / "rules"))
        assert bool(main(["tag", str(tmp_path / "text"), *options])) == bool(status)
        return capsys.readouterr()[status]

    return tag


def cohorts(stream):
    found = []
    for line in stream.splitlines():
        if line.startswith('"<'):
            found.append((line, set()))
        elif line.startswith("\t"):
            found[-1][1].add(line.strip())
    return found


@pytest.mark.parametrize("rules", [*RULES, None])
def test_vislcg3_prunes_the_same(tag, tmp_path, rules):
    if not shutil.which("vislcg3"):
        pytest.skip("needs vislcg3 (the package cg3)")
    source = f"LIST Nominal = ADJ (NOUN +N) ;\nSECTION\n{rules}\n" if rules else SOURCE.read_text(encoding="utf-8")
    whole, pruned = tag("--format", "cg"), cohorts(tag("--format", "cg", rules=source))
    command = ["vislcg3", "--grammar", tmp_path / "rules"]
    assert cohorts(subprocess.check_output(command, input=whole, encoding="utf-8")) == pruned
    assert pruned != cohorts(whole)
    assert all(readings for _, readings in pruned)


@pytest.mark.parametrize("upos", ["NOUN", "VERB"])
def test_a_rule_overrules_the_model(tag, upos):
    output = tag("--format", "jsonl", text="او مرد.", rules=f'SECTION SELECT ({upos}) IF (0 ("<مرد>")) ;')
    token = json.loads(output)["tokens"][1]
    assert token["tag"] == upos
    assert token["confidence"] > 0.5


def test_the_shipped_rules_are_the_grammars(tag):
    assert (SHIPPED / SOURCE.name).read_bytes() == SOURCE.read_bytes()
    assert tag("--format", "cg", "--constraints") == tag("--format", "cg", rules=SOURCE.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("rules", "found"),
    [
        ("MAP (X) ;", "MAP"),
        ("SELECT Nouns ;", "Nouns"),
        ("SELECT (NOUN)", "the end of the file"),
        ("SELECT () ;", ")"),
        ('SELECT ("a.*"r) ;', '"a.*"r'),
        ("SELECT (NOUN) IF (NOT 1C (ADJ)) ;", "1C"),
        ("SELECT (NOUN) IF (1 (ADJ) LINK 1 (ADJ)) ;", "LINK"),
    ],
)
def test_what_is_outside_the_subset_is_refused_with_its_line(tag, rules, found):
    message = tag(rules=f"SECTION\n{rules}\n", status=1)
    assert "rules:2: " in message
    assert message.endswith(f"found {found}\n")
