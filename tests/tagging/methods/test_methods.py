"""The memory-based, Brill, neural, LSTM and unsupervised taggers."""

import itertools
import json
import math
import random
import subprocess
import sys
from array import array

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main
from pyfst_persian.errors import Error
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.pipeline import engine_of
from pyfst_persian.tagging.assembly import load_model
from pyfst_persian.tagging.methods import memory, unsupervised
from pyfst_persian.tagging.model import FORMAT, RECURRENT, REVISING
from pyfst_persian.tagging.reading import FormReader
from pyfst_persian.tagging.training.corpus import read_corpus
from pyfst_persian.tagging.training.evaluation import evaluate
from tools.compare_methods import main_tags

REVISERS = [method for method in REVISING if method != "lstm"]  # which is half of bilstm
# One word with two tags, equally often: only its context tells them apart.
NOUNS = ["کتاب", "خانه", "میز", "باغ"]
SENTENCES = [
    sentence
    for noun in NOUNS * 15
    for sentence in (
        [("این", "DET"), ("جوان", "NOUN"), (noun, "NOUN"), ("خرید", "VERB"), (".", "PUNCT")],
        [(noun, "NOUN"), ("جوان", "ADJ"), ("را", "ADP"), ("فروخت", "VERB"), (".", "PUNCT")],
    )
]
RAW = [
    "مرد در را بست.",
    "او در خانه مرد.",
    "کتابم روی میز است.",
    "این مرد کتابش را برد.",
    "ما به باغ رفتیم.",
    "برد ما خوب بود.",
]


@pytest.fixture
def train(tmp_path):
    tagged = "".join("".join(f"{word}\t{tag}\n" for word, tag in sentence) + "\n" for sentence in SENTENCES)

    def train(method, *options, text=tagged, name="my.model"):
        if method == "neural":
            pytest.importorskip("numpy")
        if method in RECURRENT:
            pytest.importorskip("torch", reason="needs PyTorch: pip install '.[lstm]'")
        (tmp_path / "corpus").write_text(text, encoding="utf-8")
        arguments = ["train", "tagger", "--method", method, tmp_path / "corpus", "-o", tmp_path / name, *options]
        return None if main(list(map(str, arguments))) else tmp_path / name

    return train


@pytest.mark.parametrize("method", REVISERS)
def test_the_context_decides(train, method):
    pipeline = fa.Pipeline(model=train(method))
    tokens = pipeline.parse("این جوان باغ خرید. باغ جوان را فروخت.").tokens
    assert [token.upos for token in tokens if token.text == "جوان"] == ["NOUN", "ADJ"]
    assert all(0 < token.confidence <= 1.0001 for token in tokens)
    assert pipeline.parse("کتاب ها را ژوپلید.").tokens[0].text == "کتاب ها"


@pytest.mark.parametrize("method", REVISERS)
def test_evaluate_uses_the_second_pass(train, tmp_path, capsys, method):
    assert not main(["evaluate", "--model", str(train(method)), "--format", "json", str(tmp_path / "corpus")])
    assert json.loads(capsys.readouterr().out)["overall"]["accuracy"] == 100


@pytest.mark.parametrize("method", [*REVISERS, "unsupervised"])
def test_training_repeats_itself_and_takes_a_single_word(train, method):
    assert train(method).read_bytes() == train(method, name="again.model").read_bytes()
    assert len(fa.Pipeline(model=train(method, text="کتاب\tNOUN\n")).parse(RAW[0]).tokens) == 5


def test_brills_rules_are_written_as_text(train):
    lines = train("brill").with_name("my.model.rules.txt").read_text(encoding="utf-8").splitlines()
    assert lines[1].startswith(("NOUN -> ADJ if ", "ADJ -> NOUN if "))


@pytest.mark.parametrize(
    ("method", "header", "arrays"),
    [
        ("memory", {"gains": {"known": [1], "unknown": [1]}}, {}),
        ("brill", {"transformations": [["NOUN", "ADJ", [["tag", 9, "X"]], 3]]}, {}),
        ("neural", {}, {"network.second": array("f", [1])}),
    ],
)
def test_a_damaged_model_is_refused(train, method, header, arrays):
    path = train(method)
    model = load_model(path)
    copies = {name: array(values.format, values) for name, values in model.arrays.items()}
    path.with_name("bad").write_bytes(FORMAT.pack(model.header | header, copies | arrays))
    with pytest.raises(Error, match="damaged"):
        load_model(path.with_name("bad"))


def test_a_missing_numpy_is_named(train, monkeypatch):
    path = train("neural")
    monkeypatch.setitem(sys.modules, "numpy", None)
    monkeypatch.delitem(sys.modules, "pyfst_persian.tagging.methods.neural")
    with pytest.raises(Error, match=r"^the neural method needs NumPy"):
        load_model(path)


