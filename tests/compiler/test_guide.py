"""The walk-throughs of docs/linguists.md, followed to the letter on a copy of the checkout."""

import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from unittest import mock

import pytest

from pyfst_persian import Analyzer
from pyfst_persian.compiler import main
from pyfst_persian.compiler.sources import EXAMPLE
from pyfst_persian.compiler.verb_files import COMPOUNDS, TENSES
from pyfst_persian.compiler.watching import Steps

ROOT = Path(__file__).parents[2]
GUIDE = (ROOT / "docs/linguists.md").read_text(encoding="utf-8")
SECTIONS = dict(section.split("\n", 1) for section in GUIDE.split("\n## "))
BLOCK = re.compile(r"(?:(?:Add to|In) `(\S+)`(?:, replace `([\w ]+)` with)?:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)
PROGRAMS = {"pyfst-persian": [sys.executable, "-m", "pyfst_persian"]}
STEPS = Steps()  # shared by the builds, as under --watch, so that each compiles only its change


def run(folder, command):
    if command == "python build.py":
        with mock.patch.object(main, "Steps", lambda: STEPS):
            assert main.main(folder, []) == 0
        return ""
    words, text = shlex.split(command), ""
    if words[0] == "echo":
        text, words = words[1] + "\n", words[3:]
    arguments = [*PROGRAMS.get(words[0], words[:1]), *words[1:]]
    result = subprocess.run(arguments, cwd=folder, input=text, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return result.stdout


def cut_down(copy):
    """Keep of the big lexicon files only the stems that the examples, the tenses and the guide could need."""
    sources = [path.read_text(encoding="utf-8") for path in copy.glob("grammars/**/*.*")]
    examples = [match[2] for source in sources for match in EXAMPLE.finditer(source)]
    tenses = (copy / TENSES).read_text(encoding="utf-8")
    words = set(re.findall("[\u0621-\u06ff\u200c]+", " ".join([*examples, tenses, GUIDE])))
    analyzer = Analyzer()
    words |= {analysis.tags for word in words for analysis in analyzer.analyze(word)[:5]}
    pieces = {word[start:end] for word in words for end in range(len(word) + 1) for start in range(end)}
    for path in copy.glob("lexicon/*.tsv"):
        lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
        if len(lines) > 1000:
            kept = [line for line in lines if line.startswith(("#", "lemma")) or line.split("\t")[0] in pieces]
            path.write_text("".join(kept), encoding="utf-8")
    # No walk-through touches the compound verbs, which need the whole lexicon, or speech, which is slow to compile.
    (copy / COMPOUNDS).unlink()
    for name in ("sounds", "numbers"):
        shutil.rmtree(copy / "grammars" / name)


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    if not ((find_spec("hfst") or shutil.which("hfst-xfst")) and shutil.which("git")):
        pytest.skip("needs git, and hfst: pip install '.[build]'")
    copy = tmp_path_factory.mktemp("checkout")
    for name in ("grammars", "lexicon", "pyfst_persian"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("*.c"))
    cut_down(copy)
    run(copy, "python build.py")
    run(copy, "git init")
    run(copy, "git add --force pyfst_persian/data/grammar.fst")
    run(copy, "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -m Start")
    return copy


@pytest.mark.parametrize("title", [title for title, text in SECTIONS.items() if "```text" in text])
def test_a_walk_through(checkout, tmp_path, title):
    copy = shutil.copytree(checkout, tmp_path / "copy")
    blocks = BLOCK.findall(SECTIONS[title])
    assert [kind for _, _, kind, _ in blocks][-2:] == ["text", "console"]
    for name, replaced, kind, block in blocks:
        if kind == "text":
            text = (copy / name).read_text(encoding="utf-8")
            edited = text.replace(f"\n{replaced}", f"\n{block.rstrip()}") if replaced else text + block
            (copy / name).write_text(edited, encoding="utf-8")
            continue
        for step in block.split("$ ")[1:]:
            command, _, expected = step.partition("\n")
            assert run(copy, command) == expected, command
    assert (copy / "pyfst_persian/data/grammar.fst").read_bytes() != (
        checkout / "pyfst_persian/data/grammar.fst"
    ).read_bytes()
