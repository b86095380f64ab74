"""Literary, Dari, misspelt and theoretical forms: read always, and written only on request."""

import pytest

import pyfst_persian as fa
from pyfst_persian import Analyzer, Pipeline
from pyfst_persian.checking.checker import Checker
from pyfst_persian.checking.context import Context
from pyfst_persian.pipeline import engine_of

LITERARY = [
    ("دلا", "دل", "دلا"),
    ("حافظا", "حافظ", "حافظا"),
    ("ساقیا", "ساقی", "ساقیا"),
    ("رفتندی", "رفتن", "می‌رفتند"),
    ("رفتمی", "رفتن", "می‌رفتم"),
    ("همی‌رفت", "رفتن", "می‌رفت"),
    ("همی‌گوید", "گفتن", "می‌گوید"),
    ("می‌ندانم", "دانستن", "نمی‌دانم"),
    ("کناد", "کردن", "کناد"),
    ("رفتستم", "رفتن", "رفته‌ام"),
    ("گفتا", "گفتن", "گفت"),
    ("مخور", "خوردن", "مخور"),
    ("برفت", "رفتن", "برفت"),
    ("فزاید", "افزودن", "افزاید"),
    ("فتاد", "افتادن", "افتاد"),
    ("کنون", "اکنون", "اکنون"),
    ("کاندر", "اندر", "که اندر"),
    ("کز", "از", "که از"),
    ("وز", "از", "و از"),
    ("زان", "آن", "از آن"),
]


def words(lemma, **options):
    return {form.word for form in fa.paradigm(lemma, **options)}


@pytest.mark.parametrize(("word", "lemma", "standard"), LITERARY)
def test_a_literary_form_is_formal_and_is_not_in_the_usual_paradigms(word, lemma, standard):
    readings = [a for a in fa.analyze(word) if "+Lit" in a.tags]
    assert (lemma, standard, "formal", ()) in [(a.lemma, a.standard, a.register, a.via) for a in readings]
    assert word in fa.generate(readings[0].tags)
    assert word not in words(lemma) | words(lemma, clitics=True)


@pytest.mark.parametrize(
    "line", ["دلا غافل مشو.", "دردا که دیر فهمیدیم.", "حافظا غم مخور", "ساقیا کوزه را پر کن", "گفتا که به باغ رفتندی"]
)
def test_formalize_leaves_verse_alone(line):
    assert fa.formalize(line) == line


def test_the_colloquial_plural_is_no_vocative():
    assert fa.formalize("کتابا رو آوردم") == "کتاب‌ها را آوردم"


def test_literary_forms_are_generated_on_request():
    cell = {"Tense": "Past", "Aspect": "Imp", "Person": 3, "Number": "Plur"}
    assert fa.generate("رفتن", **cell) == ["می‌رفتند"]
    assert {"رفتندی", "همی‌رفتند"} <= set(fa.generate("رفتن", register="literary", **cell))
    assert fa.generate("رفتن", Style="Arch", Tense="Past", Person=3, Number="Sing") == ["برفت"]
    assert sorted(fa.generate("کردن", Mood="Opt")) == ["بکناد", "کناد"]
    assert fa.generate("کتاب", register="literary") == ["کتاب"]
    assert {"رفتند", "رفتندی", "مرو"} <= words("رفتن", register="literary")


def test_a_tag_string_may_leave_out_the_marked_tag():
    assert fa.generate("کردن+V+Neg+Imp+Ma+2Sg") == ["مکن"]
    assert fa.generate("برداشتن+V+Sub+Be+1Sg") == ["بربدارم"]
    assert fa.generate("رفتن+V+Past+3Sg") == ["رفت"]


def test_inflecting_a_literary_reading_gives_todays_forms():
    assert fa.analyze("رفتندی")[0].inflect(Person=1) == ["می‌رفتیم"]


def test_theoretical_forms_leave_the_usual_paradigms():
    assert "بربدارم" in words("برداشتن", register="literary") - words("برداشتن")
    assert "دربیاورم" in words("درآوردن")


@pytest.mark.parametrize(
    ("word", "standard", "register"),
    [("می‌تانم", "می‌توانم", "informal"), ("نتانست", "نتوانست", "informal"), ("استم", "هستم", "formal")],
)
def test_dari_verbs(word, standard, register):
    best = fa.analyze(word)[0]
    assert (best.standard, best.register, best.feats["Style"]) == (standard, register, "Vrnc")
    assert word not in words(best.lemma, register=register)


def test_a_listed_misspelling_is_no_plain_reading():
    best = fa.analyze("برخواستند")[0]
    assert (best.lemma, best.standard, best.via) == ("برخاستن", "برخاستند", ("misspelling",))
    assert Analyzer(variants="none").analyze("برخواستند") == []
    assert Analyzer(variants="none", guess=True).analyze("برخواستند")[0].via == ("guess",)
    assert fa.generate(best.tags) == ["برخواستند"]
    assert "برخواستند" not in words("برخاستن", register="literary") | words("برخاستن", register="informal")


def test_a_listed_misspelling_in_text():
    text = "همه از جا برخواستند"
    assert fa.parse(text).sentences[0].tokens[-1].lemma == "برخاستن"
    assert fa.normalize(text) == text
    assert fa.normalize(text, respell=True) == "همه از جا برخاستند"
    [finding] = Checker(engine_of(Pipeline()), Context.load()).check(text)
    assert (finding.word, finding.kind, finding.suggestions) == ("برخواستند", "non-word", ("برخاستند",))


def test_respelling_keeps_a_colloquial_ending():
    assert fa.normalize("شما کی خابیدین", respell=True) == "شما کی خوابیدین"


def test_an_old_spelling_is_plain():
    assert ("تپیدن", "می‌تپید", ()) in [(a.lemma, a.standard, a.via) for a in fa.analyze("می‌طپید")]
