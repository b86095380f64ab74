"""The tasks of normalize, formalize and check."""

import json
import random
import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from pyfst_persian.errors import Error

from .folding import PERSIAN_WORD, ZWNJ, fold, fold_words
from .measures import Scores, share
from .treebanks import forms_of
from .trial import Trial

_PLAIN_SHAPES = str.maketrans("يك۰۱۲۳۴۵۶۷۸۹", "یک0123456789")


def spacing(trial: Trial) -> Scores:
    """CoNLL-U: does normalize put lost half-spaces back, and harm nothing?"""
    dice = random.Random(1)
    clean = forms_of(trial.sentences())
    typed = [
        re.sub(ZWNJ, lambda _: dice.choice(["", " "]), " ".join(forms)).replace("ی", "ي").replace("ک", "ك")
        for forms in clean
    ]
    restored = []
    for forms, line in zip(clean, trial.rewrite("normalize", typed), strict=True):
        output = set(map(_with_half_spaces, PERSIAN_WORD.findall(line)))
        restored += [
            trial.hit(_with_half_spaces(word) in output, f"not restored: {word}")
            for word in forms
            if ZWNJ in word.strip(ZWNJ) and PERSIAN_WORD.fullmatch(word)
        ]
    return {"restored": share(restored), "kept": _kept(trial, "normalize")}


def untouched(trial: Trial) -> Scores:
    """CoNLL-U: the share of a formal text's words that formalize keeps"""
    return {"kept": _kept(trial, "formalize")}


def formal(trial: Trial) -> Scores:
    """TSV of colloquial, standard and restyled text: BLEU against the second column"""
    try:
        from sacrebleu import corpus_bleu
    except ModuleNotFoundError:
        raise Error("BLEU needs sacrebleu: in the checkout, run pip install -e '.[test]'") from None

    rows = trial.table(3)
    output = [_bleu_words(line) for line in trial.rewrite("formalize", [row[0] for row in rows])]
    reference = [_bleu_words(row[1]) for row in rows]
    for got, wanted in zip(output, reference, strict=True):
        trial.misses.update(f"not in the reference: {word}" for word in sorted({*got.split()} - {*wanted.split()}))
    return {"bleu": round(corpus_bleu(output, [reference], tokenize="none", force=True).score, 2)}


def checking(trial: Trial) -> Scores:
    """TSV of wrong and right text: errors found, fixed by the first suggestion, and false alarms"""
    rows = trial.table()
    findings = map(json.loads, trial.run("check --format jsonl", [row[0] for row in rows]).splitlines())
    flagged = {(finding["line"], finding["column"] - 1): finding["suggestions"] for finding in findings}
    found, fixed, alarms = [], [], []
    for line, (wrong, right, *_) in enumerate(rows, 1):
        for word, wanted in _word_for_word(wrong, right):
            offered = flagged.get((line, word.start()))
            if fold(word[0]) == fold(wanted):
                alarms.append(not trial.hit(offered is None, f"false alarm: {word[0]}"))
            else:
                found.append(offered is not None)
                first = offered[0] if offered else ""
                fixed.append(trial.hit(fold(first) == fold(wanted), f"{word[0]} for {wanted}: {first or 'nothing'}"))
    return {"found": share(found), "fixed": share(fixed), "false_alarms": share(alarms)}


def _word_for_word(wrong: str, right: str) -> Iterator[tuple[re.Match[str], str]]:
    """An error is one word for another; spacing and the spelling of a hamza are none."""
    typed, meant = list(PERSIAN_WORD.finditer(wrong)), PERSIAN_WORD.findall(right)
    matcher = SequenceMatcher(None, [fold(word[0]) for word in typed], list(map(fold, meant)), autojunk=False)
    for _, a, b, c, d in matcher.get_opcodes():
        if b - a == d - c:
            yield from zip(typed[a:b], meant[c:d], strict=True)


def _kept(trial: Trial, verb: str) -> float:
    clean = forms_of(trial.sentences())
    kept = []
    for forms, line in zip(clean, trial.rewrite(verb, [" ".join(forms) for forms in clean]), strict=True):
        output = set(map(fold, PERSIAN_WORD.findall(line)))
        kept += [trial.hit(fold(word) in output, f"changed: {word}") for word in forms if PERSIAN_WORD.fullmatch(word)]
    return share(trial.some(kept, "Persian words"))


def _with_half_spaces(word: str) -> str:
    return ZWNJ.join(map(fold, word.strip(ZWNJ).split(ZWNJ)))


def _bleu_words(line: str) -> str:
    """Words alone: the reference is not consistent in half-spaces or stops."""
    line = re.sub(r"(?<!\S)(ن?می) ", r"\1", line.translate(_PLAIN_SHAPES))
    line = re.sub(r" (ها|های|هایی|های[متش]|های[متش]ان|ام|ای|اش|ایم|اید|اند|ی)(?!\w)", r"\1", line)
    return " ".join(re.findall(r"\w+", " ".join(fold_words(line))))
