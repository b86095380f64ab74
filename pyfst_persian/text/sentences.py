"""Where sentences end."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import TypeVar

from .shapes import shape
from .tokenizer import token_bounds, token_spans
from .word_sets import word_set

Span = tuple[int, int]
Token = TypeVar("Token")
Test = Callable[[str], bool]
MAX_TOKENS = 500  # a longer run without a stop is cut, which bounds time and memory
_STOPS = frozenset(".!?\u061f\u06d4")
_CLOSER_OF = dict(zip("([{\u00ab\u201c\"'", ")]}\u00bb\u201d\"'", strict=True))
_CLOSERS = frozenset(")]}\u00bb\u201d\u2019")
_PAIRED = frozenset({*_CLOSER_OF, *_CLOSER_OF.values(), *_CLOSERS, *_STOPS})
_DASHES = frozenset("-\u2013\u2014\u0640")
_LEANING = frozenset(",;:\u060c\u061b")
_LONGEST_DATELINE = 7  # tokens
_LONGEST_LABEL = 8
_LONGEST_QUOTATION = 200
_MOST_INNER_STOPS = 6
_DEEPEST = 8
_SEPARATOR = re.compile("[\u2028\u2029\x0b\x0c\x85]")
_MAY_END = re.compile("[.!?:\u061f\u06d4\u2026\u2028\u2029\x0b\x0c\x85]")
_NUMERAL = re.compile(r"\d[\d.\u066b/]*|[IVX]+|[ivx]+|[A-Za-z]")


def bounded(tokens: list[Token], size: int = MAX_TOKENS) -> list[list[Token]]:
    return [tokens[start : start + size] for start in range(0, len(tokens), size)]


def sentence_bounds(text: str, is_abbreviation: Test, is_verb: Test) -> list[list[int]]:
    """The same as `sentence_spans`, with each token's start and end in turn, and quick for a single sentence."""
    bounds = token_bounds(text)
    if 0 < len(bounds) <= 2 * MAX_TOKENS and not _MAY_END.search(text, 0, bounds[-2]):
        return [bounds]
    return [list(chain.from_iterable(spans)) for spans in sentence_spans(text, is_abbreviation, is_verb)]


def sentence_spans(text: str, is_abbreviation: Test, is_verb: Test) -> Iterator[list[Span]]:
    """The tokens of each sentence of a paragraph."""
    paragraph = _Paragraph(text, is_abbreviation, is_verb)
    first = 0
    while first < len(paragraph.spans):
        end = paragraph.sentence_end(first)
        yield from bounded(paragraph.spans[first:end])
        first = end


