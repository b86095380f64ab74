"""Print the accuracy figures, as percentages. docs/corpora.md says where to get the corpora."""

import argparse
import io
import json
import shlex
import sys
from pathlib import Path

from pyfst_persian.cli.streams import positive
from pyfst_persian.errors import Error

from ..corpora import absence
from .figures import FIGURES, TASKS, Figure
from .measures import Scores
from .trial import Trial


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m tools.accuracy",
        description=__doc__,
        epilog="tasks, and the files that they read:\n" + "\n".join(f"  {n:13}{t.__doc__}" for n, t in TASKS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("corpora", type=Path, nargs="?", metavar="CORPORA", help="the folder with treebanks/, vowelled/ and the rest")
    add("--task", action="append", choices=TASKS, metavar="NAME", help="only this task; may be repeated")
    add("--file", type=Path, help="score the tasks on this file, which may be your own or one in CORPORA")
    add("--options", type=shlex.split, default=[], help='for each call, as in --options="--convention perdt"')
    add("--command", type=shlex.split, help="another program with the same command line; default: this checkout")
    add("--errors", type=positive, default=0, metavar="N", help="list each figure's N commonest misses")
    add("--format", choices=("table", "jsonl"), default="table")
    return parser


def _figures(options: argparse.Namespace) -> list[Figure]:
    if options.file:
        return [Figure(task, str(options.file)) for task in options.task]
    figures = [figure for figure in FIGURES if not options.task or figure.task in options.task]
    # The user's own convention would override each file's, under a label that says otherwise.
    is_chosen = any(option.startswith("--convention") for option in options.options)
    return [figure for figure in figures if not (is_chosen and figure.options)]


def _gold(figure: Figure, options: argparse.Namespace) -> Path:
    if options.file and (options.file.exists() or not options.corpora):
        return Path(options.file)
    if message := absence(options.corpora, figure.file):
        raise Error(message)
    return Path(options.corpora, figure.file)


def _label(figure: Figure) -> str:
    return f"{figure.task:12} {' '.join([Path(figure.file).name, *figure.options]):40}"


def _report(figure: Figure, scores: Scores, misses: list[tuple[str, int]], format: str) -> str:
    if format == "jsonl":
        listed = {"misses": dict(misses)} if misses else {}
        return json.dumps(figure._asdict() | {"scores": scores} | listed, ensure_ascii=False)
    numbers = [f"{name} {n:.2f}" if isinstance(n, float) else f"{name} {n}" for name, n in scores.items()]
    return "\n".join([f"{_label(figure)} {'  '.join(numbers)}", *(f"{count:8}  {miss}" for miss, count in misses)])


def main() -> int:
    parser = _parser()
    options = parser.parse_args()
    if options.file and not options.task:
        parser.error("--file needs --task")
    if not options.file and not options.corpora:
        parser.error("give the folder of corpora, or --task and --file")
    if options.corpora and not options.corpora.is_dir():
        parser.error(f"{options.corpora} is not a folder; for a single file, give --task and --file")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    command = options.command or [sys.executable, "-m", "pyfst_persian"]
    figures, failures = _figures(options), 0
    for figure in figures:
        figure = figure._replace(options=(*figure.options, *options.options))
        try:
            trial = Trial(_gold(figure, options), command, figure.options)
            scores = TASKS[figure.task](trial)
        except Error as error:
            failures += 1
            print(f"{_label(figure)} not measured: {error}", file=sys.stderr, flush=True)
        else:
            print(_report(figure, scores, trial.misses.most_common(options.errors), options.format), flush=True)
    if failures and len(figures) > 1:
        print(f"{failures} of {len(figures)} rows were not measured", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
