"""The steps of a build: read and lint, compile, flatten, test, and only then hand over the data."""

import tempfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..errors import Error
from ..morphology.grammar import FILE_NAME, FORMAT
from ..morphology.kernel.symbols import MAX_SYMBOLS
from ..morphology.tags import COLUMNS
from ..morphology.variants import ORDER
from ..text.tables import read_table
from . import lexc, stems, toolchain, xfst
from .automaton import Automaton, look_ahead
from .examples import run_examples
from .flags import without_flags
from .letters import Letters
from .morphotactics import to_att
from .sources import Sources
from .variants import BREAK, SEAM, Variant

Progress = Callable[[str], None]
Rules = list[xfst.Statement]


def build(root: Path, progress: Progress, test: bool = True) -> bytes:
    """Compile root/grammars and root/lexicon into the bytes of a grammar file that has passed its examples."""
    toolchain.commands()
    sources = Sources(root)
    progress("reading and linting the sources")
    tags = [row for _, row in read_table(sources.read(root / "grammars/tags.tsv"), COLUMNS[:2], COLUMNS[2:])]
    tag_names = [row["tag"] for row in tags]
    morphotactics = _read_morphotactics(sources)

    def read_rules(name: str) -> Rules:
        symbols = [*morphotactics.triggers, *tag_names, SEAM, BREAK]
        return xfst.parse(sources.read(root / f"grammars/{name}.xfst"), symbols, sources)

    spelling, orthographic = read_rules("spelling"), read_rules("variants/orthographic")
    stem_shapes = read_rules("guesser") if "Guesses" in morphotactics.lexicons else []
    variant_rules = {name: read_rules(f"variants/{name}") for name in _variant_names(sources)}
    sources.stop_on_problems()
    letters = Letters.compile(orthographic)
    lexc.lint(morphotactics, tag_names, letters.standard, sources)
    sources.stop_on_problems()

    progress(f"compiling {sum(map(len, morphotactics.lexicons.values())):,} entries with hfst")
    with ThreadPoolExecutor(max_workers=1) as beside:
        jobs = [beside.submit(Variant.compile, name, rules, letters.typed) for name, rules in variant_rules.items()]
        guesser = beside.submit(_guesser, morphotactics, spelling, stem_shapes) if stem_shapes else None
        lexicons = {"analyser": _spell_out(to_att(without_flags(morphotactics, "Root")), spelling)}
        variants = [job.result() for job in jobs]
        if guesser:
            lexicons["guesser"] = guesser.result()

    progress("flattening the transducers")
    symbols = [*letters.symbols(), "#", *tag_names]
    if len(symbols) > MAX_SYMBOLS:
        raise Error(f"grammars/tags.tsv:1: {len(symbols)} letters and tags, but at most {MAX_SYMBOLS} fit")
    codes = {symbol: code for code, symbol in enumerate(symbols)}
    arrays = letters.flatten(codes)
    for name, automaton in lexicons.items():
        if left_over := automaton.symbols() - set(symbols):
            raise Error(f"{spelling[-1].place}: the rules leave {' '.join(sorted(left_over))} in the words")
        arrays |= automaton.flatten(name, codes)
        arrays |= look_ahead(arrays, name, "lower", len(letters.omissible)) | look_ahead(arrays, name, "upper", 0)
    for variant in variants:
        arrays |= variant.flatten(codes)
    header = {"symbols": symbols, "tags": tags, "variants": [variant.header() for variant in variants]}
    data = FORMAT.pack(header, arrays)

    if test:
        progress(f"running {len(sources.examples)} examples")
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            (Path(folder) / FILE_NAME).write_bytes(data)
            run_examples(Path(folder), tag_names, sources)
        sources.stop_on_problems()
    return data


def _read_morphotactics(sources: Sources) -> lexc.Lexc:
    morphotactics = lexc.Lexc()
    for path in sorted(sources.root.glob("grammars/*.lexc"), key=lambda path: (path.stem != "root", path)):
        lexc.parse(sources.read(path), morphotactics, sources)
    for path in sorted(sources.root.glob("lexicon/*.tsv")):
        stems.add_stems(path.stem, stems.read_stems(path, sources), morphotactics)
    return morphotactics


def _variant_names(sources: Sources) -> list[str]:
    found = {path.stem for path in sources.root.glob("grammars/variants/*.xfst")} - {"orthographic"}
    for name in sorted(found - set(ORDER)):
        sources.report(f"grammars/variants/{name}.xfst:1", f"not one of the variants: {', '.join(ORDER)}")
    return [name for name in ORDER if name in found]


def _spell_out(att: str, spelling: Rules) -> Automaton:
    """Compose morphotactics with the spelling rules."""
    lemmas = "Lemmas.i .o. " if any(rule.name == "Lemmas" for rule in spelling) else ""
    regex = f"{lemmas}Morphotactics .o. [ {spelling[-1].body} ]"
    setup = ["read att source.att", "define Morphotactics"]
    return Automaton.from_att(toolchain.compile_regexes(spelling, [regex], setup, {"source.att": att})[0])


def _guesser(morphotactics: lexc.Lexc, spelling: Rules, stem_shapes: Rules) -> Automaton:
    """Each symbol ^Name of the guessed stems is replaced by the definition of Name."""
    names = [rule.name for rule in stem_shapes if f"^{rule.name}" in morphotactics.triggers]
    source = to_att(without_flags(morphotactics, "Guesses"))
    for name in names:
        source = source.replace(f"\t^{name}\t^{name}\t", f"\tAny{name}\tAny{name}\t")
    setup = ["read att source.att", *(f"substitute defined {name} for Any{name}" for name in names), "define Guessed"]
    regex = f"Guessed .o. [ {stem_shapes[-1].body} ]"
    return _spell_out(toolchain.compile_regexes(stem_shapes, [regex], setup, {"source.att": source})[0], spelling)
