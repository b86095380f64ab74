"""What the lists hold, and their file."""

import json
import re

import pytest

import pyfst_persian as fa
from pyfst_persian.morphology.readings import without_gaps
from pyfst_persian.speech.lists import FILE_NAME, Lists
from pyfst_persian.storage.container import SHIPPED
from tools.homograph_sources import read_sources

REPORTED = ["شرف", "اعمال", "گرم", "حسن", "دور", "اشراف", "تن", "فرق", "عالم", "فوت", "ده", "سرور"]
SMALL = """\
# pyfst-persian homographs, format 1
word\tشیر
reading\tSir\tشیر\tNOUN\t\t90\tmilk
reading\tSiyar\tشیَر\tNOUN\t\t10
"""


@pytest.fixture(scope="module")
def listed():
    return {without_gaps(entry.word) for entry in read_sources(set()).entries() if len(entry.senses) > 1}


def saved(tmp_path, text):
    (path := tmp_path / "lists.tsv").write_text(text, encoding="utf-8")
    return path


def test_the_lexicon_is_broad(listed):
    assert len(listed) >= 500
    assert set(REPORTED) <= listed


def test_the_lexicon_has_the_words_of_the_training_file(shared, listed):
    lines = (shared / "corpora/homographs/homorich-train.jsonl").read_text(encoding="utf-8").splitlines()
    assert lines
    assert {without_gaps(json.loads(line)["word"]) for line in lines} - listed == set()


def test_the_shipped_lists_hold_the_lexicon_and_survive_a_round_trip(listed):
    lists = Lists.load(SHIPPED / FILE_NAME)
    assert listed <= {without_gaps(entry.word) for entry in lists.entries()}
    assert lists.to_text() == (SHIPPED / FILE_NAME).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("cue", "holds"),
    [
        *[
            (cue, True)
            for cue in [
                "<گرم",
                ">را",
                "<<کتاب گرم",
                "<<کتاب\u00a0گرم",
                ">>را دید",
                "<>گرم را",
                "~دیدن",
                "کتاب",
                "كتاب",
                ">PART",
            ]
        ],
        *[(cue, False) for cue in [">گرم", "<را", "<کتاب", "میز"]],
    ],
)
def test_a_cue_added_by_hand(tmp_path, cue, holds):
    pipeline = fa.Pipeline(homographs=saved(tmp_path, f"{SMALL}cues\tSiyar\t5\tmine\t{cue}\n"))
    said = pipeline.parse("کتاب گرم شیر را دید").sentences[0].tokens[2].homograph
    assert (said.pron, said.evidence) == (
        ("Siyar", cue.replace("\u00a0", " ").replace("ك", "ک")) if holds else ("Sir", "commonest reading")
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("cues\tSir\tmuch\tmine\tگاو", "not a number"),
        ("cues\tSir\tnan\tmine\tگاو", "not a number"),
        ("cues\tSur\t2\tmine\tگاو", "a reading listed above"),
        ("cues\tSir\t2\tmine\tگاو ماست", "must be one word"),
        ("cues\tSir\t2\tmine\t<<گاو", "must be one word"),
        ("cues Sir 2 mine گاو", "tab-separated"),
        ("reading\tSur\tشیر", "tab-separated"),
        ("reading\t\tشیر\tNOUN\t\t5", "Latin letters"),
        ("reading\tSur\tشیر\tNOUN\t\t0", "not a number"),
        ("word\tشیر", "listed twice"),
    ],
)
def test_a_malformed_line_is_named(tmp_path, line, cause):
    path = saved(tmp_path, SMALL + line + "\n")
    with pytest.raises(fa.Error, match=f"{re.escape(str(path))}:5: .*{cause}"):
        Lists.load(path)


@pytest.mark.parametrize(
    ("text", "cause"), [("", ":1: not a file of"), (SMALL.replace("format 1", "format 2"), "format 2")]
)
def test_another_kind_of_file_is_refused(tmp_path, text, cause):
    with pytest.raises(fa.Error, match=cause):
        Lists.load(saved(tmp_path, text))


def test_a_spreadsheets_quotes_are_removed(tmp_path):
    quoted = "".join('"' + line.replace("\t", '"\t"') + '"\r\n' for line in SMALL.splitlines())
    assert Lists.load(saved(tmp_path, quoted)).entries() == Lists.load(saved(tmp_path, SMALL)).entries()


def test_the_shipped_lists_read_on_trust_as_they_do_with_checks():
    assert Lists.load(SHIPPED / FILE_NAME, check=False).entries() == Lists.load(SHIPPED / FILE_NAME).entries()
