"""Enter a token into a table of words, with the analyser's readings and, for a doubtful word, more."""

import re
from itertools import pairwise
from operator import itemgetter
from unicodedata import combining, normalize

from ..kernel import layout
from ..kernel.search import Path
from ..kernel.words import FullError, Words
from ..morphology.evidence import FAR_FETCHED, with_misspellings_marked
from ..morphology.reader import GUESS_COST, GUESS_COST_PER_LETTER, Reader
from ..morphology.readings import without_gaps, words_of
from ..support.memo import Memo
from ..text.shapes import INNER, shape
from .forms import Form, Note, form_of
from .signatures import Signature

BEAM = 1000
MOST_READINGS = 8
RECOVERY_BEAM = 500
GUESS_BEAM = 400  # behind a plain reading
COMMON = 1050  # the cost of a word that occurs once in 36,000
VERY_COMMON = 650
UNCOMMON, RARE = 1500, 1950
LONG = 8  # letters
CAPACITY = 48_000  # words of one table; with what the later stages keep of them, some 35 MB
_UNSEEN = re.compile(f"[{INNER}]")
_cost = itemgetter(0)


class FormReader:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.tagset = reader.grammar.tagset
        self.letters = reader.grammar.letters
        self.signatures = Memo(self._signature, 50_000)
        standard = [chr(code) for code in range(0x621, 0x700) if code not in self.letters and not combining(chr(code))]
        self.find_irregular = re.compile(f"[^{''.join(standard)} \u200c]").search

    def new_table(self, capacity: int = CAPACITY) -> Words:
        return Words(capacity, self._describe, "\u200c")

    def read(self, words: Words, text: str) -> int:
        """The row of a word that the table lacked."""
        paths = self.reader.read(text) if self.reader.always else self.reader.typed(text)
        if not paths or paths[0][0] >= FAR_FETCHED:
            row = self._doubtful(words, text, paths)
        elif paths[0][0] < UNCOMMON or self._has_formal(paths):
            row = self.add(words, text, paths)
        else:
            row = self.add(words, text, self._with_name(text, paths)) if paths[0][0] < RARE else 0
            row = row or self._doubtful(words, text, paths)
        words.shelve(row, 0)
        return row

    def row(self, words: Words, text: str) -> int:
        return words.find(text, 0, len(text), 0) or self.read(words, text)

    def join(self, words: Words, text: str, paths: list[Path]) -> int:
        """Of several tokens, or 0. Where the standard has a space as well, they are rightly apart."""
        paths = [path for path in self.reader.grammar.scratch.sieve.distinct(paths) if " " not in path[2]]
        paths = [path for path in paths if self._may_be_joined(text, path[1])]
        return self.add(words, text, with_misspellings_marked(paths, self.tagset)) if paths else 0

    def _may_be_joined(self, text: str, tags: str) -> bool:
        """An Arabic phrase is as right with its spaces, and a word and a stray letter are no verse."""
        meaning = self.tagset.meanings[tags[tags.find("+", tags.rfind("=") + 1) :]]
        return meaning.upos != "X" and not (text[-2] == " " and "Style" in meaning.feats)

    def guess(self, words: Words, text: str) -> int:
        """The word as if the lexicon lacked it."""
        paths = self.reader.guesses(text)
        likeliest = [path for path in paths if path[0] <= paths[0][0] + RECOVERY_BEAM] or self.reader.plain(text)
        return self.add(words, text, likeliest) if likeliest else self.row(words, text)

    def add(self, words: Words, text: str, paths: list[Path]) -> int:
        if not self.find_irregular(text):
            return words.add(text, text.replace("\u200c", "").replace(" ", ""), paths, BEAM, MOST_READINGS)
        spelling = without_gaps(normalize("NFC", text).translate(self.letters))
        row = words.add(text, spelling, paths, BEAM, MOST_READINGS)
        words.notes[row] = Note(spelling)
        words.set_word(row, layout.MARKED, _ends_in_ezafe(text))
        words.set_word(row, layout.SUSPECT, any(map(combining, spelling)))
        return row

    def _with_name(self, text: str, paths: list[Path]) -> list[Path]:
        """An uncommon word that is only known as a colloquial form may as well be a name that the lexicon lacks."""
        if paths[0][0] + BEAM < GUESS_COST + GUESS_COST_PER_LETTER * len(without_gaps(text)):
            return paths  # the table would drop the guess
        bare = [path for path in self.reader.guesses(text) if not path[3]]
        return sorted(paths[: MOST_READINGS - 2] + bare[:2], key=_cost)

    def _has_formal(self, paths: list[Path]) -> bool:
        for cost, tags, _, _, _ in paths:
            if cost > paths[0][0] + RECOVERY_BEAM:
                break
            if True not in [meaning.informal for _, meaning in words_of(tags, self.tagset)]:
                return True
        return False

    def _doubtful(self, words: Words, text: str, paths: list[Path]) -> int:
        if not paths and (tag := shape(text)):
            return self._non_word(words, text, tag)
        guesses = [guess for guess in self.reader.guesses(text) if not paths or guess[0] <= paths[0][0] + GUESS_BEAM]
        if not self.reader.always and self.reader.stages:
            # What costs much more than a guess would be dropped below, so the search need not go that far.
            least = min([path[0] for path in paths[:1] + guesses[:1]], default=-RECOVERY_BEAM)
            recovered = self.reader.recovered(text, paths, least if paths else least + RECOVERY_BEAM, guesses)
            # A word with a plain reading is never respelt, but it may still be two words.
            paths = [path for path in recovered if not paths or path in paths or "#" in path[1]]
        paths = sorted(paths + guesses, key=_cost)
        whole = [path for path in paths if "#" not in path[1]]
        if not whole:
            return self._non_word(words, text, "+Foreign")
        row = self.add(words, text, [path for path in whole if path[0] <= whole[0][0] + RECOVERY_BEAM or not path[4]])
        if paths[0] is not whole[0]:
            cost, _, morphemes, cuts, _ = paths[0]
            pieces = tuple([cut for cut, mark in zip(cuts, boundaries(morphemes), strict=True) if mark == "#"])
            if _may_cut(text, pieces) and self._is_phrase(words, text, pieces):
                note = words.notes.get(row) or Note(without_gaps(text))
                words.notes[row] = Note(note.spelling, pieces, whole[0][0] - cost)
                words.set_word(row, layout.IS_CUT, 1)
        return row

    def _is_phrase(self, words: Words, text: str, cuts: tuple[int, ...]) -> bool:
        """Almost any name can be cut into rare words, so the pieces must be common, or the others very common."""
        pieces = [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]
        costs = sorted(words.word(self.row(words, piece), layout.COST) for piece in pieces)
        is_anchored = costs[-2] < (COMMON if len(text) >= LONG else VERY_COMMON)
        return costs[-1] < COMMON or (is_anchored and costs[-1] < 1.5 * COMMON)

    def _non_word(self, words: Words, text: str, tag: str) -> int:
        # All numbers are one word to the tagger, and so are all links.
        spelling = text if tag in ("+Punct", "+Symbol") else tag
        row = words.add(text, spelling, [(0, tag, "", (), 0)], 0, 1)
        words.notes[row] = Note(spelling)
        words.set_word(row, layout.MARKED, _ends_in_ezafe(text))
        return row

    def _describe(self, lead: str, tail: str, is_word: bool) -> tuple[Signature, list[int]]:
        signature = self.signatures[lead, tail, is_word]
        return signature, signature.traits

    def _signature(self, parts: tuple[str, str, bool]) -> Signature:
        lead, tail, is_word = parts
        meanings = [meaning for _, meaning in words_of(lead + tail, self.tagset)]
        return Signature(lead, tail, meanings[:-1], meanings[-1], is_word)