def test_the_default_tagger_imports_no_other_method():
    code = "import sys, pyfst_persian as fa; fa.parse('a'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "pyfst_persian.tagging.tagger" in modules
    assert not [name for name in modules if name == "numpy" or ".tagging.methods" in name]


def test_information_gain():
    assert memory.information_gain([1, 1, 2, 2], [5, 5, 6, 6]) == 1
    assert memory.information_gain([1, 2, 1, 2], [5, 5, 6, 6]) == 0


def test_neighbours_come_in_the_order_of_their_distance():
    dice, gains, query = random.Random(1), [0.5, 2.0, 1.25], [0, 1, 2]
    cases = [[dice.randrange(3) for _ in range(4)] for _ in range(60)]
    base = memory.CaseBase(list(itertools.chain(*cases)), gains)
    found = [(distance, n) for distance, bits in base.nearest(query, 2**60 - 1) for n in range(60) if bits >> n & 1]
    distances = [sum(gain for gain, a, b in zip(gains, case, query, strict=False) if a != b) for case in cases]
    assert found == sorted(zip(distances, range(60), strict=True))


@pytest.mark.parametrize("algorithm", unsupervised.ALGORITHMS)
@pytest.mark.parametrize("from_model", [False, True])
def test_the_likelihood_never_falls(algorithm, from_model):
    seen = []
    unsupervised.train_unsupervised(
        [line.replace(".", " .").split() for line in RAW],
        FormReader(parts_of(fa.Analyzer()).reader),
        start=engine_of(fa.Pipeline()).tagger.model if from_model else None,
        algorithm=algorithm,
        iterations=10,
        progress=lambda _, likelihood: seen.append(likelihood),
    )
    assert all(later >= earlier - 1e-9 for earlier, later in itertools.pairwise(seen))
    assert seen[-1] > seen[0]


def test_both_algorithms_agree_with_a_sum_over_every_path():
    dice, model = random.Random(1), unsupervised.Tables()
    model.moves.update((pair, dice.random()) for pair in itertools.product(range(4), repeat=2))
    model.emissions.update((pair, dice.random()) for pair in itertools.product(range(4), repeat=2))
    lattice = [[unsupervised.Arc(label, (label[0], word), None) for label in [(1,), (2,), (1, 3)]] for word in range(3)]
    paths = []
    for arcs in itertools.product(*lattice):
        moves = list(itertools.pairwise([0, *(state for arc in arcs for state in arc.label), 0]))
        paths.append((math.prod([*map(model.moves.get, moves), *(model.emissions[a.emission] for a in arcs)]), moves))
    total, counts = sum(p for p, _ in paths), unsupervised.Tables()
    assert unsupervised.expect(lattice, model, counts) == pytest.approx(math.log(total))
    for pair in model.moves:
        assert counts.moves[pair] == pytest.approx(sum(p * moves.count(pair) for p, moves in paths) / total)
    assert unsupervised.segment(lattice, model, counts) == pytest.approx(math.log(max(paths)[0]))


def test_training_from_raw_text(train, capsys):
    start = train("hmm", name="start.model")
    for options in ([], ["--start", start, "--algorithm", "k-means"]):
        model = train("unsupervised", "--iterations", 2, *options, text="\n".join(RAW))
        assert "iteration 2: log likelihood" in capsys.readouterr().err
        assert fa.Pipeline(model=model).parse("ما به خانه رفتیم.").tokens[3].upos == "VERB"


@pytest.mark.parametrize(
    ("method", "options", "message"),
    [
        ("hmm", ["--iterations", 2], "is for --method"),
        ("unsupervised", ["--iterations", 0], "1 or more"),
        ("unsupervised", [], "no words"),
    ],
)
def test_bad_training_input(train, capsys, method, options, message):
    assert train(method, *options, text="\n") is None
    assert message in capsys.readouterr().err


# The LSTMs take too long even on this; tools/compare_methods.py measures every method on the whole treebank.
@pytest.mark.parametrize(("method", "floor"), [("memory", 95.7), ("brill", 96.0), ("neural", 96.4)])
def test_main_tags_after_a_tenth_of_the_treebank(shared, tmp_path, method, floor):
    treebanks, model = shared / "corpora/treebanks", tmp_path / "model"
    sentences = (treebanks / "seraji-train.upos.tsv").read_text(encoding="utf-8").split("\n\n")
    (tmp_path / "corpus").write_text("\n\n".join(sentences[::10]) + "\n\n", encoding="utf-8")
    assert not main(["train", "tagger", "--method", method, str(tmp_path / "corpus"), "-o", str(model)])
    reader = FormReader(parts_of(fa.Analyzer()).reader)
    assert main_tags(evaluate(load_model(model), [read_corpus(treebanks / "seraji-dev.conllu")], reader)) >= floor
