"""The LSTM taggers. test_methods.py has what they share with the other revising methods."""

import math
import subprocess
import sys
from array import array

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main
from pyfst_persian.errors import Error
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.tagging.assembly import load_model, make_tagger
from pyfst_persian.tagging.methods.lessons import Lesson
from pyfst_persian.tagging.model import FORMAT, RECURRENT
from pyfst_persian.tagging.reading import FormReader
from pyfst_persian.tagging.training.corpus import GoldToken, GoldWord
from pyfst_persian.tagging.training.methods import train

torch = pytest.importorskip("torch", reason="needs PyTorch: pip install '.[lstm]'")
training = pytest.importorskip("pyfst_persian.tagging.methods.recurrent_training")

# A tag set of the user's own. The tag of one word depends on a cue four words away, outside any window.
AMBIGUOUS, BETWEEN = "جوان", ["در", "باغ", "ما"]
CUES = {"دیروز": "past", "فردا": "future"}
AFTER_CUE = {tag: [cue, *BETWEEN, AMBIGUOUS] for cue, tag in CUES.items()}
BEFORE_CUE = {tag: words[::-1] for tag, words in AFTER_CUE.items()}
CORPUS = [
    [GoldToken(word, [GoldWord(word, tag if word == AMBIGUOUS else "other")]) for word in words]
    for tag, words in [*AFTER_CUE.items(), *BEFORE_CUE.items()] * 40
]


@pytest.fixture(scope="module")
def reader():
    return FormReader(parts_of(fa.Analyzer()).reader)


@pytest.fixture(scope="module")
def paths(reader, tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    for method in RECURRENT:
        (folder / method).write_bytes(train([CORPUS], method, reader).to_bytes())
    return {method: folder / method for method in RECURRENT}


def tags_of_ambiguous(path, reader, sentences):
    tagger = make_tagger(load_model(path), reader, None)
    choices = [tagger.tag_tokens(words)[words.index(AMBIGUOUS)] for words in sentences.values()]
    return [tagger.inventory.tags[choice.candidate.tag] for choice in choices]


@pytest.mark.parametrize("method", RECURRENT)
def test_a_distant_word_on_the_left_decides(paths, reader, method):
    assert tags_of_ambiguous(paths[method], reader, AFTER_CUE) == ["past", "future"]


def test_only_bilstm_looks_ahead(paths, reader):
    assert tags_of_ambiguous(paths["bilstm"], reader, BEFORE_CUE) == ["past", "future"]
    assert len(set(tags_of_ambiguous(paths["lstm"], reader, BEFORE_CUE))) == 1


@pytest.mark.parametrize("directions", RECURRENT.values())
def test_numpy_computes_for_each_sentence_what_pytorch_does_for_a_padded_batch(paths, reader, directions):
    tagger = make_tagger(load_model(paths["lstm"]), reader, None)
    sentences = [[tagger.form(word) for word in AFTER_CUE["past"][start:]] for start in (3, 0, 4)]
    rows_of = {form: [number, 5] for number, form in enumerate(sentences[1])}
    choice = tagger.form(AMBIGUOUS).candidates[:2]
    lessons = [Lesson(forms, [choice] * len(forms), [choice[:1]] * len(forms), []) for forms in sentences]
    trainee, batch = training.Trainee(6, tagger.inventory.width, directions), training.make_batch(lessons, rows_of)
    trainee.vectors *= 50
    network = trainee.network()
    words = [network.vectors[[rows_of[form] for form in forms]].sum(axis=1) for forms in sentences]
    found = torch.cat([torch.as_tensor(network.outputs(its)) for its in words])
    assert torch.allclose(found, trainee.outputs(batch, trainee.vectors[batch.rows], False), atol=1e-4)


def test_a_corpus_without_sentence_breaks_trains_and_leaves_pytorch_as_it_was(reader, monkeypatch):
    monkeypatch.setattr(training, "EPOCHS", 1)
    lengths, step = [], training.Trainee.step
    monkeypatch.setattr(training.Trainee, "step", lambda *its: (lengths.append(its[1].orders.shape[1]), step(*its)))
    threads, state = torch.get_num_threads(), torch.get_rng_state()
    train([[[token for sentence in CORPUS for token in sentence]] * 2], "bilstm", reader)
    assert set(lengths) == {training.LONGEST}
    assert torch.get_num_threads() == threads and torch.equal(torch.get_rng_state(), state)


@pytest.mark.parametrize(
    ("header", "arrays"),
    [
        ({"method": "lstm"}, {}),
        ({"lstm": {"vector": -1, "hidden": training.HIDDEN}}, {}),
        ({"lstm": None}, {}),
        ({}, {"lstm.keys": array("I", [1])}),
        ({}, {"lstm.gate_bias": array("f", [math.nan] * 8 * training.HIDDEN)}),
    ],
)
def test_a_damaged_model_is_refused(paths, tmp_path, header, arrays):
    model = load_model(paths["bilstm"])
    copies = {name: array(values.format, values) for name, values in model.arrays.items()}
    (tmp_path / "bad").write_bytes(FORMAT.pack(model.header | header, copies | arrays))
    with pytest.raises(Error, match="damaged"):
        load_model(tmp_path / "bad")


def test_tagging_needs_no_pytorch(paths):
    code = (
        "import sys, pyfst_persian as fa; fa.Pipeline(model=sys.argv[1]).parse(sys.argv[2]).tokens; print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", code, paths["bilstm"], AMBIGUOUS], text=True).split()
    assert "numpy" in modules and "torch" not in modules


def test_a_missing_numpy_is_named(paths, monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    monkeypatch.delitem(sys.modules, "pyfst_persian.tagging.methods.recurrent")
    with pytest.raises(Error, match=r"^tagging with an LSTM model needs NumPy"):
        load_model(paths["lstm"])


def test_a_missing_pytorch_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "torch", None)
    monkeypatch.delitem(sys.modules, training.__name__)
    (tmp_path / "corpus").write_text("کتاب\tNOUN\n", encoding="utf-8")
    assert main(["train", "tagger", "--method", "lstm", str(tmp_path / "corpus"), "-o", str(tmp_path / "model")])
    assert "pip install '.[lstm]'" in capsys.readouterr().err
    assert not (tmp_path / "model").exists()
