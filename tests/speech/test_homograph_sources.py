"""The cues of lexicon/homographs/, and what the shipped lists make of very common words."""

import pytest

from pyfst_persian import Error, Pipeline
from tools import homograph_sources


def cues_of(cues, tmp_path, monkeypatch):
    folder = tmp_path / "lexicon/homographs"
    folder.mkdir(parents=True)
    for name, text in {
        "readings": "word\tpron\tvowelled\tupos\tshare\tgloss\nکرم\tkerm\tکِرم\tNOUN\t50\tworm\n",
        "groups": "name\twords\ncommon\tکردن\nsoil\tخاک باغچه\n",
        "cues": f"word\tpron\tcues\nکرم\tkerm\t{cues}\n",
    }.items():
        (folder / f"{name}.tsv").write_text(text, encoding="utf-8")
    monkeypatch.setattr(homograph_sources, "ROOT", tmp_path)
    return [(cue.text, round(cue.weight, 1)) for cue in homograph_sources.read_sources(set()).entries()[0].cues]


def test_a_group_adds_its_other_words_with_less_weight(tmp_path, monkeypatch):
    found = cues_of("@soil خاک >کردن <<از_دل", tmp_path, monkeypatch)
    assert found == [("خاک", 1.4), (">کردن", 2.2), ("<<از دل", 2.2), ("باغچه", 1.0)]


@pytest.mark.parametrize(("cues", "message"), [("@sky", "no group sky"), ("<<از", "two with _")])
def test_a_cue_that_could_never_match_is_refused(cues, message, tmp_path, monkeypatch):
    with pytest.raises(Error, match=f"cues.tsv:2: .*{message}"):
        cues_of(cues, tmp_path, monkeypatch)


@pytest.mark.parametrize(
    ("text", "word", "pron"),
    [
        ("چون هنر نداشت و خوش نبود، از شهر رفته بود.", "بود", "bud"),
        ("پیش از او هم کسی نیامد.", "هم", "ham"),
        ("نگرانی مردم بیشتر شد.", "مردم", "mardom"),
        ("باید آب را جوشاند تا سالم شود.", "جوشاند", "juSAnd"),
    ],
)
def test_ordinary_text_keeps_the_common_reading(text, word, pron):
    tokens = Pipeline().parse(text).sentences[0].tokens
    assert [token.homograph.pron for token in tokens if token.text == word] == [pron]
