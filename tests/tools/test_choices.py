"""The labels of choices, and the examples that are made from them."""

import pytest

from pyfst_persian import Analyzer, Pipeline
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.pipeline import engine_of
from pyfst_persian.tagging.reading import FormReader, Vocabulary
from tools.choices import corruption, labels, measure
from tools.choices.examples import ExampleMaker
from tools.teacher.labels import LabelError, checksum


@pytest.fixture(scope="module")
def forms():
    return Vocabulary(FormReader(parts_of(Analyzer()).reader))


def test_a_marked_line_gives_its_text_and_slots():
    line = labels.parsed("من {تو|در} {خونه ام|خانه\u200cام} ماندم", "chat", "chat.txt:1")
    assert line.text == "من تو خونه ام ماندم"
    assert [line.text[start:end] for start, end, _ in line.slots] == ["تو", "خونه ام"]


def test_a_broken_mark_is_reported_with_its_place():
    with pytest.raises(LabelError, match=r"chat\.txt:7"):
        labels.parsed("من {تو در خانه", "chat", "chat.txt:7")


def test_labels_of_another_text_are_refused(tmp_path):
    (tmp_path / "raw").mkdir()
    (tmp_path / "raw/posts.txt").write_text("تو خونه\n", encoding="utf-8")
    (tmp_path / "posts.tsv").write_text(f"1\t{checksum('تو خونه')}\t0\t2\t=\n", encoding="utf-8")
    assert [line.slots for line in labels.labelled_lines(tmp_path, tmp_path)] == [[(0, 2, "تو")]]
    (tmp_path / "raw/posts.txt").write_text("تو ماشین\n", encoding="utf-8")
    with pytest.raises(LabelError, match=r"posts\.txt:1"):
        list(labels.labelled_lines(tmp_path, tmp_path))


def test_an_example_names_the_readings_with_its_standard_form(forms):
    maker = ExampleMaker(forms, engine_of(Pipeline()).tagger.joiner)
    first, _, third = maker.sentence(labels.parsed("{تو|در} خانه تو", "chat", ""), 0)
    assert {reading.lemma for reading in first.form.readings if reading.number in first.readings} == {"در"}
    assert {reading.lemma for reading in third.form.readings if reading.number in third.readings} == {"تو"}


def test_generated_speech_is_labelled_with_its_source(forms):
    speaker, tokens = corruption.Speaker(forms), ["ما", "به", "خانه", "می\u200cرویم"]
    pairs = {
        (line.text[start:end], standard)
        for line in (speaker.line(tokens) for _ in range(20))
        for start, end, standard in line.slots
    }
    assert {("خونه", "خانه"), ("میریم", "می\u200cرویم")} <= pairs


def test_the_lines_set_aside_keep_their_score():
    scores = measure.measure([line for line in labels.written_lines() if line.is_set_aside], Pipeline())
    assert scores["lines"] > 500
    assert scores["lines_right"] >= 72
    assert scores["lines_unharmed"] >= 92
