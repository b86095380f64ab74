"""How much of real Persian the grammar reads without variants or guesses."""

import random
import re
from collections import Counter

import pytest

import pyfst_persian as fa
from pyfst_persian.kernel import COMPILED
from pyfst_persian.text.tokenizer import tokenize

PERSIAN_LETTER = re.compile("[ء-غف-يپچژکگی]")
# UniMorph's forms were made by a program. These classes of them are not Persian.
EXCLUDED = {"misspelt verb": 106, "prefix before the preverb": 81, "no glide after the prefix": 20}


def plain_readings(word):
    return [analysis for analysis in fa.analyze(word) if not analysis.via]


def fault(lemma, form):
    if lemma in ("رختن", "خندسن"):
        return "misspelt verb"
    if lemma in ("برخاستن", "برگشادن", "برگشودن") and form.startswith(("ببر", "میبر")):
        return "prefix before the preverb"
    if lemma.startswith("اف") and form.startswith("باف"):
        return "no glide after the prefix"
    return None


def test_unimorph_forms_analyse_to_their_verb(shared):
    lines = (shared / "corpora/paradigms/unimorph-fas.tsv").read_text(encoding="utf-8").splitlines()
    pairs = sorted({tuple(line.split("\t")[:2]) for line in lines if line and " " not in line})
    assert Counter(filter(None, (fault(*pair) for pair in pairs))) == EXCLUDED
    persian = [pair for pair in pairs if not fault(*pair)]
    missed = [(lemma, form) for lemma, form in persian if lemma not in {a.lemma for a in plain_readings(form)}]
    assert len(missed) <= 0.01 * len(persian), missed


@pytest.mark.parametrize(("corpus", "least"), [("commonvoice", 0.97), ("perdt-train", 0.99)])
def test_running_text_has_plain_readings(shared, corpus, least):
    text = (shared / f"corpora/raw/{corpus}.txt").read_text(encoding="utf-8")
    tokens = [token for token in tokenize(text) if PERSIAN_LETTER.search(token)]
    counts = Counter(tokens if COMPILED else random.Random(2).sample(tokens, 6000))
    assert sum(count for token, count in counts.items() if plain_readings(token)) / counts.total() >= least


def test_inflected_and_respelt_words_get_their_standard_form(shared):
    rows = [line.split("\t") for line in (shared / "cases/variants.tsv").read_text(encoding="utf-8").splitlines()]
    cases = [row[:2] for row in rows if row[-1] in ("inflection", "orthographic")]
    assert cases
    assert [typed for typed, standard in cases if standard not in {a.standard for a in plain_readings(typed)}] == []
