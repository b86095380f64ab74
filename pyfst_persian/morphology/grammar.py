"""A compiled grammar, loaded from the file that build.py wrote."""

import threading
from functools import cached_property, lru_cache
from itertools import chain
from pathlib import Path

from ..kernel.layout import NOT_A_LETTER
from ..kernel.search import Path as Reading
from ..kernel.search import Search, Stage
from ..kernel.transducers import Lexicon, Orthography
from ..kernel.writing import Sieve, Writer
from ..storage.container import Format
from .tagset import TagSet
from .variants import Variant

FORMAT = Format("compiled grammar", b"PFSTGRAM", 2)
FILE_NAME = "grammar.fst"


class _Scratch(threading.local):
    def __init__(self, orthography: Orthography, symbols: list[str], silent: list[str], derived: list[str]) -> None:
        self.sieve = Sieve(silent, derived, "\u200c")
        self.writer = Writer({symbol: code for code, symbol in enumerate(symbols)})
        self.search = Search(orthography)


class Grammar:
    def __init__(self, path: Path) -> None:
        with FORMAT.open(path) as (header, arrays):
            self.symbols = [str(symbol) for symbol in header["symbols"]]
            self.arrays = arrays
            self.tagset = TagSet(header["tags"])
            self.orthography = Orthography(arrays, len(self.symbols))
            self.lexicon = Lexicon(arrays, "analyser", self.symbols)
            self.guesser = Lexicon(arrays, "guesser", self.symbols) if "guesser.final" in arrays else None
            self.letter_sets = {name: str(letters) for name, letters in header.get("letter_sets", {}).items()}
            self.templates = header.get("templates", {"upos": {}})  # see user_lexicon
            self.variants = {entry["name"]: Variant(entry, arrays, len(self.symbols)) for entry in header["variants"]}
        tags = self.tagset.tags.values()
        silent, derived = [t.name for t in tags if t.only_style], [t.name for t in tags if "derived" in t.kinds]
        self.scratch = _Scratch(self.orthography, self.symbols, silent, derived)

    @cached_property
    def letters(self) -> dict[int, str]:
        """For str.translate: each other shape of a letter as the letter, and marks and unseen characters as nothing."""
        shapes = self.arrays["shapes"]
        blocks = chain(range(0xA0, 0x100), range(0x600, 0x700), range(0x2000, 0x2070), range(0xFB50, 0xFF00))
        table = {
            c: self.symbols[shapes[c] % 256] + self.symbols[shapes[c] // 256]
            for c in blocks
            if shapes[c] != NOT_A_LETTER
        }
        return {code: letters for code, letters in table.items() if letters != chr(code)}

    def search(
        self, word: str, lexicon: Lexicon, stages: list[Stage], shortening: int, beam: int, most: int, cap: int = 0
    ) -> list[Reading]:
        return self.scratch.search.run(word, lexicon, stages, shortening, beam, most, cap)

    def write(self, tags: str, free: bytes = b"") -> list[tuple[int, str, str]]:
        """The paths whose upper side is `tags` and then any symbols that `free` allows; see Writer."""
        return self.scratch.writer.run(self.lexicon, tags, free)


def load(directory: Path) -> Grammar:
    """Analysers share one copy of a grammar for as long as its file stays the same."""
    path = directory / FILE_NAME
    try:
        status = path.stat()
    except OSError:
        return Grammar(path)  # which reports the cause
    return _load(path, status.st_ino, status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=4)
def _load(path: Path, *version: int) -> Grammar:
    return Grammar(path)
