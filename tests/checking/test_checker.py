import pytest

from pyfst_persian import Pipeline
from pyfst_persian.checking.checker import Checker
from pyfst_persian.checking.context import Context, train_compact
from pyfst_persian.language_models.compact import FILE_NAME
from pyfst_persian.pipeline import engine_of
from pyfst_persian.storage.container import SHIPPED
from tools import measure_checker


@pytest.fixture(scope="module")
def checker():
    return Checker(engine_of(Pipeline()), Context.load())


@pytest.mark.parametrize(
    ("text", "word", "kind", "best"),
    [
        ("من به دانشگکاه رفتم", "دانشگکاه", "non-word", "دانشگاه"),
        ("سلام.\nدیشب قذا نخوردم", "قذا", "non-word", "غذا"),
        ("من که نمیدونسبم", "نمیدونسبم", "non-word", "نمی\u200cدونستم"),
        ("او از حقوق بشر دفاغ کرد", "دفاغ", "non-word", "دفاع"),
        ("نمایندهٔ سازمان مثل متحد آمد", "مثل", "real-word", "ملل"),
    ],
)
def test_findings(checker, text, word, kind, best):
    [finding] = checker.check(text)
    assert (text[finding.start : finding.end], finding.kind, finding.suggestions[0]) == (word, kind, best)


@pytest.mark.parametrize(
    "text", ["", "نمیدونم کتابامون کجاس", "كتاب ها را مي خوانم", "نشانی www.example.com و 12 و hello را ببین"]
)
def test_register_spacing_and_other_scripts_are_no_errors(checker, text):
    assert checker.check(text) == []


def test_a_hopeless_word_has_no_suggestions(checker):
    assert [(finding.kind, finding.suggestions) for finding in checker.check("ظمشخجضثغ" * 20)] == [("non-word", ())]


def test_little_of_edited_text_is_flagged(checker, shared):
    texts = measure_checker.treebank_texts(shared / "corpora/treebanks/perdt-dev.conllu")
    kinds, words = measure_checker.flagged(checker, texts)
    assert kinds.total() < 0.01 * words


def test_the_shipped_model_is_current(shared):
    rebuilt = train_compact(measure_checker.sentences(shared / "corpora", held_out=False))
    assert len(rebuilt) <= 1_800_000
    assert rebuilt == (SHIPPED / FILE_NAME).read_bytes()
