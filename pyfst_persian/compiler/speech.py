"""Compile grammars/sounds/, grammars/numbers/ and the lexicon's pronunciations into files of their own."""

import re
from array import array
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate
from pathlib import Path
from typing import Any

from ..errors import Error
from ..kernel.layout import MAX_SYMBOLS
from ..morphology.automaton import Automaton
from ..morphology.readings import without_gaps, written
from ..morphology.tags import TAG
from ..speech import compiled
from ..speech.alignment import Aligner
from ..speech.numbers import in_order
from ..text.tables import read_table
from . import stems, toolchain, xfst
from .sources import Line, Sources
from .watching import Steps, source_files

Arrays = dict[str, "array[int]"]
_EXAMPLE = re.compile(r"\s*!\s*gives: (.+) -> (.+)")
_BLOCK = 64  # lines of stems for each key of the index
_PLACES = ("verb", "prefix", "suffix", "ezafe", "word", "link")
_MARKS = "-=@EXIY:~<NOU'!_^"


def build_speech(root: Path, steps: Steps) -> dict[str, bytes]:
    """The bytes of each file that the project has the sources of, once their examples have passed."""
    sources, files = Sources(root), {}
    if (root / "grammars/sounds").is_dir():
        files[compiled.SOUNDS_FILE] = _sounds(sources, steps)
    if (root / "grammars/numbers").is_dir():
        shared = sources.read(root / "grammars/numbers/cardinals.xfst")
        header, arrays = _transducers("numbers", ("to-words", "to-digits"), shared, sources, steps)
        files[compiled.NUMBERS_FILE] = compiled.NUMBERS.pack(header, arrays)
    sources.stop_on_problems()
    return files


def read_letters(sources: Sources) -> dict[str, list[str]]:
    rows = _table(sources, "grammars/sounds/letters.tsv", "letter sounds")
    return {row["letter"]: row["sounds"].replace("0", "").split(",") for _, row in rows}


def listed_stems(sources: Sources, steps: Steps | None = None) -> list[stems.Stem]:
    paths = source_files(sources.root, "lexicon/*.tsv")
    return [stem for path in paths for stem in stems.kept_stems(path, sources, steps or Steps())]


