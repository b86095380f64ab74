"""The pipeline beside hazm, rishe, shekar and an older release, as whole processes on one core. Needs Linux."""

import argparse
import filecmp
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .peers import python_with

_EACH_LINE = """
import sys
{}
with open(sys.argv[1], encoding="utf-8") as lines:
    for line in lines:
        print({})
"""
PEERS = {
    "hazm": _EACH_LINE.format(
        "import hazm\nnormalizer, lemmatizer = hazm.Normalizer(), hazm.Lemmatizer()",
        "' '.join(map(lemmatizer.lemmatize, hazm.word_tokenize(normalizer.normalize(line))))",
    ),
    "rishe": _EACH_LINE.format("import rishe\npipeline = rishe.Pipeline()", "' '.join(pipeline(line).lemmas)"),
    "shekar": _EACH_LINE.format("import shekar\nnormalizer = shekar.Normalizer()", "normalizer(line)"),
}
_LOOP = _EACH_LINE.format("import pyfst_persian as fa", "' '.join({})")
_VERBS = ("normalize", "formalize", "analyze", "homographs")
# What follows the name of a Python
OURS = {
    "tag": ["-m", "pyfst_persian", "tag", "--input", "lines"],
    "tag text": ["-m", "pyfst_persian", "tag"],
    "tag jsonl": ["-m", "pyfst_persian", "tag", "--input", "lines", "--format", "jsonl"],
    **{verb: ["-m", "pyfst_persian", verb] for verb in _VERBS},
    "parse loop": ["-c", _LOOP.format("[token.lemma for token in fa.parse(line).tokens]")],
    "lemmatize": ["-c", _LOOP.format("fa.lemmatize(line)")],
}
WITH_JOBS = ("tag", "normalize")
NEW = ("lemmatize",)  # release 0.1.0 lacks it
AIMS = (
    ("tag", "hazm", "4"),
    ("tag", "rishe", "1"),
    ("normalize", "shekar", "2"),
    ("parse loop", "hazm", "3"),
    ("lemmatize", "rishe", "0.6"),
)
FIRST_ANALYSIS = _EACH_LINE.format("import pyfst_persian", "pyfst_persian.analyze(line.strip())")


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float


