"""The teacher's accuracy on the development files, counted as score.py counts it, and its speed."""

import re
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from pyfst_persian.tagging.training.corpus import GoldWord, read_corpus

from ..ezafe_training import from_vowelled
from .labels import CONVENTIONS, EZAFE, UNSURE, text_lines
from .model import Teacher

_MAIN_TAG = {"PROPN": "NOUN", "AUX": "VERB", "PART": "ADP", "SCONJ": "CCONJ", "SYM": "PUNCT"}
_PERSIAN_WORD = re.compile("[\u0621-\u064a\u064b-\u0654پچژکگیۀ\u200c]+")


def evaluate(teacher: Teacher, corpora: Path) -> Iterator[dict[str, str | float]]:
    for name in CONVENTIONS:
        path = corpora / "treebanks" / f"{name}-dev.conllu"
        sentences = read_corpus(path)
        labels, speed = _timed(teacher, [[token.form for token in sentence] for sentence in sentences], name)
        gold = [token.words for sentence in sentences for token in sentence]
        pairs = list(zip(gold, (label.split("+") for label in labels), strict=True))
        yield {
            "file": path.name,
            "upos": _percent(sum(words[0].tag == tags[0] for words, tags in pairs), len(pairs)),
            "main_tags": _percent(sum(_same_main_tag(words[0], tags[0]) for words, tags in pairs), len(pairs)),
            "clitic_f1": _f1([(len(words) > 1, len(tags) > 1) for words, tags in pairs]),
            "tokens_a_second": speed,
        }
    path = corpora / "vowelled" / "updt-dev.txt"
    vowelled = list(from_vowelled(text_lines(path)))
    labels, speed = _timed(teacher, [tokens for tokens, _ in vowelled], EZAFE)
    marks = [pair for tokens, known in vowelled for pair in zip(tokens, known, strict=True)]
    cases = [
        (has, label == "1")
        for (token, has), label in zip(marks, labels, strict=True)
        if has is not None and _PERSIAN_WORD.fullmatch(token) and token[-1] not in "\u06c0\u0654"
    ]
    yield {"file": path.name, "ezafe_f1": _f1(cases), "tokens_a_second": speed}


def _timed(teacher: Teacher, sentences: Sequence[list[str]], column: str) -> tuple[list[str], int]:
    start = time.monotonic()
    labels = [label.removesuffix(UNSURE) for found in teacher.label(sentences) for label in found[column]]
    return labels, round(len(labels) / (time.monotonic() - start))


def _same_main_tag(gold: GoldWord, tag: str) -> bool:
    """PerDT tags every word of a name PROPN, so an adjective there may be either."""
    if gold.tag == "PROPN" and gold.xpos.startswith("ADJ") and tag == "ADJ":
        return True
    return _MAIN_TAG.get(gold.tag, gold.tag) == _MAIN_TAG.get(tag, tag)


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2) if whole else 0.0


def _f1(pairs: Sequence[tuple[bool, bool]]) -> float:
    return _percent(2 * sum(a and b for a, b in pairs), sum(a + b for a, b in pairs))
