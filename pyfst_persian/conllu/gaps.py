"""What stands between the tokens of a sentence: spaces, and unseen characters that a form must take in."""

import re

from ..tagging.tagger import Choice
from ..tokens.shapes import INVISIBLE

# The unseen characters before and after a token, and whether the next token touches it
Edges = tuple[str, str, bool]
_GAP = re.compile(f"[\\s{INVISIBLE}]+")


def is_plain(text: str, choices: list[Choice]) -> bool:
    """Whether single spaces at most part the tokens, and the sentence has its line to itself."""
    choice = choices[0]
    end = 0
    for choice in choices:
        if choice.start != end and (choice.start != end + 1 or not end or text[end] != " "):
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
        edges.append((lead, tail, not has_space(gap) and not (is_last and (spaced or ends_text))))
        lead = next_lead
    return edges


def has_space(text: str) -> bool:
    for character in text:  # noqa: SIM110 (a generator would not compile)
        if character.isspace():
            return True
    return False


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
