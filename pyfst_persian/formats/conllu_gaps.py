"""What stands between the tokens of a sentence: spaces, and unseen characters that a form must take in."""

import re
from unicodedata import category, normalize

from ..text.shapes import INVISIBLE

# The unseen characters before and after a token, and whether the next token touches it
Edges = tuple[str, str, bool]
_GAP = re.compile(f"[\\s{INVISIBLE}]+")
has_space = re.compile(r"\s").search
_MOST_MARKS = 32  # on one letter; Unicode's stream-safe text has at most 30


def edges_of(text: str, starts: list[int], ends: list[int], spaced: bool) -> list[Edges]:
    """`spaced` says that a space follows the last token, whatever `text` has."""
    edges = []
    lead = _unseen_before(text, starts[0])
    for place, end in enumerate(ends):
        is_last = place + 1 == len(ends)
        gap = _gap_at(text, end) if is_last else text[end : starts[place + 1]]
        ends_text = end + len(gap) == len(text)
        if gap == " ":
            tail, next_lead, touches = "", "", False
        else:
            tail, next_lead = _unseen_in(gap, ends_text) if gap else ("", "")
            touches = not has_space(gap) and (not (spaced or ends_text) if is_last else not _composes_across(text, end))
        edges.append((lead, tail, touches))
        lead = next_lead
    return edges


def is_mark(character: str) -> bool:
    return category(character).startswith("M")


def _composes_across(text: str, cut: int) -> bool:
    """
    Whether NFC would fuse or swap characters of two tokens, as it does < and U+0338.
    The text must be in NFC and the forms must add up to it, so a space has to part such tokens.
    """
    if not is_mark(text[cut]):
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
