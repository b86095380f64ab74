"""Which of a word's sounds each letter stands for: to write its vowel marks, and to obey those that were typed."""

import re
from collections.abc import Mapping, Sequence

VOWELS = "aeoAiu"
MARK_OF = {"a": "\u064e", "e": "\u0650", "o": "\u064f"}
SHADDA, SUKUN = "\u0651", "\u0652"
_VOWEL_OF = {mark: vowel for vowel, mark in MARK_OF.items()} | {SUKUN: ""}
_MARKED_LETTER = re.compile("([^\u064c-\u0652])([\u064c-\u0652]*)")
_UNSAID = " \u200c\u0640"
_LONGEST = 100
# What a long vowel's letter stands for after a vowel mark that is not its own
_AFTER_MARK = {("a", "i"): "y", ("a", "u"): "w", ("e", "u"): "v", ("o", "i"): "y"}


class Aligner:
    def __init__(self, letters: Mapping[str, Sequence[str]]) -> None:
        """`letters` has what each letter may stand for, as in grammars/sounds/letters.tsv."""
        self.own = {letter: tuple(sounds) for letter, sounds in letters.items()}
        self.pieces = {letter: _pieces(sounds) for letter, sounds in letters.items()}
        self.pieces |= dict.fromkeys(_UNSAID, ("",))

    def align(self, word: str, sounds: str) -> list[str] | None:
        """The sounds of each letter, with the unwritten vowel after it. None if the word cannot be said so."""
        dead_ends: set[tuple[int, int]] = set()

        def rest(place: int, said: int) -> list[str] | None:
            if place == len(word):
                return [] if said == len(sounds) else None
            if (place, said) not in dead_ends:
                for piece in self.pieces.get(word[place], ()):
                    if sounds.startswith(piece, said) and (after := rest(place + 1, said + len(piece))) is not None:
                        return [piece, *after]
                dead_ends.add((place, said))
            return None

        return rest(0, 0) if len(word) <= _LONGEST else None

    def marks(self, word: str, sounds: str) -> list[str] | None:
        """For each letter, the marks that show what the letters do not."""
        if (pieces := self.align(word, sounds)) is None:
            return None
        marks = []
        for letter, piece, following in zip(word, pieces, [*pieces[1:], ""], strict=True):
            is_doubled = len(piece) > 1 and (piece[0] == piece[1] or piece[1:3] == "yy")
            vowel = "" if piece in self.own.get(letter, ()) else piece[-1:]
            if letter not in _UNSAID and piece and following in ("o", "ow"):  # or its letter would be read as u
                vowel = "o"
            marks.append(SHADDA * is_doubled + MARK_OF.get(vowel, ""))
        return marks

    def obeying(self, typed: str, sounds: str) -> str:
        """The sounds, changed where the typed marks say otherwise."""
        letters = _MARKED_LETTER.findall(typed)
        if (pieces := self.align("".join(letter for letter, _ in letters), sounds)) is None:
            return sounds
        pieces.append("")
        for place, (_, marks) in enumerate(letters):
            consonant = pieces[place].rstrip(VOWELS)
            vowel, following = pieces[place][len(consonant) :], pieces[place + 1]
            if not consonant:
                continue
            if SHADDA in marks and consonant[-2:] != 2 * consonant[-1]:
                consonant += consonant[-1]
            for typed_vowel in [_VOWEL_OF[mark] for mark in marks if mark in _VOWEL_OF]:
                if (typed_vowel, following) in _AFTER_MARK:
                    vowel, pieces[place + 1] = typed_vowel, _AFTER_MARK[typed_vowel, following]
                elif following in MARK_OF and typed_vowel:  # the next letter stands for this vowel
                    pieces[place + 1] = typed_vowel
                elif not following or following[0] not in VOWELS:
                    vowel = typed_vowel
            pieces[place] = consonant + vowel
        return "".join(pieces)


def _pieces(sounds: Sequence[str]) -> tuple[str, ...]:
    pieces = []
    for sound in sounds:
        if not sound or sound[-1] in VOWELS:
            pieces.append(sound)
        else:
            pieces += [core + vowel for core in (sound, sound + sound[-1]) for vowel in ("", *MARK_OF)]
    return tuple(dict.fromkeys(pieces))
