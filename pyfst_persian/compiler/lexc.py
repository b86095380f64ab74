"""Parse and lint lexc, which hfst would accept with entries silently dropped or misread."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from .sources import Line, Sources

FLAG = re.compile(r"@([PRDCU])\.(\w+)(?:\.(\w+))?@")
_ENTRY = re.compile(r'(?:(\S+)\s+)?([^\s";]+)\s*(?:"weight:\s*(\d+(?:\.\d{1,2})?)"\s*)?;')
_SYMBOL = re.compile(r"@[^@]*@|[+^][A-Za-z0-9]+|%.|.")
_NO_ESCAPES = "the build reads no % escapes: write a tag, a trigger, - or = without one, and a space as ^Space"


class Entry(NamedTuple):
    place: str
    upper: str
    lower: str
    continuation: str
    weight: float = 0.0


@dataclass
class Lexc:
    triggers: list[str] = field(default_factory=list)
    lexicons: dict[str, list[Entry]] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)

    def entries(self) -> Iterable[Entry]:
        return (entry for entries in self.lexicons.values() for entry in entries)


def parse(lines: Iterable[Line], lexc: Lexc, sources: Sources) -> None:
    entries: list[Entry] | None = None
    declaring = False
    seen: dict[tuple[str, ...], str] = {}  # the entries of the current lexicon
    for place, line in lines:
        text = line.partition("!")[0].strip()
        words = text.split()
        if not words:
            continue
        if "%" in text:
            sources.report(place, _NO_ESCAPES)
            continue
        if words[0] == "Multichar_Symbols" or (declaring and words[0] != "LEXICON"):
            lexc.triggers += words[0 if declaring else 1 :]
            declaring = True
        elif words[0] == "LEXICON" and len(words) == 2:
            if words[1] in lexc.places:
                sources.report(place, f"LEXICON {words[1]} is already defined at {lexc.places[words[1]]}")
            lexc.places[words[1]] = place
            entries, declaring, seen = lexc.lexicons.setdefault(words[1], []), False, {}
        elif entries is None:
            sources.report(place, "syntax error: an entry needs a LEXICON line above it")
        elif (match := _ENTRY.fullmatch(text)) and (match[1] or "").count(":") < 2:
            upper, colon, lower = (match[1] or "").partition(":")
            sides = ["" if side == "0" else side for side in (upper, lower if colon else upper)]
            if (first := seen.setdefault((*sides, match[2]), place)) != place:
                sources.report(place, f"duplicate of the entry at {first}")
            entries.append(Entry(place, sides[0], sides[1], match[2], float(match[3] or 0)))
        else:
            sources.report(place, 'syntax error: expected one entry, as in  upper:lower Next "weight: 1.5" ;')


def lint(lexc: Lexc, tags: Collection[str], letters: Collection[str], sources: Sources) -> None:
    if "Root" not in lexc.lexicons:
        sources.report("grammars/root.lexc:1", "there is no LEXICON Root")
    known = {*tags, *lexc.triggers, *letters}
    plain = re.compile(f"(?:[{re.escape(''.join(letters))}]|{'|'.join(map(re.escape, sorted(tags)[::-1]))})*")
    flags = [(e.place, flag) for e in lexc.entries() if "@" in e.upper for flag in FLAG.finditer(e.upper)]
    settings = {(flag[2], value) for _, flag in flags if flag[1] in "PU" for value in (flag[3], None)}
    for place, flag in flags:
        if (flag[2], flag[3]) not in settings:
            sources.report(place, f"{flag[0]} tests a flag or a value that nothing sets")
    for entry in lexc.entries():
        if entry.continuation != "#" and entry.continuation not in lexc.lexicons:
            sources.report(entry.place, f"the continuation class {entry.continuation} is not defined")
        if "+" in entry.lower:
            sources.report(entry.place, "a tag stands on the lower side: write it as +Tag:0")
        if plain.fullmatch(entry.upper + entry.lower):
            continue
        if FLAG.findall(entry.upper) != FLAG.findall(entry.lower):
            sources.report(entry.place, "a flag must stand on both sides of the colon")
        for symbol in dict.fromkeys(_SYMBOL.findall(FLAG.sub("", entry.upper + entry.lower))):
            if symbol not in known:
                sources.report(entry.place, _unknown_symbol(symbol))
    used = {"Root", "Guesses", *(entry.continuation for entry in lexc.entries())}
    for name, place in lexc.places.items():
        is_class = ("_" in name or name.islower()) and not place.startswith("lexicon/")  # it may have no stems yet
        if name not in used and not is_class and lexc.lexicons[name]:
            sources.report(place, f"nothing leads to LEXICON {name}, so its entries would be dropped")
    _lint_cycles(lexc, sources)


def _unknown_symbol(symbol: str) -> str:
    if symbol == "0":
        return "0 is the empty string and would vanish here: let it stand alone on its side"
    if symbol.startswith("%"):
        return _NO_ESCAPES
    if symbol.startswith("+"):
        return f"the tag {symbol} is not declared in grammars/tags.tsv"
    if symbol.startswith("^"):
        return f"{symbol} is not declared under Multichar_Symbols"
    return f"{symbol!r} is not a letter of grammars/variants/orthographic.xfst"


def _lint_cycles(lexc: Lexc, sources: Sources) -> None:
    finished: set[str] = set()

    def visit(name: str, above: tuple[str, ...]) -> None:
        if name in finished:
            return
        for following, place in {e.continuation: e.place for e in lexc.lexicons.get(name, ())}.items():
            if following in above or following == name:
                sources.report(place, f"{following} leads back to itself, and minimising a weighted cycle can hang")
            else:
                visit(following, (*above, name))
        finished.add(name)

    visit("Root", ())
    visit("Guesses", ())
