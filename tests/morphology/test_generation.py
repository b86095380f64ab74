import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import pyfst_persian as fa


def reading(word, lemma):
    return next(analysis for analysis in fa.analyze(word) if analysis.lemma == lemma)


def test_the_best_reading_of_a_colloquial_noun():
    best = fa.analyze("کتابامون")[0]
    assert (best.lemma, best.standard, best.register) == ("کتاب", "کتاب\u200cهایمان", "informal")
    assert best.morphs == ("کتاب", "ا", "مون")


def test_what_is_not_asked_for_takes_its_plainest_value():
    assert fa.generate("رفتن") == ["رفتن"]
    assert fa.generate("رفتن", Tense="Pres", Person=1, Number="Sing", register="informal") == ["می\u200cرم"]


def test_keywords_stand_for_layered_features():
    assert fa.generate("میز", Person_psor=1, Number_psor="Plur") == ["میزمان"]
    assert fa.generate("دریا", Ezafe=True) == ["دریای"]


def test_a_tag_string_generates_its_word():
    assert fa.generate(reading("اومدم", "آمدن").tags) == ["اومدم"]


def test_a_lemma_is_read_leniently():
    assert fa.generate("كتاب", "NOUN", Definite="Ind") == ["کتابی"]


@pytest.mark.parametrize(("lemma", "features"), [("", {}), ("ژژژژ", {}), ("میز", {"Tense": "Past"})])
def test_there_may_be_no_such_form(lemma, features):
    assert fa.generate(lemma, **features) == []


@pytest.mark.parametrize(
    ("word", "lemma", "changes", "form"),
    [
        ("رفتم", "رفتن", {"Number": "Plur"}, "رفتیم"),
        ("نرفتم", "رفتن", {"Polarity": None}, "رفتم"),
        ("رفتم", "رفتن", {"Mood": "Sub"}, "بروم"),
        ("میرم", "رفتن", {"Person": 3}, "می\u200cره"),
        ("میرم", "رفتن", {"register": "formal"}, "می\u200cروم"),
        ("میزش", "میز", {"Number": "Plur"}, "میزهایش"),
    ],
)
def test_inflect_changes_only_what_is_asked(word, lemma, changes, form):
    assert reading(word, lemma).inflect(**changes) == [form]


def test_a_paradigm_starts_with_the_plain_forms():
    forms = fa.paradigm("رفتن", "VERB")
    negated = [form.feats.get("Polarity") == "Neg" for form in forms]
    assert forms[0].word == "می\u200cروم"
    assert next(form.word for form in forms if form.feats.get("Mood") == "Imp") == "برو"
    assert negated == sorted(negated) and negated[-1]


def test_a_paradigm_has_clitics_and_colloquial_forms_only_on_request():
    assert [a.word for a in fa.paradigm("میز", "NOUN")] == ["میز", "میزها"]
    assert [a.word for a in reading("میزا", "میز").paradigm()] == ["میز", "میزا"]
    formal = fa.paradigm("میز", "NOUN", clitics=True)
    assert {"میزی", "میزهایمان", "میز را"} <= {a.word for a in formal}
    assert {a.register for a in formal} == {"formal"}


def test_analysers_and_readings_survive_pickling():
    analyzer = fa.Analyzer()
    readings = analyzer.analyze("رفتم")
    assert len(pickle.dumps(analyzer)) < 1000
    assert pickle.loads(pickle.dumps(analyzer)).analyze("رفتم") == readings
    assert pickle.loads(pickle.dumps(reading("رفتم", "رفتن"))).inflect(Person=2) == ["رفتی"]


def test_threads_share_an_analyser():
    words = [a.word for a in fa.paradigm("رفتن")]
    analyzer = fa.Analyzer()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(analyzer.analyze, words)) == [fa.analyze(word) for word in words]


@pytest.mark.parametrize(
    ("lemma", "options", "message"),
    [
        ("رفتن", {"Tens": "Past"}, "'Tens'.*Tense"),
        ("رفتن", {"Tense": "Old"}, "'Old'.*Past"),
        ("رفتن", {"upos": "V"}, "'V'.*VERB"),
        ("رفتن", {"register": "slang"}, "'slang'.*informal"),
        ("رفتن+Verb", {}, r"'\+Verb'.*\+V,"),
        ("رفتن+V+Inf", {"Person": 1}, "tag string"),
    ],
)
def test_an_error_names_the_mistake_and_the_valid_choices(lemma, options, message):
    with pytest.raises(fa.Error, match=message):
        fa.generate(lemma, **options)
