"""Where sentences end."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from .shapes import shape
from .tokenizer import token_spans

Span = tuple[int, int]
Token = TypeVar("Token")
MAX_TOKENS = 500  # a longer run without a stop is cut, which bounds time and memory
_STOPS = frozenset(".!?\u061f\u06d4")
_CLOSERS = frozenset(")]}\u00bb\u201d\u2019")
_OPENERS = frozenset("([{\u00ab\u201c")
_QUOTES = frozenset("\"'")
_MARKS = _STOPS | _OPENERS | _QUOTES | {":", "\u2026"}
_DASHES = frozenset("-\u2013\u2014\u0640")
_LATIN_TITLES = frozenset({"Dr", "Mr", "Mrs", "Ms", "Prof", "St", "vs"})
_LONGEST_DATELINE = 7  # tokens
_LEANING = frozenset(",;:\u060c\u061b")
_WRAPPED = range(60, 101)  # the length of a line that an editor has wrapped
_BLOCK = 20000  # characters, after which a paragraph is cut at a stop
_LONGEST_BLOCK = 100000  # and after which it is cut at any line end
_LINE_END = re.compile(r"\r\n?|[\n\u2028\u2029\x0b\x0c\x85]")


def ends_paragraph(line: str) -> bool:
    """A line end is the end of a sentence, unless the line seems to have been wrapped."""
    return len(line.rstrip()) not in _WRAPPED


def paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """Join lines, which keep their ends, into the longest pieces that no sentence crosses."""
    pending: list[str] = []
    size = 0
    for line in lines:
        pending.append(line)
        size += len(line)
        if ends_paragraph(line) or size > _LONGEST_BLOCK or (size > _BLOCK and line.rstrip()[-1] in _STOPS):
            yield "".join(pending)
            pending, size = [], 0
    if pending:
        yield "".join(pending)


def lines_of(text: str) -> Iterator[str]:
    start = 0
    for match in _LINE_END.finditer(text):
        yield text[start : match.end()]
        start = match.end()
    if start < len(text):
        yield text[start:]


def bounded(tokens: list[Token], size: int = MAX_TOKENS) -> list[list[Token]]:
    return [tokens[start : start + size] for start in range(0, len(tokens), size)]


def sentence_spans(
    text: str, is_abbreviation: Callable[[str], bool], is_verb: Callable[[str], bool]
) -> Iterator[list[Span]]:
    """The tokens of each sentence of a paragraph."""
    spans = token_spans(text)
    tokens = [text[start:end] for start, end in spans]
    first = 0
    ended = False
    marks: Counter[str] = Counter()  # the sentence's opening brackets and straight quotes
    for place, token in enumerate(tokens):
        touches = place > 0 and spans[place - 1][1] == spans[place][0]
        if ended and not _trails(token, marks, touches):
            if token not in _LEANING:
                yield from bounded(spans[first:place])
                first = place
                marks.clear()
            ended = False
        if token not in _MARKS and not token.startswith(".."):
            continue
        before = tokens[place - 1] if place > first else ""
        if token in _OPENERS or token in _QUOTES:
            marks[token] += 1
        elif token == ".":
            is_list_number = place == first + 1 and before.isdecimal()
            after = tokens[place + 1] if place + 1 < len(tokens) else ""
            is_short = touches and (is_abbreviation(before) or _is_latin_abbreviation(before, after))
            ended = ended or not (is_list_number or is_short)
        elif token in _STOPS:
            ended = True
        elif token == ":":
            ended = ended or (place - first <= _LONGEST_DATELINE and _is_dateline(tokens[first:place], is_verb))
        else:
            ended = ended or is_verb(before)
    yield from bounded(spans[first:])


def _is_latin_abbreviation(token: str, after: str) -> bool:
    """A title, or an initial before the rest of a name."""
    return token in _LATIN_TITLES or (len(token) == 1 and token.isupper() and after[:1].isupper())


def _is_dateline(tokens: list[str], is_verb: Callable[[str], bool]) -> bool:
    """The "place - agency" that heads a news item."""
    if _DASHES.isdisjoint(tokens[1:-1]):
        return False
    return all(token in _DASHES or shape(token) is None for token in tokens) and not is_verb(tokens[-1])


def _trails(token: str, marks: Counter[str], touches: bool) -> bool:
    """Whether a token after a stop still belongs to the sentence: another stop, a closing mark or an emoji."""
    if token in _STOPS or token == "\u2026" or token.startswith(".."):
        return True
    if token in _QUOTES:
        return marks[token] % 2 == 1
    if token in _CLOSERS:
        return touches or any(marks[opener] for opener in _OPENERS)
    return shape(token) == "+Emoji"
