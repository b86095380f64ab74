"""hfst is the oracle for the search, before the reader narrows its paths down."""

import os
from functools import cache

import pytest

from pyfst_persian.compiler.export import optimized_lookup
from pyfst_persian.compiler.variants import SEAM
from pyfst_persian.kernel import COMPILED
from pyfst_persian.kernel.layout import COST_UNIT, NEVER
from pyfst_persian.kernel.transducers import Transducer
from pyfst_persian.morphology.automaton import Automaton
from pyfst_persian.morphology.reader import BEAM
from tools.corpora import plain, word_counts

hfst = pytest.importorskip("hfst")


@pytest.fixture(scope="module")
def oracle(grammar, tmp_path_factory):
    """From a word to the cost of each of its tag strings."""
    path = tmp_path_factory.mktemp("hfst") / "analyser.hfstol"
    path.write_bytes(optimized_lookup(grammar, "analyser"))
    analyser = hfst.HfstInputStream(str(path)).read()
    return cache(lambda word: cheapest((tags, round(weight * COST_UNIT)) for tags, weight in analyser.lookup(word)))


def cheapest(pairs):
    costs = {}
    for text, cost in sorted(pairs, key=lambda pair: pair[1]):
        costs.setdefault(text.replace(hfst.EPSILON, ""), cost)
    return costs


def within(beam, costs):
    return {tags: cost for tags, cost in costs.items() if cost <= min(costs.values()) + beam}


def search(grammar, word, stages, beam):
    return {path[1]: path[0] for path in grammar.search(word, grammar.lexicon, stages, 0, beam, 10000)}


def test_plain_look_up_agrees(grammar, oracle, lexicon_words, request):
    words = lexicon_words
    if os.environ.get("PYFST_PERSIAN_SHARED"):
        text = request.getfixturevalue("shared") / "corpora/raw/perdt-train.txt"
        words = sorted(set(map(plain, word_counts(text))))[:: 4 if COMPILED else 20]
    found = {word: search(grammar, word, [], BEAM) for word in words}
    assert sum(map(bool, found.values())) > len(words) / 2
    assert [word for word in words if found[word] != within(BEAM, oracle(word))] == []


def undoing(grammar, name):
    """A variant for hfst and for the kernel, from the typed word to the intended one, less the seams hfst lacks."""
    columns = ("first", "final", "lower", "upper", "cost", "target")
    first, final, lower, upper, cost, target = (grammar.arrays[f"{name}.{column}"] for column in columns)
    symbols = grammar.symbols
    automaton = Automaton({}, {state: weight for state, weight in enumerate(final) if weight != NEVER})
    machine = hfst.HfstBasicTransducer()
    for state in range(len(final)):
        for arc in range(first[state], first[state + 1]):
            typed, intended = symbols[lower[arc]], symbols[upper[arc]]
            if intended != SEAM:
                automaton.arcs.setdefault(state, []).append((typed, intended, cost[arc], target[arc]))
                machine.add_transition(state, target[arc], typed or hfst.EPSILON, intended or hfst.EPSILON, cost[arc])
    for state, weight in automaton.finals.items():
        machine.set_final_weight(state, weight)
    arrays = automaton.flatten(name, {symbol: code for code, symbol in enumerate(symbols)})
    return hfst.HfstTransducer(machine), Transducer(arrays, name, len(symbols))


@pytest.mark.parametrize(
    ("names", "words"),
    [
        (["homophone"], ["گزشته", "صاحل", "جنوبه", "حیاط", "مسعول"]),
        (["phonetic"], ["عرزش", "امبار", "دس", "بلن"]),
        (["expressive"], ["خیییلی", "مممنون", "سلاممم"]),
        (["segmentation"], ["ازمردم", "اورادید", "درحال"]),
        (["typo"], ["کتبا", "دفنر"]),
        (["homophone", "phonetic"], ["گزاش", "قصط"]),
    ],
)
def test_lazy_composition_agrees(grammar, oracle, names, words):
    beam = 600
    machines, transducers = zip(*(undoing(grammar, name) for name in names), strict=True)
    for word in words:
        composed = hfst.tokenized_fst(list(word))
        for machine in machines:
            composed.compose(machine)
        # Empty words have no reading, and endless runs of them would fill the best paths.
        composed.compose(hfst.regex('~$["#" "#"]'))
        composed.output_project()
        composed.remove_epsilons()
        composed.determinize()
        composed.n_best(3000)
        expected = []
        for intended, paths in composed.extract_paths().items():
            readings = [("", round(min(weight for _, weight in paths)))]
            for part in intended.replace(hfst.EPSILON, "").split("#"):
                readings = [(f"{a}#{b}", x + y) for a, x in readings for b, y in oracle(part).items()]
            expected += [(tags[1:], cost) for tags, cost in readings]
        found = search(grammar, word, [(transducer, 1, 1) for transducer in transducers], beam)
        assert found
        assert found == within(beam, cheapest(expected)), word
