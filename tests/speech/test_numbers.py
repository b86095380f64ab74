"""Numbers, to words and back."""

import random

import pytest

import pyfst_persian as fa

DICE = random.Random(20)
# Zeros are where a number's grammar goes wrong, so they are as likely as all other digits together.
INTEGERS = [*range(130), *range(990, 1012)]
INTEGERS += [int("".join(DICE.choices("0" * 9 + "123456789", k=DICE.randint(3, 15)))) for _ in range(1500)]


def test_every_integer_comes_back_from_its_words():
    for number in INTEGERS:
        words = fa.normalize(f"{number} دلار", numbers="words")
        assert not any(map(str.isdigit, words))
        assert fa.normalize(words, numbers="digits", digits="latin") == f"{number} دلار"


def test_every_integer_agrees_with_num2words():
    num2words = pytest.importorskip("num2words").num2words
    for number in INTEGERS:
        assert fa.normalize(str(number), numbers="words") == num2words(number, lang="fa")


@pytest.mark.parametrize(
    ("digits", "words"),
    [
        ("۲۳ام", "بیست و سوم"),
        ("۳٫۲۵", "سه ممیز بیست و پنج صدم"),
        ("۳⁄۴", "سه چهارم"),
        ("۲۰٪", "بیست درصد"),
        ("-۵ درجه", "منفی پنج درجه"),
        ("۱۴۰۲/۵/۱۲", "دوازدهم مرداد هزار و چهارصد و دو"),
        ("۲۲ بهمن", "بیست و دوم بهمن"),
        ("ساعت ۸:۳۰", "ساعت هشت و سی دقیقه"),
        ("۰۹۱۲۳۴۵۶۷۰۹", "صفر نهصد و دوازده، سیصد و چهل و پنج، شصت و هفت، صفر نه"),
    ],
)
def test_both_ways(digits, words):
    assert fa.normalize(digits, numbers="words") == words
    assert fa.normalize(words, numbers="digits") == digits


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("$1,500", "هزار و پانصد دلار"),
        ("5km", "پنج کیلومتر"),
        ("۱/۲ میلیون", "یک ممیز دو دهم میلیون"),
        ("1000000000000000", "یک" + " صفر" * 15),
        ("سال۱۳۸۷بود", "سال هزار و سیصد و هشتاد و هفت بود"),
        ("کاغذ A4", "کاغذ A4"),
        ("https://example.com/12", "https://example.com/12"),
    ],
)
def test_to_words(typed, words):
    assert fa.normalize(typed, numbers="words") == words


@pytest.mark.parametrize(
    "text",
    [
        "یک روز آمد",
        "نه، نمی\u200cآیم",
        "به ده رفتند",
        "دو سه روز",
        "چند هزار تومان",
        "۵ هزار تومان",
        "سه میلیون و ۵۰۰ هزار نفر",
    ],
)
def test_doubtful_words_stay(text):
    assert fa.normalize(text, numbers="digits") == text


def test_an_unknown_target_is_named():
    with pytest.raises(fa.Error, match="roman"):
        fa.normalize("۱", numbers="roman")
