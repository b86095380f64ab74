"""Floors on the development treebanks, and the cases that users of other tools reported."""

import json
import shlex
import subprocess
import sys

import pytest

import pyfst_persian as fa
from tools import ud_score


@pytest.fixture
def udtools():
    if not ud_score.program("udeval"):
        pytest.skip("needs udtools: pip install '.[ud]'")


@pytest.mark.parametrize(("treebank", "floor"), [("seraji", 96.95), ("perdt", 94.8), ("iperudt", 94.6)])
def test_main_tags(shared, treebank, floor):
    gold = shared / f"corpora/treebanks/{treebank}-dev.conllu"
    product = shlex.join([sys.executable, "-m", "pyfst_persian"])
    figures = subprocess.check_output([sys.executable, shared / "score.py", "tags", gold, "--command", product])
    assert json.loads(figures)["main_tags"] >= floor


@pytest.mark.parametrize("join", ud_score.JOINS.values())
def test_boundaries_in_raw_text(shared, udtools, join):
    gold = shared / "corpora/treebanks/seraji-dev.conllu"
    tagged = ud_score.tag(ud_score.raw_text(gold.read_text(encoding="utf-8"), join))
    scores = ud_score.scores(gold, tagged)
    assert scores["Tokens"] >= 99.5
    assert scores["Sentences"] >= 98
    assert ud_score.format_errors(tagged) == ""


def test_tagged_tweets_are_valid(shared, udtools):
    # The validator refuses the replacement character, which one tweet holds.
    tweets = (shared / "corpora/raw/tweets.txt").read_text(encoding="utf-8").replace("\ufffd", "")
    assert ud_score.format_errors(ud_score.tag("\n".join(tweets.split("\n")[::5]))) == ""


def test_the_validator_sees_a_missing_space_mark(udtools):
    tagged = ud_score.tag("کتاب ها\u200c را \u200cدیدم. خانه شان  کجاست؟\n")
    assert ud_score.format_errors(tagged) == ""
    assert "SpaceAfter" in ud_score.format_errors(tagged.replace("SpaceAfter=No", "_"))


OPERATIONS = {
    "tokenize": lambda document: [token.text for token in document.tokens],
    "sentences": lambda document: [sentence.text for sentence in document],
    "lemma": lambda document: " ".join(token.lemma for token in document.tokens),
}


@pytest.mark.parametrize("operation", OPERATIONS)
def test_reported_cases(shared, operation):
    rows = map(json.loads, (shared / "cases/reported.jsonl").read_text(encoding="utf-8").splitlines())
    expected = {row["input"]: row["expect"] for row in rows if row["op"] == operation}
    assert expected
    assert {text: OPERATIONS[operation](fa.parse(text)) for text in expected} == expected
