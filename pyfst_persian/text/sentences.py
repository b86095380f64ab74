"""Where sentences end."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from typing import TypeVar

from ..kernel.text import Screen
from .shapes import shape
from .tokenizer import non_words, token_bounds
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
_MAY_END = _STOPS | {":", "\u2026"}
_has_separator = Screen(re.compile("[\u2028\u2029\x0b\x0c\x85]").search).finds
_NUMERAL = re.compile(r"\d[\d.\u066b/]*|[IVX]+|[ivx]+|[A-Za-z]")


def bounded(tokens: list[Token], size: int = MAX_TOKENS) -> list[list[Token]]:
    return [tokens[start : start + size] for start in range(0, len(tokens), size)]


def sentence_bounds(text: str, is_abbreviation: Test, is_verb: Test) -> list[list[int]]:
    """The start and the end of each token in turn, for each sentence of a paragraph."""
    bounds = token_bounds(text)
    marks, count = non_words(text, bounds), len(bounds) // 2
    if count <= MAX_TOKENS and not _has_separator(text):
        for place, mark in marks.items():
            if mark[0] in _MAY_END and place < count - 1:
                break
        else:
            return [bounds] if bounds else []
    paragraph = _Paragraph(text, bounds, marks, is_abbreviation, is_verb)
    sentences, first = [], 0
    while first < count:
        end = paragraph.sentence_end(first)
        sentences += bounded(bounds[2 * first : 2 * end], 2 * MAX_TOKENS)
        first = end
    return sentences


def sentence_spans(text: str, is_abbreviation: Test, is_verb: Test) -> Iterator[list[Span]]:
    for bounds in sentence_bounds(text, is_abbreviation, is_verb):
        yield list(zip(bounds[::2], bounds[1::2], strict=True))


class _Paragraph:
    """`marks` are the tokens that may be no Persian word, by their places. The others are seldom looked at."""

    def __init__(
        self, text: str, bounds: list[int], marks: dict[int, str], is_abbreviation: Test, is_verb: Test
    ) -> None:
        self.text = text
        self.bounds = bounds
        self.marks = marks
        self.count = len(bounds) // 2
        self.is_abbreviation = is_abbreviation
        self.is_verb = is_verb
        self.closer_of = _pairs(marks)
        self.closers = set(self.closer_of.values())
        self.after_separator: set[int] = set()
        if _has_separator(text):
            gaps = [(place, text[bounds[2 * place - 1] : bounds[2 * place]]) for place in range(1, self.count)]
            self.after_separator = {place for place, gap in gaps if _has_separator(gap)}
        self.notable = sorted([*marks, *self.after_separator, self.count])

    def sentence_end(self, first: int) -> int:
        """The place after the last token of the sentence that starts at `first`."""
        ended, place = False, first
        while place < self.count:
            if place > first and place in self.after_separator:
                return place
            if ended and not self._trails(place):
                if (token := self._token(place)) not in _LEANING and token not in word_set("never_first"):
                    return place
                ended = False
            if place in self.closer_of and self._is_embedded(first, place):
                place = self.closer_of[place]
            elif place in self.marks:
                ended = ended or self._ends(first, place)
            place = place + 1 if ended else self.notable[bisect_left(self.notable, place + 1)]
        return place

    def _ends(self, first: int, place: int) -> bool:
        token = self.marks[place]
        if token[0] not in _MAY_END:
            return False
        before = self._token(place - 1) if place > first else ""
        if token == ".":
            if self._touches(place) and self._is_short(before, self._token(place + 1)):
                return False
            return place - first > _LONGEST_LABEL or not _is_label(self._tokens(first, place))
        if token == ":":
            return place - first <= _LONGEST_DATELINE and _is_dateline(self._tokens(first, place), self.is_verb)
        return token in _STOPS or (_is_ellipsis(token) and self.is_verb(before))

    def _is_short(self, word: str, after: str) -> bool:
        if not word.isascii():
            return word in word_set("abbreviation") or self.is_abbreviation(word)
        is_initial = len(word) == 1 and word.isupper() and after[:1].isupper()
        return is_initial or word in word_set("latin_abbreviation") or (word.isalpha() and after in word_set("goes_on"))

    def _is_embedded(self, first: int, opener: int) -> bool:
        """Whether the sentence goes on after this quotation or bracket, so that no stop inside it ends anything."""
        closer = self.closer_of[opener]
        last, after = self._token(closer - 1), self._token(closer + 1)
        if not after or sum(self.marks.get(place) in _STOPS for place in range(opener, closer)) > _MOST_INNER_STOPS:
            return False
        if after in _LEANING or after in word_set("goes_on"):
            return True
        if last not in _STOPS and not _is_ellipsis(last) and after not in _STOPS:
            return True
        if opener == first:
            return False
        # A quotation that a colon or a verb introduces may be the end of its sentence.
        before = self._token(opener - 1)
        is_introduced = before == ":" or before in word_set("goes_on") or self.is_verb(before)
        if self.marks[opener] in "([":
            return closer - opener < 4 or not (is_introduced and last in _STOPS)
        return not is_introduced

    def _trails(self, place: int) -> bool:
        """Whether a token after a stop still belongs to the sentence: another stop, a closing mark or an emoji."""
        token = self._token(place)
        if token in _STOPS or _is_ellipsis(token) or place in self.closers:
            return True
        if token in "\"'":
            return place not in self.closer_of and self._touches(place) and not self._touches(place + 1)
        return self._touches(place) if token in _CLOSERS else place in self.marks and shape(token) == "+Emoji"

    def _token(self, place: int) -> str:
        return self.text[self.bounds[2 * place] : self.bounds[2 * place + 1]] if place < self.count else ""

    def _tokens(self, first: int, end: int) -> list[str]:
        return [self._token(place) for place in range(first, end)]

    def _touches(self, place: int) -> bool:
        return 0 < place < self.count and self.bounds[2 * place - 1] == self.bounds[2 * place]


def _pairs(tokens: dict[int, str]) -> dict[int, int]:
    """The place of the closing mark of each quotation or bracket, by that of its opening one."""
    pairs: dict[int, int] = {}
    opened: list[int] = []
    stray = ""  # a closing mark of this sentence that closed nothing
    for place, token in tokens.items():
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
    if len(tokens) % 2 == 0 or not all(token in _DASHES or token == "." for token in tokens[1::2]):
        return False
    return all(token in word_set("list_label") or _NUMERAL.fullmatch(token) for token in tokens[::2])


def _is_dateline(tokens: list[str], is_verb: Test) -> bool:
    """The "place - agency" that heads a news item."""
    if _DASHES.isdisjoint(tokens[1:-1]):
        return False
    return all(token in _DASHES or shape(token) is None for token in tokens) and not is_verb(tokens[-1])
