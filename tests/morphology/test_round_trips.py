"""Properties of the lexicon, on seeded samples of each file. The plain Python kernel checks smaller ones."""

import csv
import random
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.kernel import COMPILED
from pyfst_persian.morphology.grammar import load
from pyfst_persian.morphology.readings import words_of
from pyfst_persian.storage.container import SHIPPED

LEXICON = Path(__file__).parents[2] / "lexicon"
# These hold parts of words.
BOUND = {"compound-heads", "light-nouns", "measures", "name-heads"}
FILES = sorted({path.stem for path in LEXICON.glob("*.tsv")} - BOUND)


def rows(name):
    lines = (LEXICON / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"))


def lemmas(name):
    return sorted({row["lemma"] for row in rows(name)})


def sample(items, compiled, plain):
    assert items
    return random.Random(2).sample(items, min(len(items), compiled if COMPILED else plain))


@pytest.fixture(scope="module", params=FILES)
def forms(request):
    found = []
    for lemma in sample(lemmas(request.param), 6, 2):
        for register in ("formal", "informal"):
            found += sample(fa.paradigm(lemma, register=register, clitics=True), 40, 25)
    return found


@pytest.mark.parametrize("name", FILES)
def test_every_lemma_generates_itself(name):
    listed = lemmas(name)
    assert [lemma for lemma in sample(listed, 3000, 150) if lemma not in fa.generate(lemma)] == []


@pytest.mark.parametrize("name", ["colloquial", "literary", "spellings"])
def test_every_non_standard_word_is_linked_to_a_listed_one(name):
    tagset = load(SHIPPED).tagset
    standard = {row["lemma"] + tagset.meaning(row["tags"]).standard for row in rows(name)}
    assert sorted(tags for tags in standard if not fa.generate(tags)) == []


def test_what_is_generated_analyses_back(forms):
    def analyses_back(form):
        return any((a.lemma, a.upos, a.feats) == (form.lemma, form.upos, form.feats) for a in fa.analyze(form.word))

    # Look-up leaves out what is far less likely than a word's best reading, so the grammar is asked without a beam.
    assert [(form.word, form.tags) for form in forms if not analyses_back(form) and not _in_full_search(form)] == []


def _in_full_search(form):
    grammar = load(SHIPPED)
    return form.tags in [path[1] for path in grammar.search(form.word, grammar.lexicon, [], 0, 6000, 1000)]


def test_a_colloquial_reading_has_a_standard_form_that_the_grammar_generates(forms):
    tagset = load(SHIPPED).tagset
    lacking = set()
    for reading in (a for form in forms for a in fa.analyze(form.word) if a.register == "informal" and not a.via):
        words = [lemma + meaning.standard for lemma, meaning in words_of(reading.tags, tagset)]
        lacking.update(word for word in words if not fa.generate(word))
    assert sorted(lacking) == []
