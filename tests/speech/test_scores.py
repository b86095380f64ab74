"""The accuracy that homographs and the ezafe must keep on the development sets."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tools.measure_homographs import measure

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("task", "gold", "floors"),
    [
        ("homographs", "homographs/parshomo-dev.jsonl", {"accuracy": 83}),
        ("ezafe", "vowelled/updt-dev.txt", {"f1": 92.5}),
    ],
)
def test_scores(shared, task, gold, floors):
    command = shlex.join([sys.executable, "-m", "pyfst_persian"])
    arguments = [sys.executable, shared / "score.py", task, shared / "corpora" / gold, "--command", command]
    scores = json.loads(subprocess.run(arguments, cwd=ROOT, capture_output=True, check=True).stdout)
    assert {name: scores[name] for name in floors if scores[name] < floors[name]} == {}


def test_the_default_beats_both_baselines_on_natural_text(shared):
    report = measure(shared / "corpora/vowelled/updt-dev.txt")
    assert report.right["combined"] > max(report.right["commonest"], report.right["best cue"])


def test_phoneme_errors(shared):
    command = shlex.join([sys.executable, "-m", "pyfst_persian"])
    gold = shared / "corpora/pronunciation/ge2pe-dev.tsv"
    arguments = [sys.executable, shared / "score.py", "pronounce", gold, "--command", command]
    scores = json.loads(subprocess.run(arguments, cwd=ROOT, capture_output=True, check=True).stdout)
    assert scores["phoneme_errors"] <= 2.5
