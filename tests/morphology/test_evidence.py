"""New words are made where Persian makes them, and nowhere else."""

import pytest

import pyfst_persian as fa
from pyfst_persian import Analyzer


@pytest.mark.parametrize(
    ("word", "lemma", "feature"),
    [
        ("برترین", "برتر", ("Degree", "Sup")),
        ("سه‌پنجم", "سه‌پنجم", ("NumType", "Frac")),
        ("صدوسی‌ودو", "صدوسی‌ودو", ("NumType", "Card")),
        ("کتاب‌متاب", "کتاب", ("Echo", "Ech")),
        ("پنگوئنک", "پنگوئنک", ("Number", "Sing")),
        ("داده‌ها", "داده", ("Number", "Plur")),
        ("علیها", "علیها", ("Foreign", "Yes")),
    ],
)
def test_the_best_reading(word, lemma, feature):
    best = fa.analyze(word)[0]
    assert (best.lemma, best.register, best.via) == (lemma, "formal", ())
    assert feature in best.feats.items()


@pytest.mark.parametrize("word", ["مجتمعاً", "منفرداً", "متواضعاً", "کاملاً"])
def test_a_word_with_tanwin_is_an_adverb_and_no_plural(word):
    assert fa.analyze(word)[0].upos == "ADV"
    assert [a.tags for a in fa.analyze(word) if a.feats.get("Number") == "Plur"] == []
    assert fa.formalize(f"همه {word} تصمیم گرفتند.") == f"همه {word} تصمیم گرفتند."


def test_an_adverb_with_tanwin_has_one_form():
    assert [form.word for form in fa.paradigm("اصلاً")] == ["اصلاً"]


def test_a_listed_word_beats_an_accident():
    assert {a.lemma for a in fa.analyze("یکتا")} == {"یکتا"}
    assert fa.analyze("حظور")[0].standard == "حضور"
    assert fa.formalize("هرچی بیشتر میخونم") == "هرچه بیشتر می‌خوانم"


def test_the_noun_that_is_spelt_like_a_prefix():
    assert fa.analyze("می")[0].upos == "NOUN"
    assert fa.normalize("بر دردم می فزاید") == "بر دردم می‌فزاید"


def analyzer_with(tmp_path, frequency, **options):
    (tmp_path / "words.tsv").write_text(f"lemma\tupos\tfrequency\nژپسکر\tNOUN\t{frequency}\n", encoding="utf-8")
    return Analyzer(lexicon=tmp_path / "words.tsv", **options)


@pytest.mark.parametrize("word", ["ژپصکر", "ژپسکرمردم"])
@pytest.mark.parametrize(("frequency", "is_offered"), [(1.5, False), (4.25, True)])
def test_a_rare_stem_wins_no_respelling_or_split(tmp_path, word, frequency, is_offered):
    analyzer = analyzer_with(tmp_path, frequency)
    assert any("ژپسکر" in a.lemma for a in analyzer.analyze(word)) == is_offered
    assert analyzer.analyze("ژپسکرها")


def test_an_unknown_word_is_guessed_before_it_is_cut_into_uncommon_pieces(tmp_path):
    assert analyzer_with(tmp_path, 2.5).analyze("ژپسکرغمزه") == []
    assert analyzer_with(tmp_path, 2.5, guess=True).analyze("ژپسکرغمزه")[0].via == ("guess",)
