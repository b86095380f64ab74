"""Verb phrases in running text."""

import json
import pickle
import subprocess
import sys

import pytest

import pyfst_persian as fa

PAST = "Mood=Ind|Number=Sing|Person=3|Tense=Past"


def verbs(text, parse=fa.parse):
    return [(verb.text, verb.lemma) for sentence in parse(text) for verb in sentence.verbs]


def tag(text, *options):
    command = [sys.executable, "-m", "pyfst_persian", "tag", *options]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout


@pytest.mark.parametrize(
    ("text", "words", "lemma", "feats"),
    [
        ("او زمین خورد.", "زمین خورد", "زمین خوردن", PAST),
        ("سیب را خورد.", "خورد", "خوردن", PAST),
        ("تصمیم سختی گرفت.", "تصمیم گرفت", "تصمیم گرفتن", PAST),
        ("دست او را گرفت.", "گرفت", "گرفتن", PAST),
        ("در را باز کرد.", "باز کرد", "باز کردن", PAST),
        ("فایل را اکسترکت کرد.", "اکسترکت کرد", "اکسترکت کردن", PAST),
        ("کارش را از دست داد.", "از دست داد", "از دست دادن", PAST),
        ("جایزه را بدست آورد.", "بدست آورد", "به دست آوردن", PAST),
        (
            "طرح به اجرا در خواهد آمد.",
            "به اجرا در خواهد آمد",
            "به اجرا درآمدن",
            "Mood=Ind|Number=Sing|Person=3|Tense=Fut",
        ),
        ("دوستش دارم.", "دوستش دارم", "دوست داشتن", "Mood=Ind|Number=Sing|Person=1|Tense=Pres"),
        ("دارم کتاب می‌خونم.", "دارم می‌خونم", "خواندن", "Aspect=Prog|Mood=Ind|Number=Sing|Person=1|Tense=Pres"),
        ("بر نخواهند گشت.", "بر نخواهند گشت", "برگشتن", "Mood=Ind|Number=Plur|Person=3|Polarity=Neg|Tense=Fut"),
        ("خانه ساخته شده بود.", "ساخته شده بود", "ساختن", f"Aspect=Perf|{PAST}|Voice=Pass"),
        ("نمیشه باهاش حرف زد.", "نمیشه حرف زد", "حرف زدن", "Mood=Pot|Person=0|Polarity=Neg|Tense=Pres"),
    ],
)
def test_a_phrase(text, words, lemma, feats):
    [verb] = fa.parse(text).sentences[0].verbs
    assert (verb.text, verb.lemma, str(verb.feats)) == (words, lemma, feats)
    assert verb.head in verb.tokens


def test_having_is_not_the_progressive():
    assert verbs("این را دارم و می‌خرم.") == [("دارم", "داشتن"), ("می‌خرم", "خریدن")]


@pytest.mark.parametrize("text", ["رفته و برگشته بودم.", "باید رفت و دید."])
def test_joined_verbs_share_an_auxiliary(text):
    one, other = fa.parse(text).sentences[0].verbs
    assert one.feats == other.feats


def test_the_short_infinitive_is_no_past_tense():
    text = "او خواهد خواند. او خواند."
    short, past = [token for token in fa.parse(text).tokens if token.text == "خواند"]
    assert short.feats == short.words[0].feats == {"VerbForm": "Inf"}
    assert past.feats["Tense"] == "Past"
    rows = [row.split("\t") for row in tag(text).splitlines() if "\tخواند\t" in row]
    assert [row[5] for row in rows] == ["VerbForm=Inf", "Number=Sing|Person=3|Tense=Past"]
    assert json.loads(tag(text, "--format", "jsonl").splitlines()[0])["tokens"][2]["analysis"]["feats"] == short.feats


@pytest.mark.parametrize("space", [" ", "  "])
def test_light_verb_counts_the_rows_of_clitics(space):
    rows = [row.split("\t") for row in tag(f"دوستش{space}خواهم داشت و کتابم را از دست دادمش.").splitlines()[2:-1]]
    assert {row[1]: row[9] for row in rows if "LightVerb" in row[9]} == {"دوست": "LightVerb=4", "دست": "LightVerb=11"}


def test_one_lemma_for_a_phrase():
    text = "او یاد خواهد گرفت"
    assert fa.lemmatize(text) == ["او", "یاد", "خواستن", "گرفتن"]
    assert fa.lemmatize(text, compounds=True) == ["او", "یاد گرفتن"]
    assert tag(text, "--format", "lemmas", "--compounds") == "او\tیاد گرفتن\n"


def test_phrases_survive_pickling_and_workers():
    text, expected = "او تصمیم گرفت.", [("تصمیم گرفت", "تصمیم گرفتن")]
    assert verbs(text, lambda text: pickle.loads(pickle.dumps(fa.parse(text)))) == expected
    assert verbs(text, lambda text: next(fa.parse_many([text], jobs=2))) == expected


def test_a_users_compound_is_found(tmp_path):
    path = tmp_path / "own.tsv"
    path.write_text("lemma\tupos\nبه سیخ پختن\tVERB\n", encoding="utf-8")
    assert verbs("مرغ را به سیخ پختند.", fa.Pipeline(fa.Analyzer(lexicon=path)).parse) == [
        ("به سیخ پختند", "به سیخ پختن")
    ]
