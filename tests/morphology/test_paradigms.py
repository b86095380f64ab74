"""The tables beside this file. They are model-labelled from the language, not copied from the program's output."""

import csv
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.morphology.tags import Features

HERE = Path(__file__).parent


def cases(pattern):
    found = []
    for path in sorted(HERE.glob(pattern)):
        with path.open(encoding="utf-8", newline="") as file:
            rows = csv.DictReader(file, delimiter="\t")
            found += [pytest.param(row, id=f"{path.stem}:{line}") for line, row in enumerate(rows, 2)]
    assert found, f"no table matches {pattern}"
    return found


CELLS = cases("paradigms/*.tsv")


@pytest.mark.parametrize("cell", CELLS)
def test_a_cell_generates_its_forms_and_no_others(cell):
    forms = fa.generate(cell["lemma"], cell["upos"], register=cell["register"], **Features.parse(cell["features"]))
    assert sorted(forms) == sorted(cell["forms"].split(", "))


@pytest.mark.parametrize("cell", CELLS)
def test_a_form_analyses_to_its_cell(cell):
    features = Features.parse(cell["features"])
    for form in cell["forms"].split(", "):
        readings = [a for a in fa.analyze(form) if a.lemma == cell["lemma"] and features.items() <= a.feats.items()]
        assert readings, form
        if cell["register"] == "formal":
            assert ("formal", form, ()) in [(a.register, a.standard, a.via) for a in readings]


@pytest.mark.parametrize("row", cases("standard-forms.tsv"))
def test_a_word_has_its_lemma_and_standard_form(row):
    assert (row["lemma"], row["standard"]) in [(a.lemma, a.standard) for a in fa.analyze(row["word"]) if not a.via]


@pytest.mark.parametrize("row", cases("impossible-forms.tsv"))
def test_an_impossible_form_is_not_a_form_of_its_lemma(row):
    assert fa.paradigm(row["lemma"])
    assert [a.tags for a in fa.analyze(row["word"]) if a.lemma == row["lemma"] and not a.via] == [], row["why"]
