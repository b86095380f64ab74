"""The sources of sounds and numbers, their compiler, and the kernel's search for a best path."""

import shutil
from pathlib import Path

import pytest

from pyfst_persian import Error
from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.speech import build_speech, listed_stems
from pyfst_persian.compiler.watching import Steps
from pyfst_persian.kernel.paths import BestPath
from pyfst_persian.morphology.automaton import Automaton
from tools import letter_to_sound

ROOT = Path(__file__).parents[2]


def test_the_cheapest_path_wins_though_it_starts_dearer():
    symbols = ["", "a", "b", "x", "y"]
    arcs = {0: [("a", "x", 1, 1), ("a", "y", 5, 2)], 1: [("b", "x", 9, 3)], 2: [("", "y", 0, 1), ("b", "", 1, 3)]}
    arrays = Automaton(arcs, {3: 0}).flatten("t", {symbol: code for code, symbol in enumerate(symbols)})
    search = BestPath(arrays, "t", symbols, 100)
    assert search.run("ab") == "y"
    assert (search.run("abb"), search.reached) == (None, 2)
    assert search.run("a") is None
    assert BestPath(arrays, "t", symbols, 2).run("ab") == "xx"


def test_every_stem_has_its_sounds():
    """Other spellings take their lemma's, and a vocative is its noun with an ending."""
    silent = [stem.place for stem in listed_stems(Sources(ROOT)) if not stem.pronunciations]
    assert [place for place in silent if not place.startswith(("lexicon/spellings", "lexicon/vocatives"))] == []


def test_a_failing_example_stops_the_build(tmp_path):
    pytest.importorskip("hfst")
    shutil.copytree(ROOT / "grammars/numbers", tmp_path / "grammars/numbers")
    for name in ("to-words", "to-digits"):
        rules = "! gives: 2 -> دو\n! gives: 3 -> دو\nregex Unit ;\n" if name == "to-words" else "regex Unit.i ;\n"
        (tmp_path / f"grammars/numbers/{name}.xfst").write_text(rules, encoding="utf-8")
    with pytest.raises(Error, match=r"^grammars/numbers/to-words.xfst:2: 3 gives سه, not دو$"):
        build_speech(tmp_path, Steps())


def test_the_letter_to_sound_model_on_held_out_stems():
    assert letter_to_sound.measure(letter_to_sound.read_lexicon())["right, %"] >= 70
