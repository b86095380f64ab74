"""The component and the tokenizer, with real spaCy."""

import os
import pickle
import random
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import pyfst_persian as fa

spacy = pytest.importorskip("spacy")
pytest.importorskip("pyfst_persian.spacy")  # as an installed package's entry points do

ROOT = Path(__file__).parents[1]
TEXT = "کتاب های خوب را نمی خونم.  دوستامون آمدند!\n"
TOKENIZER = {"nlp": {"tokenizer": {"@tokenizers": "pyfst_persian.Tokenizer.v1"}}}


def blank(config=None, **settings):
    nlp = spacy.blank("fa", config=config or {})
    nlp.add_pipe("pyfst_persian", config=settings)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return blank()


def rows(doc):
    return [(t.text_with_ws, t.lemma_, t.pos_, t.tag_, str(t.morph), t.norm_, t.is_sent_start, t._.ezafe) for t in doc]


def test_annotations(nlp):
    doc = nlp(TEXT)
    assert [token.text for token in doc] == [
        "کتاب های",
        "خوب",
        "را",
        "نمی خونم",
        ".",
        " ",
        "دوستامون",
        "آمدند",
        "!",
        "\n",
    ]
    assert [sentence.text.strip() for sentence in doc.sents] == fa.sentences(TEXT)
    assert (doc[3].lemma_, doc[3].pos_, doc[3].tag_, doc[3].norm_) == ("خواندن", "VERB", "VERB", "نمی\u200cخوانم")
    assert doc[3].morph.get("Polarity") == ["Neg"] and doc[6].morph.get("Person[psor]") == ["1"]
    assert [token._.ezafe for token in doc[:3]] == [True, False, False]
    assert doc[5].pos_ == "SPACE"


def test_any_text_stays_as_it_is(nlp):
    pieces = [*["می", "روم", "کتاب", "ها", "وبعد", "a", "۱۲", "😀"], *".؟«\n\r\t\0\u00a0\u200c\u200f\ufeff      "]
    dice = random.Random(0)
    texts = ["", " ", *["".join(dice.choices(pieces, k=dice.randint(1, 15))) for _ in range(200)]]
    for text, doc in zip(texts, nlp.pipe(texts), strict=True):
        ours = fa.parse(text)
        assert doc.text == text
        theirs = [(token.idx, token.text, token.lemma_) for token in doc if token.pos_ != "SPACE"]
        assert theirs == [(token.start, token.text, token.lemma) for token in ours.tokens]
        assert len(list(doc.sents)) == max(len(ours), bool(text))


@pytest.mark.parametrize("processes", [1, 2])
def test_pipe_keeps_order_and_context(nlp, processes):
    pairs = [(TEXT * (number % 3), number) for number in range(8)]
    found = nlp.pipe(pairs, as_tuples=True, n_process=processes, batch_size=2)
    assert [(rows(doc), number) for doc, number in found] == [(rows(nlp(text)), number) for text, number in pairs]


def test_settings_reach_the_pipeline(tmp_path):
    (words := tmp_path / "words.tsv").write_text("lemma\tupos\nژیمبولات\tNOUN\n", encoding="utf-8")
    assert blank(lexicon=str(words))("ژیمبولات")[0].lemma_ == "ژیمبولات"
    assert len(list(blank(input="lines")("آمد. رفت.").sents)) == 1
    with pytest.raises(fa.Error, match="unknown convention 'ud'"):
        blank(convention="ud")


@pytest.mark.parametrize("convention", ["perdt", "seraji"])
def test_a_convention_is_followed(convention):
    nlp, ours = blank(convention=convention), fa.Pipeline(convention=convention)
    assert nlp.get_pipe("pyfst_persian").pipeline.__getstate__()["convention"] == convention
    assert [token.pos_ for token in nlp("علی را دیدم")] == [token.upos for token in ours.parse("علی را دیدم").tokens]


def test_documents_and_pipelines_are_stored(nlp):
    stored = spacy.tokens.DocBin(docs=[nlp(TEXT)]).to_bytes()
    (doc,) = spacy.tokens.DocBin().from_bytes(stored).get_docs(spacy.blank("fa").vocab)
    assert rows(doc) == rows(nlp(TEXT)) == rows(pickle.loads(pickle.dumps(nlp))(TEXT))
    assert rows(blank(TOKENIZER).from_bytes(blank(TOKENIZER).to_bytes())(TEXT)) == rows(doc)


def test_earlier_entities_are_kept_or_refused():
    def with_ruler(config):
        nlp = blank(config)
        nlp.add_pipe("entity_ruler", first=True).add_patterns([{"label": "THING", "pattern": "کتاب های خوب"}])
        return nlp

    assert [[token.lemma_ for token in entity] for entity in with_ruler(TOKENIZER)(TEXT).ents] == [["کتاب", "خوب"]]
    with pytest.raises(fa.Error, match="first=True"):
        with_ruler(None)(TEXT)


def test_a_saved_pipeline_loads_through_the_entry_points(tmp_path):
    """The checkout's own entry points, whatever is installed."""
    groups = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["entry-points"]
    (info := tmp_path / "pyfst_persian-0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: pyfst-persian\nVersion: 0\n")
    sections = [f"[{group}]\n" + "".join(f"{a} = {b}\n" for a, b in its.items()) for group, its in groups.items()]
    (info / "entry_points.txt").write_text("".join(sections))
    nlp = blank(TOKENIZER, input="lines")
    nlp.to_disk(tmp_path / "saved")
    program = (
        "import spacy, sys; nlp = spacy.load(sys.argv[1]); "
        "assert nlp.get_pipe_config('pyfst_persian')['input'] == 'lines'; "
        f"sys.stdout.buffer.write(nlp({TEXT!a}).to_bytes())"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    command = [sys.executable, "-c", program, str(tmp_path / "saved")]
    output = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout
    assert rows(spacy.tokens.Doc(nlp.vocab).from_bytes(output)) == rows(nlp(TEXT))
