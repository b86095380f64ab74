"""Our flag elimination and lexicon joining, against hfst's lexc compiler and eliminate_flags."""

import random
import re

import pytest

from pyfst_persian.compiler import lexc
from pyfst_persian.compiler.flags import without_flags
from pyfst_persian.compiler.morphotactics import to_att
from pyfst_persian.compiler.sources import Sources
from pyfst_persian.morphology.automaton import Automaton

SETTERS = [f"@{operator}.{feature}.{value}@" for operator in "PU" for feature in "FG" for value in "XY"]
TESTS = [f"@{operator}.{feature}{value}@" for operator in "RD" for feature in "FG" for value in ("", ".X", ".Y")]
FLAGS = [*SETTERS, *TESTS, "@C.F@", "@C.G@"]
NAMES = ["Root", "First", "Second", "Third", "#"]


def random_grammar(seed):
    choose = random.Random(seed)
    lines = [f"Multichar_Symbols +N +Pl ^Half {' '.join(FLAGS)}"]
    for depth, name in enumerate(NAMES[:-1]):
        lines += [f"LEXICON {name}", f"{NAMES[depth + 1]} ;"]
        for _ in range(6):
            flag = choose.choice(FLAGS if depth else SETTERS) if choose.random() < 0.8 else ""
            upper = flag + choose.choice(["", "ب", "با", "بار+N", "+Pl"]) or "0"
            lower = flag + choose.choice(["", "ب", "بر", "^Half-ها"]) or "0"
            following = choose.choice(NAMES[depth + 1 : depth + 3])
            lines.append(f'{upper}:{lower} {following} "weight: {choose.randrange(50) / 10}" ;')
    return lines


def weighted_paths(att):
    automaton = Automaton.from_att(att)
    paths = {}
    pending = [(0, "", "", 0)]
    while pending:
        state, lower, upper, cost = pending.pop()
        if state in automaton.finals:
            total = cost + automaton.finals[state]
            paths[upper, lower] = min(total, paths.get((upper, lower), total))
        pending += [(to, lower + a, upper + b, cost + c) for a, b, c, to in automaton.arcs.get(state, ())]
    return paths


def both_ways(seed, folder):
    """Our weighted paths, and hfst's transducer with its flags."""
    hfst = pytest.importorskip("hfst", reason="needs hfst: pip install '.[build]'")
    path = folder / "random.lexc"
    path.write_text("\n".join(random_grammar(seed)) + "\n", encoding="utf-8")
    sources, parsed = Sources(folder), lexc.Lexc()
    lexc.parse(sources.read(path), parsed, sources)
    sources.stop_on_problems()
    ours, theirs = weighted_paths(to_att(without_flags(parsed, "Root"))), hfst.compile_lexc_file(str(path))
    assert 20 < len(ours) < len(weighted_paths(str(theirs)))
    return ours, theirs


@pytest.mark.parametrize("seed", range(20))
def test_the_paths_are_those_that_hfst_finds_by_obeying_the_flags(seed, tmp_path):
    ours, theirs = both_ways(seed, tmp_path)
    expected = {}
    for upper, outputs in theirs.extract_paths(obey_flags=True, filter_flags=True).items():
        for lower, weight in outputs:
            pair, cost = tuple(re.sub("@[^@]*@", "", side) for side in (upper, lower)), round(weight * 100)
            expected[pair] = min(cost, expected.get(pair, cost))
    assert ours == expected


# On seed 17, eliminate_flags drops paths that hfst itself finds above, such as one whose only flag is @D.G.Y@.
@pytest.mark.parametrize("seed", [seed for seed in range(20) if seed != 17])
def test_the_paths_are_those_that_eliminate_flags_leaves(seed, tmp_path):
    ours, theirs = both_ways(seed, tmp_path)
    theirs.eliminate_flags()
    assert ours == weighted_paths(str(theirs))
