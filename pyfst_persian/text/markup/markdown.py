"""Markdown: CommonMark, with front matter, tables, footnotes and formulas."""

import re
from collections.abc import Iterator
from itertools import accumulate

from ..lines import lines_of
from .html import element
from .inline import ANGLED, HIDDEN, TAG, TARGET, CodeSpans
from .prose import BREAK, MARK, THING, Piece
from .verbatim import COLOUR

_DEEPEST = 40  # quotes and lists inside each other
_QUOTE = 0  # among the containers, where a list item is the width of its indent
_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?=[\w\"#-]+ ?[:=])(?s:.*?)[\r\n](?:\1|\.\.\.)[ \t]*(?![^\r\n])"
)
_QUOTE_MARK = re.compile(r" {0,3}> ?")
_ITEM = re.compile(r" {0,3}(?:[-+*]|(?P<number>[0-9]{1,9})[.)]|\[\^[^\]\s]+\]:)(?: {1,4}(?! )| |$)")
_FENCE = re.compile(r" {0,3}(?:(`{3,}+)[^`]*+$|(~{3,}+)|(\$\$)\s*+$)")
_RAW = re.compile(r" {0,3}<(?:(?P<name>script|pre|style|textarea)(?![^\s>])|(?P<other>!--|\?|!\[CDATA\[))", re.I)
_RAW_ENDS = {"!--": "-->", "?": r"\?>", "![CDATA[": r"\]\]>"}
_RULE = re.compile(r" {0,3}(?:([-*_])(?: *+\1){2,}+|=++|-++) *+$")
_HEADING = re.compile(r" {0,3}#{1,6}(?: +|$)")
_DEFINITION = re.compile(r""" {0,3}\[(?!\^)(?P<label>[^\[\]]{1,999}+)\]: *+(?:\S++(?: ++["'(].*)?)? *+$""")
_LABEL = re.compile(r"\[([^\[\]\n]{1,999}+)\]:")
# A number here makes a list, or would with Latin digits.
_LEAD = re.compile(r" *+(?:\d{1,9}[.)](?!\d) *|\[[ xX]\] |\[![A-Z]+\])")
_INLINE = re.compile(
    rf"\\[!-/:-@\[-`{{-~]|(?P<code>`+)|{TAG}|{HIDDEN}|{ANGLED}|{COLOUR}"
    r"|\$\$[^$]++\$\$|\$(?![\s$])[^$\n]++(?<!\s)\$(?!\d)|\[\^[^\[\]\s]++\]|\[\[[^\[\]\n]++\]\]|\{[#.:][^{}\n]*+\}"
    rf"|(?P<open>!?\[(?:(?P<label>[^\[\]]{{1,999}}+)\](?:\[\])?(?![(\[]))?)"
    rf"|(?P<close>\](?:{TARGET}|\[[^\[\]]*+\])?)|(?P<emphasis>\*++|_++|~~++|==)|(?P<cell>\|)"
    r"|(?:https?://|www\.)[^\s<>\[\]|*]*[^\s<>\[\]|*_~.,;:!?)،؛؟]|\{\{[^{}\n]*+\}\}"
)


def scan(text: str) -> Iterator[Piece]:
    return iter(sorted(_Document(text).pieces))


