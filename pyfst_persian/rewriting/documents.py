"""Rewrite the prose of whole texts, and nothing else in them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from ..text.lines import in_pieces, lines_of
from ..text.markup import plain
from ..text.markup.formats import PLAIN, prose_of
from ..text.markup.prose import Prose
from ..text.markup.verbatim import MAY_HOLD_CODE
from .edits import Edit, apply

RewriteLines = Callable[[Sequence[str]], Iterator[list[Edit]]]
_BATCH = 100_000  # characters whose lines are rewritten together


def rewritten(texts: Iterable[str], markup: str, rewrite: RewriteLines) -> Iterator[str]:
    parts: list[str] = []
    for block, edits, is_last in _edited_blocks(texts, markup, rewrite):
        parts.append(apply(block, edits) if edits else block)
        if is_last:
            yield "".join(parts)
            parts = []


def edits_of(texts: Iterable[str], markup: str, rewrite: RewriteLines) -> Iterator[list[Edit]]:
    found: list[Edit] = []
    offset = 0
    for block, edits, is_last in _edited_blocks(texts, markup, rewrite):
        found += [Edit(edit.start + offset, edit.end + offset, edit.replacement, edit.reason) for edit in edits]
        offset += len(block)
        if is_last:
            yield found
            found, offset = [], 0


def _edited_blocks(texts: Iterable[str], markup: str, rewrite: RewriteLines) -> Iterator[tuple[str, list[Edit], bool]]:
    """Each block with its edits, and whether it ends its text."""
    for batch in _batches(texts, markup):
        proses = [None if markup in PLAIN and _is_all_prose(block) else prose_of(block, markup) for block, _ in batch]
        lines = [
            list(in_pieces(lines_of(prose.text))) if prose else [block]
            for prose, (block, _) in zip(proses, batch, strict=True)
        ]
        of_lines = rewrite(list(chain.from_iterable(lines)))
        for (block, is_last), prose, its_lines in zip(batch, proses, lines, strict=True):
            yield block, list(_in_source(prose, its_lines, of_lines)) if prose else next(of_lines), is_last


def _is_all_prose(block: str) -> bool:
    return not MAY_HOLD_CODE.search(block)


def _batches(texts: Iterable[str], markup: str) -> Iterator[list[tuple[str, bool]]]:
    batch, size = [], 0
    for text in texts:
        blocks = list(plain.blocks(lines_of(text))) if markup in PLAIN and text else [text]
        for number, block in enumerate(blocks, 1):
            batch.append((block, number == len(blocks)))
            size += len(block)
            if size >= _BATCH:
                yield batch
                batch, size = [], 0
    yield batch


def _in_source(prose: Prose, lines: list[str], of_lines: Iterator[list[Edit]]) -> Iterator[Edit]:
    offset = 0
    for line in lines:
        for edit in next(of_lines):
            # Half of a change of letters or spaces is still right, but half of another word is not.
            whole = "colloquial" in edit.reason or "respell" in edit.reason
            for change in prose.changes(offset + edit.start, offset + edit.end, edit.replacement, whole):
                yield Edit(*change, edit.reason)
        offset += len(line)
