"""Turn a token's text into a Form, with the analyser's readings and, for a doubtful word, more."""

from unicodedata import normalize

from ..memo import Memo
from ..morphology.kernel.search import Path
from ..morphology.reader import Reader
from ..morphology.readings import is_one_word, without_gaps, words_of
from ..tokens.shapes import shape
from .kernel.forms import Form, Reading
from .kernel.signatures import Signature

BEAM = 1000
MOST_READINGS = 8
DOUBTFUL = 2300  # a reading as unlikely as this may well be an accident
RECOVERY_BEAM = 500


class FormReader:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.tagset = reader.grammar.tagset
        self.letters = reader.grammar.letters
        self.signatures = Memo(self._signature)

    def read(self, text: str) -> Form:
        paths = self.reader.read(text) if self.reader.always else self.reader.plain(text)
        if paths and paths[0][0] < DOUBTFUL:
            return self.form(text, paths)
        if not paths and (tag := shape(text)):
            return self._non_word(text, tag)
        if not self.reader.always and self.reader.stages:
            recovered = self.reader.with_variants(text, paths)
            # A word with a plain reading is never respelt, but it may still be two words.
            paths = [path for path in recovered if not paths or not path[4] or "#" in path[1]]
        paths = sorted(paths + self.reader.guesses(text), key=_cost)
        whole = [path for path in paths if "#" not in path[1]]
        if not whole:
            return self._non_word(text, "+Foreign")
        form = self.form(text, [path for path in whole if path[0] <= whole[0][0] + RECOVERY_BEAM or not path[4]])
        if paths[0] is not whole[0]:
            cost, _, morphemes, cuts, _ = paths[0]
            form.pieces = [cut for cut, mark in zip(cuts, boundaries(morphemes), strict=True) if mark == "#"]
            form.cut_odds = whole[0][0] - cost
        return form

    def guess(self, text: str) -> Form:
        """The word as if the lexicon lacked it."""
        paths = self.reader.guesses(text)
        return self.form(
            text, [path for path in paths if path[0] <= paths[0][0] + RECOVERY_BEAM] or self.reader.plain(text)
        )

    def form(self, text: str, paths: list[Path]) -> Form:
        readings = []
        limit = paths[0][0] + BEAM
        for path in paths[:MOST_READINGS]:
            cost, tags = path[0], path[1]
            if cost > limit:
                break
            head = 0 if is_one_word(tags) else tags.rfind("=") + 1
            start = tags.find("+", head)
            readings.append(Reading(path, tags[head:start], self.signatures[tags[:head] + tags[start:]], cost, path[4]))
        return Form(text, without_gaps(normalize("NFC", text).translate(self.letters)), readings)

    def _non_word(self, text: str, tag: str) -> Form:
        # All numbers are one word to the tagger, and so are all links.
        spelling = text if tag in ("+Punct", "+Symbol") else tag
        return Form(text, spelling, [Reading(None, spelling, self.signatures[tag], 0, 0)])

    def _signature(self, tags: str) -> Signature:
        meanings = [meaning for _, meaning in words_of(tags, self.tagset)]
        return Signature(meanings[: len(meanings) - 1], meanings[len(meanings) - 1])


def boundaries(morphemes: str) -> list[str]:
    return [mark for mark in morphemes if mark in "-=#"]


def _cost(path: Path) -> int:
    return path[0]
