"""Rebuild the shipped models from the training corpora. The same input gives the same bytes."""

import argparse
import sys
import time
from collections.abc import Callable
from itertools import chain
from pathlib import Path

from pyfst_persian import Analyzer, Pipeline
from pyfst_persian.checking.context import train_compact
from pyfst_persian.checking.model import FILE_NAME as CHECKER_FILE
from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.stems import read_stems
from pyfst_persian.language_models import compact
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.pipeline import engine_of
from pyfst_persian.speech import lists, training
from pyfst_persian.speech.compiled import LETTERS_FILE
from pyfst_persian.speech.ezafe import FILE_NAME as EZAFE_FILE
from pyfst_persian.storage.container import SHIPPED, replacing
from pyfst_persian.tagging import joining, light_verbs, model
from pyfst_persian.tagging.reading import FormReader, Vocabulary
from pyfst_persian.tagging.training.spacing import train_spacing
from pyfst_persian.text.reading import read_lines
from pyfst_persian.text.tokenizer import tokenize

from . import ezafe_training, letter_to_sound
from .choices.detaching import with_false_spaces
from .choices.labels import written_lines
from .corpora import TRAINING_TEXT, require
from .homograph_sources import own_cases, read_sources
from .lexicon_files import ROOT
from .measure_checker import sentences
from .tagger_training import make_syllabus, read_treebanks, train_tagger
from .teacher.labels import read_labels
from .train_checker import train_checker
from .train_compounds import train_compounds
from .vowelled import vowelled_cases
from .word_profiles import word_profiles

RAW_TEXTS = ("commonvoice.txt", "farstail.txt", "perdt-train.txt", "tweets.txt", "wikipedia.txt")


def tagger(corpora: Path) -> bytes:
    reader = FormReader(parts_of(Analyzer()).reader)
    raw = [line for name in RAW_TEXTS for line in read_lines(corpora / "raw" / name)]
    profiles = word_profiles(raw, read_treebanks(corpora), reader)
    return train_tagger(make_syllabus(corpora, reader), profiles).to_bytes()


def spacing(corpora: Path) -> bytes:
    lines = [line.strip() for line in read_lines(corpora / "raw" / "perdt-train.txt")]
    stems = [stem for path in sorted(ROOT.glob("lexicon/*.tsv")) for stem in read_stems(path, Sources(ROOT))]
    compounds = [stem.form for stem in stems if "\u200c" in stem.form and stem.frequency >= 3]
    # Many writers have a letter for the ezafe where this corpus has the hamza.
    lines[::4] = [line.replace("\u0647\u0654", "\u0647\u200c\u06cc") for line in lines[::4]]
    reader = FormReader(parts_of(Analyzer()).reader)
    written = [line for line in written_lines() if not line.is_set_aside]
    return train_spacing(lines, reader, compounds, list(with_false_spaces(written, Vocabulary(reader))))


def ezafe(corpora: Path) -> bytes:
    raw = [tokenize(line) for line in read_lines(corpora / "raw" / "perdt-train.txt")]
    trees = [sentence for treebank in read_treebanks(corpora)[1:] for sentence in treebank]
    vowelled = 2 * list(read_lines(corpora / "vowelled" / "updt-train.txt"))  # the only text labelled throughout
    taught = list(read_labels(corpora))
    labelled = chain(
        ezafe_training.from_vowelled(vowelled),
        ezafe_training.from_hamzas(raw),
        ezafe_training.from_trees(trees),
        ezafe_training.from_teacher(taught),
        ezafe_training.with_latin_names(taught),
    )
    return ezafe_training.train_ezafe(labelled, engine_of(Pipeline()).tagger)


def homographs(corpora: Path) -> bytes:
    tagger = engine_of(Pipeline()).tagger
    closed = ("prepositions", "conjunctions", "particles", "pronouns", "determiners")
    stems = [stem for name in closed for stem in read_stems(ROOT / f"lexicon/{name}.tsv", Sources(ROOT))]
    found = read_sources({stem.form for stem in stems if stem.frequency >= 6})
    natural = list(vowelled_cases(read_lines(corpora / "vowelled" / "updt-train.txt"), tagger, found))
    checked = training.read_cases(corpora / "homographs" / "homorich-train.jsonl", tagger)
    training.learn(found, [*checked, *own_cases(tagger)], "homorich-and-own")
    unchecked = training.read_cases(corpora / "homographs" / "homorich-unchecked-train.jsonl", tagger)
    training.learn(found, unchecked, "homorich-unchecked", least_count=2)
    training.learn(found, natural, "updt", least_count=2)
    training.update_shares(found, natural)
    training.learn_slots(found, list(read_lines(corpora / "raw" / "perdt-train.txt"))[::4], tagger)
    return found.to_text().encode()


def letters(corpora: Path) -> bytes:
    return letter_to_sound.train(letter_to_sound.read_lexicon())


def words(corpora: Path) -> bytes:
    return train_compact(sentences(corpora))


# In the order in which they depend on each other.
MODELS: dict[str, tuple[str, Callable[[Path], bytes]]] = {
    "spacing": (joining.FILE_NAME, spacing),
    "tagger": (model.FILE_NAME, tagger),
    "ezafe": (EZAFE_FILE, ezafe),
    "homographs": (lists.FILE_NAME, homographs),
    "compounds": (light_verbs.FILE_NAME, train_compounds),
    "letters": (LETTERS_FILE, letters),
    "words": (compact.FILE_NAME, words),
    "checker": (CHECKER_FILE, train_checker),
}
NEEDS = {
    "spacing": ("raw/perdt-train.txt",),
    "tagger": (*TRAINING_TEXT, "more-raw/*"),
    "ezafe": ("raw/*", "treebanks/*-train.conllu", "vowelled/updt-train.txt"),
    "homographs": ("raw/perdt-train.txt", "vowelled/updt-train.txt", "homographs/*-train.jsonl"),
    "compounds": TRAINING_TEXT,
    "letters": (),
    "words": ("raw/*", "treebanks/*-train.conllu"),
    "checker": (*TRAINING_TEXT, "more-raw/*", "spelling/learners-train.tsv"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with treebanks/, raw/ and the rest")
    parser.add_argument("--only", nargs="+", choices=MODELS, default=list(MODELS))
    parser.add_argument("-o", "--output", type=Path, default=SHIPPED, metavar="DIR")
    options = parser.parse_args()
    require(options.corpora, *(pattern for name in options.only for pattern in NEEDS[name]))
    for name in options.only:
        start = time.monotonic()
        file_name, train = MODELS[name]
        with replacing(options.output / file_name) as file:
            size = file.write(train(options.corpora))
        print(f"{file_name}: {size / 1e6:.1f} MB in {time.monotonic() - start:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
