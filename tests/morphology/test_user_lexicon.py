import pickle
import re

import pytest

from pyfst_persian import Analyzer, Error, Pipeline

HEADER = "lemma\tupos\tclass\tplural\tfrequency\n"


@pytest.fixture
def own(tmp_path):
    def own(*rows, **options):
        (tmp_path / "words.tsv").write_text(HEADER + "\n".join(rows), encoding="utf-8")
        return Analyzer(lexicon=tmp_path / "words.tsv", **options)

    return own


@pytest.mark.parametrize(
    ("listed", "upos"),
    [("کتاب", "NOUN"), ("دریا", "NOUN"), ("آهو", "NOUN"), ("ماهی", "NOUN"), ("پنجره", "NOUN"), ("قرمز", "ADJ"),
     ("شیراز", "PROPN"), ("هرگز", "ADV"), ("رقصیدن", "VERB"), ("لرزاندن", "VERB")],
)  # fmt: skip
def test_a_stem_inflects_as_a_listed_one_does(own, listed, upos):
    lemma = "ژپ" + listed[1:]

    def table(analyzer, lemma):
        forms = analyzer.paradigm(lemma, upos, clitics=True) + analyzer.paradigm(lemma, upos, register="informal")
        apart = re.compile(r"\+Pl[A-Z]|\+Be")  # plurals that a row must name, and literary forms
        return {(f.tags[len(lemma) :], f.word) for f in forms if not apart.search(f.tags)}

    analyzer = own(f"{lemma}\t{upos}", variants="none")
    found = table(analyzer, lemma)
    assert len(found) > 10
    assert {(tags, word.replace(lemma[:3], listed[:2])) for tags, word in found} == table(Analyzer(), listed)
    for tags, word in sorted(found)[::25]:
        assert lemma in [analysis.lemma for analysis in analyzer.analyze(word)], tags


def test_class_plural_and_frequency(own):
    analyzer = own("ژپره\tNOUN\tketab", "ژپنده\tNOUN\t\tsetaregan\t5", "ژپک\tnoun\t\t\t2", variants="none")
    assert analyzer.generate("ژپره+N+Poss1Sg") == ["ژپرهم"]
    assert analyzer.generate("ژپنده+N+PlAn") == ["ژپندگان"]
    assert analyzer.generate("ژپک+N+PlAn") == []
    assert analyzer.analyze("ژپک")[0].weight - analyzer.analyze("ژپنده")[0].weight == pytest.approx(6.9, abs=0.3)


def test_stems_are_plain_readings_for_variants_and_the_pipeline(own):
    analyzer = own("ژپسک\tNOUN", "سان ژ\u064aپو\tPROPN")
    assert [(a.lemma, a.via) for a in analyzer.analyze("ژپسکامون")] == [("ژپسک", ())]
    assert analyzer.analyze("ژپصک")[0].lemma == "ژپسک"
    assert analyzer.analyze("سان ژیپو")[0].tags == "سان ژیپو+Prop"
    assert Pipeline(analyzer).formalize("ژپسکامون رو آوردیم") == "ژپسک\u200cهایمان را آوردیم"
    assert pickle.loads(pickle.dumps(analyzer)).analyze("ژپسکها") == analyzer.analyze("ژپسکها")
    assert len(pickle.dumps(analyzer)) < 1000
    assert Analyzer(variants="none").analyze("ژپسک") == []


@pytest.mark.parametrize("rows", [[], ["ژپسک\tNOUN", "ژپسک\tNOUN", "ژپیدن\tVERB", "کتاب\tNOUN"]])
def test_the_listed_words_stay_as_they_are(own, rows):
    words = ["کتابامون", "نمیرم", "آب", "یخ", "گزشته", "ازمردم", "\u200cدر"]
    assert own(*rows).analyze_many(words) == Analyzer().analyze_many(words)