class _Paragraph:
    def __init__(self, text: str, is_abbreviation: Test, is_verb: Test) -> None:
        self.is_abbreviation = is_abbreviation
        self.is_verb = is_verb
        self.spans = token_spans(text)
        self.tokens = [text[start:end] for start, end in self.spans]
        self.closer_of = _pairs(self.tokens)
        self.closers = set(self.closer_of.values())
        self.after_separator: set[int] = set()
        if _SEPARATOR.search(text):
            gaps = [(place, self.spans[place - 1][1], start) for place, (start, _) in enumerate(self.spans) if place]
            self.after_separator = {place for place, start, end in gaps if _SEPARATOR.search(text, start, end)}

    def sentence_end(self, first: int) -> int:
        """The place after the last token of the sentence that starts at `first`."""
        tokens, ended, place = self.tokens, False, first
        while place < len(tokens):
            if place > first and place in self.after_separator:
                return place
            if ended and not self._trails(place):
                if tokens[place] not in _LEANING and tokens[place] not in word_set("never_first"):
                    return place
                ended = False
            if place in self.closer_of and self._is_embedded(first, place):
                place = self.closer_of[place]
            elif not tokens[place][0].isalpha():
                ended = ended or self._ends(first, place)
            place += 1
        return place

    def _ends(self, first: int, place: int) -> bool:
        token, before = self.tokens[place], self.tokens[place - 1] if place > first else ""
        if token == ".":
            is_short = self._touches(place) and self._is_short(before, self._token(place + 1))
            return not is_short and not (place - first <= _LONGEST_LABEL and _is_label(self.tokens[first:place]))
        if token == ":":
            return place - first <= _LONGEST_DATELINE and _is_dateline(self.tokens[first:place], self.is_verb)
        return token in _STOPS or (_is_ellipsis(token) and self.is_verb(before))

    def _is_short(self, word: str, after: str) -> bool:
        if not word.isascii():
            return word in word_set("abbreviation") or self.is_abbreviation(word)
        is_initial = len(word) == 1 and word.isupper() and after[:1].isupper()
        return is_initial or word in word_set("latin_abbreviation") or (word.isalpha() and after in word_set("goes_on"))

    def _is_embedded(self, first: int, opener: int) -> bool:
        """Whether the sentence goes on after this quotation or bracket, so that no stop inside it ends anything."""
        closer = self.closer_of[opener]
        last, after = self.tokens[closer - 1], self._token(closer + 1)
        if not after or sum(token in _STOPS for token in self.tokens[opener:closer]) > _MOST_INNER_STOPS:
            return False
        if after in _LEANING or after in word_set("goes_on"):
            return True
        if last not in _STOPS and not _is_ellipsis(last) and after not in _STOPS:
            return True
        if opener == first:
            return False
        # A quotation that a colon or a verb introduces may be the end of its sentence.
        before = self.tokens[opener - 1]
        is_introduced = before == ":" or before in word_set("goes_on") or self.is_verb(before)
        if self.tokens[opener] in "([":
            return closer - opener < 4 or not (is_introduced and last in _STOPS)
        return not is_introduced

    def _trails(self, place: int) -> bool:
        """Whether a token after a stop still belongs to the sentence: another stop, a closing mark or an emoji."""
        token = self.tokens[place]
        if token in _STOPS or _is_ellipsis(token) or place in self.closers:
            return True
        if token in "\"'":
            return place not in self.closer_of and self._touches(place) and not self._touches(place + 1)
        return self._touches(place) if token in _CLOSERS else shape(token) == "+Emoji"

    def _token(self, place: int) -> str:
        return self.tokens[place] if place < len(self.tokens) else ""

    def _touches(self, place: int) -> bool:
        return 0 < place < len(self.spans) and self.spans[place - 1][1] == self.spans[place][0]


def _pairs(tokens: list[str]) -> dict[int, int]:
    """The place of the closing mark of each quotation or bracket, by that of its opening one."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    stray = ""  # a closing mark of this sentence that closed nothing
    for place, token in enumerate(tokens):
        if token not in _PAIRED:
            continue
        if opened:
            waiting = [at for at in opened if _CLOSER_OF[tokens[at]] == token and place - at <= _LONGEST_QUOTATION]
            if waiting:
                pairs[waiting[-1]] = place
                del opened[opened.index(waiting[-1]) :]
                continue
        if token in _CLOSERS or token in _STOPS:
            stray = token
        elif _CLOSER_OF.get(token) == stray:
            stray = ""  # text from old programs has its brackets mirrored
        elif token in _CLOSER_OF:
            opened = [*opened[1 - _DEEPEST :], place]
    return pairs


def _is_ellipsis(token: str) -> bool:
    return token == "\u2026" or token.startswith("..")


def _is_label(tokens: list[str]) -> bool:
    """The number of a section, a list item or a caption."""
    tokens = tokens[1:] if len(tokens) > 1 and tokens[0] in word_set("numbered") else tokens
    is_part = [token in word_set("list_label") or bool(_NUMERAL.fullmatch(token)) for token in tokens[::2]]
    return len(tokens) % 2 == 1 and all(is_part) and all(token in _DASHES or token == "." for token in tokens[1::2])


def _is_dateline(tokens: list[str], is_verb: Test) -> bool:
    """The "place - agency" that heads a news item."""
    if _DASHES.isdisjoint(tokens[1:-1]):
        return False
    return all(token in _DASHES or shape(token) is None for token in tokens) and not is_verb(tokens[-1])