def measure(command: Sequence[str], text: Path, output: Path, cores: Sequence[int]) -> Run:
    with output.open("wb") as file, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            [*command, str(text)],
            stdout=file,
            stderr=errors,
            env=os.environ | {"PYTHONUTF8": "1"},
            preexec_fn=lambda: os.sched_setaffinity(0, cores),
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode or not (output.stat().st_size or "homographs" in command):  # a text may have none
            errors.seek(0)
            sys.exit(f"{command[0]} failed on {text}:\n{errors.read().decode(errors='replace')}")
    return Run(seconds, usage.ru_maxrss / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="UTF-8, a sentence a line")
    parser.add_argument("--passes", type=int, default=3, help="of which the quickest counts; default: 3")
    parser.add_argument("--ten-times", action="store_true", help="also run on ten copies of the text")
    parser.add_argument("--baseline", metavar="PYTHON", help="one that has an older release, to run the same commands")
    parser.add_argument("--only", nargs="+", choices=[*PEERS, *OURS], metavar="NAME", help="of the table's programs")
    options = parser.parse_args()
    cores = sorted(os.sched_getaffinity(0))
    one, two = cores[-1:], cores[-2:]
    with options.text.open(encoding="utf-8") as lines:
        words = sum(len(line.split()) for line in lines)
        lines.seek(0)
        first_word = next(word for line in lines for word in line.split())
    names = options.only or [*PEERS, *OURS]
    commands = {name: [str(python_with(name)), "-c", script] for name, script in PEERS.items() if name in names}
    for name in filter(names.__contains__, OURS):
        commands[name] = [sys.executable, *OURS[name]]
        if options.baseline and name not in NEW:
            commands[f"old {name}"] = [options.baseline, "-P", *OURS[name]]  # -P keeps this checkout off its path
    ours = {name: commands[name] for name in WITH_JOBS if name in commands}

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (word := folder / "word.txt").write_text(f"{first_word}\n", encoding="utf-8")
        texts = {"": options.text}
        if options.ten_times:
            texts[" x10"] = folder / "long.txt"
            with texts[" x10"].open("wb") as long, options.text.open("rb") as source:
                for _ in range(10):
                    source.seek(0)
                    shutil.copyfileobj(source, long)
        plan = {name: (command, options.text, one) for name, command in commands.items()}
        plan |= {f"{name} start": (command, word, one) for name, command in commands.items()}
        plan["analyze start"] = [sys.executable, "-c", FIRST_ANALYSIS], word, one
        for size, text in texts.items():
            for name, command in ours.items():
                plan[name + size] = command, text, one
                plan[f"{name}{size} --jobs 2"] = [*command, "--jobs", "2"], text, two
        # In turns, so that a busy moment of the machine cannot favour one of them.
        passes = [
            {name: measure(command, text, folder / name, cpus) for name, (command, text, cpus) in plan.items()}
            for _ in range(max(options.passes, 1))
        ]
        for name in (name + size for name in ours for size in texts):
            if not filecmp.cmp(folder / name, folder / f"{name} --jobs 2", shallow=False):
                sys.exit(f"{name}: --jobs 2 gave another output")
    runs = {name: Run(min(p[name].seconds for p in passes), max(p[name].megabytes for p in passes)) for name in plan}
    print(f"{words:,} words; the quickest of {len(passes)} passes; --jobs 2 on {len(two)} cores\n")
    _print_table(runs, list(commands), words)
    _print_ratios(runs, [name + size for size in texts for name in ours])


def _print_table(runs: dict[str, Run], names: list[str], words: int) -> None:
    print(f"{'':16}{'seconds':>9}{'start':>8}{'words/s':>11}{'after start':>13}{'MB':>6}")
    for name in names:
        run, start = runs[name], runs[f"{name} start"].seconds
        after = f"{words / (run.seconds - start):,.0f}" if run.seconds > start else "-"
        print(f"{name:16}{run.seconds:9.2f}{start:8.2f}{words / run.seconds:11,.0f}{after:>13}{run.megabytes:6.0f}")
    hours = [f"{name} {runs[name].seconds / words * 1e9 / 3600:.1f}" for name in WITH_JOBS if name in runs]
    print(f"\ncore hours for a billion words at these rates: {', '.join(hours)}\n")


def _print_ratios(runs: dict[str, Run], ours: list[str]) -> None:
    def speed(name: str, other: str) -> float:
        return runs[other].seconds / runs[name].seconds

    aims = [*AIMS, *[(name, f"old {name}", "1.4" if name == "tag" else "1") for name in OURS]]
    rows = [(f"{name}: speed against {to}", speed(name, to), aim) for name, to, aim in aims if {name, to} <= set(runs)]
    if {"tag", "tag jsonl"} <= set(runs):
        rows.append(("tag jsonl: time against tag", speed("tag", "tag jsonl"), "under 3"))
    if "hazm" in runs:
        share = speed("hazm start", "analyze start")
        rows.append(("import and first analysis: share of hazm's start", share, "under 0.1"))
    for name in ours:
        rows.append((f"{name}: peak MB", runs[name].megabytes, "under 100"))
        rows.append((f"{name}: speed with --jobs 2", speed(f"{name} --jobs 2", name), "1.7"))
        if (once := name.removesuffix(" x10")) != name:
            rows.append((f"{name}: time against one copy", speed(once, name), "10 or less"))
            rows.append((f"{name}: memory against one copy", runs[name].megabytes / runs[once].megabytes, "1"))
    for label, value, aim in rows:
        print(f"{label:50}{value:8.2f}   aim: {aim}")


if __name__ == "__main__":
    main()
