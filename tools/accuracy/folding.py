"""What a comparison passes over, because the sources differ in it."""

import re

ZWNJ = "\u200c"
PERSIAN_WORD = re.compile(r"[\u0621-\u064a\u064b-\u0654پچژکگیۀ\u200c]+")
_SAME_LETTER = str.maketrans("يىكۀةأإآؤئ", "ییکههاااوی", "\u0640\u200c ")


def fold(word: str) -> str:
    """Drop what does not make a different word: half-spaces, vowel marks, letter shapes."""
    return re.sub("[\u064b-\u0654]|ء$", "", word).translate(_SAME_LETTER)


def fold_words(text: str) -> list[str]:
    return [fold(word) for word in text.split()]


def fold_sounds(pron: str) -> str:
    """Glottal stops, doubled consonants and ow/o are spelt differently from source to source."""
    return re.sub(r"(.)\1", r"\1", pron.replace("?", "").replace("ow", "o"))
