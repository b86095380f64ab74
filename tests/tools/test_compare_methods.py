"""The table of tagging methods."""

from collections import Counter

import pytest

from pyfst_persian.tagging.training.corpus import GoldToken, GoldWord
from pyfst_persian.tagging.training.evaluation import Report
from tools import compare_methods

CORPUS = [[GoldToken(word, [GoldWord(word, tag)]) for word, tag in [("ما", "PRON"), ("رفتیم", "VERB")]]]


def test_a_confusion_inside_a_main_class_is_no_error():
    report = Report(total=Counter(overall=10), confusions=Counter({("PROPN", "NOUN"): 3, ("ADJ", "NOUN"): 1}))
    assert compare_methods.main_tags(report) == 90


def test_a_row_for_each_method_and_level():
    _, _, *rows = compare_methods.table([CORPUS], CORPUS, ["brill", "k-means"], compare_methods.LEVELS)
    assert [row.split(" | ")[:3] for row in rows] == [
        [f"| `{name}`", level, "100.0"] for name in ("brill", "k-means") for level in ("word", "morpheme")
    ]


def test_an_lstm_has_one_row_for_both_levels():
    pytest.importorskip("torch", reason="needs PyTorch: pip install '.[lstm]'")
    _, _, row = compare_methods.table([CORPUS], CORPUS, ["bilstm"], compare_methods.LEVELS)
    assert row.startswith("| `bilstm` | either | 100.0 |") and row.endswith("| 95.2 / 95.6 / 50.8 |")
