"""Terms for a search index."""

import pickle
import random
from collections import Counter

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("كتابها را در ۱۴۰۲ خواندم.", "کتاب 1402 خواندن"),
        ("کتابامون کجاست؟", "کتاب"),
        ("او و من از آن خانه به این شهر آمده بودیم", "خانه شهر آمدن"),
        ("۱۲٫۵ و ١٢.٥ و ۱٬۲۰۰٬۰۰۰ و 1,200,000 و ۱۲:۳۰", "12.5 12.5 1200000 1200000 12:30"),
        ("گوشی iPhone و ＩＰＨＯＮＥ 😀 $", "گوشی iphone iphone"),
        ("۵امین کتاب امین", "5 کتاب امین"),
        ("#کتابهای_خوب @Ali_R https://a.ir/x_1", "کتاب خوب @ali_r https://a.ir/x_1"),
        ("", ""),
        (" \u200c ... ـــ \u064e", ""),
    ],
)
def test_terms(text, terms):
    assert fa.terms(text) == terms.split()


@pytest.mark.parametrize(
    "texts",
    [
        ["دانش\u200cآموزان می\u200cروند", "دانش آموزان می روند", "دانشآموزان ميرن"],
        ["مسئله", "مسأله", "مَسئله\u200cها", "مســئله"],
        ["ژیمبولک", "ژيمبولك", "ژِیمبولک", "ژیم\u200cبولک", "ژیمبولک\u200cها"],
    ],
)
def test_ways_of_typing_give_the_same_terms(texts):
    (terms,) = {tuple(fa.terms(text)) for text in texts}
    assert terms


@pytest.mark.parametrize(
    ("text", "plain", "negated"),
    [
        ("این گوشی را بخرید", "گوشی خریدن", "گوشی خریدن"),
        ("این گوشی را نخرید", "گوشی خریدن", "گوشی NOT_خریدن"),
        ("غذا خوب نبود", "غذا خوب", "غذا خوب NOT_بودن"),
        ("به خانه نخواهم رفت", "خانه رفتن", "خانه NOT_رفتن"),
        ("نه، هیچ کتابی ندارم", "کتاب داشتن", "نه هیچ کتاب NOT_داشتن"),
    ],
)
def test_negation_can_be_kept(text, plain, negated):
    assert fa.terms(text) == plain.split()
    assert fa.terms(text, negation=True) == negated.split()


def test_any_text_gives_terms_without_spaces():
    pieces = [*["نخواهم", "رفت", "کتاب", "ها", "وبعد", "a", "۱۲", "امین"], *"#@_.,\n\0\ud800\ufdfa\u064e\u200c    "]
    dice = random.Random(0)
    for _ in range(300):
        text, kind = "".join(dice.choices(pieces, k=12)), dice.choice(["text", "tokens"])
        terms = fa.terms(text, negation=dice.random() < 0.5, input=kind)
        assert " ".join(terms).split() == terms, repr(text)


@pytest.mark.parametrize(
    ("retyped", "least"),
    [
        pytest.param(lambda text: fa.terms(text.replace("ی", "ي").replace("ک", "ك")), 0.998, id="Arabic letters"),
        pytest.param(lambda text: fa.terms(text.replace("\u200c", "")), 0.99, id="no half-spaces"),
        pytest.param(lambda text: fa.terms(text.replace("\u200c", " ")), 0.98, id="spaces"),
        pytest.param(lambda text: [term for word in fa.tokenize(text) for term in fa.terms(word)], 0.96, id="alone"),
    ],
)
def test_terms_outlast_retyping(shared, retyped, least):
    lines = (shared / "corpora/treebanks/perdt-dev.conllu").read_text(encoding="utf-8").splitlines()
    texts = [line.removeprefix("# text = ") for line in lines if line.startswith("# text = ")]
    pairs = [(Counter(fa.terms(text)), Counter(retyped(text))) for text in texts]
    share = sum((edited & typed).total() for edited, typed in pairs) / sum(edited.total() for edited, _ in pairs)
    print(f"{share:.1%}")
    assert share >= least


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="float"):
        fa.terms(float("nan"))


def test_the_command_line_writes_a_line_for_each_sentence(tmp_path, capfd):
    (path := tmp_path / "in.txt").write_text("كتابها را نخرید.\nاو کجاست؟\n۱۴۰۲\n", encoding="utf-8")
    assert main(["tag", str(path), "--format", "terms"]) == 0
    assert capfd.readouterr().out == "کتاب\tخریدن\n\n1402\n"
    assert main(["tag", str(path), "--format", "terms", "--negation"]) == 0
    assert capfd.readouterr().out == "کتاب\tNOT_خریدن\n\n1402\n"
    assert main(["tag", str(path), "--negation"]) == 1
    assert "needs --format terms" in capfd.readouterr().err


def test_scikit_learn_takes_it_to_other_processes():
    pytest.importorskip("sklearn")
    import numpy as np
    from sklearn.feature_extraction.text import CountVectorizer
    from sklearn.model_selection import cross_val_score
    from sklearn.naive_bayes import MultinomialNB
    from sklearn.pipeline import make_pipeline

    # No two texts share a word as typed, so only the terms can carry a label over.
    texts = np.array(["کتابها", "كتابم", "کتاب\u200cهایشان", "کتابامون", "میروم", "رفتند", "برویم", "میرن"])
    labels = [0] * 4 + [1] * 4
    model = make_pipeline(CountVectorizer(analyzer=fa.terms), MultinomialNB())
    assert list(cross_val_score(model, texts, labels, cv=2, n_jobs=2, error_score="raise")) == [1, 1]
    assert list(pickle.loads(pickle.dumps(model.fit(texts, labels))).predict(["رفتیم"])) == [1]
