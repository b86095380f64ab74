"""The spaces around punctuation, next to Persian words."""

import re

_PERSIAN_FORMS = {",": "\u060c", ";": "\u061b", "?": "\u061f"}
_PAUSES = frozenset(".:!\u060c\u061b\u061f")
_CLOSERS = frozenset(")]\u00bb")
_OPENERS = frozenset("([\u00ab")
_SPACES = re.compile(" *")


def persian_form(mark: str) -> str:
    return _PERSIAN_FORMS.get(mark, mark)


def gap_between(left: str, gap: str, right: str, right_is_word: bool) -> str:
    """Tabs, no-break spaces and line ends are layout, and stay."""
    if not _SPACES.fullmatch(gap):
        return gap
    if right in _PAUSES or right in _CLOSERS or left in _OPENERS:
        return ""
    if right_is_word and (left in _PAUSES or left in _CLOSERS):
        return " "
    if (right in _OPENERS and left in _PAUSES) or (right == "\u00ab" and left[-1].isalpha()):
        return " "
    return gap[:1]
