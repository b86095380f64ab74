"""How long a one-word change to the lexicon takes to be live under `build.py --watch`. Works on a copy."""

import argparse
import os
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


def wait_for(watcher: "subprocess.Popen[str]", message: str) -> None:
    assert watcher.stderr
    messages = []
    for line in watcher.stderr:
        if message in line and not line.startswith("the build failed"):
            return
        messages.append(line)
        if line.startswith("the build failed"):
            break
    sys.exit("".join(messages))


def processor_seconds(watcher: "subprocess.Popen[str]") -> float:
    """On a busy machine, the clock says little. Only Linux tells this, and elsewhere it is not a number."""
    if sys.platform != "linux":
        return float("nan")
    fields = Path(f"/proc/{watcher.pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


def time_change(copy: Path, watcher: "subprocess.Popen[str]") -> tuple[float, float]:
    """From saving a new noun until a new Analyzer reads it: by the clock, and in the builder's processor time."""
    nouns = copy / "lexicon/nouns.tsv"
    text = nouns.read_text(encoding="utf-8")
    lemma, rest = text.splitlines()[-1].split("\t", 1)
    word = lemma[0] + lemma

    def is_listed() -> bool:
        return any(a.lemma == word for a in Analyzer(grammar=copy / "out", variants="none").analyze(word))

    if is_listed():
        sys.exit(f"{word} is in the lexicon already")
    start, used = time.perf_counter(), processor_seconds(watcher)
    nouns.write_text(f"{text}{word}\t{rest}\n", encoding="utf-8")
    wait_for(watcher, "grammar.fst")
    used = processor_seconds(watcher) - used
    if not is_listed():
        sys.exit(f"the new grammar does not read {word}")
    seconds = time.perf_counter() - start
    wait_for(watcher, "watching")
    return seconds, used


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", type=int, default=3, help="default: 3")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder)
        for name in ("grammars", "lexicon", "pyfst_persian"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("*.c"))
        command = [sys.executable, shutil.copy(ROOT / "build.py", copy), "--watch", "-o", str(copy / "out")]
        start = time.perf_counter()
        with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as watcher:
            try:
                wait_for(watcher, "watching")
                print(f"first build: {time.perf_counter() - start:.1f} s", flush=True)
                times, used = zip(*(time_change(copy, watcher) for _ in range(options.changes)), strict=True)
            finally:
                watcher.terminate()
    median: float = statistics.median(times)
    print(f"one-word change: {', '.join(f'{seconds:.1f}' for seconds in times)} s; median {median:.1f} s")
    print(f"processor time: {', '.join(f'{seconds:.1f}' for seconds in used)} s")
    print(f"the target of {TARGET_SECONDS} s is {'met' if median < TARGET_SECONDS else 'missed'}")
    return median >= TARGET_SECONDS


if __name__ == "__main__":
    sys.exit(main())
