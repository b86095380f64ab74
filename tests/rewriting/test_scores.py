"""The accuracy that the rewrites must keep on the development sets."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("task", "gold", "floors"),
    [
        ("spacing", "treebanks/perdt-dev.conllu", {"restored": 92, "kept": 99.7}),
        ("untouched", "treebanks/perdt-dev.conllu", {"kept": 99.7}),
        ("formal", "colloquial/shekasteh-dev.tsv", {"bleu": 80}),
    ],
)
def test_scores(shared, task, gold, floors):
    if task == "formal":
        pytest.importorskip("sacrebleu", reason="BLEU needs sacrebleu, of the test extra")
    command = shlex.join([sys.executable, "-m", "pyfst_persian"])
    arguments = [sys.executable, shared / "score.py", task, shared / "corpora" / gold, "--command", command]
    scores = json.loads(subprocess.run(arguments, cwd=ROOT, capture_output=True, check=True).stdout)
    assert {name: scores[name] for name in floors if scores[name] < floors[name]} == {}
