"""Tag a treebank's raw text, and have UD's own programs score and validate the result.

python -m tools.ud_score GOLD.conllu [--join newline] [--model FILE] [--convention NAME]
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

JOINS = {"space": " ", "newline": "\n"}
METRICS = ("Tokens", "Sentences", "Words", "UPOS", "UFeats", "Lemmas")
_TEXT = "# text = "


def raw_text(conllu: str, join: str) -> str:
    return join.join(line.removeprefix(_TEXT) for line in conllu.split("\n") if line.startswith(_TEXT)) + "\n"


def tag(text: str, *options: str) -> str:
    command = [sys.executable, "-m", "pyfst_persian", "tag", *options]
    return subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True).stdout.decode()


def with_flat_trees(conllu: str) -> str:
    """UD's programs demand a tree, so every word is hung on the first."""
    rows = [line.split("\t") for line in conllu.split("\n")]
    for row in rows:
        if len(row) == 10 and row[0].isdecimal():
            row[6:8] = ["0", "root"] if row[0] == "1" else ["1", "dep"]
    return "\n".join(map("\t".join, rows))


def program(name: str) -> str | None:
    """Beside this Python, since its environment need not be activated; or else on the PATH."""
    return shutil.which(name, path=Path(sys.executable).parent) or shutil.which(name)


def _run_on(conllu: str, name: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "tagged.conllu")
        path.write_bytes(with_flat_trees(conllu).encode())
        try:
            return subprocess.run([program(name) or name, *arguments, path], capture_output=True, encoding="utf-8")
        except FileNotFoundError:
            sys.exit(f"{name} is missing: pip install '.[ud]'")


def scores(gold: Path, conllu: str) -> dict[str, float]:
    """The F1 of each metric."""
    result = _run_on(conllu, "udeval", "--verbose", str(gold))
    if result.returncode:
        sys.exit(f"udeval failed: {result.stderr}")
    rows = [line.split("|") for line in result.stdout.splitlines()]
    return {row[0].strip(): float(row[3]) for row in rows if row[0].strip() in METRICS}


def format_errors(conllu: str) -> str:
    """What the validator objects to; empty if it passes."""
    result = _run_on(conllu, "udvalidate", "--lang", "fa", "--level", "2")
    return result.stdout + result.stderr if result.returncode else ""


def main() -> int:
    parser = argparse.ArgumentParser(description="Score and validate `tag` on the raw text of a treebank.")
    parser.add_argument("gold", type=Path)
    parser.add_argument("--join", choices=JOINS, default="space", help="what stands between sentences")
    parser.add_argument("--model", metavar="FILE")
    parser.add_argument("--convention")
    options = parser.parse_args()
    text = raw_text(options.gold.read_text(encoding="utf-8"), JOINS[options.join])
    tagged = tag(text, *[f"--{name}={value}" for name in ("model", "convention") if (value := vars(options)[name])])
    errors = format_errors(tagged)
    sys.stderr.write(errors)
    print(json.dumps({**scores(options.gold, tagged), "valid": not errors}))
    return bool(errors)


if __name__ == "__main__":
    sys.exit(main())
