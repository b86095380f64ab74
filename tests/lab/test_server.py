import json
import os
import subprocess
import sys

import pytest


def test_the_page_is_served_and_no_other_file(lab):
    status, page = lab.request("GET", "/")
    assert status == 200 and "<title>pyfst-persian lab</title>" in page
    assert lab.request("GET", "/../server.py")[0] == 404


@pytest.mark.parametrize("method, path, body", [("GET", "/", None), ("POST", "/api/status", "{}")])
def test_only_its_own_host_and_origin_are_answered(lab, method, path, body):
    own = f"localhost:{lab.port}"
    assert lab.request(method, path, body, Host=own, Origin=f"http://{own}")[0] == 200
    assert lab.request(method, path, body, Host=f"other.example:{lab.port}")[0] == 403
    for origin in ("http://other.example", "http://127.0.0.1:1", "null"):
        assert lab.request(method, path, body, Origin=origin)[0] == 403


@pytest.mark.parametrize(
    "view, body, status, cause",
    [
        ("text", json.dumps({"text": "a" * 1_000_000}), 413, "100,000 bytes"),
        ("word", "{", 400, "JSON object"),
        ("word", "[" * 50_000, 400, "JSON object"),
        ("word", '{"word": 1}', 400, "'word'"),
        ("word", '{"word": "a", "variants": "fonetic"}', 400, "phonetic"),
        ("rule", '{"rule": "analyser"}', 400, "unknown rule"),
        ("paradigm", '{"lemma": "a", "register": "casual"}', 400, "unknown register"),
        ("words", "{}", 404, "no such view"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_request_is_told_its_cause(lab, view, body, status, cause):
    answer = lab.request("POST", f"/api/{view}", body)
    assert answer[0] == status and cause in json.loads(answer[1])["error"]


@pytest.mark.parametrize(
    "typed", ["", "\u200c", "a+b#c", "رفتن+V", "\ud800", "\0", "ب" * 500, "😀 میرم\r\n"], ids=ascii
)
def test_odd_input_is_answered_and_kept(lab, typed):
    assert lab.ask("word", word=typed, variants="all,typo", guess=True)["word"] == typed.strip()
    assert "tables" in lab.ask("paradigm", lemma=typed)
    assert "".join(piece.get("was", piece["text"]) for piece in lab.ask("text", text=typed)["formal"]) == typed


@pytest.mark.parametrize(
    "word, glosses",
    [
        ("کتابامون", "کتاب+N ا+Pl+Col مون+Poss1Pl+Col"),
        ("نمیدونمش", "ن+Neg می+Pres دون+V+Col م+1Sg ش+Obj3Sg"),
        ("برنمیگشتیم", "بر ن+Neg می+Impf گشت+V+Past یم+1Pl"),
        ("بنویس", "ب+Imp نویس+V+2Sg"),
        ("نمیبودم", "ن+Neg می+Impf بود+Aux+Past م+1Sg"),
        ("بی\u200cصندلی\u200cها", "بی صندلی+Adj+Der ها+Pl"),
        ("مرا", "م+Pron+Prs+1Sg را+Ra"),
        ("چیکارش", "چی+Det+Int+Col کار+N ش+Poss3Sg"),
        ("ازمردم", "از+Prep مردم+N"),
        ("ژپسکژها", "ژپسکژ+N ها+Pl"),
        ("۱۲", "۱۲+Digits"),
    ],
)
def test_each_tag_goes_with_its_morpheme(lab, word, glosses):
    readings = lab.ask("word", word=word, variants="none" if "ژ" in word else "auto", guess=True)["readings"]
    assert " ".join(m["typed"] + "".join(m["tags"]) for m in readings[0]["morphemes"]) == glosses
    for reading in readings:
        assert sorted(tag for m in reading["morphemes"] for tag in m["tags"]) == sorted(reading["tags"])


def test_a_clitic_gives_a_grid_its_columns_and_a_noun_has_no_negative(lab):
    (table,) = lab.ask("paradigm", lemma="میز", clitics=True, negative=True)["tables"]
    assert table["others"][0] == {"glosses": [], "cells": [[{"word": "میز", "differs": False}]]}
    row = next(row for row in table["rows"] if [gloss["english"] for gloss in row["glosses"]] == ["possessor"])
    assert [cell[0]["word"] for cell in row["cells"]] == ["میزم", "میزت", "میزش", "میزمان", "میزتان", "میزشان"]


def test_a_compound_verb_has_a_grid(lab):
    (table,) = lab.ask("paradigm", lemma="کار کردن", register="informal", negative=True)["tables"]
    assert table["rows"][0]["cells"][2] == [{"word": "کار نمی\u200cکنه", "differs": True}]


def test_a_rule_comes_with_its_comment_and_the_definitions_that_it_uses(lab):
    answer = lab.ask("rule", rule="phonetic.TAfterS")
    assert answer["text"].startswith("! A final") and "accept" not in answer["text"]
    assert [text.split()[1] for text in answer["uses"]] == ["Seam", "End"]
    assert answer["examples"][1] == {"accepted": True, "word": "دسکش", "expected": "دستکش"}


def test_the_last_good_grammar_outlives_its_file(start_lab):
    lab = start_lab()
    for damage in (lambda: lab.grammar.write_bytes(b"cut"), lab.grammar.unlink):
        damage()
        status = lab.ask("status")
        assert status["version"] == 1 and str(lab.grammar) in status["problem"]
        assert lab.ask("word", word="کتابامون", variants="typo")["readings"][0]["lemma"] == "کتاب"
    lab.rebuild("substantive")
    assert lab.ask("status") == {"version": 2, "problem": ""}


def test_stopping_leaves_no_copy_of_the_grammar(start_lab, tmp_path):
    lab = start_lab()
    lab.rebuild("substantive")
    lab.ask("status")
    assert len(list(tmp_path.glob("pyfst-persian-lab-*"))) == 1
    lab.process.terminate()
    assert lab.process.wait() == 0 and not list(tmp_path.glob("pyfst-persian-lab-*"))


def test_a_lab_that_cannot_start_says_why(lab, tmp_path):
    for arguments, cause in [
        (["--port", str(lab.port)], "choose another with --port"),
        (["--port", "70000"], "0 to 65535"),
        (["--grammar", tmp_path], str(tmp_path / "grammar.fst")),
    ]:
        command = [sys.executable, "-m", "pyfst_persian", "lab", "--no-browser", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
        assert done.returncode and cause in done.stderr and done.stderr.count("\n") == 1


def test_every_rule_is_drawn(lab, can_draw):
    rules = [f"{variant['name']}.{rule}" for variant in lab.ask("grammar")["variants"] for rule in variant["rules"]]
    assert len(rules) > 20
    for rule in rules:
        answer = lab.ask("rule", rule=rule)
        assert answer["svg"].count('class="node"') == len(answer["finals"]), rule
    assert len({lab.ask("rule", rule="segmentation.TwoLetters")["svg"] for _ in range(3)}) == 1


def test_arcs_that_differ_only_in_their_letter_are_merged(lab):
    arcs = lab.ask("rule", rule="phonetic.ZheAndJim")["arcs"]
    labels = {(":".join(arc["label"]).replace("\u200e", ""), arc["cost"]) for arc in arcs}
    assert labels == {("?", 0), ("ژ:ج", 4.5), ("ج:ژ", 7)}


def test_without_graphviz_a_rule_says_how_to_get_it(start_lab, can_draw):
    answer = start_lab(PATH=os.devnull).ask("rule", rule="phonetic.SilentVav")
    assert "install graphviz" in answer["problem"] and answer["arcs"]
