"""Where sentences end."""

import re
from collections.abc import Callable, Iterable, Iterator

from .tokenizer import token_spans

Span = tuple[int, int]
MAX_TOKENS = 500  # a longer run without a stop is cut, which bounds time and memory
_STOPS = frozenset(".!?\u061f\u06d4")
_CLOSERS = frozenset(")]}\u00bb\u201d\u2019\"'")
_LEANING = frozenset(",;:\u060c\u061b")
_WRAPPED = range(60, 101)  # the length of a line that an editor has wrapped
_BLOCK = 20000
_LINE_END = re.compile(r"\r\n?|[\n\u2028\u2029\x0b\x0c\x85]")


def ends_paragraph(line: str) -> bool:
    """A line end is the end of a sentence, unless the line seems to have been wrapped."""
    return len(line.rstrip()) not in _WRAPPED


def paragraphs(lines: Iterable[str]) -> Iterator[str]:
    """Join lines, which keep their ends, into the longest pieces that no sentence crosses."""
    pending: list[str] = []
    for line in lines:
        pending.append(line)
        if ends_paragraph(line) or (len(pending) * _WRAPPED[0] > _BLOCK and line.rstrip()[-1] in _STOPS):
            yield "".join(pending)
            pending = []
    if pending:
        yield "".join(pending)


def lines_of(text: str) -> Iterator[str]:
    start = 0
    for match in _LINE_END.finditer(text):
        yield text[start : match.end()]
        start = match.end()
    if start < len(text):
        yield text[start:]


def bounded(spans: list[Span]) -> list[list[Span]]:
    return [spans[start : start + MAX_TOKENS] for start in range(0, len(spans), MAX_TOKENS)]


def sentence_spans(
    text: str, is_abbreviation: Callable[[str], bool], is_verb: Callable[[str], bool]
) -> Iterator[list[Span]]:
    """The tokens of each sentence of a paragraph."""
    spans = token_spans(text)
    tokens = [text[start:end] for start, end in spans]
    first = 0
    ended = False
    for place, token in enumerate(tokens):
        if ended and not _trails(token, tokens[first:place], spans[place][0] == spans[place - 1][1]):
            if token not in _LEANING:
                yield from bounded(spans[first:place])
                first = place
            ended = False
        before = tokens[place - 1] if place > first else ""
        if token == ".":
            is_list_number = place == first + 1 and before.isdecimal()
            ended = ended or not (
                is_list_number or (is_abbreviation(before) and spans[place - 1][1] == spans[place][0])
            )
        elif token in _STOPS:
            ended = True
        elif token == "\u2026" or token.startswith(".."):
            ended = ended or is_verb(before)
    yield from bounded(spans[first:])


def _trails(token: str, sentence: list[str], touches: bool) -> bool:
    """Whether a token after a stop still belongs to the sentence: another stop, a closing mark or an emoji."""
    if token in _STOPS or token == "\u2026" or token.startswith("..") or ord(token[0]) >= 0x1F000:
        return True
    if token in "\"'":
        return sentence.count(token) % 2 == 1
    return token in _CLOSERS and (touches or any(opener in sentence for opener in "([{\u00ab\u201c"))
