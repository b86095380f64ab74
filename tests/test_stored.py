"""Files as each release wrote or took them. They must keep working, so never write them again."""

import gzip
from pathlib import Path

import pytest

import pyfst_persian as fa

RELEASES = sorted((Path(__file__).parent / "stored").iterdir())
SINCE_0_2 = pytest.mark.parametrize("stored", RELEASES[1:], ids=lambda release: release.name, indirect=True)


@pytest.fixture(params=RELEASES, ids=lambda release: release.name)
def stored(request, tmp_path):
    for path in request.param.iterdir():
        data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
        (tmp_path / path.name.removesuffix(".gz")).write_bytes(data)
    return tmp_path


@pytest.mark.parametrize("method", ["bigram", "hmm", "perceptron", "memory", "brill", "neural"])
def test_a_tagger(stored, method):
    if method == "neural":
        pytest.importorskip("numpy", reason="needs the train extra")
    tokens = fa.Pipeline(model=stored / f"{method}.model").parse("ما میز زیبا را خریدیم.").tokens
    assert [token.tag for token in tokens] == ["PRO", "N_SING", "ADJ_SIM", "P", "V_PA", "DELM"]


@SINCE_0_2
@pytest.mark.parametrize("method", ["crf", "lstm", "bilstm"])
def test_a_tagger_of_a_later_method(stored, method):
    if method != "crf":
        pytest.importorskip("numpy", reason="needs the train extra")
    test_a_tagger(stored, method)


@SINCE_0_2
def test_an_unsupervised_tagger(stored):
    tokens = fa.Pipeline(model=stored / "unsupervised.model").parse("ما میز زیبا را خریدیم.").tokens
    assert [token.tag for token in tokens] == ["PRON", "NOUN", "ADJ", "PART", "VERB", "PUNCT"]


def test_a_compiled_grammar(stored):
    analyzer = fa.Analyzer(grammar=stored)
    assert [analysis.tags for analysis in analyzer.analyze("بارانها")] == ["باران+N+Pl"]
    assert analyzer.generate("باران", Number="Plur") == ["باران\u200cها"]


def test_homograph_lists(stored):
    pipeline = fa.Pipeline(homographs=stored / "homographs.tsv")
    assert [pipeline.parse(text).tokens[-1].pron for text in ("گرم شیر", "گاو و شیرها", "شیر")] == [
        "Siyar",
        "SiyarhA",
        "Sir",
    ]


def test_a_word_list(stored):
    assert fa.Analyzer(lexicon=stored / "words.tsv").analyze("ژیمبولکها")[0].tags == "ژیمبولک+N+Pl"


@SINCE_0_2
def test_a_word_list_with_sounds_and_a_compound_verb(stored):
    analyzer = fa.Analyzer(lexicon=stored / "words.tsv")
    assert fa.Pipeline(analyzer).pronounce("ژیمبولک") == "Zeymbavlok"
    assert analyzer.analyze("ژیمبولک خواهم پخت")[0].tags == "ژیمبولک پختن+V+Fut+1Sg"
