"""Files that other programs wrote are read as they were meant, and ours can be read by other programs."""

import json
import random
import unicodedata
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main
from tools import ud_score

SENTENCES = [
    [("او", "PRON"), ('"', "PUNCT"), ("آب", "N_SING"), (",", "PUNCT"), ("۱/۲", "NUM"), ("آورد", "V"), (".", "PUNCT")],
    [("#", "PUNCT"), ("Nokia", "X"), ("/", "PUNCT"), ("کتاب", "N_SING"), ("رفت", "V"), (".", "PUNCT")],
]
ROW = "{}\t{}\t_\t{}\t_\t_\t{}\tdep\t_\t_\n"


def quoted(cell):
    return '"' + cell.replace('"', '""') + '"'


def columns(row):
    return "".join("".join(row(*pair) + "\n" for pair in sentence) + "\n" for sentence in SENTENCES)


def running(joiner):
    return "".join(" ".join(map(joiner.join, sentence)) + "\n" for sentence in SENTENCES)


def conllu(cell=str):
    rows = [[ROW.format(n, word, tag, n - 1) for n, (word, tag) in enumerate(s, 1)] for s in SENTENCES]
    return "".join("".join("\t".join(map(cell, row[:-1].split("\t"))) + "\n" for row in s) + "\n" for s in rows)


CLEAN = columns("{}\t{}".format)
CONLLU_HEADER = "ID\tFORM\tLEMMA\tUPOS\tXPOS\tFEATS\tHEAD\tDEPREL\tDEPS\tMISC\n"
CORPORA = {
    "slashes": running("/"),
    "underscores": running("_"),
    "bars": running("|"),
    "slashes under a title": "My corpus\n" + running("/"),
    "a slash a line": columns("{}/{}".format),
    "spaces": columns("{} {}".format).replace("# ", "#  "),
    "quoted": columns(lambda word, tag: f"{quoted(word)}\t{quoted(tag)}"),
    "quoted where needed": columns(lambda word, tag: f"{quoted(word) if word in ',' + chr(34) else word}\t{tag}"),
    "commas": "word,tag\n" + columns(lambda word, tag: f"{quoted(word)},{tag}"),
    "header": "Word\tPOS\n" + CLEAN,
    "header twice": "word\ttag\n" + CLEAN.replace("\n\n", "\n\nword\ttag\n", 1),
    "other header": "Item\tCategory\n" + CLEAN,
    "Persian header": "واژه\tبرچسب\n" + CLEAN,
    "title": "Tagged corpus 2024\t\n\t\n" + CLEAN,
    "Persian title": "پیکرهٔ من 1402\n" + CLEAN,
    "more columns": "id\ttag\tword\n" + columns(lambda word, tag: f"1\t{tag}\t{word}"),
    "quoted CoNLL-U": conllu(quoted),
    "CoNLL-U under a heading": "My corpus\n" + CONLLU_HEADER + conllu(),
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, text, status=0):
        """`text` is the file named in."""
        Path("in").write_bytes(text.encode())
        result = main(command.split())
        streams = capsys.readouterr()
        assert result == status, streams.err
        return streams

    return run


@pytest.mark.parametrize("form", CORPORA)
def test_each_form_of_a_corpus_gives_the_same_model(run, form):
    run("train tagger --method bigram in -o clean", CLEAN)
    run("train tagger --method bigram in -o model", CORPORA[form])
    assert Path("model").read_bytes() == Path("clean").read_bytes()


@pytest.mark.parametrize(
    ("text", "warning"),
    [("My corpus\n" + CLEAN, "in:1: passed over 'My corpus'"), (CLEAN + "نان\tn_sing\n", "in:16: 'n_sing' is taken")],
)
def test_a_doubtful_line_of_a_corpus_is_named(run, text, warning):
    assert warning in run("train tagger --method bigram in -o model", text).err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("آب\tN\nنان\tN SING\n", "in:2: the tag 'N SING'"),
        ("آب N\nنان N SING\n", "in:2: the tag 'N SING'"),
        (ROW.format(1, "آب", "N", 0) + ROW.format(2, "نان", "N\u00a0SING", 1), "in:2: the tag"),
        ("او/PRON رفت/V\nاو/PRON آمد/V\nاو/PRON ماند\n", "in:3: expected word/TAG"),
        ("او رفت .\nاو آمد .\n", "in:1: the text has no tags"),
    ],
)
def test_a_corpus_that_cannot_be_read_is_refused(run, text, cause):
    assert cause in run("train tagger in -o model", text, status=1).err


def test_a_rare_word_without_a_guess_can_be_trained_on(run):
    rare = ["حجة\u200cالوداع", "دایرة\u200cالمعارف", *"دذژضظغثچ"]
    run("train tagger in -o model", "".join(f"{word}\tNOUN\nرفت\tVERB\n\n" for word in rare))
    assert fa.Pipeline(model="model").parse("د رفت").tokens[1].upos == "VERB"


