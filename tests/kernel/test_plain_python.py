"""The compiled kernel and its Python sources give the same results."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from pyfst_persian.kernel import COMPILED

ROOT = Path(__file__).parents[2]
SCRIPT = """
import json, sys
from importlib.machinery import FileFinder, SourceFileLoader

def sources_only(path):
    if "pyfst_persian" not in path:
        raise ImportError
    return FileFinder(path, (SourceFileLoader, [".py"]))

if sys.argv[1] == "sources":
    sys.path_hooks.insert(0, sources_only)
from pyfst_persian import Analyzer
from pyfst_persian.kernel import COMPILED

words = json.load(sys.stdin)
plain, varied = Analyzer(variants="none", guess=True), Analyzer(variants="all,typo")
results = plain.analyze_many(words) + Analyzer(variants="all").analyze_many(words[:20]) + varied.analyze_many(words[:3])
results += [varied.explain(varied.analyze(words[0])[0]), *(readings[0].paradigm() for readings in results[:2])]
json.dump([COMPILED, [repr(result) for result in results]], sys.stdout)
"""


def run(mode, words):
    command = [sys.executable, "-c", SCRIPT, mode]
    return json.loads(subprocess.check_output(command, cwd=ROOT, input=json.dumps(words).encode()))


def test_both_kernels_give_identical_results(lexicon_words):
    if not COMPILED:
        pytest.skip("the kernel is not compiled")
    hard = ["ازمردم", "میرفتم", "گزاش", "خی" + "ی" * 40 + "لی", "كِتـاب ها", "\ufefb", "", "😀", "دراوراباما" * 6]
    words = hard + lexicon_words[:200]
    (compiled, expected), (also_compiled, found) = run("compiled", words), run("sources", words)
    assert (compiled, also_compiled) == (True, False)
    assert found == expected