class Vocabulary(dict[str, Form]):
    """For training: each text's word. Up to `capacity` of them stand in one table."""

    def __init__(self, reader: FormReader, capacity: int = CAPACITY) -> None:
        self.reader = reader
        self.words = reader.new_table(capacity)

    def __missing__(self, text: str) -> Form:
        try:
            row = self.reader.row(self.words, text)
        except FullError:
            self.words = self.reader.new_table(max(self.words.capacity, len(text)))
            row = self.reader.row(self.words, text)
        form = self[text] = form_of(self.words, row)
        return form


def cut_apart(words: Words, bounds: list[int], rows: list[int]) -> tuple[list[int], list[tuple[int, int, int, int]]]:
    """The bounds with run-together words cut apart, and the longer edges by which they stay in the lattice."""
    parted: list[int] = []
    longer = []
    for place, row in enumerate(rows):
        start, first = bounds[2 * place], len(parted) // 2
        _, pieces, odds = words.notes.get(row) or Note("")
        parted += [start, *[start + cut for cut in pieces for _ in range(2)], bounds[2 * place + 1]]
        if pieces and odds < layout.CERTAIN:
            longer.append((len(parted) // 2, first, row, -odds))
    return parted, longer


def boundaries(morphemes: str) -> list[str]:
    return [mark for mark in morphemes if mark in "-=#"]


def _may_cut(text: str, cuts: tuple[int, ...]) -> bool:
    """Whoever types a half-space or several vowel marks means one word, and no piece may be empty."""
    return sum(map(bool, map(combining, text))) < 2 and all(
        start < cut < len(text) and not _UNSEEN.search(text, cut - 1, cut + 1) for start, cut in pairwise((0, *cuts))
    )


def _ends_in_ezafe(text: str) -> bool:
    """Whether it has a final kasra or hamza. If a standard letter composes with the hamza, that is a letter too."""
    end = normalize("NFD", text[-2:]) if len(text) > 2 else "  "
    seat, mark = end[-2], end[-1]
    return mark == "\u0650" or (mark == "\u0654" and (ord(seat) > 0x6D0 or len(normalize("NFC", seat + mark)) == 2))
