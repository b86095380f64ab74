"""Compound verbs and the tenses of several words, in the analyser and the generator."""

import pickle
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.morphology.analyzer import verbs_of

TABLES = sorted((Path(__file__).parent / "conjugations").glob("*.tsv"))
PERSONS = ("+1Sg", "+2Sg", "+3Sg", "+1Pl", "+2Pl", "+3Pl")


def cells(path):
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()[1:]]
    return {
        tags + person: form
        for tags, *forms in rows
        for person, form in zip(PERSONS if len(forms) > 1 else [""], forms, strict=True)
        if form != "_"
    }


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_a_table_passes_in_both_directions(path):
    table = cells(path)
    assert len(table) > 270
    for tags, form in table.items():
        assert fa.generate(tags)[:1] == [form], tags
        reading = next((analysis for analysis in fa.analyze(form) if analysis.tags == tags), None)
        assert reading, tags
        # As one word, the continuous perfect has only the features of the perfect.
        if not ("+Impf+Perf" in tags and "VerbForm" in reading.feats):
            assert form in fa.generate(reading.lemma, **reading.feats), tags


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_the_paradigm_has_the_table_on_request(path):
    table = cells(path)
    lemma = next(iter(table)).partition("+")[0]
    whole, short = fa.paradigm(lemma, phrases=True), fa.paradigm(lemma)
    assert set(table.items()) <= {(form.tags, form.word) for form in whole}
    assert not [form for form in short if form.feats.get("Tense") == "Fut" or "Voice" in form.feats]
    assert {form.word for form in short} < {form.word for form in whole}


@pytest.mark.parametrize("lemma", ["خواندن", "برگشتن", "دوست داشتن", "نگه داشتن", "کار کردن", "از دست دادن"])
def test_every_colloquial_phrase_is_read_back(lemma):
    forms = [form for form in fa.paradigm(lemma, "VERB", register="informal", phrases=True) if "Person" in form.feats]
    forms = [form for form in forms if form.word.count(" ") and "VerbForm" not in form.feats]
    assert len(forms) > 50
    for form in forms:
        assert form.word in fa.generate(form.tags), form.tags
        assert (lemma, form.feats) in [(reading.lemma, reading.feats) for reading in fa.analyze(form.word)], form.tags


@pytest.mark.parametrize(
    ("lemma", "features", "forms"),
    [
        ("یاد گرفتن", {"Tense": "Fut", "Person": 1, "Number": "Sing"}, ["یاد خواهم گرفت"]),
        ("رفتن", {"Tense": "Fut", "Person": 1}, ["خواهم رفت"]),
        ("یاد گرفتن", {}, ["یاد گرفتن"]),
        ("سر درآوردن", {"Tense": "Fut"}, ["سر درخواهد آورد"]),
        ("پاشدن", {"Tense": "Fut"}, ["پا خواهد شد"]),
        ("بودن", {"Tense": "Fut"}, ["خواهد بود"]),
        ("خواستن", {"Tense": "Fut", "Person": 1}, ["خواهم"]),
        ("عذر خواستن", {"Tense": "Fut"}, ["عذر خواهد خواست"]),
        ("خواندن", {"Aspect": "Prog", "Person": 1, "register": "informal"}, ["دارم می‌خونم"]),
        ("تمیز کردن", {"Voice": "Pass", "Tense": "Past"}, ["تمیز شد"]),
        ("رفتن", {"Voice": "Act", "Tense": "Past"}, ["رفت"]),
        ("کار کردن", {"Mood": "Sub", "Person": 1}, ["کار کنم", "کار بکنم"]),
        ("دوست داشتن", {"Mood": "Sub", "Person": 1}, ["دوست داشته باشم"]),
        ("دوست داشتن", {"Tense": "Pres"}, ["دوست دارد"]),
        ("نگه داشتن", {"Tense": "Pres"}, ["نگه می‌دارد"]),
        ("دیدن", {"Tense": "Past", "Aspect": "Perf", "Person": 1, "Person_obj": 3}, ["دیده بودمش"]),
        ("توییتر کردن", {"Tense": "Past"}, ["توییتر کرد"]),
        ("كار كردن", {"Tense": "Past"}, ["کار کرد"]),
        ("بر گشتن", {}, ["برگشتن"]),
        ("دانستن", {"Aspect": "Prog"}, []),
        ("رفتن", {"Aspect": "Prog", "Polarity": "Neg"}, []),
        ("آمدن", {"Voice": "Pass"}, []),
        ("کتاب", {"Tense": "Fut"}, []),
        ("کتاب خوب", {"Tense": "Past"}, []),
        ("یاد گرفتن", {"upos": "ADJ"}, []),
    ],
)
def test_generation(lemma, features, forms):
    assert fa.generate(lemma, **features) == forms


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fa.generate("رفتن", Voice="Mid"), "value of Voice 'Mid'; valid: Act, Pass"),
        (lambda: fa.generate("یاد گرفتن", register="slang"), "unknown register 'slang'"),
        (lambda: fa.generate("یاد گرفتن+V+Future"), r"unknown tag '\+Future'"),
        (lambda: fa.analyze("خواهم رفت")[0].inflect(Tens="Past"), "unknown feature 'Tens'"),
    ],
)
def test_a_mistake_is_named(call, message):
    with pytest.raises(fa.Error, match=message):
        call()


