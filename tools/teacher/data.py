"""The teacher's training sentences, the raw lines for it to label, and the development sentences kept from both."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from pyfst_persian import Analyzer
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.tagging.reading import FormReader, Vocabulary
from pyfst_persian.tagging.training.corpus import Sentence, read_corpus
from pyfst_persian.tagging.training.examples import attach_clitics
from pyfst_persian.text.tokenizer import tokenize

from ..ezafe_training import Labelled, from_hamzas, from_trees, from_vowelled
from .labels import EZAFE, text_lines

SHARES = {"perdt-train": 0.45, "tweets": 0.2, "commonvoice": 0.15, "wikipedia": 0.15, "farstail": 0.05}
_GOLDEN_RATIO = (5**0.5 - 1) / 2
_STOPS = (".", "!", "?", "\u061f")
_LEAST_SENTENCE = 6  # tokens
_HAMZA_LINES = 1000
_WRITTEN_EZAFE = ("\u0647\u0654", "\u06c0")
_SAME_LETTER = str.maketrans("\u064a\u0649\u0643\u06c0", "\u06cc\u06cc\u06a9\u0647", "\u0640")


@dataclass
class Example:
    tokens: list[str]
    labels: dict[str, Sequence[str | None]]  # by column; None where it is not known


def bare(text: str) -> str:
    """Letters and digits alone: no spaces, half-spaces, vowel marks or punctuation."""
    return "".join(filter(str.isalnum, text.translate(_SAME_LETTER)))


def dev_sentences(corpora: Path) -> set[str]:
    """Every sentence of every development file, bare."""
    texts: list[str] = []
    for path in corpora.glob("*/*-dev.*"):
        lines = text_lines(path)
        if path.suffix == ".conllu":
            texts += ("".join(token.form for token in sentence) for sentence in read_corpus(path))
            texts += (line.partition("=")[2] for line in lines if line.startswith("# text"))
        elif path.suffix == ".jsonl":
            texts += (json.loads(line)["sentence"] for line in lines if line)
        else:
            texts += (cell for line in lines for cell in line.split("\t"))
    return set(map(bare, texts)) - {""}


def sample(lines: Sequence[str], held_out: set[str]) -> Iterator[tuple[int, str, list[str]]]:
    """Number, line and tokens, in an order whose every beginning is spread evenly through the file."""
    for place in sorted(range(len(lines)), key=lambda place: place * _GOLDEN_RATIO % 1):
        tokens = tokenize(lines[place])
        if tokens and not any(bare("".join(part)) in held_out for part in (tokens, *split_sentences(tokens))):
            yield place + 1, lines[place], tokens


def split_sentences(tokens: Sequence[str]) -> list[list[str]]:
    """Cut between a stop and a word, unless the stop may be an initial's or the sentence would be very short."""
    sentences: list[list[str]] = [[]]
    for token in tokens:
        last = sentences[-1]
        if len(last) >= _LEAST_SENTENCE and last[-1] in _STOPS and len(last[-2]) > 1 and token[0].isalpha():
            sentences.append([])
        sentences[-1].append(token)
    return sentences


def training_examples(corpora: Path) -> list[Example]:
    """One epoch, in which the two small treebanks come twice."""
    small = []
    for name in ("iperudt", "perdt"):
        trees = read_corpus(corpora / "treebanks" / f"{name}-train.conllu")
        for sentence, labelled in zip(trees, from_trees(trees), strict=True):
            small.append(_tagged(name, sentence))
            small[-1].labels |= _ezafe(labelled).labels
    forms = Vocabulary(FormReader(parts_of(Analyzer()).reader))
    seraji = [
        _tagged("seraji", attach_clitics(sentence, forms))
        for sentence in read_corpus(corpora / "treebanks" / "seraji-train.upos.tsv")
    ]
    vowelled = map(_ezafe, from_vowelled(text_lines(corpora / "vowelled" / "updt-train.txt")))
    raw = map(tokenize, text_lines(corpora / "raw" / "perdt-train.txt"))
    hamzas = [_ezafe(labelled) for labelled in from_hamzas(raw) if any(has is not None for has in labelled[1])]
    examples = [*small, *small, *_merged(seraji, vowelled), *hamzas[:: max(1, len(hamzas) // _HAMZA_LINES)]]
    held_out = dev_sentences(corpora)
    return [example for example in examples if example.tokens and bare("".join(example.tokens)) not in held_out]


def _tagged(column: str, sentence: Sentence) -> Example:
    tags = ["+".join(word.tag for word in token.words) for token in sentence]
    return Example([token.form for token in sentence], {column: tags})


def _ezafe(labelled: Labelled) -> Example:
    """The label makers leave a hamza that stays in the text to the tagger's rules, which the teacher lacks."""
    tokens, marks = labelled
    labels = [
        "1" if token.endswith(_WRITTEN_EZAFE) else None if has is None else str(int(has))
        for token, has in zip(tokens, marks, strict=True)
    ]
    return Example(tokens, {EZAFE: labels})


def _merged(tagged: Sequence[Example], vowelled: Iterable[Example]) -> Iterator[Example]:
    """The vowelled text is Seraji's, so one pass over a sentence can teach both its tags and its ezafes."""
    by_text = {bare("".join(example.tokens)): example for example in tagged}
    for example in vowelled:
        if twin := by_text.get(bare("".join(example.tokens))):
            known = dict(zip(_spans(example.tokens), example.labels[EZAFE], strict=True))
            twin.labels[EZAFE] = [known.get(span) for span in _spans(twin.tokens)]
        else:
            yield example
    yield from tagged


def _spans(tokens: Sequence[str]) -> list[tuple[int, int]]:
    """The end and the length of each token in the bare sentence."""
    lengths = [len(bare(token)) for token in tokens]
    return list(zip(accumulate(lengths), lengths, strict=True))
