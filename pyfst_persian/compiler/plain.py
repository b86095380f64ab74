"""The sources as stock hfst-lexc and hfst-xfst read them: no tables, no flags and no \\u escapes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from .flags import without_flags
from .lexc import Entry, Lexc
from .xfst import Statement

_NOTE = "! Written by build.py --export, from grammars/ and lexicon/.\n"
_HOW = "! hfst-lexc lexicon.lexc -o lexicon.hfst && hfst-xfst -F spelling.xfst\n"
_SPELL_OUT = """\
define Spelling
load stack lexicon.hfst
define Lexicon

! The lower side keeps the boundaries - and =. Compose it with orthographic.hfst to read what people type.
regex {lemmas}Lexicon .o. Spelling ;
save stack morphemes.hfst

regex [ "-" | "=" ] -> 0 ;
turn stack
compose net
save stack generator.hfst

invert net
save stack analyser.hfst
"""


def files(morphotactics: Lexc, tags: Iterable[str], rule_files: Mapping[str, list[Statement]]) -> dict[str, str]:
    """The text of each file. Of the rule files, `spelling` builds the words; each other saves its own transducer."""
    texts = {"lexicon.lexc": _NOTE + _HOW + "".join(_lexc(morphotactics, tags))}
    for name, rules in rule_files.items():
        statements = "".join(f"{rule.comments}{rule}\n\n" for rule in rules)
        if name == "spelling":
            lemmas = "Lemmas.i .o. " * any(rule.name == "Lemmas" for rule in rules)
            texts["spelling.xfst"] = f"{_NOTE}{_HOW}\n{statements}{_SPELL_OUT.format(lemmas=lemmas)}"
        else:  # weighted repetitions may have no minimal form, unless their weights count as labels
            texts[f"{name}.xfst"] = f"{_NOTE}\nset encode-weights ON\n\n{statements}save stack {name}.hfst\n"
    return texts


def _lexc(morphotactics: Lexc, tags: Iterable[str]) -> Iterator[str]:
    lexicons = _distinct(without_flags(morphotactics, "Root"))
    copies = Counter(name.rpartition(".")[0] for name in lexicons)
    names = {name: stem if copies[stem := name.rpartition(".")[0]] == 1 else name for name in lexicons} | {"#": "#"}
    yield "! In place of flag diacritics, a lexicon has a numbered copy for each setting of them that it can meet.\n"
    yield "\nMultichar_Symbols\n"
    yield from (f"{symbol}\n" for symbol in (*tags, *morphotactics.triggers) if not symbol.startswith("@"))
    for name, entries in lexicons.items():
        yield f"\nLEXICON {names[name]}\n"
        yield from (_entry(entry, names[entry.continuation]) for entry in entries)


def _distinct(lexicons: Mapping[str, list[Entry]]) -> dict[str, list[Entry]]:
    """Most copies of a lexicon go on alike, and hfst-lexc's time grows with their number."""
    kept: dict[tuple[str, tuple[Entry, ...]], str] = {}

    @cache
    def stand_in(name: str) -> str:
        if name == "#":
            return name
        entries = tuple(entry._replace(continuation=stand_in(entry.continuation)) for entry in lexicons[name])
        return kept.setdefault((name.rpartition(".")[0], entries), name)

    stand_in(next(iter(lexicons)))
    distinct = {name: list(entries) for (_, entries), name in kept.items()}
    return {name: distinct[name] for name in lexicons if name in distinct}


def _entry(entry: Entry, following: str) -> str:
    upper, lower = (side.replace(" ", "% ") or "0" for side in (entry.upper, entry.lower))
    pair = f"{upper}:{lower} " if upper != lower else f"{upper} " * bool(entry.upper)
    weight = f' "weight: {entry.weight:g}"' * bool(entry.weight)
    return f"{pair}{following}{weight} ;\n"
