import random

import pytest

from pyfst_persian.text.shapes import shape
from pyfst_persian.text.tokenizer import token_spans, tokenize

SHAPES = {
    "نمی\u200cدانم": None,
    "کِتـــاب": None,
    "۱۲٫۵": "+Digits",
    "1402/01/15": "+Digits",
    "2024-01-05": "+Digits",
    "۱۲:۳۰": "+Digits",
    "C++": "+Foreign",
    "1\ufe0f\u20e3": "+Emoji",
    "don't": "+Foreign",
    "https://example.org/a?b=1": "+Url",
    "ali@example.org": "+Email",
    "#روز_برفی": "+Handle",
    "👩🏽\u200d💻": "+Emoji",
    ":))": "+Emoji",
    "...": "+Punct",
    "؟": "+Punct",
    "$": "+Symbol",
}


@pytest.mark.parametrize("token", SHAPES)
def test_a_token_stays_whole_and_has_its_shape(token):
    assert tokenize(f"این {token} است") == ["این", token, "است"]
    assert shape(token) == SHAPES[token]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("گفت:«برو،زود!»", "گفت : « برو ، زود ! »"),
        ("۳تا", "۳ تا"),
        ("باPythonنوشتم", "با Python نوشتم"),
        ("(www.example.org).", "( www.example.org ) ."),
        ("\u200fخانه\u200c \u200cما", "خانه ما"),
        ("خوب😀😀", "خوب 😀 😀"),
        (" \t\n", ""),
    ],
)
def test_boundaries(text, tokens):
    assert tokenize(text) == tokens.split()


def test_no_visible_character_is_lost():
    choose = random.Random(0)
    for _ in range(500):
        text = "".join(choose.choices("باهیaZé۱2.,:/@#_-'؟«😀中 ", k=20))
        assert "".join(tokenize(text)) == text.replace(" ", "")


def test_the_quick_way_finds_the_tokens_of_the_pattern():
    choose = random.Random(0)
    for _ in range(20000):
        text = "".join(choose.choices("باه\u0650\u0640\u200c\u200d\ufe0fa۱..،؛؟«»()!:  \r\n", k=choose.randrange(9)))
        assert [text[start:end] for start, end in token_spans(text)] == tokenize(text), ascii(text)
