"""A document as its reader sees it, and the way back from a change of that text to a change of the source."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

# What the reader sees in place of a piece of markup
MARK = ""  # nothing: bold, a link's brackets
THING = "\ufffc"  # something that stands in a sentence as a word does: code, a formula, a picture
BREAK = "\n\n"  # the end of a paragraph
_LETTER = re.compile("([ \u200c]*)([^ \u200c][\u064b-\u0655\u0640]*|$)")  # with the gap before it

Change = tuple[int, int, str]  # a start, an end and their replacement


class Piece(NamedTuple):
    """A stretch of the source that is not prose."""

    start: int
    end: int
    seen_as: str
    closes: bool = False
    """For a mark: it ends something, so a new space belongs after it."""


class Prose:
    """`text` is the source with each piece replaced by what is seen of it."""

    def __init__(self, source: str, pieces: Iterable[Piece], flanking: bool = False) -> None:
        """The pieces are in order and apart. With `flanking`, a mark's meaning depends on the characters beside it."""
        self.source = source
        self.flanking = flanking
        self.pieces = list(pieces)
        self.starts: list[int] = []  # of the pieces, in `text`
        self.ends: list[int] = []
        parts, done, length = [], 0, 0
        for piece in self.pieces:
            parts += [source[done : piece.start], piece.seen_as]
            self.starts.append(length := length + piece.start - done)
            self.ends.append(length := length + len(piece.seen_as))
            done = piece.end
        self.text = "".join([*parts, source[done:]])

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Of a stretch of `text`, in the source, without the marks around it."""
        return self._after(bisect_right(self.ends, start), start), self._after(bisect_left(self.starts, end), end)

    def changes(self, start: int, end: int, replacement: str, whole: bool) -> list[Change]:
        """What makes this change of `text` in the source, as far as it spares the markup. `whole`: all or nothing."""
        if not self.pieces:
            return [(start, end, replacement)]
        if change := self._change(start, end, replacement):
            return [change]
        old = self.text[start:end]
        if replacement and not old.strip(" "):
            return []  # a space on either side of a mark is no double space
        parts = [self._change(*part) for part in (_differences if whole else _by_letter)(start, old, replacement)]
        return [] if whole and None in parts else [part for part in parts if part]

    def _after(self, pieces: int, place: int) -> int:
        """The source's offset of a place that has this many pieces before it."""
        return place - self.ends[pieces - 1] + self.pieces[pieces - 1].end if pieces else place

    def _change(self, start: int, end: int, new: str) -> Change | None:
        before, through = bisect_right(self.ends, start), bisect_left(self.starts, end)
        if through > before:
            return None
        if start == end:
            while through < before and self.pieces[through].closes:
                through += 1
            before = through
        first, last = self._after(before, start), self._after(through, end)
        return None if self.flanking and self._disturbs(before, first, last, new) else (first, last, new)

    def _disturbs(self, before: int, first: int, last: int, new: str) -> bool:
        """Whether a mark beside the change would get another kind of neighbour."""
        source = self.source
        left = before > 0 and self.pieces[before - 1].end == first and self.pieces[before - 1].seen_as == MARK
        right = before < len(self.pieces) and self.pieces[before].start == last and self.pieces[before].seen_as == MARK
        if left and _kind(source[first : first + 1]) != _kind(new[:1] or source[last : last + 1]):
            # A mark that follows a letter closes as well before a comma or a stop as before a space.
            mark = self.pieces[before - 1]
            closes = source[mark.end - 1] == ")" or source[mark.start - 1 : mark.start].isalnum()
            return not (closes and not new and source[last : last + 1] in ".,;?\u060c\u061b\u061f")
        return right and _kind(source[last - 1 : last]) != _kind(new[-1:] or source[first - 1 : first])


def _kind(character: str) -> tuple[bool, bool]:
    return not character.strip(), character.isalnum()


def _differences(start: int, old: str, new: str) -> Iterator[Change]:
    for action, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if action != "equal":
            yield start + a, start + b, new[c:d]


def _by_letter(start: int, old: str, new: str) -> Iterator[Change]:
    """The smallest changes, where letters only change their shapes and gaps and marks come and go."""
    olds, news = _LETTER.findall(old), _LETTER.findall(new)
    if len(olds) != len(news):
        yield from _differences(start, old, new)
        return
    for pairs in map(zip, olds, news):
        for before, after in pairs:
            if before != after:
                yield start, start + len(before), after
            start += len(before)
