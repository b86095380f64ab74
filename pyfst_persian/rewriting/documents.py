"""Rewrite the prose of whole texts, and nothing else in them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ..text.lines import LONGEST_PIECE, in_pieces, lines_of
from ..text.markup import plain
from ..text.markup.formats import PLAIN, prose_of
from ..text.markup.prose import Prose
from ..text.markup.verbatim import MAY_HOLD_CODE
from .edits import Edit, apply

RewriteLine = Callable[[str], list[Edit]]


def rewritten(texts: Iterable[str], markup: str, rewrite: RewriteLine) -> Iterator[str]:
    parts: list[str] = []
    for block, edits, is_last in _edited_blocks(texts, markup, rewrite):
        parts.append(apply(block, edits) if edits else block)
        if is_last:
            yield "".join(parts)
            parts = []


def edits_of(texts: Iterable[str], markup: str, rewrite: RewriteLine) -> Iterator[list[Edit]]:
    found: list[Edit] = []
    offset = 0
    for block, edits, is_last in _edited_blocks(texts, markup, rewrite):
        found += [replace(edit, start=edit.start + offset, end=edit.end + offset) for edit in edits]
        offset += len(block)
        if is_last:
            yield found
            found, offset = [], 0


def _edited_blocks(texts: Iterable[str], markup: str, rewrite: RewriteLine) -> Iterator[tuple[str, list[Edit], bool]]:
    """Each block with its edits, and whether it ends its text."""
    for text in texts:
        lines = lines_of(text)
        if markup in PLAIN and len(lines) == 1 and len(text) < LONGEST_PIECE and not MAY_HOLD_CODE.search(text):
            yield text, rewrite(text), True
            continue
        blocks = list(plain.blocks(lines)) if markup in PLAIN and text else [text]
        for number, block in enumerate(blocks, 1):
            is_all_prose = markup in PLAIN and not MAY_HOLD_CODE.search(block)
            edits = rewrite(block) if is_all_prose else list(_in_source(prose_of(block, markup), rewrite))
            yield block, edits, number == len(blocks)


def _in_source(prose: Prose, rewrite: RewriteLine) -> Iterator[Edit]:
    offset = 0
    for line in in_pieces(lines_of(prose.text)):
        for edit in rewrite(line):
            # Half of a change of letters or spaces is still right, but half of another word is not.
            whole = "colloquial" in edit.reason or "respell" in edit.reason
            for change in prose.changes(offset + edit.start, offset + edit.end, edit.replacement, whole):
                yield Edit(*change, edit.reason, edit.confidence)
        offset += len(line)
