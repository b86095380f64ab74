"""The tasks of homographs, the ezafe and pronunciation."""

import json
import re
from itertools import chain

from pyfst_persian.errors import Error

from .folding import PERSIAN_WORD, fold_sounds
from .measures import Scores, distance, f1, percent, share
from .transcripts import has_ezafe, sounds_by_word
from .treebanks import Token
from .trial import Trial

_TOKEN = re.compile(PERSIAN_WORD.pattern + r"|[^\s\w]|\w+")
_VOWEL_LETTERS = "اوهی"


def homographs(trial: Trial) -> Scores:
    """JSON Lines of word, pron and sentence: how the word is read, where it stands once as a token"""
    cases = [case for case in _marked_words(trial) if PERSIAN_WORD.findall(case[2]).count(case[0]) == 1]
    sentences = [_TOKEN.findall(sentence) for *_, sentence in trial.some(cases, "sentences that hold their word")]
    right = []
    for (word, pron, _), forms, tokens in zip(cases, sentences, trial.tag(sentences), strict=True):
        said = tokens[forms.index(word)].misc.get("Pron", "")
        right.append(trial.hit(fold_sounds(said) == fold_sounds(pron), f"{word} {pron} read {said}"))
    return {"accuracy": share(right)}


def ezafe(trial: Trial) -> Scores:
    """Vowelled text: F1 of the ezafe, but not after ا و ه ی, where such text marks it only at times"""
    gold = [line.split() for line in trial.lines if line.strip()]
    tagged = trial.tag([[re.sub("[\u064e-\u0652]", "", word) or word for word in words] for words in gold])
    cases = [
        (word.rstrip("\u0651").endswith("\u0650"), token)
        for word, token in zip(chain(*gold), chain(*tagged), strict=True)
        if PERSIAN_WORD.fullmatch(token.form) and token.form[-1] not in _VOWEL_LETTERS + "ۀ\u0654"
    ]
    return _ezafe_scores(trial, cases, "text in which a final kasra marks the ezafe")


def vowel_ezafe(trial: Trial) -> Scores:
    """TSV of text and sounds: F1 of the ezafe on the words that end in ا و ه ی"""
    rows = trial.table()
    sentences = [_TOKEN.findall(row[0]) for row in rows]
    cases = [
        (has_ezafe(token.form, sounds), token)
        for row, forms, tokens in zip(rows, sentences, trial.tag(sentences), strict=True)
        for token, sounds in zip(tokens, sounds_by_word(forms, row[1]), strict=True)
        if sounds and token.form[-1] in _VOWEL_LETTERS + "يى"
    ]
    return _ezafe_scores(trial, cases, "sounds that include the ezafe") | {"words": len(cases)}


def pronounce(trial: Trial) -> Scores:
    """TSV of text and sounds: edits over the reference's phonemes; word boundaries do not count"""
    rows = trial.table()
    edits = length = exact = 0
    for (_, sounds, *_), line in zip(rows, trial.rewrite("pronounce", [row[0] for row in rows]), strict=True):
        wanted, said = _phonemes(sounds), _phonemes(line)
        edits, length, exact = edits + distance(wanted, said), length + len(wanted), exact + (wanted == said)
        trial.misses.update(f"not said: {word}" for word in sounds.split() if _phonemes(word) not in said)
    if not length:
        raise Error(f"{trial.gold}: nothing to score; this task needs sounds in Latin letters in the second column")
    return {"phoneme_errors": percent(edits, length), "lines_right": percent(exact, len(rows))}


def _marked_words(trial: Trial) -> list[tuple[str, str, str]]:
    cases = []
    for number, line in enumerate(trial.lines, 1):
        try:
            if line.strip():
                row = json.loads(line)
                cases.append((row["word"], row["pron"], row["sentence"]))
        except (ValueError, KeyError, TypeError):
            raise Error(f"{trial.gold}:{number}: not a JSON object with word, pron and sentence") from None
    return cases


def _ezafe_scores(trial: Trial, cases: list[tuple[bool, Token]], form: str) -> Scores:
    trial.some([token for wanted, token in cases if wanted], form)
    pairs = []
    for wanted, token in cases:
        said = token.misc.get("Ezafe") == "Yes"
        trial.hit(wanted == said, f"{token.form} {'missed' if wanted else 'added'}")
        pairs.append((wanted, said))
    return {"f1": f1(pairs)}


def _phonemes(line: str) -> str:
    """Sources also differ in writing the glide after i."""
    return fold_sounds(re.sub("iy+(?=[aeoAiu])", "i", re.sub("[^A-Za-z]", "", line)))
