"""The steps of a build: read and lint, compile, flatten, test, and only then replace the data."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from ..errors import Error
from ..morphology.analyzer import Analyzer
from ..morphology.grammar import FILE_NAME, FORMAT
from ..morphology.kernel.symbols import MAX_SYMBOLS
from ..morphology.tags import COLUMNS
from ..text.tables import read_table
from . import lexc, stems, toolchain, xfst
from .automaton import Automaton, look_ahead
from .examples import run_examples
from .flags import without_flags
from .letters import Letters
from .morphotactics import to_att
from .sources import Sources

Progress = Callable[[str], None]
# Marks that variant rules may write: a morpheme boundary must stand here; a new word starts here.
_MARKS = ("^Seam", "^Break")
_NOT_STEMS = {"homographs", "abbreviations"}


def build(root: Path, progress: Progress, test: bool = True) -> bytes:
    """Compile root/grammars and root/lexicon into the bytes of a grammar file that has passed its examples."""
    toolchain.commands()
    sources = Sources(root)
    progress("reading and linting the sources")
    tags = [row for _, row in read_table(sources.read(root / "grammars/tags.tsv"), COLUMNS[:2], COLUMNS[2:])]
    tag_names = [row["tag"] for row in tags]
    morphotactics = _read_morphotactics(sources)
    spelling = xfst.parse(sources.read(root / "grammars/spelling.xfst"), morphotactics.triggers + tag_names, sources)
    orthographic = xfst.parse(sources.read(root / "grammars/variants/orthographic.xfst"), _MARKS, sources)
    sources.stop_on_problems()
    letters = Letters.compile(orthographic)
    lexc.lint(morphotactics, tag_names, letters.standard, sources)
    sources.stop_on_problems()

    progress(f"compiling {sum(map(len, morphotactics.lexicons.values())):,} entries with hfst")
    analyser = _compile(to_att(without_flags(morphotactics, "Root")), spelling)

    progress("flattening the transducers")
    symbols = [*letters.symbols(), "#", *tag_names]
    if len(symbols) > MAX_SYMBOLS:
        raise Error(f"grammars/tags.tsv:1: {len(symbols)} letters and tags, but at most {MAX_SYMBOLS} fit")
    if left_over := analyser.symbols() - set(symbols):
        raise Error(f"{spelling[-1].place}: the rules leave {' '.join(sorted(left_over))} in the words")
    codes = {symbol: code for code, symbol in enumerate(symbols)}
    arrays = letters.flatten(codes) | analyser.flatten("analyser", codes)
    arrays |= look_ahead(arrays, "analyser", len(letters.omissible))
    data = FORMAT.pack({"symbols": symbols, "tags": tags}, arrays)
    if not test:
        return data

    progress(f"running {len(sources.examples)} examples")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        (Path(folder) / FILE_NAME).write_bytes(data)
        run_examples(Analyzer(grammar=folder), sources)
    sources.stop_on_problems()
    return data


def _read_morphotactics(sources: Sources) -> lexc.Lexc:
    morphotactics = lexc.Lexc()
    for path in sorted(sources.root.glob("grammars/*.lexc"), key=lambda path: (path.stem != "root", path)):
        lexc.parse(sources.read(path), morphotactics, sources)
    for path in sorted(sources.root.glob("lexicon/*.tsv")):
        if path.stem not in _NOT_STEMS:
            stems.add_stems(path.stem, stems.read_stems(path, sources), morphotactics)
    return morphotactics


def _compile(att: str, spelling: list[xfst.Statement]) -> Automaton:
    lemmas = "Lemmas.i .o. " if any(rule.name == "Lemmas" for rule in spelling) else ""
    setup = ["read att source.att", "define Morphotactics"]
    regex = f"{lemmas}Morphotactics .o. [ {spelling[-1].body} ]"
    return Automaton.from_att(toolchain.compile_regexes(spelling, [regex], setup, {"source.att": att})[0])