def _table(sources: Sources, name: str, required: str, optional: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    for place, row in read_table(sources.read(sources.root / name), required.split(), optional.split()):
        for stranger in sorted(set(row.get("sound", "")) - set(compiled.PHONEMES + _MARKS)):
            sources.report(place, f"{stranger!r} is neither a sound nor a mark of joining.xfst")
        yield place, row


def _sounds(sources: Sources, steps: Steps) -> bytes:
    header, arrays = _transducers("sounds", ("joining", "ipa", "latin"), [], sources, steps)
    header["letters"] = read_letters(sources)
    header["affixes"] = affixes = {place: dict[str, list[list[str]]]() for place in _PLACES}
    for place, row in _table(sources, "grammars/sounds/affixes.tsv", "place sound", "morph tag stem"):
        if row["place"] in affixes:
            affixes[row["place"]].setdefault(row["morph"], []).append([row["tag"], row["sound"], row["stem"]])
        else:
            sources.report(place, f"unknown place {row['place']!r}; valid: {', '.join(_PLACES)}")
    shapes = _table(sources, "grammars/sounds/stem-shapes.tsv", "edge", "written listed sound before")
    header["shapes"] = [list(row.values()) for _, row in shapes]
    spellings = _spellings(sources, Aligner(header["letters"]), steps)
    lines = [f"\n{key}\t{_fields(key, spellings[key])}".encode() for key in sorted(spellings)]
    header["index"] = sorted(spellings)[::_BLOCK]
    starts = [0, *accumulate(map(len, lines))]
    arrays["stems.starts"] = array("I", [*starts[:-1:_BLOCK], starts[-1]])
    arrays["stems.lines"] = array("B", b"".join(lines))
    verbs = [stem for found in spellings.values() for stem in found if stem.tags.startswith("+V")]
    header["ambiguous_verbs"] = sorted({stem.lemma for stem in verbs if "," in stem.sound})
    return compiled.SOUNDS.pack(header, arrays)


def _spellings(sources: Sources, aligner: Aligner, steps: Steps) -> dict[str, list[compiled.Stem]]:
    """The stems of each spelling. The first serves as part of a new word, so verbs and second members come last."""
    found: dict[str, list[compiled.Stem]] = {}

    def add(form: str, sound: str, tags: str, lemma: str) -> None:
        found.setdefault(without_gaps(written(form)), []).append(compiled.Stem(sound, tags, without_gaps(lemma)))

    listed = listed_stems(sources, steps)
    listed.sort(key=lambda s: ("+Num" not in s.tags, "+Der" in s.tags or "+V" in s.tags, -s.frequency))
    own = [row for _, row in _table(sources, "lexicon/sounds/stems.tsv", "form tags sound", "lemma")]
    replaced = {(row["form"], row["lemma"] or row["form"]): row for row in own if row["tags"] != "+Initials"}
    of_lemmas: dict[tuple[str, str], str] = {}
    for stem in listed:
        if stem.past or stem.present:
            pairs = [pron.partition("/")[::2] for pron in stem.pronunciations]
            for form, sounds in zip((stem.past, stem.present), zip(*pairs, strict=True), strict=False):
                if form and any(sounds):
                    add(form, ",".join(filter(None, sounds)), stem.tags, stem.lemma)
        elif stem.pronunciations:
            row = replaced.get((stem.form, stem.lemma))
            sound = row["sound"] if row and _letters(row["sound"]) == _letters(stem.pronunciations[0]) else ""
            add(stem.form, sound or stem.pronunciations[0], stem.tags, stem.lemma)
            if stem.form == stem.lemma:
                of_lemmas.setdefault((stem.lemma, TAG.findall(stem.tags)[0]), stem.pronunciations[0])
    for stem in listed:  # another spelling is said as its standard word is
        pron = of_lemmas.get((stem.lemma, TAG.findall(stem.tags)[0]))
        if pron and not stem.pronunciations and stem.form == written(stem.form):
            add(stem.form, pron if "+Err" in stem.tags else _respelt(stem, pron, aligner), stem.tags, stem.lemma)
    for row in own:
        add(row["form"], row["sound"], row["tags"], row["lemma"] or row["form"])
    return found


def _respelt(stem: stems.Stem, pron: str, aligner: Aligner) -> str:
    """The lemma's sounds, with the consonants that the form has in place of the lemma's."""
    form, lemma = without_gaps(stem.form), without_gaps(stem.lemma)
    pieces = aligner.align(lemma, pron)
    if pieces is None or len(form) != len(lemma) or aligner.align(form, pron):
        return pron
    for place, (letter, standard) in enumerate(zip(form, lemma, strict=True)):
        if letter != standard and letter in aligner.own:
            pieces[place] = pieces[place].replace(aligner.own[standard][0], aligner.own[letter][0])
    return "".join(pieces) if aligner.align(form, "".join(pieces)) else pron


def _letters(sound: str) -> str:
    """Without marks, and without the doubling of the last."""
    return re.sub(r"(.)\1$", r"\1", "".join(filter(compiled.PHONEMES.__contains__, sound)))


def _fields(spelling: str, found: list[compiled.Stem]) -> str:
    is_marked = any("+Der" in stem.tags or "+Initials" in stem.tags for stem in found)
    if not is_marked and {(stem.sound, stem.lemma) for stem in found} == {(found[0].sound, spelling)}:
        return found[0].sound
    fields = [f"{stem.sound};{stem.tags};{stem.lemma * (stem.lemma != spelling)}" for stem in found]
    return "\t".join(dict.fromkeys(field.removesuffix(";") for field in fields))


def _transducers(
    folder: str, names: Sequence[str], shared: list[Line], sources: Sources, steps: Steps
) -> tuple[dict[str, Any], Arrays]:
    header: dict[str, Any] = {"symbols": {}, "stages": {}}
    arrays: Arrays = {}
    for name in names:
        lines = sources.read(sources.root / f"grammars/{folder}/{name}.xfst")
        header["stages"][name] = stages = []
        for number, rules in enumerate(_stages(shared + lines, sources), 1):
            stages.append(stage := f"{name}-{number}")
            header["symbols"][stage], flat = steps.run(stage, list(map(str, rules)), partial(_compile, stage, rules))
            arrays |= flat
        run = compiled.Cascade(header, arrays, name).run
        for place, line in lines:
            if example := _EXAMPLE.match(line):
                result = run(example[1])
                if (result := result and in_order(result).replace("\u0650", "")) != example[2]:
                    sources.report(place, f"{example[1]} gives {result or 'nothing'}, not {example[2]}")
    return header, arrays


def _stages(lines: list[Line], sources: Sources) -> list[list[xfst.Statement]]:
    """Each regex, after the definitions above it."""
    statements = xfst.parse(lines, [], sources, is_cascade=True)
    sources.stop_on_problems()
    return [[*(s for s in statements[:end] if s.name), last] for end, last in enumerate(statements) if not last.name]


def _compile(name: str, rules: list[xfst.Statement]) -> tuple[list[str], Arrays]:
    """Inverted, since rules read their upper side and the kernel reads the lower."""
    automaton = Automaton.from_att(toolchain.compile_regexes(rules, [f"[ {rules[-1].body} ].i"])[0])
    symbols = sorted(automaton.symbols() | {""})
    if len(symbols) > MAX_SYMBOLS or max(map(len, symbols)) > 1:
        cause = "the regex must name each symbol that it reads or writes, and they must be single characters"
        raise Error(f"{rules[-1].place}: {cause}, {MAX_SYMBOLS} at most")
    return symbols, automaton.flatten(name, {symbol: code for code, symbol in enumerate(symbols)})