class _Document:
    def __init__(self, text: str) -> None:
        self.text = text
        self.labels = {_folded(label) for label in _LABEL.findall(text)}
        self.pieces: list[Piece] = []
        self.containers: list[int] = []
        self.closing: re.Pattern[str] | None = None  # what ends the open block of code
        self.paragraph: tuple[int, int] | None = None
        front = _FRONT_MATTER.match(text)
        first = front.end() if front else 0
        self.pieces.append(Piece(0, first, BREAK))
        lines = lines_of(text[first:])
        for start, line in zip(accumulate(map(len, lines), initial=first), lines, strict=False):
            self._line(start, line.rstrip("\r\n"))
        self._end_paragraph()

    def _line(self, start: int, typed: str) -> None:
        line, end = typed.expandtabs(4), start + len(typed)
        column, kept = self._continued(line)
        if self.closing and kept == len(self.containers):
            self.pieces.append(Piece(start, end, BREAK))
            self.closing = None if self.closing.search(line[column:]) else self.closing
            return
        self.closing = None
        column, opened = self._opened(line, column, kept)
        rest = line[column:]
        goes_on = self.paragraph is not None and not opened
        if self._is_not_prose(rest, goes_on):
            column, goes_on = len(line), False
        elif heading := _HEADING.match(rest):
            column, goes_on = column + heading.end(), False
        if not goes_on:
            self._end_paragraph()
            self.containers[kept:] = opened
        lead = _LEAD.match(line, column)
        content = start + _place(typed, lead.end() if lead else column)
        self.pieces.append(Piece(start, content, MARK if goes_on and not lead else BREAK))
        if content < end:
            self.paragraph = self.paragraph[0] if self.paragraph else content, end
        if _HEADING.match(rest):
            self._end_paragraph()

    def _continued(self, line: str) -> tuple[int, int]:
        """The column after the marks of the open containers that this line continues, and their number."""
        column = 0
        for kept, container in enumerate(self.containers):
            if container == _QUOTE and (mark := _QUOTE_MARK.match(line, column)):
                column = mark.end()
            elif container != _QUOTE and not line[column : column + container].strip(" "):
                column += container
            else:
                return column, kept
        return column, len(self.containers)

    def _opened(self, line: str, column: int, kept: int) -> tuple[int, list[int]]:
        opened: list[int] = []
        while kept + len(opened) < _DEEPEST and not _RULE.match(line, column):
            if mark := _QUOTE_MARK.match(line, column):
                opened.append(_QUOTE)
            elif mark := _ITEM.match(line, column):
                interrupts = self.paragraph and not opened and kept == len(self.containers)
                if interrupts and mark["number"] not in (None, "1"):
                    break
                opened.append(min(mark.end() - column, 4) if "^" in mark[0] else max(mark.end() - column, 2))
            else:
                break
            column = mark.end()
        return column, opened

    def _is_not_prose(self, rest: str, in_paragraph: bool) -> bool:
        if fence := _FENCE.match(rest):
            mark = re.escape(fence[1] or fence[2] or fence[3])
            self.closing = re.compile(r"\$\$" if fence[3] else f"^ {{0,3}}{mark}++ *+$")
        elif raw := _RAW.match(rest):
            closing = re.compile(f"(?i)</{raw['name']}>" if raw["name"] else _RAW_ENDS[raw["other"].upper()])
            self.closing = None if closing.search(rest) else closing
        elif rest.strip() and not _RULE.match(rest):
            return not in_paragraph and (rest.startswith("    ") or bool(_DEFINITION.match(rest)))
        return True

    def _end_paragraph(self) -> None:
        if self.paragraph:
            self._inline(*self.paragraph)
        self.paragraph = None

    def _inline(self, start: int, end: int) -> None:
        text, spans = self.text, CodeSpans(self.text, start, end)
        while found := _INLINE.search(text, start, end):
            piece = Piece(*found.span(), THING)
            if found["code"]:
                piece = spans.piece(found)
            elif found["tag"]:
                piece = element(found, end)
            elif found["cell"]:
                piece = Piece(*found.span(), BREAK)
            elif found["open"] and _folded(found["label"] or "") not in self.labels:
                # A link that is its own label would lose its definition if it changed, so that stays a thing.
                piece = Piece(found.start(), text.index("[", found.start()) + 1, MARK)
            elif found["close"] or found["emphasis"] or found["hidden"] or found["colour"]:
                piece = Piece(*found.span(), MARK, bool(text[found.start() - 1 : found.start()].strip()))
            self.pieces.append(piece)
            start = piece.end


def _folded(label: str) -> str:
    return " ".join(label.split()).casefold()


def _place(line: str, column: int) -> int:
    """The offset in a line of a column, with tabs of four."""
    if "\t" not in line:
        return min(column, len(line))
    reached = 0
    for place, character in enumerate(line):
        if reached >= column:
            return place
        reached += 4 - reached % 4 if character == "\t" else 1
    return len(line)
