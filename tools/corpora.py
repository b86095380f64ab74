"""The folder of corpora: what belongs in it, and the training text that the lexicon's tools may read."""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

from pyfst_persian.text.reading import read_lines
from pyfst_persian.text.shapes import PATTERNS
from pyfst_persian.text.tokenizer import tokenize

# Each file, and the repository on GitHub that it is made from.
SOURCES = {
    "treebanks/seraji-train.upos.tsv": "UniversalDependencies/UD_Persian-Seraji",
    "treebanks/seraji-dev.conllu": "UniversalDependencies/UD_Persian-Seraji",
    "treebanks/perdt-train.conllu": "UniversalDependencies/UD_Persian-PerDT",
    "treebanks/perdt-dev.conllu": "UniversalDependencies/UD_Persian-PerDT",
    "treebanks/iperudt-train.conllu": "royakabiri/iPerUDT",
    "treebanks/iperudt-dev.conllu": "royakabiri/iPerUDT",
    "vowelled/updt-train.txt": "google/language-resources",
    "vowelled/updt-dev.txt": "google/language-resources",
    "colloquial/shekasteh-dev.tsv": "rasoolims/Shekasteh",
    "homographs/homorich-train.jsonl": "MahtaFetrat/HomoRich-G2P-Persian",
    "homographs/homorich-unchecked-train.jsonl": "MahtaFetrat/HomoRich-G2P-Persian",
    "homographs/parshomo-dev.jsonl": "H-Jalali/ParsHomo",
    "pronunciation/ge2pe-dev.tsv": "Sharif-SLPL/GE2PE",
    "words/wiktionary.tsv": "Vuizur/Wiktionary-Dictionaries",
    "words/wikipron.tsv": "CUNY-CL/wikipron",
    "paradigms/unimorph-fas.tsv": "unimorph/fas",
    "spelling/real-word-dev.tsv": "rominaoji/PerSpellData",
    "spelling/non-word-dev.tsv": "rominaoji/PerSpellData",
    "spelling/learners-train.tsv": "rominaoji/PerSpellData",
    "constituency/gum-train.conllu": "amir-zeldes/gum",
    "constituency/gum-train.ptb": "amir-zeldes/gum",
    "constituency/gum-dev.conllu": "amir-zeldes/gum",
    "constituency/gum-dev.ptb": "amir-zeldes/gum",
    "raw/perdt-train.txt": "UniversalDependencies/UD_Persian-PerDT",
    "raw/wikipedia.txt": "AUT-NLP/PQuAD",
    "raw/farstail.txt": "dml-qom/FarsTail",
    "raw/commonvoice.txt": "mozilla/voice-web",
    "raw/tweets.txt": "overfit-ir/persian-twitter-ner",
    "more-raw/wikipedia-biology.txt": "hassanzadehmahdi/BioPersianWikiAnalyzer",
    "more-raw/tatoeba.txt": "irmaan/MachineTranslation",
}
TRAINING_TEXT = ("raw/*", "treebanks/*-train.*")  # development files are never among it
_WORD = re.compile(PATTERNS["Word"])
_MARKS = dict.fromkeys([0x640, 0x670, *range(0x64C, 0x653)])
_SHAPES = {0x64A: 0x6CC, 0x649: 0x6CC, 0x643: 0x6A9}


def require(corpora: Path, *patterns: str) -> None:
    """End the tool, naming every file that it needs and lacks. A pattern such as raw/* means all those of SOURCES."""
    if not corpora.is_dir():
        sys.exit(f"{corpora} is not a folder; docs/corpora.md says how to make the folder of corpora")
    names = [name for pattern in patterns for name in [n for n in SOURCES if fnmatchcase(n, pattern)] or [pattern]]
    if messages := [message for name in dict.fromkeys(names) if (message := absence(corpora, name))]:
        sys.exit("\n".join(messages))


def absence(corpora: Path, name: str) -> str | None:
    """What to tell the user if the file is missing or empty."""
    path = corpora / name
    if path.is_file() and path.stat().st_size:
        return None
    advice = f"; make it from github.com/{SOURCES[name]}, as docs/corpora.md says" if name in SOURCES else ""
    return f"{path} is {'empty' if path.is_file() else 'missing'}{advice}"


def plain(word: str) -> str:
    """Persian letter shapes, without vowel marks or half-spaces at the ends."""
    return re.sub("\u200c+", "\u200c", word.translate(_MARKS | _SHAPES)).strip("\u200c ")


def word_counts(path: Path) -> Counter[str]:
    return Counter(token for line in read_lines(path) for token in tokenize(line) if _WORD.fullmatch(token))


def raw_counts(corpora: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for path in sorted(corpora.glob("raw/*.txt")):
        for word, count in word_counts(path).items():
            counts[plain(word)] += count
    return counts


def tagged_words(corpora: Path) -> Iterator[tuple[str, str, str]]:
    """Form, lemma (empty where the treebank has none) and UPOS of every training word."""
    for path in sorted(corpora.glob("treebanks/*-train.*")):
        for line in read_lines(path):
            row = line.rstrip("\n").split("\t")
            if len(row) == 2:
                yield plain(row[0]), "", row[1]
            elif len(row) == 10 and row[0].isdigit():
                # PerDT tags every word of a name PROPN.
                upos = "ADJ" if row[3] == "PROPN" and row[4].startswith("ADJ") else row[3]
                yield plain(row[1]), plain(row[2]), upos
