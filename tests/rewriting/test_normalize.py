"""What each step of normalize changes, and what it must leave."""

import json

import pytest

import pyfst_persian as fa

PIPELINE = fa.Pipeline()


@pytest.mark.parametrize(
    ("switch", "typed", "changed"),
    [
        ("letters", "كتاب علي ٤٥", "کتاب علی ۴۵"),
        ("half_spaces", "نمی دونم کتابها کجاست", "نمی\u200cدونم کتاب\u200cها کجاست"),
        ("half_spaces", "دفتر ها", "دفترها"),
        ("half_spaces", "می¬روم", "می\u200cروم"),
        ("split", "اورادیدم", "او را دیدم"),
        ("punctuation", "سلام ,خوبی ?", "سلام، خوبی؟"),
        ("letters", "خانە و لانە", "خانه و لانه"),
        ("split", "۲۵نفر در۱۴۰۰ باPython", "۲۵ نفر در ۱۴۰۰ با Python"),
        ("punctuation", "تا ۱۴۰۰ , با Python ,کار کرد ( ۲ بار ) .۳ روز", "تا ۱۴۰۰، با Python، کار کرد (۲ بار) .۳ روز"),
        ("punctuation", "با ۱۲, ۱۳ یا iPhone ?", "با ۱۲، ۱۳ یا iPhone؟"),
        ("punctuation", "او گفت:« نه »", "او گفت: «نه»"),
    ],
)
def test_a_step_is_on_until_switched_off(switch, typed, changed):
    assert PIPELINE.normalize(typed) == changed
    assert PIPELINE.normalize(typed, **{switch: False}, **({"letters": False} if "¬" in typed else {})) == typed


@pytest.mark.parametrize(
    ("switches", "typed", "changed"),
    [
        ({"digits": "persian"}, "12 و ۳", "۱۲ و ۳"),
        ({"digits": "latin"}, "12 و ۳", "12 و 3"),
        ({"strip_marks": True}, "کِتاب حتماً", "کتاب حتماً"),
        ({"strip_marks": True}, "کتابِ من", "کتاب من"),
        ({"respell": True}, "خیلیییی خوب", "خیلی خوب"),
        ({"respell": True}, "او مریظ است", "او مریض است"),
        ({"quotes": True}, 'او گفت "سلام" و "Hi" و رفت', "او گفت «سلام» و «Hi» و رفت"),
        ({"ezafe": True}, "کتاب من در خانه بزرگ است", "کتابِ من در خانهٔ بزرگ است"),
    ],
)
def test_a_step_is_off_until_asked_for(switches, typed, changed):
    assert PIPELINE.normalize(typed) == typed
    assert PIPELINE.normalize(typed, **switches) == changed


def test_a_heh_that_does_not_join_ends_a_morpheme():
    assert PIPELINE.normalize("دستەای از خانەها") == "دسته\u200cای از خانه\u200cها"


def test_a_written_ezafe_is_not_doubled():
    text = "کتابِ من در خانهٔ بزرگ است"
    assert PIPELINE.normalize(text, ezafe=True) == text


@pytest.mark.parametrize("rewrite", [PIPELINE.normalize, PIPELINE.formalize])
@pytest.mark.parametrize(
    "text",
    [
        "ببین https://a.example/كي?x=1,2 را",
        "به info42@example.com بنویسید.",
        "#كتاب_ها @ali_1",
        "نرخ 1,000.5 و ۲٫۵ در 12:30",
        "روز ۳۰ام، ویتامین ب۱۲ و مرد ۲۰ساله",
        "«کتاب»ها و [1, 2] و ۱۲،۵",
        "او گفت How are you? و Python, Java را خواند",
        "Hello ,  world ( really ) ?",
        "یک\r\nدو\n\n\tسه\rچهار",
        "ژپثقظغ 😍 \x00 中文",
        "",
    ],
)
def test_what_passes_through(rewrite, text):
    assert rewrite(text) == text


def test_digits_in_addresses_keep_their_script():
    text = "info42@example.com https://a.example/12"
    assert PIPELINE.normalize(text, digits="persian") == text


def test_an_edit_has_its_span_in_the_whole_text_and_its_reason():
    edits = PIPELINE.normalize_edits("سلام\nكتابها")
    assert edits == [fa.Edit(5, 11, "کتاب\u200cها", "letters,half_spaces")]


@pytest.mark.parametrize(("switches", "named"), [({"letter": False}, "letters"), ({"digits": "roman"}, "latin")])
def test_a_wrong_switch_is_refused(switches, named):
    with pytest.raises(fa.Error, match=named):
        PIPELINE.normalize("کتاب", **switches)


@pytest.mark.parametrize(
    ("name", "verb"), [("reported", "normalize"), ("reported", "formalize"), ("documents", "normalize")]
)
def test_the_reported_cases(shared, name, verb):
    rows = map(json.loads, (shared / f"cases/{name}.jsonl").read_text(encoding="utf-8").splitlines())
    expected = {row["input"]: row["expect"] for row in rows if row["op"] == verb}
    assert expected
    assert {text: getattr(PIPELINE, verb)(text) for text in expected} == expected


def test_a_line_that_is_spared_the_tagger_would_not_have_changed(shared, monkeypatch):
    lines = (shared / "corpora/raw/tweets.txt").read_text(encoding="utf-8").split("\n")[:300]
    lines += (shared / "corpora/raw/perdt-train.txt").read_text(encoding="utf-8").split("\n")[:700]
    spared = list(map(fa.Pipeline().normalize, lines))
    monkeypatch.setattr("pyfst_persian.engine.may_need_repair", lambda line: True)
    assert list(map(fa.Pipeline().normalize, lines)) == spared
