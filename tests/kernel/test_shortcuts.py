"""Each shortcut that the tagger takes for speed, against the plain way to the same result."""

import random
from array import array

import pytest

import pyfst_persian as fa
from pyfst_persian.kernel import layout
from pyfst_persian.kernel.features import Scorer
from pyfst_persian.kernel.text import Screen
from pyfst_persian.kernel.weights import Rows, Weights, pack_rows
from pyfst_persian.pipeline import engine_of
from pyfst_persian.tagging import tagger as taggers
from pyfst_persian.tagging.model import new_sheet

ENGINE = engine_of(fa.Pipeline())
TEXT = "آن مرد دیروز کتاب ها را به خانه اش برد و نمیدونم چرا می روم کتابامون سر در گم ژیمبولک ازمردم"
WORDS = TEXT.split()
DROPPED = -(1 << 40)  # the decoder's score for a candidate outside the beam


@pytest.mark.parametrize(("count", "bits"), [(0, 32), (1, 32), (3000, 32), (3000, 12)])
@pytest.mark.parametrize("at_top", [False, True])
def test_a_key_table_is_a_dict_however_its_keys_cluster(count, bits, at_top):
    dice = random.Random(count)
    keys = [dice.getrandbits(bits) ^ (2**32 - 1) * at_top for _ in range(2 * count)] + [0, 2**32 - 1]
    weights = {key: dice.choice([-32767, -1, 0, 7, 32767]) for key in keys[:count]}
    rows = Rows(pack_rows("t", {key: {0: weight} for key, weight in weights.items()}), "t", 1)
    table = Weights(rows)
    for key in keys:
        assert table.has(key) == (key in weights)
        assert table.total(array("q", [key, key]), 2) == 2 * weights.get(key, 0)


def test_a_word_is_scored_by_the_features_that_training_sees():
    tagger = ENGINE.tagger
    stored = Rows(tagger.model.arrays, "weights", tagger.inventory.width)
    ambiguous = [form for form in map(tagger.form, WORDS) if len(form.candidates) > 1]
    assert ambiguous
    for form in ambiguous:
        of_word = tagger.offers.word_keys(form.words, form.row)
        for candidate in form.candidates:
            own = tagger.offers.reading_keys(form.words, form.row, candidate.reading.number)
            score = sum(stored.cell(key, candidate.tag) for key in of_word + own)
            score += sum(stored.cell(key, candidate.kind) for key in of_word)
            assert candidate.score == score - (candidate.reading.cost - form.least_cost) // 2


def test_scores_in_context_are_sums_of_the_stored_weights():
    tagger = ENGINE.tagger
    stored = Rows(tagger.model.arrays, "weights", tagger.inventory.width)
    of_readings = Rows(tagger.model.arrays, "choices", 1)
    choices, sheet = tagger.tag_tokens(WORDS), new_sheet()
    sheet.show(choices[0].sentence)
    context, chooser = (Scorer(tagger.model.templates.program(name), None) for name in ("context", "choice"))
    contested = 0
    for choice, scores in zip(choices, tagger.decoder.scores_in_context(choices[0].sentence), strict=True):
        candidates = choice.form.candidates
        keys = context.keys_at(sheet, choice.place) if len(candidates) > 1 else []
        sums = [c.score + sum(stored.cell(k, c.tag) + stored.cell(k, c.kind) for k in keys) for c in candidates]
        least = max(sums) - tagger.model.beams.context
        # Where several readings are within the beam, each adds weights of its own, and the rest drop out.
        if len({c.reading.number for c, score in zip(candidates, sums, strict=True) if score >= least}) > 1:
            contested += 1
            for number, candidate in enumerate(candidates):
                own = chooser.choice_keys(sheet, choice.form.words, choice.place, candidate.reading.number)
                bonus = sum(of_readings.cell(key, 0) for key in own)
                sums[number] = sums[number] + bonus if sums[number] >= least else DROPPED
            sheet.show(choice.sentence)
        assert scores == sums
    assert 0 < contested < len(choices)


def test_a_document_outlives_its_table_of_words(monkeypatch):
    expected = fa.parse(TEXT)
    monkeypatch.setattr(taggers, "CAPACITY", 8)
    pipeline = fa.Pipeline()
    document, first = pipeline.parse(TEXT), engine_of(pipeline).tagger.words
    assert pipeline.lemmatize(" ".join(map(str, range(100)))) == list(map(str, range(100)))
    assert engine_of(pipeline).tagger.words is not first
    assert document == expected


@pytest.mark.parametrize("bounds", [[-1, 1], [0, 3], [2, 1]])
def test_a_token_outside_its_text_is_refused(bounds):
    with pytest.raises(IndexError):
        ENGINE.tagger.tag("آب", bounds, True, True)


@pytest.mark.parametrize(
    "call", ["get(1, 0)", "get(0, 99)", f"set(0, {layout.ROW}, 1)", f"set(0, {layout.CHOSEN}, 10**8)"]
)
def test_a_sentence_refuses_cells_that_it_lacks(call):
    with pytest.raises(IndexError):
        eval(f"sentence.{call}", {"sentence": ENGINE.sentences("آب", "text")[0]})


def test_a_screen_finds_what_its_test_would_even_after_it_has_filled():
    def test(pair):
        return (ord(pair[0]) + 3 * ord(pair[1])) % 50 == 0

    dice, screen = random.Random(0), Screen(test)
    for _ in range(3000):
        text = "".join(chr(dice.choice([0, 0x600, 0x10FF00]) + dice.randrange(60)) for _ in range(dice.randrange(20)))
        assert screen.finds(text) == any(test(f"\n{text}\n"[at : at + 2]) for at in range(len(text) + 1))


@pytest.mark.parametrize("capacity", [8, 40, 48_000])
def test_a_group_is_tagged_as_its_blocks_are_alone(monkeypatch, capacity):
    blocks = [f"{' '.join(WORDS[start:])}. {start} بار\n" for start in range(0, len(WORDS), 3)]
    expected = [ENGINE.conllu(ENGINE.sentences(block, "text"), "text") for block in blocks]
    monkeypatch.setattr(taggers, "CAPACITY", capacity)
    engine = engine_of(fa.Pipeline())
    groups = engine.grouped(blocks[4:], "text") + engine.grouped(blocks[:4], "text")
    assert [engine.conllu(sentences, "text") for sentences in groups] == expected[4:] + expected[:4]


def test_a_join_is_given_up_only_where_no_word_goes_on():
    reader = ENGINE.tagger.reader.reader
    for word in ["نمی دانسته ام", "کتاب خانه های مان", "سر در گم", "بَر می\u200c گشته اند", "دانش آموز تر ین"]:
        assert reader.plain(word)
        for end in range(1, len(word)):
            reader.plain(word[:end])
            assert reader.grammar.scratch.search.came_near_end(), word[:end]
    assert not reader.plain("کتاب برداشتند")
    assert not reader.grammar.scratch.search.came_near_end()


def test_a_capped_search_finds_the_cheap_paths_of_a_full_one():
    reader = ENGINE.tagger.reader.reader
    full = reader.with_variants("کتابخوبی", [])
    cap = full[0][0] + 1
    assert reader.with_variants("کتابخوبی", [], cap) == [path for path in full if path[0] <= cap] != full
