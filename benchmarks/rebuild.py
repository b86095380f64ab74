"""How long a one-word change to the lexicon takes to be live under `build.py --watch`. Works on a copy."""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pyfst_persian import Analyzer

ROOT = Path(__file__).resolve().parents[1]
TARGET_SECONDS = 5


def wait_for_build(watcher: "subprocess.Popen[str]") -> None:
    assert watcher.stderr
    messages = []
    for line in watcher.stderr:
        if line.startswith("watching"):
            return
        messages.append(line)
        if line.startswith("the build failed"):
            break
    sys.exit("".join(messages))


def time_change(copy: Path, watcher: "subprocess.Popen[str]") -> float:
    """From saving a new noun until a new Analyzer reads it."""
    nouns = copy / "lexicon/nouns.tsv"
    text = nouns.read_text(encoding="utf-8")
    lemma, rest = text.splitlines()[-1].split("\t", 1)
    word = lemma[0] + lemma

    def is_listed() -> bool:
        return any(a.lemma == word for a in Analyzer(grammar=copy / "out", variants="none").analyze(word))

    if is_listed():
        sys.exit(f"{word} is in the lexicon already")
    start = time.perf_counter()
    nouns.write_text(f"{text}{word}\t{rest}\n", encoding="utf-8")
    wait_for_build(watcher)
    if not is_listed():
        sys.exit(f"the new grammar does not read {word}")
    return time.perf_counter() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", type=int, default=3, help="default: 3")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder)
        for name in ("grammars", "lexicon", "pyfst_persian"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("data", "*.c"))
        command = [sys.executable, shutil.copy(ROOT / "build.py", copy), "--watch", "-o", str(copy / "out")]
        start = time.perf_counter()
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as watcher:
            try:
                wait_for_build(watcher)
                print(f"first build: {time.perf_counter() - start:.1f} s", flush=True)
                times = [time_change(copy, watcher) for _ in range(options.changes)]
            finally:
                watcher.terminate()
    median = statistics.median(times)
    print(f"one-word change: {', '.join(f'{seconds:.1f}' for seconds in times)} s; median {median:.1f} s")
    print(f"the target of {TARGET_SECONDS} s is {'met' if median < TARGET_SECONDS else 'missed'}")
    return median >= TARGET_SECONDS


if __name__ == "__main__":
    sys.exit(main())
