"""Turn a token's text into a Form, with the analyser's readings and, for a doubtful word, more."""

from unicodedata import combining, normalize

from ..morphology.kernel.search import Path
from ..morphology.reader import Reader
from ..morphology.readings import is_one_word, without_gaps, words_of
from ..tokens.shapes import shape
from .kernel.forms import Form, Reading, new_reading
from .kernel.signatures import Signature

BEAM = 1000
MOST_READINGS = 8
DOUBTFUL = 2300  # a reading as unlikely as this may well be an accident
RECOVERY_BEAM = 500
_END_OF_SCRIPT = 0x700
_MOST_SIGNATURES = 50000


class FormReader:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.tagset = reader.grammar.tagset
        self.letters = reader.grammar.letters
        self.signatures: dict[str, Signature] = {}
        self.shared_cuts: dict[tuple[int, ...], tuple[int, ...]] = {}
        self.is_standard = bytes([_is_standard(chr(code), self.letters) for code in range(_END_OF_SCRIPT)])

    def read(self, text: str) -> Form:
        return self.from_paths(text, self.paths(text))

    def paths(self, text: str) -> list[Path]:
        return self.reader.read(text) if self.reader.always else self.reader.plain(text)

    def from_paths(self, text: str, paths: list[Path]) -> Form:
        return self._doubtful(text, paths) if is_doubtful(paths) else self.form(text, paths)

    def _doubtful(self, text: str, paths: list[Path]) -> Form:
        if not paths and (tag := shape(text)):
            return self._non_word(text, tag)
        guesses = self.reader.guesses(text)
        if not self.reader.always and self.reader.stages:
            # What costs much more than a guess would be dropped below, so the search need not go that far.
            least = min([path[0] for path in paths[:1] + guesses[:1]], default=-RECOVERY_BEAM)
            recovered = self.reader.with_variants(text, paths, least if paths else least + RECOVERY_BEAM)
            # A word with a plain reading is never respelt, but it may still be two words.
            paths = [path for path in recovered if not paths or not path[4] or "#" in path[1]]
        paths = sorted(paths + guesses, key=_cost)
        whole = [path for path in paths if "#" not in path[1]]
        if not whole:
            return self._non_word(text, "+Foreign")
        form = self.form(text, [path for path in whole if path[0] <= whole[0][0] + RECOVERY_BEAM or not path[4]])
        if paths[0] is not whole[0]:
            cost, _, morphemes, cuts, _ = paths[0]
            form.pieces = tuple([cut for cut, mark in zip(cuts, boundaries(morphemes), strict=True) if mark == "#"])
            form.cut_odds = whole[0][0] - cost
        return form

    def guess(self, text: str) -> Form:
        """The word as if the lexicon lacked it."""
        paths = self.reader.guesses(text)
        likeliest = [path for path in paths if path[0] <= paths[0][0] + RECOVERY_BEAM] or self.reader.plain(text)
        return self.form(text, likeliest) if likeliest else self.read(text)

    def form(self, text: str, paths: list[Path]) -> Form:
        readings: list[Reading] = []
        spelling = lemma = self._spelling(text)
        morphemes = text
        limit = paths[0][0] + BEAM
        for path in paths:
            cost, tags = path[0], path[1]
            if cost > limit or len(readings) == MOST_READINGS:
                break
            head = 0 if is_one_word(tags) else tags.rfind("=") + 1
            start = tags.find("+", head)
            signature = self._signature(tags[:head], tags[start:])
            # Equal strings are kept once, which halves the memory of a word.
            lemma = _shared(tags[head:start], lemma, text)
            morphemes = _shared(path[2], morphemes, text)
            readings.append(new_reading(lemma, morphemes, self._cuts(path[3]), signature, cost, path[4]))
        return Form(text, spelling, readings)

    def _cuts(self, cuts: tuple[int, ...]) -> tuple[int, ...]:
        return self.shared_cuts.setdefault(cuts, cuts) if 0 < len(cuts) < 3 and cuts[-1] < 20 else cuts

    def _spelling(self, text: str) -> str:
        has_gaps = False
        for character in text:
            if character in " \u200c":
                has_gaps = True
            elif ord(character) >= _END_OF_SCRIPT or not self.is_standard[ord(character)]:
                return without_gaps(normalize("NFC", text).translate(self.letters))
        return without_gaps(text) if has_gaps else text

    def _non_word(self, text: str, tag: str) -> Form:
        # All numbers are one word to the tagger, and so are all links.
        spelling = text if tag in ("+Punct", "+Symbol") else tag
        return Form(text, spelling, [new_reading(spelling, "", (), self._signature("", tag), 0, 0)])

    def _signature(self, lead: str, tail: str) -> Signature:
        key = lead + tail if lead else tail
        signature = self.signatures.get(key)
        if signature is None:
            if len(self.signatures) == _MOST_SIGNATURES:
                self.signatures.clear()
            meanings = [meaning for _, meaning in words_of(key, self.tagset)]
            signature = self.signatures[key] = Signature(lead, tail, meanings[:-1], meanings[-1])
        return signature


def is_doubtful(paths: list[Path]) -> bool:
    return not paths or paths[0][0] >= DOUBTFUL


def _shared(text: str, one: str, other: str) -> str:
    return one if text == one else other if text == other else text


def _is_standard(character: str, other_shapes: dict[int, str]) -> bool:
    return ord(character) >= 0x621 and ord(character) not in other_shapes and not combining(character)


def boundaries(morphemes: str) -> list[str]:
    return [mark for mark in morphemes if mark in "-=#"]


def _cost(path: Path) -> int:
    return path[0]