def test_a_changed_file_is_read_again(own):
    assert own("ژپسک\tNOUN").analyze("ژپسک")[0].upos == "NOUN"
    assert own("ژپسک\tADJ").analyze("ژپسک")[0].upos == "ADJ"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("ژپسک", "the upos is missing"),
        ("ژپسک\tNON", "unknown upos 'NON'; valid: .*NOUN"),
        ("ژپسک\tADP", "ADP is a closed class"),
        ("ژپفتن\tVERB", "ژپفتن is not a regular VERB"),
        ("ژپسک\tNOUN\tketb", "unknown NOUN class 'ketb'; valid: .*ketab"),
        ("ژپسک\tNOUN\t\tan", "unknown NOUN plural 'an'; valid: .*mardan"),
        ("ژپسک\tNOUN\t\t\t120", "the frequency '120'"),
        ("ژپ+N\tNOUN", r"'\+' .* is not a letter"),
        ("\u200c\tNOUN", "a lemma must have"),
    ],
)
def test_a_bad_row_is_reported_with_its_line(own, row, cause):
    with pytest.raises(Error, match=rf"words\.tsv:3: {cause}"):
        own("ژپک\tNOUN", row).analyze("کتاب")


def test_a_file_from_a_spreadsheet(tmp_path):
    (tmp_path / "words.tsv").write_bytes('"Gloss"\t"Lemma"\t"UPOS"\r\n"a thing"\t"ژپسک"\t"NOUN"\r\n'.encode("utf-16"))
    assert Analyzer(lexicon=tmp_path / "words.tsv").analyze("ژپسکها")[0].tags == "ژپسک+N+Pl"


@pytest.mark.parametrize(
    ("text", "cause"), [("", "is empty"), ("ژپسک\tNOUN", "the header must"), ("lemma\tupos\tplurals", "mean plural")]
)
def test_a_bad_header(tmp_path, text, cause):
    (tmp_path / "words.tsv").write_text(text, encoding="utf-8")
    with pytest.raises(Error, match=rf"words\.tsv:1: .*{cause}"):
        Analyzer(lexicon=tmp_path / "words.tsv").analyze("کتاب")


def test_a_missing_file(tmp_path):
    with pytest.raises(Error, match=r"none\.tsv: cannot read the lexicon"):
        Analyzer(lexicon=tmp_path / "none.tsv").analyze("کتاب")


@pytest.mark.parametrize(
    "text",
    [
        'lemma,upos,gloss,frequency\r\nژپسک,NOUN,"a ""thing"",\r\n# or two",4.5\r\n,,,\r\nژپک,ADJ\r\n',
        'lemma, upos, frequency\nژپسک, NOUN, "4,5"\nژپک, ADJ,',
        "sep=;\nLemma;UPOS;frequency;;\nژپسک;NOUN;4,5;;\nژپک;ADJ;;;",
        "lemma،upos،frequency\nژپسک،NOUN،۴٫۵\nژپک،ADJ",
        'gloss\tlemma\tupos\tfrequency\n"\tژپسک\tNOUN\t\u200f۴/۵\n"\tژپک\tADJ',
        "\ufefflemma\tupos\tfrequency\nژپسک\tNOUN\t4.5E+00\n\ufeffupos,lemma\nADJ,ژپک\n",
    ],
)
def test_other_ways_to_save_the_same_table(own, tmp_path, text):
    (tmp_path / "other").write_bytes(text.encode())
    expected = own("ژپسک\tNOUN\t\t\t4.5", "ژپک\tADJ").analyze_many(["ژپسک", "ژپک"])
    assert Analyzer(lexicon=tmp_path / "other").analyze_many(["ژپسک", "ژپک"]) == expected


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("ژپسک,NOUN,4,5,", "5 fields.*quotation marks"),
        ('ژپسک,NOUN,"4,500"', "may be a count"),
        ('ژپسک,NOUN,4,"a thing\nژپک,ADJ', "a quoted cell does not end"),
        (",,,a thing", "the lemma is missing"),
    ],
)
def test_a_doubtful_row_of_csv_is_refused(tmp_path, row, cause):
    (tmp_path / "words.csv").write_text(f"lemma,upos,frequency,gloss\n{row}", encoding="utf-8")
    with pytest.raises(Error, match=rf"words\.csv:2: .*{cause}"):
        Analyzer(lexicon=tmp_path / "words.csv").analyze("کتاب")
