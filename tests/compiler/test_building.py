import shutil

import pytest

from pyfst_persian import Analyzer
from pyfst_persian.compiler import toolchain
from pyfst_persian.compiler.comparing import holds
from pyfst_persian.morphology.automaton import Automaton, look_ahead
from pyfst_persian.morphology.grammar import FORMAT, Grammar


def readings(folder):
    analyzer = Analyzer(grammar=folder)
    words = ["باران", "باران\u200cها", "بارانها", "ن\u064aراها", "ابر"]
    return [[(analysis.tags, analysis.weight) for analysis in analyzer.analyze(word)] for word in words]


EXPECTED = [[("باران+N", 9.2)], [("باران+N+Pl", 11.7)], [("باران+N+Pl", 12.7)], [("نیرا+N+Pl", 14.0)], []]


def test_a_build_reads_leniently_and_writes_strictly(project):
    assert project.build() == (0, [])
    assert readings(project.data.parent) == EXPECTED
    assert Analyzer(grammar=project.data.parent).generate("باران", Number="Plur") == ["باران\u200cها"]


def test_the_analysers_arrays_are_those_that_any_automaton_gets(project):
    project.build()
    grammar = Grammar(project.data)
    codes = {symbol: code for code, symbol in enumerate(grammar.symbols)}
    flat = Automaton.from_arrays(grammar.arrays, "analyser", grammar.symbols).flatten("analyser", codes)
    flat |= look_ahead(flat, "analyser", "lower", len(grammar.arrays["omit_cost"]) - 1)
    flat |= look_ahead(flat, "analyser", "upper", 0)
    assert flat == {name: values for name, values in grammar.arrays.items() if name.startswith("analyser.")}


def test_another_output_folder(project, tmp_path):
    assert project.build("-o", str(tmp_path / "own")) == (0, [])
    assert readings(tmp_path / "own") == EXPECTED
    assert not project.data.exists()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("باران+N+Pl", "باران+N", "grammars/root.lexc:4: accept: "),
        ("بارانهاها", "بارانها", "grammars/root.lexc:5: reject: "),
        ("بارانهاها", "بارانها باران+N+Plur", "grammars/root.lexc:5: +Plur in the example is not declared"),
        ("nouns ;", "nouns", "grammars/root.lexc:3: syntax error"),
    ],
)
def test_a_failed_build_leaves_the_old_data(project, old, new, message):
    project.build()
    before = project.data.read_bytes()
    project.edit("lexicon/nouns.tsv", "\t4", "\t3")
    project.edit("grammars/root.lexc", old, new)
    status, messages = project.build()
    assert status == 1
    assert messages[0].startswith(message)
    assert project.data.read_bytes() == before
    assert list(project.data.parent.iterdir()) == [project.data]


def test_check_finds_missing_and_stale_data_and_writes_nothing(project):
    stale = (1, [f"{project.data} is stale: run build.py and commit the result"])
    assert project.build("--check") == stale
    project.build()
    before = project.data.read_bytes()
    assert project.build("--check") == (0, [])
    project.edit("lexicon/nouns.tsv", "\t4", "\t3")
    assert project.build("--check") == stale
    assert project.data.read_bytes() == before


def test_a_copy_of_a_state_makes_no_other_grammar(tmp_path):
    def packed(second_target, cost=7):
        arcs = {0: [("a", "a", 0, 1), ("b", "b", 0, second_target)], 1: [("a", "b", 7, 1)], 2: [("a", "b", cost, 2)]}
        return FORMAT.pack({}, Automaton(arcs, {1: 0, 2: 0}).flatten("guesser", {"a": 1, "b": 2}))

    (path := tmp_path / "grammar.fst").write_bytes(packed(1))
    assert packed(1) != packed(2)
    assert holds(path, packed(2))
    assert not holds(path, packed(2, cost=8))


def test_without_hfst_the_message_says_how_to_get_it(sources, monkeypatch):
    monkeypatch.setattr(toolchain, "find_spec", lambda name: None)
    monkeypatch.setenv("PATH", str(sources.root))
    status, (message,) = sources.build()
    assert status == 1
    assert "pip install '.[build]'" in message
    assert "apt install hfst" in message


def test_the_hfst_programs_give_the_same_readings(sources, monkeypatch):
    if not shutil.which("hfst-xfst"):
        pytest.skip("needs the hfst programs")
    monkeypatch.setattr(toolchain, "find_spec", lambda name: None)
    assert sources.build() == (0, [])
    assert readings(sources.data.parent) == EXPECTED
    sources.edit("grammars/spelling.xfst", "-> 0", "-> -> 0")
    assert sources.build() == (1, ["grammars/spelling.xfst:3: syntax error: hfst cannot compile Tidy"])
