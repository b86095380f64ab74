"""Watching, and sources as editors save them."""

import pytest

from pyfst_persian import Analyzer, Error
from pyfst_persian.compiler import main, watching
from pyfst_persian.compiler.building import build

NOUNS, LEXC = "lexicon/nouns.tsv", "grammars/root.lexc"


def test_only_what_changed_is_compiled_and_the_bytes_are_those_of_a_full_build(project):
    project.write("grammars/variants/phonetic.xfst", "define Drop ن (->) 0::2 ;\nregex Drop ;\n")
    project.edit("grammars/variants/orthographic.xfst", "Shapes |", 'Shapes | "-":"^Seam" |')
    steps = watching.Steps()
    build(project.root, print, steps=steps)
    for name, old, new, redone in [
        (NOUNS, "نیرا", "بهار", ["analyser"]),
        (NOUNS, "\t4", "\t6\nبارانی\tbaran\t7", ["analyser"]),
        (NOUNS, "\nبارانی\tbaran\t7", "", ["analyser"]),
        (LEXC, "weight: 2.5", "weight: 3", ["analyser"]),
        (LEXC, "LEXICON Root", "! a remark\nLEXICON Root", []),
        ("grammars/variants/phonetic.xfst", "::2", "::3", ["phonetic"]),
        ("grammars/spelling.xfst", "ب | ن | ه", "ب | ن | ه | ر", ["analyser"]),
    ]:
        project.edit(name, old, new)
        data = build(project.root, print, steps=steps)
        assert steps.redone == redone
        assert data == build(project.root, print)


def test_a_fault_in_a_file_that_has_not_changed_is_reported_again(project):
    project.edit(NOUNS, "\t4", "\toften")
    steps = watching.Steps()
    for _ in range(2):
        with pytest.raises(Error, match=f"{NOUNS}:4: "):
            build(project.root, print, steps=steps)


def test_watching_outlives_a_failed_build_and_keeps_the_last_good_grammar(project, monkeypatch):
    known = []

    def edits():
        for old, new in [("نیرا\tbaran", "بهار\tbarn"), ("barn", "baran"), ("", "")]:
            yield
            known.append([bool(Analyzer(grammar=project.data.parent).analyze(word)) for word in ("نیرا", "بهار")])
            project.edit(NOUNS, old, new)
        raise KeyboardInterrupt

    monkeypatch.setattr(main, "changes", lambda root: edits())
    status, messages = project.build("--watch")
    assert (status, known) == (130, [[True, False], [True, False], [False, True]])
    assert messages[1].startswith(f"{NOUNS}:4: ")
    assert messages[2].startswith("the build failed")


def test_a_change_is_noticed_once_it_has_come_to_rest(sources, monkeypatch):
    saves = [("lexicon/.#nouns.tsv", "a"), None, None, (NOUNS, "half"), (NOUNS, "the whole"), None]

    def sleep(seconds):
        if save := saves.pop(0):
            sources.write(*save)

    monkeypatch.setattr(watching.time, "sleep", sleep)
    changes = watching.changes(sources.root)
    next(changes)
    next(changes)
    assert saves == []


def test_sources_saved_on_windows_build_the_same(project):
    expected = build(project.root, print)
    for path in list(project.root.rglob("*.*")):
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    project.write("lexicon/~$nouns.tsv", "a spreadsheet's lock file")
    assert build(project.root, print) == expected


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (NOUNS, "نیرا", "\u0643ار", ":4: U.0643 ARABIC LETTER KAF"),
        (NOUNS, "نیرا", "نیرا\u200f", ":4: U.200F RIGHT-TO-LEFT MARK"),
        (LEXC, "-ها #", "-ها\u064a #", ":8: U.064A ARABIC LETTER YEH"),
        (LEXC, "\n# ;", '\n# ;\n# "weight: 1" ;', f":8: duplicate of the entry at {LEXC}:7"),
        ("grammars/spelling.xfst", "ب | ن", "ب\u200e | ن", ":1: U.200E LEFT-TO-RIGHT MARK"),
        ("grammars/tags.tsv", "+Pl\t", "+N\tclass\n+Pl\t", ":3: duplicate of the tag"),
    ],
)
def test_what_cannot_be_seen_is_reported_at_its_line(project, name, old, new, message):
    project.edit(name, old, new)
    with pytest.raises(Error, match=name + message):
        build(project.root, print)


def test_a_grammar_without_a_guesser_refuses_a_user_lexicon(project):
    project.build()
    project.write("words.tsv", "lemma\tupos\nبهار\tNOUN\n")
    with pytest.raises(Error, match="takes no user lexicon"):
        Analyzer(grammar=project.data.parent, lexicon=project.root / "words.tsv").analyze("بهار")
