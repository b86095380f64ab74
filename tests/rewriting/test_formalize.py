"""Colloquial words, and the ones that only their context decides."""

import doctest
from pathlib import Path

import pytest

import pyfst_persian as fa

PIPELINE = fa.Pipeline()


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ("نمیدونم کتابامون کجاس", "نمی\u200cدانم کتاب\u200cهایمان کجاست"),
        ("تو خونه موندم", "در خانه ماندم"),
        ("تو یه کتاب خریدی", "تو یک کتاب خریدی"),
        ("پسره اومد", "پسر آمد"),
        # Plural verb or infinitive
        ("اونا دیروز رفتن", "آن\u200cها دیروز رفتند"),
        ("بچه\u200cها رفتن مدرسه", "بچه\u200cها رفتند مدرسه"),
        ("غذا خوردن خوبه", "غذا خوردن خوب است"),
        ("یه چیزی برای خوردن", "یک چیزی برای خوردن"),
        # Object marker or preposition
        ("کتاب رو بذار رو میز", "کتاب را بگذار روی میز"),
        ("رو میز بود", "روی میز بود"),
        ("کتابی که خریدم رو بده", "کتابی که خریدم را بده"),
        # Ezafe or copula
        ("کتابه من کجاست", "کتاب من کجاست"),
        ("جنوبه ایران گرمه", "جنوب ایران گرم است"),
        ("ماشینه علی خرابه", "ماشین علی خراب است"),
        ("هوا گرمه", "هوا گرم است"),
        ("هوا خوبه من میرم", "هوا خوب است من می\u200cروم"),
        ("قراره علی بیاد", "قرار است علی بیاید"),
        # An ending on a number
        ("یه دهه ۶۰ی اومد", "یک دهه ۶۰ی آمد"),
        ("یه ۵تومن بده", "یک ۵ تومان بده"),
    ],
)
def test_speech_becomes_standard(typed, standard):
    assert PIPELINE.formalize(typed) == standard


@pytest.mark.parametrize(
    "text",
    [
        "رفتن به مدرسه",
        "آداب غذا خوردن",
        "کودکان برای درس خواندن",
        "راه مدرسه",
        "تو به خانه رفتی.",
        "کتاب\u200cها، دفترها، قلم\u200cها و شیوهٔ درست نوشتن با آن\u200cها",
        "۶۰ی",
    ],
)
def test_standard_text_stays(text):
    assert PIPELINE.formalize(text) == text


def test_punctuation_stays():
    assert PIPELINE.formalize("اومد , رفت ?") == "آمد , رفت ?"


def test_an_edit_names_its_reason():
    assert PIPELINE.formalize_edits("علی اومد") == [fa.Edit(4, 8, "آمد", "colloquial")]


def test_the_manuals_examples_run():
    page = Path(__file__).parents[2] / "docs/rewriting.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed
