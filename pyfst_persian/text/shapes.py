"""What a token looks like: a word in the Arabic script, a number, a link, an emoji, and so on."""

import re
import unicodedata

# Letters and marks of the Arabic script, with their presentation forms; no digits or punctuation.
LETTERS = "\u0620-\u065f\u0670-\u06d3\u06d5\u06fa-\u06fc\ufb50-\ufdfb\ufe70-\ufefc"
# What may stand inside a word unseen: the half-space, its stand-ins, the joiner and direction marks.
INVISIBLE = "\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff"
INNER = f"{INVISIBLE}\u00ac\u202f"
_FOREIGN = f"[^\\W\\d_{LETTERS}]"
_PICTURE = "[\u231a-\u23ff\u2600-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff]"
_MODIFIERS = "[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]*"
_URL_TAIL = r"[^\s<>\"«»]*[^\s<>\"«».,;:!?)\]'،؛؟]"
_DOMAIN = r"(?:[A-Za-z0-9-]{1,63}\.){1,8}"

# The first pattern that matches wins. Names other than Word are tags of grammars/tags.tsv.
PATTERNS = {
    "Initials": f"(?:[{LETTERS}][\u0640\u200d]?\\.)+[{LETTERS}](?![{LETTERS}{INNER}])",
    "Word": f"[{LETTERS}]+(?:[{INNER}]+[{LETTERS}]+)*",
    "Email": rf"[A-Za-z0-9][A-Za-z0-9._%+-]{{0,63}}@{_DOMAIN}[A-Za-z]{{2,}}",
    "Url": rf"(?:(?i:https?|ftp)://|www\.){_URL_TAIL}"
    rf"|{_DOMAIN}(?:com|org|net|ir|io|edu|gov|info|me|co|ly)(?![A-Za-z0-9])(?:/{_URL_TAIL})?",
    "Handle": "[#@]\\w+(?:\u200c\\w+)*",
    "Digits": "(?![0-9]\ufe0f?\u20e3)(?:\\d{4}-\\d\\d?-\\d\\d?(?!\\d)"
    "|\\d+(?:[.,:/\u066b\u066c]\\d+|\u060c\\d{3}(?!\\d))*)",
    "Foreign": f"(?:[A-Za-z]\\.){{2,}}|[A-Z](?:\\+\\+|#)(?!\\w)"
    f"|{_FOREIGN}(?:['\u2019&_.-]?(?:{_FOREIGN}|[0-9])|[\u0300-\u036f])*",
    "Emoji": f"[\U0001f1e6-\U0001f1ff]{{2}}|{_PICTURE}{_MODIFIERS}(?:\u200d{_PICTURE}{_MODIFIERS})*"
    "|[0-9#*]\ufe0f?\u20e3"
    r"|(?<!\S)[:;]-?(?:\)+|\(+|[DP|])(?!\S)",
    "Punct": f"\\.{{2,}}|[^\\s{INVISIBLE}]\ufe0f?",
}
_SHAPE = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in PATTERNS.items()))
_UNSEEN_EDGES = re.compile(f"^[\\s{INVISIBLE}]+|(?<![\\s{INVISIBLE}])[\\s{INVISIBLE}]+$")


def trim(token: str) -> str:
    return _UNSEEN_EDGES.sub("", token)


def shape(token: str) -> str | None:
    """The tag of a token that is no Persian word, or None."""
    token = trim(token)
    match = _SHAPE.fullmatch(token)
    if match and match.lastgroup != "Punct":
        return None if match.lastgroup == "Word" else f"+{match.lastgroup}"
    categories = {unicodedata.category(character)[0] for character in token.removesuffix("\ufe0f")}
    if categories == {"P"}:
        return "+Punct"
    return "+Symbol" if categories and categories <= {"P", "S", "N", "C"} else None
