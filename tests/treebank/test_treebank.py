"""Learning, converting, scoring and drawing, as a user meets them."""

import re
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest

from pyfst_persian.cli.main import main
from pyfst_persian.text.reading import numbered_lines
from pyfst_persian.treebank.converting import Converter
from pyfst_persian.treebank.dependencies import Word, read_sentences
from pyfst_persian.treebank.learning import learn, paired
from pyfst_persian.treebank.rules import PERSIAN, read_rules
from pyfst_persian.treebank.trees import read_trees
from tools.measure_treebank import coverage, f1, gum, own_rules

ROOT = Path(__file__).parents[2]
HEADER = "pyfst-persian treebank rules, format 1\n"


def conllu(*words):
    rows = (word.split("/") for word in words)
    return "".join(f"{i}\t{w}\t_\t{t}\t_\t_\t{h}\t{r}\t_\t_\n" for i, (w, t, h, r) in enumerate(rows, 1)) + "\n"


@pytest.fixture
def run(capsys):
    return lambda *arguments: (main(["treebank", *map(str, arguments)]), *capsys.readouterr())


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def pairs_of(paths):
    return list(paired(read_sentences(numbered_lines(paths[0])), read_trees(numbered_lines(paths[1]))))


def test_the_shipped_rules_are_those_of_the_grammar():
    assert PERSIAN.read_bytes() == (ROOT / "grammars/treebank.rules").read_bytes()


def test_only_its_verb_imports_the_package():
    sources = [path for path in (ROOT / "pyfst_persian").rglob("*.py") if path.parent.name != "treebank"]
    importing = re.compile(r"^\s*(from|import) .*\btreebank\b", re.MULTILINE)
    assert [path.name for path in sources if importing.search(path.read_text("utf-8"))] == ["treebank.py"]


def test_the_persian_rules_give_the_model_labelled_trees(persian):
    pairs, converter = pairs_of(persian), Converter(read_rules())
    wrong = [words[0].form for words, gold in pairs if str(converter.convert(words)) != str(gold)]
    assert len(pairs) >= 60
    assert wrong == ["آهن", "«"]  # a comparative's complement; quotation marks before the object marker


def test_learnt_rules_survive_their_file(run, persian, tmp_path):
    rules = tmp_path / "rules"
    assert run("learn", *persian, "-o", rules)[0] == 0
    pairs = pairs_of(persian)
    trees = list(map(Converter(read_rules(rules)).convert, (words for words, _ in pairs)))
    in_memory = Converter(learn(pairs))
    assert [str(tree) for tree in trees] == [str(in_memory.convert(words)) for words, _ in pairs]
    assert f1(pairs, trees) > 95


def test_any_tree_keeps_its_words_in_order(persian):
    random, pairs = Random(1), pairs_of(persian)
    stock = [word for words, _ in pairs for word in words]
    converters = [Converter(read_rules()), Converter(learn(pairs))]
    for size in [*range(1, 15)] * 20:
        order = random.sample(range(size), size)
        heads = {index: random.choice([-1, *order[:rank]]) for rank, index in enumerate(order)}
        words = [Word(str(i), w.upos, "_", heads[i], w.relation, "") for i, w in enumerate(random.sample(stock, size))]
        for converter in converters:
            assert [leaf.word for leaf in converter.convert(words).leaves()] == [word.form for word in words]


def test_a_very_deep_tree(run, file):
    status, out, _ = run("convert", file("in", conllu(*(f"w/NOUN/{i}/nmod" for i in range(1500)))))
    assert (status, out.count("(NOUN w)")) == (0, 1500)


@pytest.mark.parametrize(
    ("heads", "message"),
    [("21", "in:3: the heads form a cycle: 1 -> 2 -> 1"), ("09", "in:4: missing head"), ("0_", "in:4: missing head")],
)
def test_a_bad_sentence_is_reported_and_the_others_convert(run, file, heads, message):
    good = conllu("a/NOUN/0/root")
    status, out, err = run("convert", file("in", good + conllu(*(f"b/NOUN/{h}/nmod" for h in heads)) + good))
    assert (status, out) == (1, "(ROOT (NP (NOUN a)))\n" * 2)
    assert message in err


SWITCHED = """
[move a: rel]
cc -> up
[attach fine: word]
a -> A
[attach coarse: rel]
two -> B
[default a: head.upos]
H -> D
[under a: left right]
A B -> right
[project a: child]
T -> U
"""


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", "(A (U (T a)) (B (H h) (T2 b)))"),
        ("--chains labels", "(B (A (U (T a)) (H h)) (T2 b))"),
        ("--chains labels --order right-first", "(A (U (T a)) (B (H h) (T2 b)))"),
        ("--chains off --order right-first", "(B (A (U (T a)) (H h)) (T2 b))"),
        ("--levels fine", "(D (A (U (T a)) (H h)) (T2 b))"),
        ("--levels fine --no-default", "(X (A (U (T a)) (H h)) (T2 b))"),
        ("--prune", "(A (T a) (B (H h) (T2 b)))"),
        ("--no-projections", "(A (T a) (B (H h) (T2 b)))"),
    ],
)
def test_each_switch(run, file, options, expected):
    source = file("in", conllu("a/T/2/one", "h/H/0/root", "b/T2/2/two"))
    assert (
        run("convert", "--rules", file("r", HEADER + SWITCHED), *options.split(), source)[1] == f"(ROOT {expected})\n"
    )