def test_capital_markers_of_an_arpa_file(run):
    model = run("lm train in", "او آمد\nاو رفت\nما رفتیم").out
    Path("small").write_text(model, encoding="utf-8")
    Path("capital").write_text(model.replace("<unk>", "<UNK>").replace("s>", "S>"), encoding="utf-8")
    assert run("lm score capital in", "او ماند").out == run("lm score small in", "او ماند").out


@pytest.mark.parametrize("mode", ["tokens", "lines"])
@pytest.mark.parametrize("marked", ["<s> او آمد </s>\n<s> او <unk> </s>\n", "<S> او آمد </S> <S> او <UNK> </S>"])
def test_markers_in_a_text_are_no_words(run, mode, marked):
    plain = "او آمد\nاو <unk>\n"
    run("lm train --input tokens in -o model", plain)
    for action in ("train", "vocabulary", "score --total model"):
        assert run(f"lm {action} in --input {mode}", marked).out == run(f"lm {action} in --input tokens", plain).out


@pytest.mark.parametrize("verb", ["analyze", "paradigm"])
def test_a_vocabulary_is_read_by_its_first_column(run, verb):
    vocabulary = run("lm vocabulary in", "کتاب کتاب دفتر").out
    assert run(f"{verb} in", vocabulary).out == run(f"{verb} in", "کتاب\nدفتر\n").out


def test_nltk_reads_a_word_that_ends_in_a_backslash(run):
    nltk = pytest.importorskip("nltk")
    words = ["C:\\", "\\", "\\("]
    tree = run("treebank convert in", "".join(ROW.format(n + 1, word, "X", n) for n, word in enumerate(words))).out
    assert nltk.Tree.fromstring(tree).leaves() == ["C:\\", "\\", "\\-LRB-"]


def test_a_treebank_from_a_spreadsheet_gives_the_same_trees(run):
    assert run("treebank convert in", CONLLU_HEADER + conllu(quoted)).out == run("treebank convert in", conllu()).out


def test_decomposed_letters_in_homograph_lists_still_match(run):
    senses = "reading\tkerm\tکِرم\tNOUN\t\t60\nreading\tkerem\tکِرِم\tNOUN\t\t40\n"
    lists = f"# pyfst-persian homographs, format 1\nword\tکرم\n{senses}cues\tkerem\t5\tmine\t>آبی\n"
    Path("lists").write_text(unicodedata.normalize("NFD", lists), encoding="utf-8")
    assert json.loads(run("homographs --homographs lists --format jsonl in", "کرم آبی").out)["pron"] == "kerem"


def test_decomposed_letters_in_constraints_still_match(run):
    for upos in ("NOUN", "ADJ"):
        rules = f'SECTION\nSELECT ("آبی" {upos}) ;\n'
        Path("rules").write_text(unicodedata.normalize("NFD", rules), encoding="utf-8")
        assert f"\tآبی\t{upos}\t" in run("tag --constraints rules in", "کرم آبی را آورد.").out


@pytest.mark.parametrize(
    ("word", "upos", "lemma", "feats"),
    [
        ("رفت", "NOUN", "رفت", "Number=Sing"),
        ("نرفتند", "ADV", "نرفتند", "_"),
        ("بزرگ\u200cترها", "NOUN", "بزرگ\u200cتر", "Number=Plur"),
        ("کدام", "NOUN", "کدام", "Number=Sing"),
        ("آیا", "PART", "آیا", "_"),
    ],
)
def test_features_and_lemma_fit_the_tag(run, word, upos, lemma, feats):
    run("train tagger --method bigram in -o model", f"{word}\t{upos}\n.\tPUNCT\n" * 30)
    assert f"\t{word}\t{lemma}\t{upos}\t_\t{feats}\t" in run("tag --model model in", word).out
    token = fa.Pipeline(model="model").parse(word).tokens[0]
    assert (token.lemma, token.words[0].lemma, str(token.feats)) == (lemma, lemma, feats)


@pytest.mark.parametrize("text", ["من Samsung رو دوست دارم", "کتاب را به www.example.com دادم", "او and من رفتیم"])
def test_a_latin_word_is_of_no_closed_class(text):
    (token,) = [token for token in fa.parse(text).tokens if token.text.isascii()]
    classes = {token.upos, *(analysis.upos for analysis, _ in token.alternatives)}
    assert not classes & {"PRON", "DET", "NUM", "AUX", "ADP", "CCONJ", "SCONJ", "PART", "PUNCT"}


def test_narrow_spaces_and_combining_marks_give_valid_conllu(run):
    if not ud_score.program("udvalidate"):
        pytest.skip("needs udtools")
    pieces = ["خانه", "شان", "کتاب", "ها", "می", "رود", *"م<=e۳.\u00a8  \u00a0\u200c\u200f\u202f\u202f"]
    pieces += "\u0338\u0301\u0316\u0650\u0651\u0653\u0654\u0b47\u0b3e"
    dice = random.Random(1)
    lines = ["خانه\u202fشان", "<\u0338", *("".join(dice.choices(pieces, k=5)) for _ in range(1500))]
    assert ud_score.format_errors(run("tag --input lines in", "\n".join(lines)).out) == ""
