"""How the shipped lists read a word in its sentence, and where the ezafe goes."""

import doctest
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.pipeline import engine_of
from tools.vowelled import vowelled_cases

PIPELINE = fa.Pipeline()


def tokens(text):
    return [token for sentence in PIPELINE.parse(text).sentences for token in sentence.tokens]


def read(text):
    """The homograph that stands in brackets."""
    return next(t for t in tokens(text.replace("[", "").replace("]", "")) if t.start == text.index("[")).homograph


@pytest.mark.parametrize(
    ("text", "pron"),
    [
        ("آن [مرد] آمد.", "mard"),
        ("پدرش پارسال [مرد].", "mord"),
        ("او کتاب را [رساند].", "resAnd"),
        ("او هر روز می\u200cآید و نامه را [می\u200cرساند].", "miresAnad"),
        ("او هر روز می\u200cآمد و نامه را [می\u200cرساند].", "miresAnd"),
        ("این پارچه [نرم] است.", "narm"),
        ("بهتره من امروز مدرسه [نرم]", "naram"),
        ("[کشتی] در بندر لنگر انداخت.", "kaSti"),
        ("تو او را [کشتی].", "koSti"),
        ("[نبرد] سختی بود.", "nabard"),
        ("او دیروز کتاب را با خود [نبرد].", "nabord"),
        ("[مردم] شهر آمدند.", "mardom"),
        ("وای از خنده [مردم]", "mordam"),
        ("روز [دوم] آمد.", "dovvom"),
        ("فصل [ششم] را خواند.", "SeSom"),
        ("[سرم] درد می\u200cکند.", "saram"),
        ("پرستار به بیمار [سرم] تزریق کرد.", "serom"),
    ],
)
def test_context_decides(text, pron):
    assert read(text).pron == pron


@pytest.mark.parametrize(
    ("text", "pron", "vowelled"),
    [
        ("[کرم\u200cها] در خاک باغچه می\u200cلولند.", "kermhA", "کِرم\u200cها"),
        ("این [کرم\u200cها] پوست صورت را مرطوب می\u200cکنند.", "keremhA", "کِرِم\u200cها"),
    ],
)
def test_an_inflected_form_inherits_its_stems_reading(text, pron, vowelled):
    assert (read(text).pron, read(text).vowelled) == (pron, vowelled)


@pytest.mark.parametrize(
    ("text", "pron"), [("[کِرِم] در خاک", "kerem"), ("آن [مُرد] آمد", "mord"), ("[کُشتی] در بندر لنگر انداخت", "koSti")]
)
def test_typed_marks_overrule_the_context(text, pron):
    said = read(text)
    assert (said.pron, said.evidence) == (pron, "vowel marks")
    assert said.confidence > 0.99


def test_the_evidence_is_a_cue_of_the_sentence():
    said = read("دیروز آن [کشتی] کنار بندر لنگر انداخت.")
    assert said.evidence.lstrip("~") in ("بندر", "لنگر")
    assert "ship" in said.gloss
    assert 0.5 < said.confidence < 1


def test_a_vowelled_word_is_a_label_only_if_its_marks_fit_one_reading():
    cases = vowelled_cases(["مَرد بِه دِه رفت و مرد"], engine_of(PIPELINE).tagger, engine_of(PIPELINE).lists)
    assert [(case.place, case.pron) for case in cases] == [(0, "mard"), (2, "deh")]


def test_a_word_with_one_reading_is_no_homograph():
    assert read("[دانشگاه] باز است.") is None


@pytest.mark.parametrize(
    ("text", "linked"),
    [
        ("کتاب من در خانه بزرگ است.", ["کتاب", "خانه"]),
        ("علی کتاب خرید.", []),
        ("خانهٔ", ["خانهٔ"]),
        ("علی کتابِ خرید.", ["کتابِ"]),
    ],
)
def test_ezafe(text, linked):
    assert [token.text for token in tokens(text) if token.ezafe] == linked


def test_the_manuals_examples_run():
    page = Path(__file__).parents[2] / "docs/homographs.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed
