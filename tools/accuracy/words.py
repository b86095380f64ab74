"""The tasks of the analyser, on words without their context."""

import random
import re
from itertools import pairwise

from .folding import PERSIAN_WORD, fold, fold_words
from .measures import Scores, share
from .treebanks import Token
from .trial import Trial

_VERB_PREFIX = re.compile("^(بر|در|باز|فرو|فرا|وا|ور|سر|پس|پیش)")
_HOMOPHONES = ["ذزضظ", "تط", "سصث", "غق", "حه"]
_SOUND_CHANGES = {
    "خوا": "خا",
    "ان$": "ون",
    "ام$": "وم",
    "اه$": "ا",
    "نب": "مب",
    "شت$": "ش",
    "ست$": "س",
    "ند$": "ن",
    "فت$": "ف",
    "ژ": "ج",
}
_MOST_CASES = 500


def same_lemma(guess: str, gold: Token) -> bool:
    """A verb's lemma may be its past stem, past#present or its infinitive, with or without a prefix."""
    guess, lemma = fold(guess.split("#")[0]), fold(gold.lemma.split("#")[0])
    if gold.upos != "VERB":
        return guess == lemma
    spellings = {guess, guess.removesuffix("ن")}
    spellings |= {_VERB_PREFIX.sub("", spelling) for spelling in spellings}
    # PerDT and Seraji often file شدن under کردن, as its passive.
    return lemma in spellings or (lemma == "کرد" and "شد" in spellings and "ش" in gold.form)


def lemmas(trial: Trial) -> Scores:
    """CoNLL-U: is the right lemma among a content word's analyses?"""
    tokens = trial.content_tokens()
    found = trial.analyze([token.form for token in tokens], "none")
    right = [
        trial.hit(any(same_lemma(a["lemma"], t) for a in found[t.form]), f"{t.form} {t.lemma} {t.upos}") for t in tokens
    ]
    return {
        "analysed": share([bool(found[token.form]) for token in tokens]),
        "lemma_recall": share(right),
        "analyses_per_token": round(sum(len(found[token.form]) for token in tokens) / len(tokens), 2),
    }


def misspelt(trial: Trial) -> Scores:
    """CoNLL-U: does the first analysis undo a misspelling that was made at random?"""
    dice = random.Random(1)
    sentences = trial.sentences()
    real = {fold(token.form) for sentence in sentences for token in sentence}
    words = sorted({token.form for token in trial.content_tokens() if len(fold(token.form)) >= 5})
    pairs = sorted({(a.form, b.form) for sentence in sentences for a, b in pairwise(sentence) if _may_touch(a, b)})
    kinds = {
        "homophone": [(_swap_homophone(word, dice), word) for word in words],
        "phonetic": [(_change_sound(word, dice), word) for word in words],
        "expressive": [(_elongate(word, dice), word) for word in words],
        "segmentation": [(a + b, f"{a} {b}") for a, b in pairs],
    }
    scores = {}
    for kind, cases in kinds.items():
        cases = [case for case in cases if fold(case[0]) not in real]
        cases = dice.sample(cases, min(_MOST_CASES, len(cases)))
        found = trial.analyze([typed for typed, _ in cases], "all")
        first = {typed: fold_words(analyses[0]["standard"]) for typed, analyses in found.items() if analyses}
        scores[kind] = share(
            [trial.hit(first.get(typed) == fold_words(word), f"{kind}: {typed} for {word}") for typed, word in cases]
        )
    return scores


def _may_touch(a: Token, b: Token) -> bool:
    """After a letter that does not join, a lost space hardly shows."""
    return b.is_content and len(b.form) >= 4 and bool(PERSIAN_WORD.fullmatch(a.form)) and a.form[-1] in "ادذرزژو"


def _swap_homophone(word: str, dice: random.Random) -> str:
    places = [(i, group) for i, letter in enumerate(word[:-1]) for group in _HOMOPHONES if letter in group]
    if not places:
        return word
    i, group = dice.choice(places)
    return word[:i] + dice.choice(group.replace(word[i], "")) + word[i + 1 :]


def _change_sound(word: str, dice: random.Random) -> str:
    changes = [change for change in _SOUND_CHANGES.items() if re.search(change[0], word)]
    return re.sub(*dice.choice(changes), word, count=1) if changes else word


def _elongate(word: str, dice: random.Random) -> str:
    i = dice.choice([i for i, letter in enumerate(word) if letter.isalpha()])
    return word[:i] + word[i] * dice.randint(3, 8) + word[i + 1 :]
