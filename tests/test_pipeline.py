import copy
import dataclasses
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import pyfst_persian as fa
from pyfst_persian.pipeline import engine_of

PIECES = [
    *["می", "روم", "کتاب", "ها", "خانه", "ای", "وبعد", "کتابامون", "رفت", "را", "ش", "ژپگ", "ي", "م.", "خووووب"],
    *["a", "۱۲", "3.5", "#", "@", "www.", "😀", "\ufe0f", "\u064e", "\u0640", "\ufefb", "\0", "\ud800"],
    *'.؟«»"(:-\n\r\t\u00a0\u2028\u200c\u200c\u200d\u200f\ufeff',
    *" " * 12,
]
UNSEEN = "\u200c\u200d\u200f\ufeff"


def texts(text, **options):
    return [token.text for token in fa.parse(text, **options).tokens]


@pytest.mark.parametrize("kind", ["text", "lines", "tokens"])
def test_tokens_and_offsets_give_back_any_input(kind):
    dice = random.Random(kind)
    for _ in range(400):
        text = "".join(dice.choices(PIECES, k=dice.randint(0, 25)))
        document, rebuilt = fa.parse(text, input=kind), ""
        for sentence in document:
            assert sentence.text == text[sentence.start : sentence.end]
            assert (sentence.start, sentence.end) == (sentence.tokens[0].start, sentence.tokens[-1].end)
            for token in sentence:
                assert len(rebuilt) <= token.start < token.end
                gap = text[len(rebuilt) : token.start]
                assert all(character.isspace() or character in UNSEEN for character in gap), repr(text)
                rebuilt += gap + token.text
                assert len(rebuilt) == token.end
        assert text.startswith(rebuilt)
        assert all(character.isspace() or character in UNSEEN for character in text[len(rebuilt) :])


@pytest.mark.parametrize(
    "text",
    ["آب " * 20_000, "ب" * 400_000, "کتابها" * 70_000, "a." * 50_000, "آب\0نان", "آب\udc80 \ud800"],
    ids=range(6),
)
def test_extreme_input_loses_nothing(text):
    assert "".join(texts(text)).replace(" ", "") == text.replace(" ", "")


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("من به مدرسه می روم", "من|به|مدرسه|می روم"),
        ("کتاب ها را خواندم", "کتاب ها|را|خواندم"),
        ("خانه ای خریدم", "خانه ای|خریدم"),
        ("نشست وبعد رفت", "نشست|و|بعد|رفت"),
        ("با اوت\u200cلوک فرستادم", "با|اوت\u200cلوک|فرستادم"),
    ],
)
def test_words_are_joined_and_cut(text, tokens):
    assert texts(text) == tokens.split("|")
    assert texts(text, input="tokens") == text.split()


def test_context_chooses_the_reading():
    assert fa.parse("آن مرد به خانه رفت.").tokens[1].upos == "NOUN"
    assert fa.parse("پدرش سال پیش در بیمارستان مرد.").tokens[-2].lemma == "مردن"


def test_clitics_are_words():
    token = fa.parse("کتابم را بده").tokens[0]
    assert [(word.text, word.upos) for word in token.words] == [("کتاب", "NOUN"), ("م", "PRON")]


def test_an_unknown_stem_is_inflected():
    token = fa.parse("ژیمبولک\u200cها را دیدم.").tokens[0]
    assert (token.lemma, token.upos, token.feats["Number"]) == ("ژیمبولک", "NOUN", "Plur")
    assert "guess" in token.analysis.via


def test_confidence_is_shared_with_the_alternatives():
    tokens = fa.parse("آن مرد در را بست", input="tokens").tokens
    assert any(token.alternatives for token in tokens)
    for token in tokens:
        shares = [share for _, share in token.alternatives]
        assert shares == sorted(shares, reverse=True)
        assert token.confidence + sum(shares) == pytest.approx(1)


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="bytes"):
        fa.parse(b"text")
    with pytest.raises(fa.Error, match="tokens"):
        fa.parse("آب", input="words")


def test_a_pipeline_and_its_documents_pickle():
    pipeline = fa.Pipeline()
    document = pipeline.parse("کتابامون کجاست؟")
    assert len(pickle.dumps(pipeline)) < 1000
    assert pickle.loads(pickle.dumps(pipeline)).parse(document.text) == document
    assert pickle.loads(pickle.dumps(document)) == document


def test_threads_share_a_pipeline():
    dice = random.Random(0)
    inputs = [" ".join(dice.choices(PIECES[:15], k=30)) for _ in range(60)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(fa.Pipeline().parse, inputs)) == list(map(fa.parse, inputs))


def mixed_texts(count):
    dice = random.Random(count)
    words = [*PIECES[:15], "کند", "ببر", "مردم", "کشتی", "نبرد", "رو", "تو", ".", "؟", "\n"]
    return [" ".join(dice.choices(words, k=dice.randint(0, 20))) for _ in range(count)]


def test_the_short_functions_agree_with_parse():
    for text in mixed_texts(200):
        lazy, whole = fa.parse(text), copy.deepcopy(fa.parse(text))
        assert fa.lemmatize(text) == [token.lemma for token in lazy.tokens] == [t.analysis.lemma for t in whole.tokens]
        assert fa.tokenize(text) == [token.text for token in whole.tokens]
        assert fa.sentences(text) == [sentence.text for sentence in whole]
        assert lazy == whole


@pytest.mark.parametrize("jobs", [1, 2])
def test_many_texts_come_back_in_order(jobs, monkeypatch):
    monkeypatch.setattr("pyfst_persian.parallel.BATCH", 200)
    texts = mixed_texts(50)
    assert list(fa.parse_many(iter(texts), jobs=jobs)) == list(map(fa.parse, texts))


def test_bad_arguments_of_parse_many_are_named():
    with pytest.raises(TypeError, match="several texts"):
        fa.parse_many("آب")
    with pytest.raises(fa.Error, match="jobs"):
        fa.parse_many(["آب"], jobs=0)
    with pytest.raises(TypeError, match="NoneType"):
        list(fa.parse_many(["آب", None], jobs=2))


def test_a_lazy_token_is_a_frozen_dataclass():
    def token():
        return fa.parse("آن مرد آمد.").tokens[1]

    names = [field.name for field in dataclasses.fields(fa.Token)]
    assert list(vars(token())) == list(dataclasses.asdict(token())) == names
    assert fa.Token(**vars(token())) == token() and len({token(), token()}) == 1
    changed = dataclasses.replace(token(), tag="X")
    assert (changed.tag, changed.lemma, changed.pron) == ("X", "مرد", "mard")
    with pytest.raises(dataclasses.FrozenInstanceError):
        token().text = ""
    assert not hasattr(token(), "lemmas")


def test_a_lemma_does_not_wait_for_the_later_stages():
    pipeline = fa.Pipeline()
    assert [token.lemma for token in pipeline.parse("کتاب من آمد.").tokens][:2] == ["کتاب", "من"]
    assert "ezafe" not in vars(engine_of(pipeline))