def test_moves_can_be_switched_off(run, file):
    source = file("in", conllu("a/NOUN/0/root", "b/CCONJ/3/cc", "c/NOUN/1/conj"))
    assert "(CCONJ b) (NP (NOUN c))" in run("convert", source)[1]
    assert "(NP (CCONJ b) (NOUN c))" in run("convert", "--no-moves", source)[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("tags upos\n", "r:1: not a rules file"),
        (HEADER.replace("1", "2"), "format version 2"),
        (HEADER + "[attach a: colour]\n", "r:2: unknown attach feature 'colour'"),
        (HEADER + "[attach a: rel]\nobj VP\n", "r:3: a rule of this table has the form"),
        (HEADER + "[under a: left]\nNP -> up\n", "r:3: the result is 'up'"),
        (HEADER + "[attach a: rel]\nobj -> VP\nobl|obj -> S\n", "r:4: this table already has a rule for obj"),
    ],
)
def test_bad_rules(run, file, text, message):
    status, _, err = run("convert", "--rules", file("r", text), file("in", conllu("a/NOUN/0/root")))
    assert status == 1
    assert message in err


@pytest.mark.parametrize(
    ("trees", "message"),
    [
        ("", "the other file ends"),
        ("(S (N a)", "lacks a closing"),
        ("(S (N a) (N b))", "has 2 words"),
        ("a", "outside"),
    ],
)
def test_trees_that_cannot_be_scored(run, file, trees, message):
    status, _, err = run("score", file("gold", "(S (N a))"), file("test", trees))
    assert status == 1
    assert message in err


def test_scores_counted_by_hand(run, file):
    gold = file("gold", "( (S (NP-SBJ (NP (N a)))\n (VP (V b) (NP (-NONE- *)) (NP (N c)))))")
    out = run("score", gold, file("test", "(ROOT (S (NP (N a)) (XP (V b) (N c))))"))[1]
    assert out.splitlines()[1:] == [
        "labelled\t66.67\t40.00\t50.00\t2\t5\t3",
        "unlabelled\t100.00\t60.00\t75.00\t3\t5\t3",
    ]


def test_nltk_reads_the_trees(run, file, persian):
    nltk = pytest.importorskip("nltk", reason="install the extra treebank-test")
    odd = file("odd", conllu("(/PUNCT/2/punct", "a b/NOUN/0/root", ":)/SYM/2/dep"))
    trees = [nltk.Tree.fromstring(line) for line in run("convert", persian[0], odd)[1].splitlines()]
    assert [tree.leaves() for tree in trees[:-1]] == [[word.form for word in words] for words, _ in pairs_of(persian)]
    assert trees[-1].leaves() == ["-LRB-", "a_b", ":-RRB-"]


@pytest.mark.parametrize("row", [1, 2], ids=["labelled", "unlabelled"])
def test_pyevalb_agrees(run, file, persian, row):
    scorer = pytest.importorskip("PYEVALB.scorer", reason="install the extra treebank-test").Scorer()
    parse = pytest.importorskip("PYEVALB.parser").create_from_bracket_string
    out = run("convert", "--no-moves", "--no-projections", "--levels", "nominal,any-head", persian[0])[1]
    results = []
    for lines in zip(persian[1].read_text("utf-8").splitlines(), out.splitlines(), strict=True):
        inner = [line.removeprefix("(ROOT ")[:-1] for line in lines]
        results.append(
            scorer.score_trees(*(parse(re.sub(r"\(\w+ (?=\()", "(X ", x) if row == 2 else x) for x in inner))
        )
    theirs = [sum(getattr(x, f"{name}_brackets") for x in results) for name in ("matched", "gold", "test")]
    assert 0 < theirs[0] < theirs[2]
    assert run("score", persian[1], file("test", out))[1].splitlines()[row].split("\t")[4:] == list(map(str, theirs))


@pytest.mark.parametrize(("first", "second", "is_rtl"), [("سارا", "خندید", True), ("R&D", "<grew>", False)])
def test_the_drawing_follows_the_script(run, file, first, second, is_rtl):
    out = run("convert", "--format", "svg", file("in", conllu(f"{first}/NOUN/2/nsubj", f"{second}/VERB/0/root")))[1]
    across = {text.text: int(text.get("x")) for text in ElementTree.fromstring(out).findall("{*}text")}
    assert (across[first] > across[second]) == is_rtl


def sampled(path, step, folder):
    """A copy with one sentence of every `step`; tools/measure_treebank.py takes them all."""
    sentences = path.read_text(encoding="utf-8").strip().split("\n\n")[::step]
    (folder / path.name).write_text("\n\n".join(sentences) + "\n\n", encoding="utf-8")
    return folder / path.name


def test_the_persian_treebanks_convert(shared, tmp_path):
    paths = sorted(shared.glob("corpora/treebanks/*.conllu"))
    assert paths
    for path in paths:
        total, converted, converter = coverage(sampled(path, 8, tmp_path))
        assert converted == total > 0
        assert converter.unmatched < 0.02 * converter.attachments


def test_accuracy_on_english(shared):
    dev, train = gum(shared / "corpora", "dev")[::4], gum(shared / "corpora", "train")[::10]
    converter = Converter(learn(train))
    assert f1(dev, [converter.convert(words) for words, _ in dev]) >= 82
    assert f1(dev, own_rules(dev)) >= 97
