"""Lemmas, half-spaces and colloquial text beside hazm and rishe: python -m benchmarks.peer_accuracy CORPORA."""

import argparse
import json
import shlex
import subprocess
import sys
from pathlib import Path

from .peers import python_with

FIGURES = (
    ("tags", "treebanks/perdt-dev.conllu", "lemma"),
    ("tags", "treebanks/iperudt-dev.conllu", "lemma"),
    ("spacing", "treebanks/perdt-dev.conllu", "restored"),
    ("formal", "colloquial/shekasteh-dev.tsv", "bleu"),
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    corpora, adapter = parser.parse_args().corpora, Path(__file__).with_name("as_peer.py")
    commands = {"pyfst-persian": [sys.executable, "-m", "pyfst_persian"]}
    commands |= {peer: [str(python_with(peer)), "-P", str(adapter), peer] for peer in ("hazm", "rishe")}
    for task, file, measure in FIGURES:
        figures = {}
        for name, command in commands.items():
            options = ["--task", task, "--file", str(corpora / file), "--command", shlex.join(command)]
            output = subprocess.check_output([sys.executable, "-m", "tools.accuracy", *options, "--format", "jsonl"])
            figures[name] = json.loads(output)["scores"][measure]
        print(file, measure, figures)


if __name__ == "__main__":
    main()
