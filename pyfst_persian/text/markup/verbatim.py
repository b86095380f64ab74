"""What is unmistakably not prose in any text: addresses, paths, placeholders, calls and the like."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from .prose import MARK, THING, Piece

# Every pattern needs one of these, so most lines of Persian are done with after one search.
MAY_HOLD_CODE = re.compile(r"[A-Za-z`<&/\\{%$\]~]")
ENTITY = r"&(?:[A-Za-z][A-Za-z0-9]{1,31}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});"
COLOUR = r"(?P<colour>\x1b\[[0-9;:]{0,63}+[mK])"  # a terminal's, as in a saved log or from grep --color
# Starts are anchored or lengths bounded, so that the time stays linear.
_START = r"""(?<![^\s(\["'«=:،])"""
_IN_NAME = r"""[^\s<>"'`|*«»()\[\]،؛؟,;]"""
_NAME_END = r"(?<![.:!?])"
_STRING = r"""(?:"[^"\n]{0,500}+"|'[^'\n]{0,500}+')"""
_ARGUMENT = rf"""(?:{_STRING}|[ !#-&*-~])"""
_PATTERNS = (
    f"(?P<entity>{ENTITY})",
    COLOUR,
    rf"{_START}(?:[a-z][a-z0-9+.-]{{1,15}}://|www\.|mailto:|data:)[^\s<>\"«»]*[^\s<>\"«».,;:!?)\]'،؛؟]",
    # Paths: by their start, by two backslashes, or by a file's extension. Prose has slashes too.
    rf"{_START}(?:\.{{1,2}}/|~/|[A-Za-z]:[\\/]|\\\\|/(?={_IN_NAME}{{1,255}}/|[A-Za-z])){_IN_NAME}*{_NAME_END}",
    rf"{_START}{_IN_NAME}{{1,255}}?(?<!\.)\.[a-z][a-z0-9]{{0,7}}(?![\w\u200c])(?:[?#./]{_IN_NAME}*{_NAME_END})?",
    rf"{_START}[A-Za-z][\w.-]{{0,63}}+(?:[/\\]{_IN_NAME}{{0,255}}?){{1,1}}[/\\]{_IN_NAME}*{_NAME_END}",
    # Placeholders
    r"\{\{[^{}\n]{0,500}+\}\}|\{%(?:[^%\n]|%(?!\})){0,500}+%\}|[$%#]?\{[^{}\s]{0,200}+\}",
    r"\{[\w.]{1,63}+, ?[a-z]{1,20}(?:, ?[^{}\n]{1,63})?\}",
    r"%(?:\([\w.]{1,63}\)|[0-9]{1,2}\$)?[-+#0]?[0-9]{0,3}(?:\.[0-9]{1,2})?[A-Za-z@](?:[A-Za-z_]{0,63}%)?",
    r"(?<![0-9])\$[A-Za-z_][A-Za-z0-9_]*",
    r"(?<![\w.:!?])[.:!?]{1,2}[A-Za-z_](?:[A-Za-z0-9_.-]*[A-Za-z0-9_])?(?::(?!\S))?",
    r"(?<![\w:]):[A-Za-z_]\w{0,63}:|(?<=[^\W\d_A-Za-z]):[a-z_]{2,63}(?![\w/])",
    # Code: an escape, a call, an assignment, an option
    r"\\(?:[uU][0-9A-Fa-f]{4}|[A-Za-z\\\"'])",
    rf"(?<![\w.$])[A-Za-z_$][A-Za-z0-9_.$]{{0,99}}+\((?:{_ARGUMENT}|\({_ARGUMENT}{{0,200}}+\)){{0,500}}+\);?",
    rf"(?<![\w-])-{{0,2}}[A-Za-z_][A-Za-z0-9_-]{{0,63}}+(?: ?= ?{_STRING}[;,]?|={_IN_NAME}+{_NAME_END})",
)
_VERBATIM = re.compile("|".join(_PATTERNS))


def entity(start: int, written: str) -> Piece:
    """A half-space that is written as an entity still ties its word together."""
    character = unescape(written)
    is_seen = character in ("\u200c", "\u00a0", "\u00ab", "\u00bb")
    return Piece(start, start + len(written), character if is_seen else THING)


def with_verbatim(text: str, pieces: Iterable[Piece]) -> Iterator[Piece]:
    """A format's pieces, in the order of their starts, and the verbatim things between them. None will overlap."""
    done = 0
    for piece in pieces:
        if piece.end > done:
            yield from _verbatim(text, done, piece.start)
            yield piece if piece.start >= done else piece._replace(start=done)
            done = piece.end
    yield from _verbatim(text, done, len(text))


def _verbatim(text: str, start: int, end: int) -> Iterator[Piece]:
    if start < end and MAY_HOLD_CODE.search(text, start, end):
        # On a copy, so that the markup before it does not hide the start of a path.
        for found in _VERBATIM.finditer(text[start:end]):
            first = start + found.start()
            seen_as = MARK if found["colour"] else THING
            yield entity(first, found[0]) if found["entity"] else Piece(first, start + found.end(), seen_as)
