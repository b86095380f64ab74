"""What stands between the tokens of a sentence: spaces, and unseen characters that a form must take in."""

import re
from unicodedata import category, normalize

from ..tagging.tagger import Choice
from ..tokens.shapes import INVISIBLE

# The unseen characters before and after a token, and whether the next token touches it
Edges = tuple[str, str, bool]
_GAP = re.compile(f"[\\s{INVISIBLE}]+")
_MOST_MARKS = 32  # on one letter; Unicode's stream-safe text has at most 30


def is_plain(text: str, choices: list[Choice]) -> bool:
    """Whether single spaces at most part the tokens, and the sentence has its line to itself."""
    choice = choices[0]
    end = 0
    for choice in choices:
        if choice.start != end and (choice.start != end + 1 or not end or text[end] != " "):
            return False
        if choice.start == end and _is_mark(text[end]):
            return False
        end = choice.end
    return end == len(text) or text[end:].isspace()


def edges_of(text: str, choices: list[Choice], spaced: bool) -> list[Edges]:
    """`spaced` says that a space follows the last token, whatever `text` has."""
    edges = []
    lead = _unseen_before(text, choices[0].start)
    for place in range(len(choices)):
        choice = choices[place]
        is_last = place + 1 == len(choices)
        if is_last:
            gap = _gap_at(text, choice.end)
        else:
            following = choices[place + 1]
            gap = text[choice.end : following.start]
        ends_text = choice.end + len(gap) == len(text)
        tail, next_lead = _unseen_in(gap, ends_text) if gap and gap != " " else ("", "")
        touches = not has_space(gap) and not (is_last and (spaced or ends_text))
        edges.append((lead, tail, touches and (is_last or not _composes_across(text, choice.end))))
        lead = next_lead
    return edges


def has_space(text: str) -> bool:
    for character in text:  # noqa: SIM110 (a generator would not compile)
        if character.isspace():
            return True
    return False


def _is_mark(character: str) -> bool:
    return category(character).startswith("M")


def _composes_across(text: str, cut: int) -> bool:
    """
    Whether NFC would fuse or swap characters of two tokens, as it does < and U+0338.
    The text must be in NFC and the forms must add up to it, so a space has to part such tokens.
    """
    if not _is_mark(text[cut]):
        return False
    before, after = text[max(cut - _MOST_MARKS, 0) : cut], text[cut : cut + _MOST_MARKS]
    return normalize("NFC", before + after) != normalize("NFC", before) + normalize("NFC", after)


def _gap_at(text: str, start: int) -> str:
    match = _GAP.match(text, start)
    return match[0] if match else ""


def _unseen_in(gap: str, is_final: bool) -> tuple[str, str]:
    """
    Half-spaces and direction marks between tokens: those for the token before, and those for the one after.
    They belong to no token, but the forms of a CoNLL-U file must add up to its text.
    """
    runs = gap.split()
    touching = len(runs) if is_final else 0 if gap[0].isspace() else 1
    return "".join(runs[:touching]), "".join(runs[touching:])


def _unseen_before(text: str, end: int) -> str:
    start = end
    while start and _GAP.match(text, start - 1, start):
        start -= 1
    if start == end:
        return ""
    return _unseen_in(text[start:end], False)[1] if start else "".join(text[:end].split())
