"""The sounds of a stem that the lexicon lacks."""

import re
from pathlib import Path

from .compiled import LETTERS, LETTERS_FILE, Cascade, found_in

BEAM = 1200
_PIECE = 60  # letters; a longer run of them is no word, and is read in pieces


class Guesser:
    """Not for two threads."""

    def __init__(self, folder: Path | None = None) -> None:
        with LETTERS.open(found_in(folder, LETTERS_FILE)) as (header, arrays):
            self.model = Cascade(header, arrays, "letters", BEAM)
            letters = "".join(symbol for symbol in header["symbols"]["letters"] if not symbol.isascii())
        self.find_pieces = re.compile(f"[{re.escape(letters)}]{{1,{_PIECE}}}").findall

    def sounds(self, spelling: str) -> str:
        """A letter that the lexicon never has is passed over."""
        return "".join([self.model.run(piece) or "" for piece in self.find_pieces(spelling)])
