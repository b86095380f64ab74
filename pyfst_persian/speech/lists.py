"""The decision lists, and their file: tab-separated text that a linguist can read and add to."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from ..errors import Error
from ..morphology.readings import without_gaps
from ..text.reading import Source, numbered_lines, source_name
from ..text.word_sets import look_alikes

FILE_NAME = "homographs.tsv"
VERSION = 1
_FIRST_LINE = "# pyfst-persian homographs, format {}"
_LEGEND = """\
# word, then the word that the lines below belong to
# reading, pronunciation, vowelled spelling, classes, lemma, share in running text, gloss
# cues, pronunciation, weight, source, and then any number of cues
#   <w stands just before the word, >w just after, <<a b and >>a b are pairs, <>a b surrounds it,
#   ~w is within five words, w is anywhere in the sentence; a word may be a lemma or a UPOS tag
# slot, tag before, tag after, a tag, and the log of how much likelier it is between those two
"""
_COLUMNS = {"word": 1, "reading": 6, "cues": 4, "verb": 3, "affix": 4, "slot": 4}
_QUOTED = re.compile(r'(?<![^\t])"((?:[^"\t]|"")*)"(?![^\t\r\n])')  # a cell, as a spreadsheet saves it
PRON = re.compile(r"[A-Za-z?]+")


class Sense(NamedTuple):
    """One reading of a homograph. `lemma` is empty if the word is its own stem."""

    pron: str
    vowelled: str
    classes: tuple[str, ...]
    lemma: str
    share: float
    gloss: str


class Cue(NamedTuple):
    """`text` may hold several cues, with tabs between them, as a line of the file does."""

    pron: str
    text: str
    weight: float
    source: str


@dataclass
class Entry:
    word: str
    senses: list[Sense] = field(default_factory=list)
    cues: list[Cue] = field(default_factory=list)

    def single_cues(self) -> list[Cue]:
        return [cue._replace(text=text) for cue in self.cues for text in cue.text.split("\t")]


@dataclass
class Lists:
    """An entry is parsed when it is first needed: most texts meet few of them."""

    name: str = ""
    check: bool = True  # off for the shipped file, whose many cues are taken on trust
    slots: dict[tuple[str, str, str], float] = field(default_factory=dict)
    parsed: dict[str, Entry] = field(default_factory=dict)
    unparsed: dict[str, tuple[int, str]] = field(default_factory=dict)  # how many lines come before, and its own

    @classmethod
    def load(cls, source: Source, check: bool = True) -> "Lists":
        lists = cls(source_name(source), check)
        if check:  # a file that was edited by hand
            text = "\n".join([_QUOTED.sub(_unquoted, line) for _, line in numbered_lines(source)])
            text = normalize("NFC", text).translate(look_alikes())
        else:
            text = Path(source).read_text(encoding="utf-8")
        head, *words = text.split("\nword\t")
        lines = head.split("\n")
        version = re.fullmatch(_FIRST_LINE.format(r"(\d+)\s*"), lines[0])
        if not version:
            raise Error(
                f"{lists.name}:1: not a file of homograph lists, which starts with {_FIRST_LINE.format(VERSION)!r}"
            )
        if int(version[1]) != VERSION:
            raise Error(f"{lists.name}: homograph lists of format {version[1]}; this release reads format {VERSION}")
        for place, kind, row in lists._rows(0, lines):
            if kind == "slot":
                lists.slots[row[0], row[1], row[2]] = number_at(place, row[3], least=-100)
            elif kind not in ("verb", "affix"):  # release 0.1.0 wrote these, whose place the sound grammar has taken
                raise Error(f"{place}: a {kind} needs a word line above it")
        start = len(lines)
        for its_text in words:
            word = without_gaps(its_text.partition("\n")[0].partition("\t")[0].strip())
            if word in lists.unparsed:
                raise Error(f"{lists.name}:{start + 1}: {word} is listed twice")
            lists.unparsed[word] = start, its_text
            start += its_text.count("\n") + 1
        if check:
            lists.entries()
        return lists

    def has(self, word: str) -> bool:
        return word in self.unparsed or word in self.parsed

    def get(self, word: str) -> Entry | None:
        """`word` is spelt without gaps or marks."""
        if word not in self.parsed and word in self.unparsed:
            start, text = self.unparsed[word]
            lines = f"word\t{text}".split("\n")
            self.parsed[word] = self._entry(start, lines) if self.check else _trusted_entry(lines)
        return self.parsed.get(word)

    def entries(self) -> list[Entry]:
        return [entry for word in sorted({*self.parsed, *self.unparsed}) if (entry := self.get(word))]

    def _rows(self, start: int, lines: Iterable[str]) -> Iterator[tuple[str, str, list[str]]]:
        for number, line in enumerate(lines, start + 1):
            if line.strip() and not line.startswith("#"):
                kind, *row = map(str.strip, line.rstrip().split("\t"))
                least = _COLUMNS.get(kind, math.inf) - (kind == "reading")  # a gloss may be missing
                if len(row) < least or (kind != "cues" and len(row) > _COLUMNS[kind]):
                    raise Error(
                        f"{self.name}:{number}: expected one of {', '.join(_COLUMNS)} and its tab-separated fields"
                    )
                yield f"{self.name}:{number}", kind, [*row, ""]

    def _entry(self, start: int, lines: list[str]) -> Entry:
        entry = Entry("")
        for place, kind, row in self._rows(start, lines):
            if kind == "word":
                entry.word = row[0]
            elif kind == "reading":
                share, classes = number_at(place, row[4], least=1e-6), tuple(row[2].split(","))
                entry.senses.append(Sense(_pron_at(place, row[0]), row[1], classes, row[3], share, row[5]))
            elif kind == "cues" and any(sense.pron == row[0] for sense in entry.senses):
                weight = number_at(place, row[1], least=-100)
                if texts := [_cue_at(place, text) for text in row[3:] if text]:
                    entry.cues.append(Cue(row[0], "\t".join(texts), weight, row[2]))
            else:
                raise Error(f"{place}: expected a reading of {entry.word}, or a cue for a reading listed above")
        return entry

    def to_text(self) -> str:
        rows: list[tuple[object, ...]] = [("slot", *key, f"{weight:.1f}") for key, weight in sorted(self.slots.items())]
        for entry in self.entries():
            rows += [(), ("word", entry.word)]
            rows += [
                ("reading", s.pron, s.vowelled, ",".join(s.classes), s.lemma, f"{s.share:.3g}", s.gloss)
                for s in entry.senses
            ]
            alike: dict[tuple[float, str, str], list[str]] = {}
            for cue in entry.single_cues():
                alike.setdefault((-round(cue.weight, 1), cue.pron, cue.source), []).append(cue.text)
            rows += [("cues", pron, -weight, source, *texts) for (weight, pron, source), texts in sorted(alike.items())]
        return "\n".join([_FIRST_LINE.format(VERSION), _LEGEND, *("\t".join(map(str, row)) for row in rows), ""])


def _trusted_entry(lines: list[str]) -> Entry:
    """As `to_text` wrote it."""
    entry = Entry(lines[0].removeprefix("word\t"))
    for line in lines[1:]:
        if line.startswith("cues"):
            _, pron, weight, source, texts = line.split("\t", 4)
            entry.cues.append(Cue(pron, texts, float(weight), source))
        elif line:
            _, pron, vowelled, classes, lemma, share, gloss = line.split("\t")
            entry.senses.append(Sense(pron, vowelled, tuple(classes.split(",")), lemma, float(share), gloss))
    return entry


def _unquoted(cell: re.Match[str]) -> str:
    return cell[1].replace('""', '"')


def _pron_at(place: str, text: str) -> str:
    if not PRON.fullmatch(text):
        raise Error(f"{place}: the pronunciation {text!r} must be in Latin letters and ?")
    return text


def _cue_at(place: str, text: str) -> str:
    """A cue with the wrong number of words would never match."""
    text = " ".join(text.split())
    if (" " in text) != text.startswith(("<<", ">>", "<>")):
        raise Error(f"{place}: the cue {text!r} must be one word, or two after <<, >> or <>; tabs part the cues")
    return text


def number_at(place: str, text: str, least: float) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not least <= number <= 100:
        raise Error(f"{place}: {text!r} is not a number from {least:g} to 100")
    return number
