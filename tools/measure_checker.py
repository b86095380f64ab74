"""Measure `check`, or with --tune compare thresholds on errors inserted in text that the model has not seen."""

import argparse
import random
import zlib
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path

from pyfst_persian import Pipeline
from pyfst_persian.checking.checker import Checker
from pyfst_persian.checking.context import Context
from pyfst_persian.language_models.model import UNKNOWN, BackoffModel
from pyfst_persian.language_models.units import is_word
from pyfst_persian.pipeline import engine_of
from pyfst_persian.text.reading import read_lines
from pyfst_persian.text.sentences import sentence_spans
from pyfst_persian.text.tokenizer import token_spans, tokenize

from .corpora import require

Pair = tuple[str, str]  # a wrong sentence and the right one
HELD_OUT = 60  # one sentence in so many


def treebank_texts(path: Path) -> list[str]:
    return [line.partition("=")[2].strip() for line in read_lines(path) if line.startswith("# text =")]


def sentences(corpora: Path, held_out: bool) -> Iterator[list[str]]:
    """The tokens of the training sentences, or of the held-out ones. Copies of a sentence fall on one side."""
    lines = [line for path in sorted(corpora.glob("raw/*.txt")) for line in read_lines(path)]
    lines += [line for path in sorted(corpora.glob("treebanks/*-train.conllu")) for line in treebank_texts(path)]
    for line in lines:
        for spans in sentence_spans(line, lambda token: len(token) == 1, lambda _: False):
            tokens = [line[start:end] for start, end in spans]
            if (zlib.crc32(" ".join(tokens).encode()) % HELD_OUT == 0) == held_out:
                yield tokens


def inserted_errors(checker: Checker, texts: list[list[str]], real: bool) -> list[Pair]:
    """One slip a sentence. Real words come half from the transducers and half from any one-letter change."""
    chance, candidates, pairs = random.Random(0), checker.candidates, []
    for tokens in texts:
        places = [place for place, token in enumerate(tokens) if len(token) > 2 and candidates.words[token]]
        if not places:
            continue
        word = tokens[place := chance.choice(places)]
        if not real:
            at, letter = chance.randrange(len(word) - 1), chance.choice("".join(tokens[other] for other in places))
            changes = (word[at + 1], letter + word[at + 1], letter + word[at : at + 2], word[at + 1] + word[at])
            slips = [word[:at] + change + word[at + 2 :] for change in changes]
            slips = [slip for slip in slips if is_word(slip) and not candidates.words[slip]]
        elif chance.random() < 0.5:
            slips = [slip for slip in candidates.recovered[word] if " " not in slip]
        else:
            slips = [other.spelling for other in candidates.neighbours[checker.context.key(word)]]
        if slips:
            pairs.append((" ".join([*tokens[:place], chance.choice(slips), *tokens[place + 1 :]]), " ".join(tokens)))
    return pairs


def errors(context: Context, wrong: str, right: str) -> Iterator[tuple[range, str]]:
    """Where the sentences differ in more than spacing, and the key of what should stand there."""
    spans = token_spans(wrong)
    typed, meant = ([context.key(token) for token in tokenize(text)] for text in (wrong, right))
    for _, first, last, start, end in SequenceMatcher(None, typed, meant, autojunk=False).get_opcodes():
        if first < last and "".join(typed[first:last]) != "".join(meant[start:end]):
            yield range(spans[first][0], spans[last - 1][1]), "".join(meant[start:end])


def measure(checker: Checker, pairs: list[Pair]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for wrong, right in pairs:
        findings, places = checker.check(wrong), list(errors(checker.context, wrong, right))
        for finding in findings:
            hit = any(finding.start in span for span, _ in places)
            counts.update(["flags", finding.kind, *(["hits", f"{finding.kind} hits"] if hit else [])])
        for span, meant in places:
            inside = [finding for finding in findings if finding.start in span]
            offered = [checker.context.key(word) for finding in inside for word in finding.suggestions]
            counts.update(errors=1, found=bool(inside), first=offered[:1] == [meant], offered=meant in offered)
    return counts


def flagged(checker: Checker, texts: list[str]) -> tuple[Counter[str], int]:
    kinds = Counter[str](finding.kind for text in texts for finding in checker.check(text))
    return kinds, sum(is_word(token) for text in texts for token in tokenize(text))


def report(name: str, checker: Checker, pairs: list[Pair], clean: list[str]) -> None:
    counts = measure(checker, pairs)
    kinds, words = flagged(checker, clean)

    def share(part: str, whole: str) -> str:
        return f"{counts[part] / max(counts[whole], 1):.1%} ({counts[part]}/{counts[whole]})"

    print(f"{name}\n  precision {share('hits', 'flags')}, of real-word reports {share('real-word hits', 'real-word')}")
    print(f"  recall {share('found', 'errors')}; right word first {share('first', 'found')}", end="")
    print(f", offered {share('offered', 'found')}")
    if words:
        print(f"  clean text: {kinds.total() / words:.2%} of {words} words flagged, {dict(kinds)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with treebanks/, raw/ and spelling/")
    parser.add_argument("--tune", nargs="+", type=float, metavar="THRESHOLD")
    options = parser.parse_args()
    require(
        options.corpora, "raw/*", "treebanks/*-train.conllu", "treebanks/perdt-dev.conllu", "spelling/real-word-dev.tsv"
    )
    engine = engine_of(Pipeline())
    checker = Checker(engine, Context.load())
    held_out = list(sentences(options.corpora, held_out=True))
    if options.tune:
        pairs = inserted_errors(checker, held_out, real=True)
        for checker.threshold in options.tune:
            report(f"threshold {checker.threshold}", checker, pairs, [right for _, right in pairs])
        return
    rows = [line.rstrip("\r\n").split("\t") for line in read_lines(options.corpora / "spelling/real-word-dev.tsv")]
    clean = treebank_texts(options.corpora / "treebanks/perdt-dev.conllu")
    non_words = inserted_errors(checker, held_out, real=False)
    bare = Checker(engine, Context(BackoffModel(1, {(UNKNOWN,): 0.0}, {})))  # only the grammar's weights
    for name, each in (("with the model", checker), ("without", bare)):
        report(f"real-word-dev and perdt-dev, {name}", each, [(row[0], row[1]) for row in rows], clean)
        report(f"inserted non-words, {name}", each, non_words, [])


if __name__ == "__main__":
    main()
