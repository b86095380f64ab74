"""The accuracy that the analyser must keep on the development sets."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from pyfst_persian import Analyzer

ROOT = Path(__file__).parents[2]


def score(shared, task, treebank):
    gold = shared / f"corpora/treebanks/{treebank}-dev.conllu"
    command = shlex.join([sys.executable, "-m", "pyfst_persian"])
    arguments = [sys.executable, shared / "score.py", task, gold, "--command", command]
    return json.loads(subprocess.run(arguments, cwd=ROOT, capture_output=True, check=True).stdout)


@pytest.mark.parametrize(("treebank", "least"), [("perdt", 97.5), ("seraji", 97.5), ("iperudt", 96.5)])
def test_lemmas(shared, treebank, least):
    scores = score(shared, "lemmas", treebank)
    assert scores["lemma_recall"] >= least
    assert scores["analyses_per_token"] <= 3.5


def test_misspelt_words(shared):
    scores = score(shared, "misspelt", "perdt")
    least = {"homophone": 92, "phonetic": 82, "expressive": 96, "segmentation": 90}
    assert {kind: scores[kind] for kind in least if scores[kind] < least[kind]} == {}


def test_every_listed_case_is_offered(shared):
    rows = [line.split("\t") for line in (shared / "cases/variants.tsv").read_text(encoding="utf-8").splitlines()[1:]]
    analyzer = Analyzer(variants="all")
    assert rows
    assert [row for row in rows if row[1] not in {a.standard for a in analyzer.analyze(row[0])}] == []
