"""Corpora that have only words and tags: in columns, or as lines of word/TAG."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from ...errors import Error
from ...text.cells import MOST_TITLE_LINES, tab_cells, title_note

Line = tuple[str, str]  # its place and its text
Pair = tuple[str, str]  # a word and its tag
_SENTENCE_ENDS = {".", "?", "!", "\u061f"}
_WORD_COLUMNS = ("word", "token", "form", "words", "tokens", "wordform", "text")
_TAG_COLUMNS = ("upos", "tag", "pos", "postag", "tags", "label", "class", "xpos")
_JOINERS = "/_|"  # between a word and its tag in running text
_SAMPLE = 200  # lines that decide the layout
_EXPECTED = "expected a word and then its tag, a line of word/TAG, or a CoNLL-U row of 10 columns"


def tagged_sentences(lines: Sequence[Line], warn: Callable[[str], object]) -> list[list[Pair]]:
    lines = [(place, line) for place, line in lines if not is_comment(line)]
    sample = [line for _, line in lines if line.strip()][:_SAMPLE]
    joiner = next((mark for mark in _JOINERS if _most(_is_joined(line, mark) for line in sample)), "")
    sentences = _running_text(lines, joiner, warn) if joiner else _columns(lines, _delimiter(sample), warn)
    sentences = [sentence for sentence in sentences if sentence]
    if sentences and not any(tag.strip(".?!:") for sentence in sentences for _, tag in sentence):
        raise Error(f"{lines[0][0]}: the text has no tags; {_EXPECTED}")
    return _cut_at_stops(sentences[0]) if len(sentences) == 1 else sentences


def is_comment(line: str) -> bool:
    """In the Bijankhan corpus, # is also a token, with its tag after it."""
    return line.startswith("#") and not re.match(r"#\S*(?:\t|  )\s*\"?[A-Z]\S*\s*$|#\S*[/_|,;][A-Z]+\b", line)


def checked_tag(place: str, tag: str) -> str:
    if " " in tag or not tag.isprintable():
        raise Error(f"{place}: the tag {tag!r} has a space or an unseen character in it, which CoNLL-U does not allow")
    return tag


def names_word_and_tag(rows: Sequence[list[str]]) -> bool:
    """Whether a header says where the words and the tags are, in a table that is not CoNLL-U."""
    return any(len(row) != 10 and _named_columns(row) for row in rows)


def _most(answers: Iterable[bool]) -> bool:
    counts = Counter(answers)
    return counts[True] > counts[False]


def _is_joined(line: str, joiner: str) -> bool:
    """A column of tags may have N_SING, but no Persian word stands before its underscore."""
    pairs = [_parted(item, joiner) for item in line.split()]
    if all(pairs) and (len(pairs) > 1 or joiner != "_"):
        return True
    return bool(pairs[-1]) and any(pair and not pair[0].isascii() for pair in pairs)


def _parted(item: str, joiner: str) -> Pair | None:
    """A word may hold a slash, and a tag an underscore."""
    word, _, tag = item.rpartition(joiner)
    if joiner == "_" and (match := re.fullmatch(r"(.+?)_([A-Z][A-Z0-9_]*)", item)):
        word, tag = match.groups()
    return (word, tag) if word and tag and tag.isascii() else None


def _running_text(lines: Sequence[Line], joiner: str, warn: Callable[[str], object]) -> list[list[Pair]]:
    """A line is a sentence, unless each has one word."""
    is_vertical = _most(len(line.split()) == 1 for _, line in lines if line.strip())
    sentences: list[list[Pair]] = [[]]
    for number, (place, line) in enumerate(lines):
        items = line.split()
        pairs = [pair for item in items if (pair := _parted(item, joiner))]
        if items and not pairs and number < MOST_TITLE_LINES and not any(sentences):
            warn(title_note(place, line))
            continue
        if len(pairs) < len(items):
            bare = next(item for item in items if not _parted(item, joiner))
            raise Error(f"{place}: expected word{joiner}TAG, but found {bare!r}")
        sentences[-1] += [(word, checked_tag(place, tag)) for word, tag in pairs]
        if not items or not is_vertical:
            sentences.append([])
    return sentences


def _delimiter(sample: Sequence[str]) -> str:
    """A tab also stands for spaces."""
    return next((mark for mark in ",;" if _most(mark in line and "\t" not in line for line in sample)), "\t")


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter != "\t":
        with suppress(csv.Error):
            cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
            return cells if any(cells) else []
    cells = tab_cells(line)
    if len([cell for cell in cells if cell]) != 1:
        return cells
    text = "".join(cells)
    wide = re.split(r"\s{2,}", text)
    if len(wide) == 2:
        return wide
    # Single spaces cannot show whether a Latin piece belongs to the word or to the tag.
    first, *rest = text.split()
    while len(rest) > 1 and not rest[0].isascii():
        first += " " + rest.pop(0)
    return [first, " ".join(rest)] if rest else [first]


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    names = [re.sub(r"[ _-]", "", cell.lower()) for cell in cells]
    word = [names.index(name) for name in _WORD_COLUMNS if name in names]
    tag = [names.index(name) for name in _TAG_COLUMNS if name in names]
    return (word[0], tag[0]) if word and tag else None


def _columns(lines: Sequence[Line], delimiter: str, warn: Callable[[str], object]) -> list[list[Pair]]:
    """A blank line ends a sentence."""
    rows = [_cells(line, delimiter) for _, line in lines]
    start = _first_row(rows)
    columns = None
    sentences: list[list[Pair]] = [[]]
    for number, ((place, line), cells) in enumerate(zip(lines, rows, strict=True)):
        if not cells:
            sentences.append([])
        elif cells[0].isascii() and (named := _named_columns(cells)):
            columns = named
        elif number < start:
            warn(title_note(place, line))
        else:
            fields = [cells[at] for at in columns if at < len(cells)] if columns else cells
            fields = [field for field in fields if field]
            if len(fields) != 2 or not fields[1].isascii():
                raise Error(f"{place}: {_EXPECTED}")
            sentences[-1].append((fields[0], checked_tag(place, fields[1])))
    return sentences


def _first_row(rows: Sequence[list[str]]) -> int:
    """Where the data starts: at its header, or else at the first line that has a tag like the later ones."""
    filled = [number for number, cells in enumerate(rows) if cells]
    for number in filled[: MOST_TITLE_LINES + 1]:
        if _named_columns(rows[number]):
            return number
    tags = Counter(rows[number][-1] for number in filled)
    are_capitals = _most(tag.isupper() for tag in tags.elements())
    for number in filled[: MOST_TITLE_LINES + 1]:
        *word, tag = rows[number]
        is_tag = tag.isascii() and (tags[tag] > 1 or (tag.isupper() if are_capitals else tag[0].isalpha()))
        is_persian_word = not "".join(word).isascii() and " " not in "".join(word) and not tag[0].isdecimal()
        if word and (is_tag or (is_persian_word and tag.isascii())):
            return number
    return 0


def _cut_at_stops(words: list[Pair]) -> list[list[Pair]]:
    """For a file that marks no sentences."""
    sentences: list[list[Pair]] = [[]]
    for pair in words:
        sentences[-1].append(pair)
        if pair[0] in _SENTENCE_ENDS:
            sentences.append([])
    return [sentence for sentence in sentences if sentence]
