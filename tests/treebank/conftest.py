"""The model-labelled Persian pairs, as the files that a user would have."""

import re
from pathlib import Path

import pytest

from pyfst_persian.text.reading import read_lines

NAMES = ["NOUN", "PROPN", "PRON", "VERB", "AUX", "ADJ", "ADV", "ADP", "DET", "NUM", "CCONJ", "SCONJ", "INTJ"]
TAGS = dict(zip("NZOVXARPDMCKI", NAMES, strict=True))


def expanded(line):
    rows = []

    def leaf(match):
        form, *rest = match[0].replace("~", "\u200c").split("/")
        tag, head, relation = (TAGS[rest[0]], *rest[1:]) if len(rest) == 3 else ("PUNCT", rest[0], "punct")
        rows.append(f"{len(rows) + 1}\t{form}\t_\t{tag}\t_\t_\t{head}\t{relation}\t_\t_\n")
        return f"({tag} {form})"

    tree = re.sub(r"[^\s\[\]]+/[^\s\[\]]+", leaf, line.strip()).replace("[", "(").replace("]", ")")
    return "".join(rows) + "\n", f"(ROOT {tree})\n"


@pytest.fixture
def persian(tmp_path):
    pairs = [expanded(line) for line in read_lines(Path(__file__).with_name("persian.txt")) if line.startswith("[")]
    paths = tmp_path / "persian.conllu", tmp_path / "persian.ptb"
    for path, texts in zip(paths, zip(*pairs, strict=True), strict=True):
        path.write_text("".join(texts), encoding="utf-8")
    return paths
