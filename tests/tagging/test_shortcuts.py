"""Each shortcut that the tagger takes for speed, against the plain way to the same result."""

import random
from array import array

import pytest

from pyfst_persian.pipeline import engine_of
import pyfst_persian as fa
from pyfst_persian.tagging.kernel.cache import FormCache
from pyfst_persian.tagging.kernel.context import CONTEXT_KEYS, context_keys
from pyfst_persian.tagging.kernel.dense import KeyTable
from pyfst_persian.tagging.forms import Form
from pyfst_persian.kernel.weights import Rows, pack_rows
from pyfst_persian.tagging.kernel.scoring import prior_cost

ENGINE = engine_of(fa.Pipeline())
TEXT = "آن مرد دیروز کتاب ها را به خانه اش برد و نمیدونم چرا می روم کتابامون سر در گم ژیمبولک ازمردم"
WORDS = TEXT.split()


@pytest.mark.parametrize(("count", "bits"), [(0, 32), (1, 32), (3000, 32), (3000, 12)])
@pytest.mark.parametrize("at_top", [False, True])
def test_a_key_table_is_a_dict_however_its_keys_cluster(count, bits, at_top):
    dice = random.Random(count)
    keys = [dice.getrandbits(bits) ^ (2**32 - 1) * at_top for _ in range(2 * count)] + [0, 2**32 - 1]
    weights = {key: dice.choice([-32767, -1, 0, 7, 32767]) for key in keys[:count]}
    rows = Rows(pack_rows("t", {key: {0: weight} for key, weight in weights.items()}), "t", 1)
    table = KeyTable(rows, True)
    for key in keys:
        assert table.has(key) == (key in weights)
        assert table.total(array("q", [key, key]), 2) == 2 * weights.get(key, 0)


def test_a_word_is_scored_by_the_features_that_training_sees():
    tagger = ENGINE.tagger
    stored = Rows(tagger.model.arrays, "weights", tagger.inventory.width)
    ambiguous = [form for form in map(tagger.form, WORDS) if len(form.candidates) > 1]
    assert ambiguous
    for form in ambiguous:
        of_word = form.keys()
        for candidate in form.candidates:
            score = sum(stored.cell(key, candidate.tag) for key in of_word + candidate.keys(form))
            score += sum(stored.cell(key, candidate.kind) for key in of_word)
            assert candidate.score == score - prior_cost(candidate, form)


def test_scores_in_context_are_sums_of_the_stored_weights():
    tagger = ENGINE.tagger
    stored = Rows(tagger.model.arrays, "weights", tagger.inventory.width)
    forms, keys = [tagger.form(word) for word in WORDS], array("q", [0]) * CONTEXT_KEYS
    for place, form in enumerate(forms):
        context_keys(forms, place, place + 1, form, keys)
        tagger.scorer.in_context(forms, place, place + 1, form)
        expected = [
            c.score + sum(stored.cell(k, c.tag) + stored.cell(k, c.kind) for k in keys) for c in form.candidates
        ]
        assert [candidate.in_context for candidate in form.candidates] == expected


def test_a_full_cache_keeps_the_words_in_use():
    cache, common = FormCache(50_000), Form("آب", "آب", [])
    cache.add(common)
    for number in range(5000):
        cache.add(rare := Form(str(number), "", []))
        assert cache.find_all(f"آب {number} نان", [0, 2, 3, 3 + len(rare.text)]) == [common, rare]
        assert cache.size < 52_000
    assert cache.find("7", 0, 1) is None


@pytest.mark.parametrize("bounds", [[-1, 1], [0, 3], [2, 1]])
def test_the_cache_refuses_a_token_outside_its_text(bounds):
    with pytest.raises(IndexError):
        FormCache(50_000).find_all("آب", bounds)


def test_a_join_is_given_up_only_where_no_word_goes_on():
    reader = ENGINE.tagger.reader.reader
    for word in ["نمی دانسته ام", "کتاب خانه های مان", "سر در گم", "بَر می\u200c گشته اند", "دانش آموز تر ین"]:
        assert reader.plain(word)
        for end in range(1, len(word)):
            reader.plain(word[:end])
            assert reader.may_go_on(), word[:end]
    assert not reader.plain("کتاب برداشتند")
    assert not reader.may_go_on()


def test_a_capped_search_finds_the_cheap_paths_of_a_full_one():
    reader = ENGINE.tagger.reader.reader
    full = reader.with_variants("کتابخوبی", [])
    cap = full[0][0] + 1
    assert reader.with_variants("کتابخوبی", [], cap) == [path for path in full if path[0] <= cap] != full


def test_lines_are_tagged_together_as_they_are_apart():
    dice = random.Random(1)
    lines = [" ".join(dice.choices(WORDS, k=dice.choice([1, 5, 20, 501]))) for _ in range(240)]
    assert sum(map(str.count, lines, " " * len(lines))) > 24_000  # more than one group

    def described(sentence):
        return [(c.start, c.end, c.candidate.reading.tags, c.candidate.upos, c.ezafe) for c in sentence]

    together = [(number, described(sentence)) for number, sentence in engine_of(fa.Pipeline()).tagged(lines, "lines")]
    assert together == [(n, described(next(ENGINE.sentences(line, "lines")))) for n, line in enumerate(lines)]
