"""How results print, and their rows."""

import copy
import dataclasses
import json
import pickle
import random
from html.parser import HTMLParser

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main
from pyfst_persian.formats.html import MOST_TOKENS

TEXT = "کتابامون رو نمیدونم کی برد. خانهٔ بزرگ او خراب شد!"
PIECES = [
    *["می", "روم", "کتاب", "ها", "خانه", "شان", "وبعد", "کتابامون", "کار", "کردم", "را", "مرد", "کشتی", "a", "۱۲"],
    *'.؟«»"<\n\t\u0338\u064e\u200c\u200f',
    *" " * 14,
]


def test_str_is_the_text():
    document = fa.parse(TEXT)
    token = document[0][0]
    assert (str(document), str(document[1])) == (TEXT, "خانهٔ بزرگ او خراب شد!")
    assert (str(token), str(token.analysis), str(token.words[-1])) == ("کتابامون", "کتابامون", "مون")


def test_reprs_are_short():
    document = fa.parse("کتاب\u200cها را خواندم")
    assert repr(document) == "<Document 'کتاب\u200cها را خواندم' with 1 sentence, 3 tokens>"
    assert repr(document[0]) == "<Sentence 'کتاب\u200cها را خواندم' with 3 tokens>"
    assert repr(document[0][2]) == "<Token 'خواندم' lemma='خواندن' VERB>"
    assert repr(document[0][0].analysis) == "<Analysis 'کتاب\u200cها' tags='کتاب+N+Pl'>"
    long = fa.parse("a" * 5000 + "\n" + TEXT * 50)
    assert max(len(repr(part)) for part in (long, long[0], long[0][0], long[0][0].analysis)) < 160


def test_a_repr_escapes_all_but_the_half_space():
    assert repr(fa.Document("\\u200c \\\u200c\n\x1b\u202e", ())).startswith(
        "<Document '\\\\u200c \\\\\u200c\\n\\x1b\\u202e' with 0 sentences"
    )


def test_indexing_follows_iteration():
    document = fa.parse(TEXT)
    assert (document[-1], document[:1]) == (document.sentences[1], document.sentences[:1])
    assert [token.text for token in document[1][1:3]] == ["بزرگ", "او"]
    assert list(reversed(document[0])) == list(document[0])[::-1]
    with pytest.raises(IndexError):
        document[2]


def test_documents_are_still_dataclasses():
    document = fa.parse(TEXT)
    for other in (pickle.loads(pickle.dumps(document)), copy.deepcopy(document), dataclasses.replace(document)):
        assert other == document and hash(other) == hash(document)
        assert dataclasses.asdict(other) == dataclasses.asdict(document)
        assert fa.Sentence(**vars(other[0])) == document[0]
        assert other.to_conllu() == document.to_conllu()
    assert list(dataclasses.asdict(document[0])) == ["text", "start", "end", "tokens"]


@pytest.mark.parametrize(
    ("kind", "convention"), [("text", None), ("lines", None), ("tokens", None), ("text", "perdt"), ("text", "seraji")]
)
def test_conllu_is_the_command_line_s(tmp_path, kind, convention):
    text = TEXT + "\n" + "".join(random.Random(kind).choices(PIECES, k=1500))
    source, target = tmp_path / "in.txt", tmp_path / "out.conllu"
    source.write_bytes(text.encode())
    options = ["--convention", convention] if convention else []
    assert main(["tag", str(source), "--input", kind, *options, "-o", str(target)]) == 0
    expected, pipeline = target.read_bytes().decode(), fa.Pipeline(convention=convention)
    assert pipeline.parse(text, input=kind).to_conllu() == expected
    unpickled = pickle.loads(pickle.dumps(pipeline.parse(text, input=kind)))
    assert unpickled.to_conllu() == pickle.loads(pickle.dumps(unpickled)).to_conllu() == expected


def test_documents_from_other_processes_have_their_rows():
    (document,) = fa.parse_many([TEXT], jobs=2)
    assert (document.to_conllu(), document.to_dicts()) == (fa.parse(TEXT).to_conllu(), fa.parse(TEXT).to_dicts())


def test_chosen_sentences_are_numbered_again():
    document = fa.parse(TEXT)
    assert dataclasses.replace(document, sentences=document[1:]).to_conllu() == (
        "# sent_id = 1\n" + document[1].to_conllu()
    )
    assert fa.parse(" ").to_conllu() == ""
    assert "\ud800" in fa.parse("آب \ud800").to_conllu()


def test_changed_tokens_get_no_stale_rows():
    sentence = fa.parse(TEXT)[0]
    edited = dataclasses.replace(sentence[1], ezafe=True)
    for tokens in (sentence[:2], sentence[::-1], (sentence[0], edited, *sentence[2:]), ()):
        changed = pickle.loads(pickle.dumps(dataclasses.replace(sentence, tokens=tokens)))
        assert [row["ezafe"] for row in changed.to_dicts()] == [token.ezafe for token in tokens]
        with pytest.raises(fa.Error, match="parse the text again"):
            changed.to_conllu()


def test_a_dict_for_each_token():
    document = fa.parse(TEXT)
    rows = document.to_dicts()
    assert json.loads(json.dumps(rows)) == rows == pickle.loads(pickle.dumps(document)).to_dicts()
    assert tuple(document[row["sentence"]][row["token"]] for row in rows) == document.tokens
    assert all(TEXT[row["start"] : row["end"]] == row["text"] for row in rows)
    expected = {"text": "نمیدونم", "lemma": "دانستن", "standard": "نمی\u200cدانم", "register": "informal"}
    assert expected.items() <= rows[2].items()
    assert "Polarity=Neg" in rows[2]["feats"].split("|")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes).get("dir")))

    def handle_data(self, data):
        self.texts.append(data)


def test_a_notebook_gets_a_table_from_right_to_left():
    page = Page(fa.parse(TEXT)[1]._repr_html_())
    assert ("table", "rtl") in page.tags
    assert page.texts[:4] == ["token", "خانهٔ", "بزرگ", "او"]
    assert {"شدن", "ADJ", "Ezafe=Yes"} <= set(page.texts)


def test_a_notebook_gets_text_and_no_markup_of_the_user_s():
    words = ["<b>آب</b>", "&amp;", '"<i>']
    html = fa.parse(" ".join([*words, "\ud800"]), input="tokens")._repr_html_()
    page = Page(html.encode().decode())
    assert page.texts[1:4] == words
    assert {tag for tag, _ in page.tags} <= {"div", "table", "tr", "th", "td", "br"}


def test_a_notebook_gets_the_start_of_a_long_text():
    page = Page(fa.parse("آب سرد است. " * 1000)._repr_html_())
    assert page.texts.count("PUNCT") == MOST_TOKENS // 4
    assert "4,000 tokens" in page.texts[-1]
