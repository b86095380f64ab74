"""Which marks of a line belong to Persian prose, and so take their Persian forms and spaces."""

import re
from collections.abc import Sequence

# The kind of each token, as one character, so that a line's kinds are a string
WORD, NUMBER, LATIN, THING, MARK, SYMBOL = "wnltms"
PERSIAN_FORMS = {",": "\u060c", ";": "\u061b", "?": "\u061f"}
PAUSES = frozenset(".:!,;?\u060c\u061b\u061f")
OPENERS = {"(": ")", "[": "]", "\u00ab": "\u00bb"}
CLOSERS = frozenset(OPENERS.values())
# In right-to-left text the curly ones are often swapped.
_QUOTES = {'"': '"', "'": "'", "\u201c": "\u201d", "\u201d": "\u201c"}
_LONGEST_QUOTATION = 40  # tokens, where it follows a number
_CONTENT = re.compile(f"[^{MARK}]")


def persian_marks(texts: Sequence[str], kinds: str) -> set[int]:
    """The places of the pauses that end or part Persian prose, and of the brackets that stand in it."""
    if WORD not in kinds:
        return set()
    quoted = {place for pair in quotations(texts, kinds) for place in range(pair[0], pair[1] + 1)}
    # Where all the Persian is in straight quotes, what stands between the quotations is code or data.
    is_data = all(place in quoted for place, kind in enumerate(kinds) if kind == WORD)
    first_word, marks, opened = kinds.index(WORD), set(), list[int]()
    before = after = -1  # the nearest tokens that are no marks
    for place, text in enumerate(texts):
        if kinds[place] != MARK:
            before = place
            continue
        if after < place:
            after = found.start() if (found := _CONTENT.search(kinds, place)) else len(kinds)
        left, right = kinds[before] if before >= 0 else "", kinds[after : after + 1]
        if is_data and place not in quoted:
            continue
        if text in OPENERS:
            opened.append(place)
            is_ours = WORD in (left, right) or (text == "\u00ab" and first_word < place)
        elif text in CLOSERS:
            opener = opened.pop() if opened and OPENERS[texts[opened[-1]]] == text else -1
            is_ours = left == WORD or opener in marks
        elif text not in PAUSES or left in ("", SYMBOL):
            is_ours = False
        elif left == WORD or (place - 1 in marks and texts[place - 1] in CLOSERS and text != ";"):
            is_ours = True
        else:
            is_ours = _follows_other(texts, kinds, before, place, after, first_word)
        if is_ours:
            marks.add(place)
    return marks


def _follows_other(texts: Sequence[str], kinds: str, before: int, place: int, after: int, first_word: int) -> bool:
    """For a pause after a number, a Latin word or a thing."""
    text, right = texts[place], kinds[after : after + 1]
    is_persian_number = kinds[before] == NUMBER and not texts[before].isascii()
    if first_word > place and not is_persian_number:
        return False
    # Several Latin words may be a sentence with its own marks.
    ends_phrase = kinds[before] == LATIN and kinds[before - 1 : before] == LATIN and text in "?!"
    if right == WORD:
        return not ends_phrase
    if not right:
        return not ends_phrase and text != ";" and (kinds[before] != THING or text != ",")
    is_list = is_persian_number and right == NUMBER and not texts[after].isascii() and text in ",;"
    return is_list or not text.isascii()


def quotations(texts: Sequence[str], kinds: str) -> list[tuple[int, int]]:
    """The places of the pairs of straight or curly quotes. If one is left over, nobody can tell which."""
    pairs: list[tuple[int, int]] = []
    opened: list[int] = []
    for place, text in enumerate(texts):
        if text not in _QUOTES:
            continue
        if opened and _QUOTES[texts[opened[-1]]] == text:
            pairs.append((opened.pop(), place))
        elif kinds[place - 1 : place] != NUMBER or text in texts[place + 1 : place + _LONGEST_QUOTATION]:
            opened.append(place)  # or else it stands for inches
    return [] if opened else pairs
