"""Edits rebuild the output, and a second rewrite changes nothing."""

import random
import re

import pytest

import pyfst_persian as fa
from pyfst_persian.rewriting.edits import Edit, apply, settle

PIPELINE = fa.Pipeline()
PIECES = [
    *["می", "نمي", "رم", "دونم", "كتاب", "ها", "های", "تر", "خونه", "رو", "تو", "یه", "اونا", "رفتن", "گرمه", "کتابه"],
    *["من", "اورادیدم", "خیلیییی", "کِتاب", "ای", "ی", "بزرگ", "است", "و", "که", "۶۰", "٤٥", "12.5", "abc", "😍"],
    *["https://a.example/x", ",", "?", ".", "،", ":", "«", "»", "(", ")", "ـ"],
]
GAPS = [" "] * 8 + ["", "\u200c", "  ", " \u200c", "¬", "\t", "\n", "\r\n"]
EVERYTHING = {"digits": "persian", "strip_marks": True, "respell": True}
REWRITES = [("normalize", {}), ("normalize", EVERYTHING), ("normalize", {"ezafe": True}), ("formalize", {})]


def check(verb, switches, text):
    result = getattr(PIPELINE, verb)(text, **switches)
    rebuilt, limit = text, len(text)
    for edit in reversed(getattr(PIPELINE, f"{verb}_edits")(text, **switches)):
        assert edit.start <= edit.end <= limit, text
        assert edit.reason and text[edit.start : edit.end] != edit.replacement, text
        rebuilt, limit = rebuilt[: edit.start] + edit.replacement + rebuilt[edit.end :], edit.start
    assert rebuilt == result
    assert re.findall("[\r\n\t]|[a-z]+", result) == re.findall("[\r\n\t]|[a-z]+", text)
    assert getattr(PIPELINE, verb)(result, **switches) == result, text


@pytest.mark.parametrize(("verb", "switches"), REWRITES)
def test_random_texts(verb, switches):
    dice = random.Random(5)
    for _ in range(1000):
        check(verb, switches, "".join(dice.choice(PIECES) + dice.choice(GAPS) for _ in range(dice.randint(1, 9))))


@pytest.mark.parametrize(("verb", "switches"), REWRITES)
def test_tweets(shared, verb, switches):
    lines = (shared / "corpora/raw/tweets.txt").read_text(encoding="utf-8").split("\n")
    for line in random.Random(5).sample(lines, 400):
        check(verb, switches, line)


def replacing(table):
    return lambda text: [Edit(m.start(), m.end(), table[m[0]], m[0]) for m in re.finditer("|".join(table), text)]


def test_passes_compose_into_edits_of_the_original():
    edits = settle("a-x-c", replacing({"a": "bb", "bb": "ddd", "c": ""}))
    assert edits == [Edit(0, 1, "ddd", "bb,a"), Edit(4, 5, "", "c")]


def test_a_cycle_ends_at_the_same_text_from_either_side():
    assert {apply(text, settle(text, replacing({"a": "b", "b": "a"}))) for text in "ab"} == {"a"}
