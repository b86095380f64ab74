"""Measure `check`: how much of edited text it flags, how fast it is, and a sample of its findings to judge."""

import argparse
import random
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from pyfst_persian import Pipeline
from pyfst_persian.checking.checker import Checker
from pyfst_persian.language_models.units import is_word
from pyfst_persian.pipeline import engine_of
from pyfst_persian.text.reading import read_lines
from pyfst_persian.text.sentences import sentence_spans
from pyfst_persian.text.tokenizer import tokenize

from .corpora import require

GIBBERISH_WORDS = 100_000


def treebank_texts(path: Path) -> list[str]:
    return [line.partition("=")[2].strip() for line in read_lines(path) if line.startswith("# text =")]


def text_files(corpora: Path) -> Iterator[tuple[str, list[str]]]:
    """The name and the lines of each text that may be trained on."""
    for path in sorted(corpora.glob("*raw/*.txt")):
        yield path.name, [line.strip() for line in read_lines(path)]
    for path in sorted(corpora.glob("treebanks/*-train.conllu")):
        yield path.name, treebank_texts(path)


def sentences_of(lines: Iterable[str]) -> Iterator[list[str]]:
    """Their tokens, found without the grammar, so that the language model does not change with it."""
    for line in lines:
        for spans in sentence_spans(line, lambda token: len(token) == 1, lambda _: False):
            yield [line[start:end] for start, end in spans]


def sentences(corpora: Path) -> Iterator[list[str]]:
    return sentences_of(line for _, lines in text_files(corpora) for line in lines)


def flagged(checker: Checker, texts: list[str]) -> tuple[Counter[str], int]:
    """The findings of each kind, and the number of words."""
    kinds = Counter[str](finding.kind for text in texts for finding in checker.check(text))
    return kinds, sum(is_word(token) for text in texts for token in tokenize(text))


def development_texts(corpora: Path) -> dict[str, list[str]]:
    texts = {path.stem: treebank_texts(path) for path in sorted(corpora.glob("treebanks/*-dev.conllu"))}
    return texts | {
        "shekasteh-dev": [row.split("\t")[0] for row in read_lines(corpora / "colloquial/shekasteh-dev.tsv")]
    }


def gibberish(letters: str, count: int) -> list[str]:
    dice = random.Random(1)
    words = ["".join(dice.choices(letters, k=dice.randint(3, 10))) for _ in range(count)]
    return [" ".join(words[start : start + 20]) for start in range(0, count, 20)]


def show_sample(checker: Checker, texts: list[str], count: int, only_sure: bool) -> None:
    found = [(text, each) for text in texts for each in checker.check(text) if each.sure or not only_sure]
    for text, each in random.Random(1).sample(found, min(count, len(found))):
        around = f"{text[max(each.start - 25, 0) : each.start]}[{each.word}]{text[each.end : each.end + 25]}"
        print(each.confidence, "sure" if each.sure else "", " ".join(each.suggestions[:1]), around, sep="\t")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with treebanks/ and colloquial/")
    parser.add_argument("--sample", type=int, metavar="N", help="list so many findings in the development texts")
    parser.add_argument("--sure", action="store_true", help="list only those that --fix applies")
    parser.add_argument("--gibberish", action="store_true", help=f"time {GIBBERISH_WORDS:,} random words")
    options = parser.parse_args()
    require(options.corpora, "treebanks/*-dev.conllu", "colloquial/*")
    checker, texts = Checker(engine_of(Pipeline())), development_texts(options.corpora)
    if options.sample:
        show_sample(checker, [text for lines in texts.values() for text in lines], options.sample, options.sure)
        return
    if options.gibberish:
        texts = {"gibberish": gibberish(checker.model.slips.letters, GIBBERISH_WORDS)}
    for name, lines in texts.items():
        start = time.process_time()
        kinds, words = flagged(checker, lines)
        seconds = time.process_time() - start
        print(f"{name}: {kinds.total() / words:.2%} of {words:,} words flagged, {dict(kinds)}, in {seconds:.1f} s")


if __name__ == "__main__":
    main()
