"""How words are said, in each alphabet."""

import doctest
import pickle
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.speech.compiled import PHONEMES

ROOT = Path(__file__).parents[2]
MARKS = re.compile("[\u064e-\u0652\u0654]")


@pytest.mark.parametrize(
    ("text", "sounds"),
    [
        ("کتاب خوب من", "ketAbe xube man"),
        ("خانهٔ ما", "xAneye mA"),
        ("پای میز", "pAye miz"),
        ("کتاب\u200cهایمان", "ketAbhAyemAn"),
        ("ستارگان", "setAregAn"),
        ("لحظات", "lahazAt"),
        ("خستگی", "xastegi"),
        ("نشو", "naSo"),
        ("برو بیرون", "boro birun"),
        ("نمی\u200cروم", "nemiravam"),
        ("برنمی\u200cگردم", "barnemigardam"),
        ("نیامد", "nayAmad"),
        ("بیفتد", "biyoftad"),
        ("بگویید", "beguyid"),
        ("میخونم", "mixunam"),
        ("میاد", "miyAd"),
        ("کتابامونو", "ketAbAmuno"),
        ("بهش گفتم", "beheS goftam"),
        ("واقعا", "vAqe?an"),
        ("آمده\u200cبود", "?Amadebud"),
        ("بیست و پنج", "bisto panj"),
        ("مُرد", "mord"),
        ("بَرَنْدون", "barandun"),
        ("بِرِنْدون", "berendun"),
        ("۱۲۳", "sado bisto se"),
        ("۲۰٪", "bist darsad"),
        ("۱ مهر", "?avvale mehr"),
        ("۲۰۲۴/۵/۳", "sevvome mehe do hezAro bisto CahAr"),
        ("سلام، iPhone کجاست؟", "salAm, iPhone kojAst?"),
    ],
)
def test_sounds(text, sounds):
    assert fa.pronounce(text) == sounds


@pytest.mark.parametrize(
    ("alphabet", "text", "said"),
    [
        ("ipa", "کتاب خوب من", "keˈtɒːbe ˈxuːbe ˈmæn"),
        ("ipa", "نمی\u200cروم", "ˈnemiːɾævæm"),
        ("ipa", "رفتیم", "ˈɾæftiːm"),
        ("ipa", "کتاب\u200cهایش", "ketɒːbˈhɒːjæʃ"),
        ("latin", "آقای خوش\u200cاخلاق", "aghaye khosh'akhlagh"),
        ("vowelled", "کتاب خوب من", "کِتابِ خوبِ مَن"),
        ("vowelled", "معلم را ۲ بار دید.", "مُعَلِّم را ۲ بار دید."),
    ],
)
def test_alphabets(alphabet, text, said):
    assert sorted(fa.pronounce(text, alphabet)) == sorted(said)
    assert MARKS.sub("", fa.pronounce(text, alphabet)) == MARKS.sub("", said)


def test_an_unknown_alphabet_is_named():
    with pytest.raises(fa.Error, match="klingon"):
        fa.pronounce("سلام", "klingon")


def test_every_form_of_the_paradigms_is_said_with_its_letters():
    aligner = fa.pipeline.engine_of(fa.Pipeline()).decider.sounds.aligner
    for lemma in ("رفتن", "آمدن", "گفتن", "افتادن", "برگشتن", "خواستن", "خانه", "دریا", "صندلی", "آهو", "بزرگ"):
        for form in fa.paradigm(lemma):
            word = MARKS.sub("", form.word)
            said = fa.pronounce(form.word).replace(" ", "")
            assert aligner.align(word, said) or aligner.align(word, said.removesuffix("ye")), (word, said)


def test_any_text_keeps_its_lines_and_loses_no_letter_to_the_vowelled_form():
    dice = random.Random(20)
    pieces = [
        *"ابپتخدرسعکلمنوهیآئءةيك",
        *"\u064e\u0650\u0651\u200c\u0640   \n.،/-:%$(۱۲0٣a😀",
        "می",
        "ها",
        "کتاب",
        " و ",
    ]
    for _ in range(300):
        text = "".join(dice.choices(pieces, k=dice.randint(0, 30)))
        for alphabet in ("ascii", "ipa", "latin"):
            said = fa.pronounce(text, alphabet)
            assert said.count("\n") == text.count("\n")
            assert not re.search("[\u0621-\u063f\u0641-\u064a\u067e-\u06cc]", said), text
        assert MARKS.sub("", fa.pronounce(text, "vowelled")) == MARKS.sub("", text)


def test_a_word_of_any_length_is_said():
    assert set(fa.pronounce("بلم" * 500)) <= set(PHONEMES)
    assert len(fa.pronounce("۷" * 500).split()) == 500


def test_tokens_have_the_sounds_of_pronounce_and_keep_them_when_pickled():
    document = fa.parse("کتاب من ۲۰٪ ارزان شد.")
    sounds = ["ketAbe", "man", "bist darsad", "", "?arzAn", "Sod", None]
    assert [token.sounds for token in document.tokens] == sounds
    assert [token.sounds for token in pickle.loads(pickle.dumps(document)).tokens] == sounds


@pytest.mark.parametrize(
    "text", ["تو خونه بودم", "تو کجا بودی", "بذارش تو کیف", "تو تو ماشین بمون", "فقط تو رو دارم", "تو این شهر کسی نیست"]
)
def test_a_function_word_is_said_as_it_is_tagged(text):
    said = {(token.upos == "PRON", token.pron) for token in fa.parse(text).tokens if token.text == "تو"}
    assert said
    assert said <= {(True, "to"), (False, "tu")}


def test_a_rare_verb_brings_its_tag_and_lemma_with_its_sounds():
    token = fa.parse("وای از خنده مردم").tokens[-1]
    assert (token.sounds, token.pron, token.upos, token.lemma) == ("mordam", "mordam", "VERB", "مردن")


def test_a_users_lexicon_gives_sounds(tmp_path):
    path = tmp_path / "words.tsv"
    rows = ["lemma\tupos\tpron", "زمبلک\tNOUN\tzomboluk", "تهران\tPROPN\ttehrun", "گلمبیدن\tVERB\tgolombidan"]
    path.write_text("\n".join(rows), encoding="utf-8")
    pipeline = fa.Pipeline(fa.Analyzer(lexicon=path))
    said = [pipeline.pronounce(word) for word in ("زمبلک\u200cها", "تهران", "نمی\u200cگلمبم", "گلمبیدند")]
    assert said == ["zombolukhA", "tehrun", "nemigolombam", "golombidand"]


def test_a_users_bad_pronunciation_is_placed(tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("lemma\tupos\tpron\nزمبلک\tNOUN\tzombâk\n", encoding="utf-8")
    with pytest.raises(fa.Error, match=r"words.tsv:2: 'â'"):
        fa.Pipeline(fa.Analyzer(lexicon=path)).pronounce("سلام")


def test_the_command_goes_line_for_line():
    command = [sys.executable, "-m", "pyfst_persian", "pronounce", "--alphabet", "latin"]
    result = subprocess.run(command, input="سلام\n\nشب خوش\n".encode(), capture_output=True, check=True, cwd=ROOT)
    assert result.stdout.decode().splitlines()[:2] == ["salam", ""]
    assert len(result.stdout.splitlines()) == 3


def test_the_manuals_examples_run():
    result = doctest.testfile(str(ROOT / "docs/speech.md"), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed
