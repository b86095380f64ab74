"""The steps of a build: read and lint, compile, flatten, test, and only then hand over the data."""

import tempfile
from array import array
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from ..errors import Error
from ..kernel.layout import MAX_SYMBOLS
from ..morphology.automaton import Automaton, look_ahead
from ..morphology.grammar import FILE_NAME, FORMAT
from ..morphology.tags import COLUMNS
from ..morphology.variants import ORDER
from . import lexc, plain, stems, toolchain, xfst
from .analyser import Composer
from .examples import run_examples
from .flags import without_flags
from .letters import Letters
from .morphotactics import to_att
from .sources import Sources
from .tables import read_rows
from .templates import ANY_STEM, templates
from .variants import BREAK, SEAM, Variant
from .watching import Steps, source_files

# The definitions of spelling.xfst that the pipeline reads
LETTER_SETS = ("Decisive", "NonJoining", "SilentH", "TakesGlide")

Progress = Callable[[str], None]
Rules = list[xfst.Statement]
Lexicons = dict[str, list[lexc.Entry]]
Arrays = dict[str, "array[int]"]


def build(root: Path, progress: Progress, test: bool = True, steps: Steps | None = None) -> bytes:
    """
    Compile root/grammars and root/lexicon into the bytes of a grammar file that has passed its examples.
    With the `steps` of an earlier build, only the transducers whose sources changed are compiled.
    """
    steps = steps or Steps()
    steps.redone.clear()
    toolchain.commands()
    sources = Sources(root)
    progress("reading and linting the sources")
    tags = _read_tags(sources)
    tag_names = [row["tag"] for row in tags]
    morphotactics, listed = _read_morphotactics(sources, steps)
    stems.lint_links(listed, tags, sources)

    read_rules = partial(_read_rules, [*morphotactics.triggers, *tag_names], sources)
    spelling, orthographic = read_rules("spelling"), read_rules("variants/orthographic")
    stem_shapes = read_rules("guesser") if "Guesses" in morphotactics.lexicons else []
    variant_rules = {name: read_rules(f"variants/{name}") for name in _variant_names(sources)}
    sources.stop_on_problems()
    letters = steps.run("orthographic", orthographic, partial(Letters.compile, orthographic))
    lexc.lint(morphotactics, tag_names, letters.standard, sources)
    sources.stop_on_problems()

    symbols = [*letters.symbols(), "#", *tag_names]
    user_lexicons: Lexicons = {}
    user_header: dict[str, Any] = {"upos": {}, "markers": []}
    if stem_shapes:
        upos = {row["tag"]: row["upos"] for row in tags}
        user_lexicons, user_header = templates(morphotactics, listed, upos, letters.standard)
    codes = {symbol: code for code, symbol in enumerate([*symbols, *user_header["markers"]])}
    if len(codes) > MAX_SYMBOLS:
        raise Error(f"grammars/tags.tsv:1: {len(codes)} letters, tags and classes, but at most {MAX_SYMBOLS} fit")

    def words(name: str, lexicons: Lexicons, shapes: Rules) -> Arrays:
        def compile_and_flatten() -> Arrays:
            if not shapes:
                alphabet = list(dict.fromkeys([*symbols, *morphotactics.triggers])), len(letters.omissible)
                composer = steps.keep("spelling", (rule_texts, alphabet), partial(Composer, spelling, *alphabet))
                return composer.flatten(name, lexicons, len(symbols), spelling[-1].place)
            automaton = _spell_out(_fill_in_stems(to_att(lexicons), shapes), spelling)
            if left_over := automaton.symbols() - set(codes):
                raise Error(f"{spelling[-1].place}: the rules leave {' '.join(sorted(left_over))} in the words")
            flat = automaton.flatten(name, codes)
            if name == "templates":  # never searched as they stand
                return flat
            return flat | look_ahead(flat, name, "lower", len(letters.omissible)) | look_ahead(flat, name, "upper", 0)

        # Without their places, so that a new comment compiles nothing.
        entries = {key: [entry[1:] for entry in lexicons[key]] for key in lexicons}
        rule_texts = list(map(str, [*shapes, *spelling]))
        return steps.run(name, (entries, rule_texts, codes, letters.omissible), compile_and_flatten)

    def variant(name: str, rules: Rules) -> Variant:
        return steps.run(name, (rules, letters.typed), partial(Variant.compile, name, rules, letters.typed))

    progress(f"compiling {sum(map(len, morphotactics.lexicons.values())):,} entries")
    with ThreadPoolExecutor(max_workers=1) as beside:
        variant_jobs = [beside.submit(variant, name, rules) for name, rules in variant_rules.items()]
        stem_jobs = []
        if stem_shapes:
            any_letter = " | ".join(f'"{letter}"' for letter in user_header["letters"])
            any_stem = xfst.Statement(stem_shapes[-1].place, ANY_STEM[1:], f"[ {any_letter} ]+")
            any_shape = [*stem_shapes[:-1], any_stem, xfst.Statement(any_stem.place, "", "?*")]
            stem_jobs.append(beside.submit(words, "guesser", without_flags(morphotactics, "Guesses"), stem_shapes))
            stem_jobs.append(beside.submit(words, "templates", user_lexicons, any_shape))
        arrays = letters.flatten(codes={symbol: codes[symbol] for symbol in symbols})
        arrays |= words("analyser", without_flags(morphotactics, "Root"), [])
        for job in stem_jobs:
            arrays |= job.result()
        variants = [job.result() for job in variant_jobs]
    progress(f"compiled {', '.join(sorted(steps.redone)) or 'nothing'}")
    for compiled in variants:
        arrays |= compiled.flatten(codes)
    header = {"symbols": symbols, "tags": tags, "variants": [v.header() for v in variants], "templates": user_header}
    header["letter_sets"] = steps.keep("letter sets", list(map(str, spelling)), partial(_letter_sets, spelling))
    data = FORMAT.pack(header, arrays)

    if test:
        progress(f"running {len(sources.examples)} examples")
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            (Path(folder) / FILE_NAME).write_bytes(data)
            run_examples(Path(folder), tag_names, sources)
        sources.stop_on_problems()
    return data


def plain_sources(root: Path, steps: Steps) -> dict[str, str]:
    """After a build with these `steps`: the name and text of each source for stock hfst."""
    sources = Sources(root)
    tag_names = [row["tag"] for row in _read_tags(sources)]
    morphotactics, _ = _read_morphotactics(sources, steps)
    read_rules = partial(_read_rules, [*morphotactics.triggers, *tag_names], sources)
    rule_files = {name: read_rules(f"variants/{name}") for name in ("orthographic", *_variant_names(sources))}
    rule_files["spelling"] = read_rules("spelling")
    sources.stop_on_problems()
    return plain.files(morphotactics, tag_names, rule_files)


def _read_rules(symbols: list[str], sources: Sources, name: str) -> Rules:
    return xfst.parse(sources.read(sources.root / f"grammars/{name}.xfst"), [*symbols, SEAM, BREAK], sources)


def _read_tags(sources: Sources) -> list[dict[str, str]]:
    rows = list(read_rows(sources.read(sources.root / "grammars/tags.tsv"), COLUMNS[:2], COLUMNS[2:], sources))
    places: dict[str, str] = {}
    for place, row in rows:
        if (first := places.setdefault(row["tag"], place)) != place:
            sources.report(place, f"duplicate of the tag at {first}")
    return [row for _, row in rows]


def _read_morphotactics(sources: Sources, steps: Steps) -> tuple[lexc.Lexc, list[stems.Stem]]:
    morphotactics, listed, made = lexc.Lexc(), [], {}
    for path in sorted(source_files(sources.root, "grammars/*.lexc"), key=lambda path: path.stem != "root"):
        lexc.parse(sources.read(path), morphotactics, sources)
    names = set(morphotactics.lexicons), {entry.continuation for entry in morphotactics.entries()}
    for path in source_files(sources.root, "lexicon/*.tsv"):
        of_file = stems.kept_stems(path, sources, steps)
        make = partial(stems.lexicons_of, path.stem, of_file, morphotactics)
        made[path.stem] = steps.keep(f"lexicons of {path.name}", (of_file, names), make)
        listed += of_file
    for name, lexicons in made.items():
        stems.add_lexicons(name, lexicons, morphotactics)
    return morphotactics, listed


def _variant_names(sources: Sources) -> list[str]:
    found = {path.stem for path in source_files(sources.root, "grammars/variants/*.xfst")} - {"orthographic"}
    for name in sorted(found - set(ORDER)):
        sources.report(f"grammars/variants/{name}.xfst:1", f"not one of the variants: {', '.join(ORDER)}")
    return [name for name in ORDER if name in found]


def _spell_out(att: str, spelling: Rules) -> Automaton:
    """Compose open stems with the spelling rules. They have cycles, so hfst does it."""
    lemmas = ["regex Lemmas.i ;"] if any(rule.name == "Lemmas" for rule in spelling) else []
    # On the stack, since a regex would be minimised after every operator and take twice as long.
    setup = [str(spelling[-1]), "set minimal OFF", "read att source.att", *lemmas, "compose net"]
    setup += ["set minimal ON", "minimize net"]
    return Automaton.from_att(toolchain.compile_regexes(spelling, [toolchain.STACK], setup, {"source.att": att})[0])


def _letter_sets(spelling: Rules) -> dict[str, str]:
    names = [rule.name for rule in spelling if rule.name in LETTER_SETS]
    sets = toolchain.compile_regexes(spelling, names) if names else []
    return {name: "".join(sorted(Automaton.from_att(att).symbols())) for name, att in zip(names, sets, strict=True)}


def _fill_in_stems(source: str, stem_shapes: Rules) -> str:
    """Each symbol ^Name of the open stems is replaced by the definition of Name."""
    names = [rule.name for rule in stem_shapes if f"\t^{rule.name}\t^{rule.name}\t" in source]
    for name in names:
        source = source.replace(f"\t^{name}\t^{name}\t", f"\tAny{name}\tAny{name}\t")
    setup = ["read att source.att", *(f"substitute defined {name} for Any{name}" for name in names), "define Guessed"]
    regex = f"Guessed .o. [ {stem_shapes[-1].body} ]"
    return toolchain.compile_regexes(stem_shapes, [regex], setup, {"source.att": source})[0]
