"""
Remove flag diacritics by copying each lexicon once for each setting of the flags that it can meet.

Composing over flags would drop paths, and hfst's own elimination takes most of a build's time.
"""

from functools import cache

from ..errors import Error
from .lexc import FLAG, Entry, Lexc

Settings = frozenset[tuple[str, str]]
Flags = tuple[tuple[str, str, str], ...]  # operator, feature, value


def without_flags(lexc: Lexc, start: str) -> dict[str, list[Entry]]:
    """The lexicons that lead from `start` to the end of a word, with `start` first."""
    copies: dict[str, list[Entry]] = {}
    names: dict[tuple[str, Settings], str] = {}
    split, apply = cache(_split), cache(_apply)

    @cache
    def tested(name: str) -> frozenset[str]:
        entries = lexc.lexicons.get(name, [])
        flagged = [entry.upper for entry in entries if "@" in entry.upper]
        here = {flag[2] for text in flagged for flag in FLAG.finditer(text) if flag[1] in "RDU"}
        return frozenset(here).union(*map(tested, {entry.continuation for entry in entries}))

    @cache
    def copy(name: str, settings: Settings) -> str | None:
        if name == "#":
            return name
        key = name, frozenset(setting for setting in settings if setting[0] in tested(name))
        if key not in names:
            names[key] = f"{name}.{len(names)}"
            entries = copies[names[key]] = []
            for place, upper, lower, continuation, weight in lexc.lexicons[name]:
                after: Settings | None = key[1]
                if "@" in upper:
                    (flags, upper), (_, lower) = split(upper), split(lower)
                    after = apply(flags, key[1])
                if after is not None and (following := copy(continuation, after)):
                    entries.append(Entry(place, upper, lower, following, weight))
        return names[key] if copies[names[key]] else None

    if not copy(start, frozenset()):
        raise Error(f"{lexc.places[start]}: the grammar has no word: no path leads from LEXICON {start} to #")
    return {name: entries for name, entries in copies.items() if entries}


def _split(text: str) -> tuple[Flags, str]:
    return tuple(FLAG.findall(text)), FLAG.sub("", text)


def _apply(flags: Flags, settings: Settings) -> Settings | None:
    """The settings after the flags of an entry, or None if one of them fails."""
    values = dict(settings)
    for operator, feature, value in flags:
        matches = values.get(feature) == value if value else feature in values
        if (operator, matches) in (("R", False), ("D", True)) or (
            operator == "U" and values.get(feature, value) != value
        ):
            return None
        if operator in "PU":
            values[feature] = value
        elif operator == "C":
            values.pop(feature, None)
    return frozenset(values.items())
