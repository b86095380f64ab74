"""One model tags as each treebank does."""

import gzip
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.storage.container import SHIPPED

ROOT = Path(__file__).parents[2]
TEXT = "علی این کتاب بزرگ را به آنها داده است."
PIPELINES = {name: fa.Pipeline(convention=name) for name in ("iperudt", "perdt", "seraji")}


def tokens(convention):
    return {token.text: token for token in PIPELINES[convention].parse(TEXT).tokens}


def test_the_default_is_iperudt():
    assert fa.parse(TEXT) == PIPELINES["iperudt"].parse(TEXT)


def test_classes_follow_the_treebank():
    assert [tokens(name)["را"].upos for name in PIPELINES] == ["PART", "ADP", "PART"]
    assert [tokens(name)["علی"].upos for name in PIPELINES] == ["PROPN", "PROPN", "NOUN"]


def test_features_and_lemmas_follow_the_treebank():
    usual, perdt = tokens("iperudt"), tokens("perdt")
    assert (usual["بزرگ"].feats, perdt["بزرگ"].feats) == ({"Degree": "Pos"}, {})
    assert (usual["آنها"].lemma, perdt["آنها"].lemma) == ("آن", "آنها")
    assert perdt["داده"].words[0].feats["Voice"] == "Act"


def test_a_clitic_follows_it_too():
    assert [word.upos for word in PIPELINES["perdt"].parse("کتابمو خریدم").tokens[0].words] == ["NOUN", "PRON", "ADP"]


def test_a_reading_can_still_be_inflected():
    assert PIPELINES["perdt"].parse("او رفت").tokens[1].analysis.inflect(Number="Plur") == ["رفتند"]


@pytest.mark.parametrize("name", PIPELINES)
def test_python_and_the_command_line_agree(name):
    command = [sys.executable, "-m", "pyfst_persian", "tag", "--convention", name]
    output = subprocess.run(command, input=TEXT.encode(), capture_output=True, check=True).stdout.decode()
    rows = [line.split("\t") for line in output.splitlines() if line[:1].isdigit()]
    words = [word for token in pickle.loads(pickle.dumps(PIPELINES[name])).parse(TEXT).tokens for word in token.words]
    assert [(row[3], row[5]) for row in rows] == [(word.upos, str(word.feats)) for word in words]


def test_an_unknown_convention_is_refused():
    with pytest.raises(fa.Error, match="perdt"):
        fa.Pipeline(convention="perdtt")


def test_a_model_without_conventions_says_so(tmp_path):
    model = tmp_path / "old.model"
    model.write_bytes(gzip.decompress((ROOT / "tests/stored/0.1.0/perceptron.model.gz").read_bytes()))
    with pytest.raises(fa.Error, match="no convention can be chosen"):
        fa.Pipeline(model=model, convention="perdt").parse(TEXT)


def test_the_shipped_rules_are_the_source():
    assert (SHIPPED / "conventions.tsv").read_bytes() == (ROOT / "grammars/conventions.tsv").read_bytes()