@pytest.mark.parametrize(
    ("text", "tags", "standard"),
    [
        ("دارم یاد می گیرم", "یاد گرفتن+V+Prog+Pres+1Sg", "دارم یاد می‌گیرم"),
        ("بر نخواهم گشت", "برگشتن+V+Neg+Fut+1Sg", "برنخواهم گشت"),
        ("نمیشه رفت", "رفتن+V+Col+Neg+Pot+Pres", "نمی‌شود رفت"),
        ("تموم کرده بودن", "تمام کردن+V+Col+Perf+Past+3Pl", "تمام کرده بودند"),
        ("دوستش دارم", "دوست داشتن+V+Pres+1Sg", "دوستش دارم"),
        ("رفته است", "رفتن+V+Perf+3Sg", "رفته است"),
    ],
)
def test_the_best_reading(text, tags, standard):
    best = fa.analyze(text)[0]
    assert (best.tags, best.standard) == (tags, standard)


@pytest.mark.parametrize("text", ["کتاب خریدم", "دارم می‌روی", "خواهم می‌رفت", "ندارم می‌روم"])
def test_what_is_not_one_verb(text):
    assert all("#" in analysis.tags for analysis in fa.analyze(text))


def test_a_reading_inflects():
    word, phrase = fa.analyze("نوشتم")[0], pickle.loads(pickle.dumps(fa.analyze("دوستش دارم")[0]))
    assert word.inflect(Tense="Fut") == ["خواهم نوشت"]
    assert word.inflect(Aspect="Prog") == ["داشتم می‌نوشتم"]
    assert word.inflect(Voice="Pass", Person=3) == ["نوشته شد"]
    assert word.inflect(Mood="Nec") == ["باید نوشت"]
    assert phrase.inflect(Tense="Fut", Polarity="Neg") == ["دوستش نخواهم داشت"]
    assert fa.analyze("نخواهم رفت")[0].inflect(Tense="Past", Polarity=None) == ["رفتم"]


def test_the_list_is_large():
    assert len(verbs_of(fa.Analyzer()).compounds.classes) > 5000


def test_a_user_adds_compounds(tmp_path):
    path = tmp_path / "own.tsv"
    path.write_text("lemma\tupos\tclass\nژپسک پختن\tVERB\nبه ژپسک داشتن\tVERB\tregular\n", encoding="utf-8")
    analyzer = fa.Analyzer(lexicon=path)
    assert analyzer.analyze("ژپسک خواهم پخت")[0].lemma == "ژپسک پختن"
    assert analyzer.generate("به ژپسک داشتن", Tense="Pres") == ["به ژپسک می‌دارد"]
    assert "ژپسک پختن" not in [analysis.lemma for analysis in fa.analyze("ژپسک خواهم پخت")]


@pytest.mark.parametrize(
    ("row", "message"),
    [("ژپسک کتاب\tVERB", "must be an infinitive"), ("ژپسک کردن\tVERB\txor", "class of a compound verb 'xor'")],
)
def test_a_bad_compound_is_refused(tmp_path, row, message):
    path = tmp_path / "own.tsv"
    path.write_text(f"lemma\tupos\tclass\n{row}\n", encoding="utf-8")
    with pytest.raises(fa.Error, match=f"own.tsv:2: .*{message}"):
        fa.Analyzer(lexicon=path).analyze("")
