"""Dependency trees: reading CoNLL-U, and removing crossing arcs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..errors import Error
from ..text.cells import is_conllu_header, tab_cells

NO_HEAD = -1
_NOT_A_WORD = re.compile(r"\d+[-.]\d+")  # a multiword token or an empty node


@dataclass(frozen=True)
class Word:
    form: str
    upos: str
    xpos: str
    head: int  # counted from 0; NO_HEAD for the root
    relation: str
    place: str


def read_sentences(lines: Iterable[tuple[str, str]]) -> Iterator[list[Word] | Error]:
    """A malformed sentence is yielded as its error, so that the caller can go on with the next."""
    for rows in _blocks(lines):
        try:
            yield _sentence(rows)
        except Error as error:
            yield error


def _blocks(lines: Iterable[tuple[str, str]]) -> Iterator[list[tuple[str, str]]]:
    rows: list[tuple[str, str]] = []
    for place, line in lines:
        line = line.lstrip("\ufeff").strip()
        cells = tab_cells(line)
        if cells and not cells[0].startswith("#") and not is_conllu_header(cells):
            rows.append((place, line))
        elif rows and not cells:
            yield rows
            rows = []
    if rows:
        yield rows


def _sentence(rows: list[tuple[str, str]]) -> list[Word]:
    words: list[Word] = []
    for place, line in rows:
        columns = tab_cells(line)
        if len(columns) != 10:
            raise Error(f"{place}: CoNLL-U has 10 columns separated by tabs, but this line has {len(columns)}")
        number, form, _, upos, xpos, _, head, relation, _, _ = columns
        if _NOT_A_WORD.fullmatch(number):
            continue
        if _number(number) != len(words) + 1:
            raise Error(f"{place}: the ID is {number!r} where {len(words) + 1} should follow")
        if not form:
            raise Error(f"{place}: the word has no form")
        if (target := _number(head)) is None:
            raise Error(f"{place}: missing head: HEAD is {head!r}, not the number of a word")
        words.append(Word(form, upos or "_", xpos or "_", target - 1, relation or "_", place))
    if not words:
        raise Error(f"{rows[0][0]}: the sentence has no words")
    _check_tree(words)
    return words


def _number(text: str) -> int | None:
    return int(text) if text.isdecimal() and len(text) < 10 else None


def _check_tree(words: list[Word]) -> None:
    for word in words:
        if word.head >= len(words):
            raise Error(f"{word.place}: missing head: HEAD is {word.head + 1}, but the last word is {len(words)}")
    rooted = {NO_HEAD}
    for index in range(len(words)):
        path: list[int] = []
        while index not in rooted:
            if index in path:
                cycle = " -> ".join(str(step + 1) for step in [*path[path.index(index) :], index])
                raise Error(f"{words[index].place}: the heads form a cycle: {cycle}")
            path.append(index)
            index = words[index].head
        rooted.update(path)


def ancestors(heads: list[int], index: int) -> Iterator[int]:
    while (index := heads[index]) != NO_HEAD:
        yield index


def dependents(heads: list[int]) -> list[list[int]]:
    found: list[list[int]] = [[] for _ in heads]
    for index, head in enumerate(heads):
        if head != NO_HEAD:
            found[head].append(index)
    return found


def top_down(heads: list[int]) -> list[int]:
    below, order = dependents(heads), [heads.index(NO_HEAD)]
    for index in order:
        order.extend(below[index])
    return order


def projective(heads: list[int]) -> list[int]:
    """Hang further roots on the first, and lift each word until its head's phrase has no gap before it."""
    root = heads.index(NO_HEAD)
    heads = [root if head == NO_HEAD and index != root else head for index, head in enumerate(heads)]
    below = dependents(heads)
    spans = [(index, index) for index in range(len(heads))]
    for head in reversed(top_down(heads)):
        start = end = head
        for index in sorted(below[head], key=lambda index: abs(index - head)):
            heads[index] = head
            if spans[index][1] == start - 1:
                start = spans[index][0]
            elif spans[index][0] == end + 1:
                end = spans[index][1]
            else:
                below[heads[head]].append(index)
        spans[head] = start, end
    return heads
