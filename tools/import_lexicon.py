"""
Make a first lexicon of nouns, adjectives, adverbs and names from public word lists.

The files in lexicon/ are the source and have been corrected since, so this writes elsewhere.
It imports every candidate, compiles the grammar with them, and drops those that are inflected forms.
"""

import argparse
import re
import shutil
import tempfile
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from pathlib import Path

from pyfst_persian import Analysis, Analyzer
from pyfst_persian.compiler.building import build
from pyfst_persian.morphology.grammar import FILE_NAME
from pyfst_persian.text.reading import read_lines

from .corpora import TRAINING_TEXT, plain, raw_counts, require, tagged_words
from .lexicon_files import OPEN_CLASSES, ROOT, inflection_class, is_well_formed, write_open_class

Candidates = dict[str, dict[str, str]]  # word, then UPOS, then the source that gave it


def hunspell_entries(path: Path) -> Iterator[tuple[str, set[str]]]:
    for line in read_lines(path):
        word, _, flags = line.strip().partition("/")
        yield plain(word), {flags[i : i + 2] for i in range(0, len(flags), 2)}


def class_by_flags(flags: set[str]) -> str | None:
    """dictionary-fa gives nouns the prefix flag pa, and adjectives the comparative flags st or su."""
    if flags & {"st", "su"}:
        return "ADJ"
    return "NOUN" if "pa" in flags else "PROPN" if flags == {"sl"} else None


def conjugated(words: Collection[str]) -> set[str]:
    """dictionary-fa spells out its verbs without flags: these are the words that it also has after می."""
    cores = {match[1] for word in words if (match := re.search("می\u200c(.+)", word))}
    cores |= {core[:-2] for core in cores if core.endswith("ند")} | {core + "ن" for core in cores}
    cores |= {"ی" + core.replace("آ", "اا", 1)[1:] for core in cores if core[:1] in "آا"}
    prefix = "(?:بر|در|باز|فرو|فرا|وا|ور)?"
    return {
        word
        for word in words
        if re.match(f"{prefix}[نه]?می\u200c", word)
        or any(re.fullmatch(f"{prefix}[بنم]?", word[:cut]) and word[cut:] in cores for cut in range(5))
    }


def class_by_ending(word: str, endings: dict[str, Counter[str]]) -> str:
    """The commonest class among the classed words that end alike."""
    for start in range(len(word)):
        if (classes := endings.get(word[start:])) and classes.total() >= 3:
            return classes.most_common(1)[0][0]
    return "NOUN"


def gather(options: argparse.Namespace) -> tuple[Candidates, dict[str, set[str]]]:
    found: Candidates = defaultdict(dict)
    flags = dict(hunspell_entries(options.hunspell))
    hazm = {plain(row[0]): row for row in (line.strip().split("\t") for line in read_lines(options.hazm))}
    web = {plain(word): int(count) for word, count in (line.split(",") for line in read_lines(options.counts))}
    raw = raw_counts(options.corpora)
    for word, word_flags in flags.items():
        if upos := class_by_flags(word_flags):
            is_name = upos == "NOUN" and word not in hazm and "\u200c" not in word and "sm" not in word_flags
            found[word]["PROPN" if is_name else upos] = "flags"
    for word, (_, count, tags) in hazm.items():
        classes = {"N": "NOUN", "N,NUM": "NOUN", "AJ": "ADJ", "AJ,ADV": "ADJ", "ADV": "ADV"}
        if tags in classes and (word not in found or tags == "ADV") and (int(count) or word in web or raw[word]):
            found[word][classes[tags]] = "list"
    endings: dict[str, Counter[str]] = defaultdict(Counter)
    for word, classes in found.items():
        for length in range(1, 8):
            endings[word[-length:]].update(classes.keys())
    unclassed = {word for word, word_flags in flags.items() if not word_flags} - conjugated(flags)
    unclassed |= {plain(line.strip()) for line in read_lines(options.compounds)}
    unclassed |= {word for word, row in hazm.items() if row[2] != "0" and (int(row[1]) or word in web)}
    unclassed |= {word for word in hazm if web.get(word, 0) > 20000 and raw[word]}
    for word in unclassed - set(found):
        found[word][class_by_ending(word, endings)] = "list"
    add_treebank_evidence(found, options.corpora)
    return {word: classes for word, classes in found.items() if is_well_formed(word)}, flags


def add_treebank_evidence(found: Candidates, corpora: Path) -> None:
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for form, lemma, upos in tagged_words(corpora):
        if lemma or form in found:
            seen[lemma or form][upos] += 1
    for word, counts in seen.items():
        for upos, count in counts.items():
            # The largest treebank has no PROPN.
            if upos in OPEN_CLASSES and count >= 0.12 * counts.total() and (upos, *found[word]) != ("NOUN", "PROPN"):
                found[word][upos] = "treebank"
        if counts.total() >= 5:
            found[word] = {u: source for u, source in found[word].items() if source == "treebank" or u == "PROPN"}


def is_inflected(word: str, source: str, readings: list[Analysis]) -> bool:
    """The better the source, the plainer the inflection must be."""
    for reading in readings:
        if reading.lemma == word and "+Inf" not in reading.tags:
            continue
        tags = set(reading.tags.split("+")[1:])
        exact = reading.standard.replace("\u200c", "") == word.replace("\u200c", "") and reading.register == "formal"
        if not exact or "Der" in tags or "=" in reading.tags:
            continue
        if tags & {"Inf", "Impf", "Pl", "Sup"} and len(word) > 4:
            return True
        if source != "treebank" and tags >= {"V", "Part"}:
            return True
        if source == "list" and "Agent" not in tags and (tags & {"V", "Aux", "Cmp"} or len(tags - {"Indef"}) > 1):
            return True
    return False


def write(found: Candidates, flags: dict[str, set[str]], folder: Path) -> None:
    for upos in OPEN_CLASSES:
        words = [word for word, classes in found.items() if upos in classes]
        # The flag sr marks a final letter that is a consonant, though it looks like a vowel.
        classes = ["ketab" if flags.get(w, set()) & {"sr", "so"} else inflection_class(w) for w in words]
        write_open_class(folder, upos, [(word, name, "", "2.9") for word, name in zip(words, classes, strict=True)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with treebanks/ and raw/")
    parser.add_argument("--hunspell", type=Path, required=True, help="index.dic of dictionary-fa")
    parser.add_argument("--hazm", type=Path, required=True, help="words.dat of hazm")
    parser.add_argument("--compounds", type=Path, required=True, help="compound_words.csv of shekar")
    parser.add_argument("--counts", type=Path, required=True, help="vocab.csv of shekar")
    parser.add_argument("-o", "--output", type=Path, required=True)
    options = parser.parse_args()
    require(options.corpora, *TRAINING_TEXT)
    found, flags = gather(options)
    with tempfile.TemporaryDirectory() as name:
        trial = Path(name)
        for part in ("grammars", "lexicon"):
            shutil.copytree(ROOT / part, trial / part)
        # Verb forms go first, as there are too many of them to compile.
        for stems in ({}, found):
            write(stems, flags, trial / "lexicon")
            (trial / FILE_NAME).unlink(missing_ok=True)
            (trial / FILE_NAME).write_bytes(build(trial, print, test=False))
            analyzer = Analyzer(grammar=trial)
            for word, classes in found.items():
                readings = analyzer.analyze(word) if classes else []
                found[word] = {u: source for u, source in classes.items() if not is_inflected(word, source, readings)}
    options.output.mkdir(parents=True, exist_ok=True)
    write(found, flags, options.output)


if __name__ == "__main__":
    main()
