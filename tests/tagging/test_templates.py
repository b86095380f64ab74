import pytest

import pyfst_persian as fa
from pyfst_persian.kernel.features import Scorer
from pyfst_persian.kernel.inline import mix
from pyfst_persian.kernel.weights import text_key
from pyfst_persian.pipeline import engine_of
from pyfst_persian.tagging.model import new_sheet
from pyfst_persian.tagging.templates import Templates

WORDS = ["او", "کتاب", "بزرگ", "را", "نمیخونه", "."]
SHEET = new_sheet()
SHEET.show(engine_of(fa.Pipeline()).tagger.tag_tokens(WORDS)[0].sentence)


def at_each_token(program):
    scorer = Scorer(program, None)
    return [scorer.keys_at(SHEET, place) for place in range(len(WORDS))]


@pytest.mark.parametrize(
    ("expression", "values"),
    [
        ("length", [2, 4, 4, 2, 7, 1]),
        ("length[-1]", [0, 2, 4, 4, 2, 7]),
        ("length[+2] - 1", [3, 1, 6, 0, -1, -1]),
        ("length[5]", [1, 0, 0, 0, 0, 0]),
        ("min(length, 3) + position // 2", [2, 3, 4, 3, 5, 3]),
        ("length >= 4 and not informal", [0, 1, 1, 0, 0, 0]),
        ("length < 2 or length == 7", [0, 0, 0, 0, 1, 1]),
        ("tag in (NOUN, VERB)", [0, 1, 0, 0, 1, 0]),
        ("sum(length, 1, 0)", [2, 6, 8, 6, 9, 8]),
        ("run_right(tag not in (VERB,), 2)", [2, 2, 1, 0, 1, 0]),
        ("length[-1 - run_left(not informal, 9)]", [0, 0, 0, 0, 0, 7]),
    ],
)
def test_values(expression, values):
    assert at_each_token(Templates(f"x = {expression}").values(["x"])) == [[value] for value in values]


def test_a_key_mixes_the_template_with_its_values():
    keys = at_each_token(Templates("pair = length, 1\n[s]\nword[-1]  pair  # a note\n7: 0 if length > 6").program("s"))
    assert keys[1] == [mix(mix(text_key("s word[-1] pair"), text_key(WORDS[0])), mix(4, 1))]
    assert keys[4][1:] == [mix(7, 0)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("word", "f:1: a template needs a"),
        ("[s]\nwrod[1]", "f:2: .*wrod"),
        ("[s]\nword[", "f:2: .*unreadable"),
        ("a = a + 1\n[s]\na", "f:3: .*itself"),
        ("a = word, 1\n[s]\na+1", "f:3: .*commas"),
        ("[s]\nword if tag in (NUON,)", "f:2: .*NUON"),
        ("[s]\nopen(word)", "f:2: open is not"),
    ],
)
def test_a_mistake_is_named_with_its_line(text, cause):
    with pytest.raises(fa.Error, match=cause):
        Templates(text, "f").program("s")
