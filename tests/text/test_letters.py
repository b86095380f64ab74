"""However letters and spaces were saved, the analyses are the same and the text stays as typed."""

import unicodedata

import pytest

import pyfst_persian as fa
from pyfst_persian.language_models.units import Units

SENTENCES = [
    "آن مرد از آمریکا آمد و مسئله را تأیید کرد.",
    "نمی دونم کتاب ها را کجا گذاشتی",
    "منشأ این سؤال مبدأ تاریخ است.",
    "فردا به خانه می روم، ولی کلاس ندارم.",
]
SHAPED = {
    ord(letter): chr(code)
    for code in (*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEF5))
    if len(letter := unicodedata.normalize("NFKC", chr(code))) == 1
}
SAVINGS = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "presentation forms": lambda text: text.replace("لا", "\ufefb").translate(SHAPED),
    "direction marks": lambda text: "\u202b" + text.replace(" ", "\u200f \u200e") + "\u202c",
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "Arabic yeh": lambda text: text.replace("ی", "ي"),
}


def tokens(text):
    return [token for sentence in fa.parse(text).sentences for token in sentence]


def reading(token):
    return token.tag, token.analysis.tags, token.ezafe, token.homograph and token.homograph.pron


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("sentence", SENTENCES)
def test_running_text(saving, sentence):
    typed = SAVINGS[saving](sentence)
    assert list(map(reading, tokens(typed))) == list(map(reading, tokens(sentence)))
    assert all(typed[token.start : token.end] == token.text for token in tokens(typed))
    assert Units().tokens(typed) == Units().tokens(sentence)
    unseen = dict.fromkeys([0x200E, 0x200F, 0x202B, 0x202C])
    assert fa.normalize(typed).translate(unseen).split() == fa.normalize(sentence).split()


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("word", ["آیین", "مسئله", "آمدن", "مؤسسه"])
def test_word_lists(saving, word):
    save, analyses = SAVINGS[saving], fa.analyze(word)
    assert [(a.tags, a.weight) for a in fa.analyze(save(word))] == [(a.tags, a.weight) for a in analyses]
    assert fa.generate(save(analyses[0].tags)) == fa.generate(analyses[0].tags) != []
    assert fa.paradigm(save(word)) == fa.paradigm(word) != []


@pytest.mark.parametrize(("piece", "times"), [("کتاب", 100_000), ("a", 400_000), ("کتاب ", 2000), ("آب\0\ud800", 300)])
def test_extreme_text_loses_nothing(piece, times):
    text = piece * times
    assert "".join(token.text for token in tokens(text)) == text.replace(" ", "")
    assert fa.normalize(text) == text
