from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.checking import confusions
from pyfst_persian.checking.context import train_compact
from pyfst_persian.language_models.compact import FILE_NAME
from pyfst_persian.pipeline import engine_of
from pyfst_persian.storage.container import SHIPPED
from tools import measure_checker, train_checker

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def checker():
    return engine_of(fa.Pipeline()).checker


@pytest.mark.parametrize(
    ("text", "word", "kind", "best"),
    [
        ("من به دانشگکاه رفتم", "دانشگکاه", "non-word", "دانشگاه"),
        ("سلام.\nدیشب قذا نخوردم", "قذا", "non-word", "غذا"),
        ("من که نمیدونسبم", "نمیدونسبم", "non-word", "نمی\u200cدونستم"),
        ("او از حقوق بشر دفاغ کرد", "دفاغ", "non-word", "دفاع"),
        ("او حاظر نشد", "حاظر", "non-word", "حاضر"),
        ("همان\u200cطور که ملاحضه کردید", "ملاحضه", "non-word", "ملاحظه"),
        ("جلسه دیروز برگذار شد", "برگذار", "non-word", "برگزار"),
        ("در این شرکت سرمایه گزاری کرد", "سرمایه گزاری", "non-word", "سرمایه\u200cگذاری"),
        ("از شما سپاس گذارم", "سپاس گذارم", "non-word", "سپاسگزارم"),
        ("این اطالعات درست نیست", "اطالعات", "non-word", "اطلاعات"),
        ("او ازمردم تشکر کرد", "ازمردم", "non-word", "از مردم"),
        ("بچه\u200cها در حیات مدرسه بازی می\u200cکنند", "حیات", "real-word", "حیاط"),
        ("او از من کمک خاست", "خاست", "real-word", "خواست"),
        ("کتابه من کجاست", "کتابه", "real-word", "کتاب"),
        ("به اطاق رفت", "اطاق", "real-word", "اتاق"),
    ],
)
def test_findings(text, word, kind, best):
    [finding] = fa.check(text)
    assert (text[finding.start : finding.end], finding.kind, finding.suggestions[0]) == (word, kind, best)
    assert finding.word == word and 0 < finding.confidence <= 1


@pytest.mark.parametrize(
    "text",
    [
        "",
        "نمیدونم کتابامون کجاس",
        "كتاب ها را مي خوانم",
        "نشانی www.example.com و 12 و hello را ببین",
        "این کد را با صبر نوشتم",
        "برای تعیین دمای آب مطمئن شوید",
        "حیات وحش ایران در خطر است",
        "هوا سرده لباس بپوش",
        "آقای ولودارچیک گفت که می\u200cآید",
    ],
)
def test_right_text_passes(text):
    assert fa.check(text) == []


@pytest.mark.parametrize("word", ["ظمشخجضثغ", "ظمشخجضثغ" * 20])
def test_a_hopeless_word_has_no_suggestions(word):
    assert [(finding.kind, finding.suggestions, finding.sure) for finding in fa.check(word)] == [
        ("non-word", (), False)
    ]


def test_a_word_that_recurs_is_likelier_a_name():
    line = "دیروز با دفاغ حرف زدم.\n"
    once, often = (sum(finding.confidence for finding in fa.check(line * n)) / n for n in (1, 5))
    assert often < once
    assert len(fa.check("او حاظر نشد.\n" * 5)) == 5


def test_where_every_ligature_is_reversed_real_words_are_mended_too():
    assert fa.correct("اطالعات جمهوری اسالمی اعالم شد. سالم بر شما") == "اطلاعات جمهوری اسلامی اعلام شد. سلام بر شما"
    assert fa.correct("اطلاعات او درست و بدنش سالم است") == "اطلاعات او درست و بدنش سالم است"


def test_no_obscenity_is_suggested(checker):
    assert checker.model.obscene == set(train_checker.obscene(train_checker.lexicon()))
    for word in sorted(checker.model.obscene):
        for typed in (word + word[-1], word[0] + word, word + "ض"):
            assert all(word not in offer.split() for found in fa.check(typed) for offer in found.suggestions), typed


def test_accepted_words_pass_with_their_endings():
    text = "به دانشگکاه و دانشگکاه\u200cها رفتم"
    assert len(fa.check(text)) == 2
    assert fa.check(text, accept=["دانشگكاه"]) == []
    assert fa.correct(text, accept=["دانشگکاه"]) == text
    with pytest.raises(TypeError, match="several words"):
        fa.check(text, accept="دانشگکاه")


def test_only_sure_findings_are_applied():
    assert fa.correct("او  حاظر نشد به اطاق برود\r\n") == "او  حاضر نشد به اطاق برود\r\n"


def test_markup_is_spared():
    assert fa.correct("**حاظر** نشد `حاظر`", markup="markdown") == "**حاضر** نشد `حاظر`"
    assert fa.correct('<p title="حاظر">او حاظر نشد</p>', markup="html") == '<p title="حاظر">او حاضر نشد</p>'
    with pytest.raises(fa.Error, match="markup"):
        fa.check("", markup="word")


def test_corrections_by_token(checker):
    [sentence] = checker.engine.sentences("او حاظر نشد به اطاق برود", "text")
    assert {place: new for place, (new, _) in checker.corrections(sentence).items()} == {1: "حاضر"}
    [sentence] = checker.engine.sentences("سرمایه گزاری خارجی", "tokens")
    assert {place: new for place, (new, _) in checker.corrections(sentence).items()} == {1: "گذاری"}


def test_the_vocabulary_finds_every_word_one_slip_away(checker):
    vocabulary, slips = checker.candidates.vocabulary, checker.model.slips
    for typed in ("کتبا", "تکاب", "دانشگا", "انشگاه", "ببرادر", "سر"):
        near = {word for word in vocabulary.keys if slips.between(word, typed)}
        assert near and near == {word for word in vocabulary.near(typed) if slips.between(word, typed)}


def test_the_confusions_are_current_and_are_words(checker):
    name = confusions.FILE_NAME
    assert (SHIPPED / name).read_bytes() == (ROOT / "grammars" / name).read_bytes()
    assert [stem for stem in checker.cases.confusions if not checker.candidates.words[stem]] == []


@pytest.mark.parametrize(("rows", "cause"), [("a\tحیات", "only this stem"), ("a\tحیات\nb\tحیات", "is listed at")])
def test_a_faulty_confusion_is_named(tmp_path, rows, cause):
    (tmp_path / "f").write_text(f"set\tstem\n{rows}\n", encoding="utf-8")
    with pytest.raises(fa.Error, match=cause):
        confusions.read_confusions(tmp_path / "f", str)


def test_little_of_edited_text_is_flagged(checker, shared):
    texts = measure_checker.treebank_texts(shared / "corpora/treebanks/perdt-dev.conllu")
    kinds, words = measure_checker.flagged(checker, texts)
    assert kinds.total() < 0.0025 * words


def test_the_shipped_word_pairs_are_current(shared):
    rebuilt = train_compact(measure_checker.sentences(shared / "corpora"))
    assert len(rebuilt) <= 2_100_000
    assert rebuilt == (SHIPPED / FILE_NAME).read_bytes()
