"""Read the ezafe off a sentence's sounds, without asking the product."""

import re
from itertools import product

from .folding import PERSIAN_WORD, fold
from .measures import distance

_CONSONANTS = str.maketrans("بپتطثسصجچحهخدذزضظرژشغقفکگلمنوی", "bpttsssjChhxdzzzzrZSqqfkglmnvy")
# How many written words may go with how many spoken ones.
_GROUPS = [(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (1, 0), (0, 1)]


def sounds_by_word(forms: list[str], transcript: str) -> list[str]:
    """The spoken word that ends with each token, or nothing. The two sides part some compounds differently."""
    places = [place for place, form in enumerate(forms) if PERSIAN_WORD.fullmatch(form)]
    spoken = transcript.split()
    ours = [_skeleton(fold(forms[place]).removesuffix("ه").translate(_CONSONANTS)) for place in places]
    theirs = list(map(_skeleton, spoken))
    best: dict[tuple[int, int], tuple[float, dict[int, str]]] = {(0, 0): (0, {})}
    for i, j, (a, b) in product(range(len(ours) + 1), range(len(theirs) + 1), _GROUPS):
        if a <= i and b <= j:
            cost, ends = best[i - a, j - b]
            cost += distance("".join(ours[i - a : i]), "".join(theirs[j - b : j]))
            cost += 0.6 * abs(a - b) if a and b else 1.5
            if (i, j) not in best or cost < best[i, j][0]:
                best[i, j] = cost, ends | {places[i - 1]: spoken[j - 1]} if a and b else ends
    ends = best[len(ours), len(theirs)][1]
    return [ends.get(place, "") for place in range(len(forms))]


def has_ezafe(word: str, sounds: str) -> bool:
    """For a word that ends in ا و ه or ی. A final ه may itself be the vowel e."""
    word = fold(word)
    if not word.endswith("ه"):
        return sounds.endswith("e")
    if sounds.endswith("he"):
        return not word.endswith(("هه", "حه"))
    return sounds.endswith("eye" if word.endswith("یه") else "ye")


def _skeleton(sounds: str) -> str:
    return re.sub(r"(.)\1", r"\1", re.sub("[^bptsjChxdzrZSqfkglmnvy]", "", sounds))
