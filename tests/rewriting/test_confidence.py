"""An edit is made only when the model is sure of it, and never takes a part of the meaning away."""

import random
import subprocess
import sys

import pytest

import pyfst_persian as fa

PIPELINE = fa.Pipeline()
DOUBTFUL = "ازش پرسیدم ولی اون رفتن و بهش رو تو بده"
NOUNS = ["کتاب", "دوست", "بچه", "گوشی", "داده", "یافته", "مشتری", "همسایه", "بسته", "ماشین", "صندلی", "نوشته"]
VERBS = ["رفتن", "خوردن", "آمدن", "گفتن", "دیدن", "خریدن", "دانستن", "توانستن", "نشستن", "آوردن", "دادن", "شدن"]
FILLERS = ["دیروز", "اصلا", "واسه ما", "خیلی زود", "تو خونه", "یه کم", "", "", "اینجا", "با هم"]


def speech(seed):
    """A plural noun and a negated verb, each in a register of its own, with the noun and the verb."""
    dice = random.Random(seed)
    noun, verb = dice.choice(NOUNS), dice.choice(VERBS)
    plural = fa.generate(noun, "NOUN", Number="Plur", register=dice.choice(["formal", "informal"]))[0]
    person = {"Person": dice.choice("123"), "Number": dice.choice(["Sing", "Plur"])}
    negated = fa.generate(verb, "VERB", Tense="Pres", Polarity="Neg", register="informal", **person)[0]
    return " ".join(filter(None, [plural, dice.choice(FILLERS), negated])), noun, verb


@pytest.mark.parametrize("seed", range(0, 600, 200))
def test_no_plural_negation_or_verb_is_lost(seed):
    for text, noun, verb in map(speech, range(seed, seed + 200)):
        first, *_, last = PIPELINE.formalize(text).split()
        assert any(a.lemma == noun and a.feats.get("Number") == "Plur" for a in fa.analyze(first)), text
        assert any(a.lemma == verb and a.feats.get("Polarity") == "Neg" for a in fa.analyze(last)), text


def test_an_unknown_word_keeps_its_letters():
    dice, strict = random.Random(1), fa.Analyzer(variants="none")
    words = ["".join(dice.choices("ابپتجدرزسشفکگلمنوهیطصق", k=dice.randint(3, 7))) for _ in range(1500)]
    unknown = [word for word in words if not strict.analyze(word) and len(set(word)) > len(word) - 2]
    assert len(unknown) > 800
    for word in unknown:
        for edit in PIPELINE.formalize_edits(f"این {word} خیلی خوبه"):
            if edit.start == 4 and edit.end == 4 + len(word):
                assert edit.replacement.replace("\u200c", "") == word


def test_a_higher_threshold_makes_fewer_edits():
    counts = [len(PIPELINE.formalize_edits(DOUBTFUL, min_confidence=least)) for least in (0, 5 / 6, 1)]
    assert counts == sorted(counts, reverse=True)
    assert counts[0] > counts[-1]


@pytest.mark.parametrize("least", [0.3, 5 / 6, 0.99])
def test_no_edit_is_less_sure_than_was_asked(least):
    edits = PIPELINE.formalize_edits(f"{DOUBTFUL} و نمیدونم کتابامون کجاس", min_confidence=least)
    assert edits
    assert all(least <= edit.confidence <= 1 for edit in edits)


def test_a_change_of_letters_is_certain():
    assert [edit.confidence for edit in PIPELINE.normalize_edits("كتاب", min_confidence=1)] == [1]


def test_the_confidence_does_not_make_another_edit():
    assert fa.Edit(0, 1, "a", "letters", 0.5) == fa.Edit(0, 1, "a", "letters")


@pytest.mark.parametrize("least", [-0.1, 1.5, float("nan"), "high"])
def test_an_impossible_threshold_is_refused(least):
    with pytest.raises(fa.Error, match="from 0 to 1"):
        PIPELINE.formalize("اومد", min_confidence=least)


def test_the_diff_lists_confidences_on_request():
    def fields(*options):
        command = [sys.executable, "-m", "pyfst_persian", "formalize", "--diff", *options]
        return subprocess.run(command, input="علی اومد\n".encode(), capture_output=True, check=True).stdout.split(b"\t")

    assert len(fields()) == 4
    assert 0.9 < float(fields("--min-confidence", "0.5")[4]) <= 1


@pytest.mark.parametrize("text", ["تو خونه موندم", "تو چرا نیومدی", "کتاب رو بذار رو میز", "رو به قبله ایستاد"])
def test_a_tokens_class_is_that_of_its_reading(text):
    for token in PIPELINE.parse(text).tokens:
        if token.text in ("تو", "رو"):
            assert token.upos == next(a.upos for a in fa.analyze(token.text) if a.tags == token.analysis.tags)


def test_the_negative_is_not_read_as_a_numeral():
    tokens = PIPELINE.parse("او نه کتاب خواند و نه به خانه برگشت.").tokens
    assert [token.pron for token in tokens if token.text == "نه"] == ["na", "na"]
