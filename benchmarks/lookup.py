"""Look-up speed on the distinct words of a text, with caches off, beside hfst and cpia."""

import argparse
import random
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import hfst

from pyfst_persian import Analyzer
from pyfst_persian.compiler.export import optimized_lookup
from pyfst_persian.kernel import COMPILED
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.morphology.reader import BEAM, MOST_READINGS
from tools.corpora import word_counts

from .peers import python_with

CPIA = """
import sys, time
from cpia import FarsiAnalyzer
analyzer, words = FarsiAnalyzer(), sys.stdin.read().split()
start = time.perf_counter()
for word in words:
    analyzer.inflect(word)
print(len(words) / (time.perf_counter() - start))
"""


def rate(function: Callable[[str], object], words: Sequence[str]) -> float:
    """Words a second, in the best of three passes."""
    best = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        for word in words:
            function(word)
        best = min(best, time.perf_counter() - start)
    return len(words) / best


def hard_words(words: Sequence[str]) -> list[str]:
    dice = random.Random(1)
    letters = sorted(set("".join(words)))
    runs = [word[:2] + word[1] * 40 + word[2:] for word in words[:100] if len(word) > 1]
    noise = ["".join(dice.choices(letters, k=length)) for length in (20, 64, 200) for _ in range(50)]
    joined = ["".join(dice.sample(words, count)) for count in (4, 8, 30) for _ in range(50)]
    return [*runs, *(letter * count for letter in letters for count in (40, 200)), *noise, *joined]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path)
    options = parser.parse_args()
    words = sorted(word_counts(options.text))
    random.Random(1).shuffle(words)
    plain, varied = Analyzer(variants="none", cache_size=0), Analyzer(variants="all", cache_size=0)
    grammar = parts_of(plain).grammar
    search, lexicon = grammar.scratch.search.run, grammar.lexicon
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "analyser.hfstol"
        path.write_bytes(optimized_lookup(grammar, "analyser"))
        oracle = hfst.HfstInputStream(str(path)).read()
    # In turns, so that a busy moment of the machine cannot favour either.
    turns = [
        (rate(oracle.lookup, words), rate(lambda w: search(w, lexicon, [], 0, BEAM, MOST_READINGS), words))
        for _ in range(3)
    ]
    hfst_rate, plain_rate = map(max, zip(*turns, strict=True))
    command = [str(python_with("cpia")), "-X", "utf8", "-c", CPIA]
    cpia_rate = float(
        subprocess.run(command, input=" ".join(words[:2000]).encode(), capture_output=True, check=True).stdout
    )
    rows = [
        ("plain look-up", plain_rate, "hfst"),
        ("whole analyses", rate(plain.analyze, words), "cpia"),
        ("whole analyses, all variants", rate(varied.analyze, words[:5000]), "cpia"),
    ]
    peers = {"hfst": hfst_rate, "cpia": cpia_rate}
    print(f"{len(words):,} distinct words, {'compiled' if COMPILED else 'plain Python'} kernel")
    print(*(f"{name:30}{speed:10,.0f} words/s" for name, speed in peers.items()), sep="\n")
    for name, speed, peer in rows:
        print(f"{name:30}{speed:10,.0f} words/s {speed / peers[peer]:8.1f} x {peer}")
    slowest = max((1 / rate(varied.analyze, [word]), word) for word in [*hard_words(words), *words[:5000]])
    print(f"slowest word, all variants    {1000 * slowest[0]:10.1f} ms ({len(slowest[1])} letters)")


if __name__ == "__main__":
    main()
