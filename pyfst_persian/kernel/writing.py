"""Work on a transducer's upper side: from a lemma and tags to written forms, and which tag strings say the same."""

from array import array
from collections.abc import Iterable
from typing import Any

from . import layout
from .transducers import Lexicon, Text

MAX_DEPTH = 300
MAX_VISITS = 2000000
HASH_MASK = (1 << 40) - 1
SILENT = 1
DERIVED = 2


class Writer:
    """Scratch space for one walk at a time: each thread needs its own."""

    def __init__(self, codes: dict[str, int]) -> None:
        self.codes = codes
        self.prefix = array("i", [0]) * MAX_DEPTH
        self.bits = array("q", map(layout.symbol_bit, range(layout.MAX_SYMBOLS)))
        self.needed = array("q", [0]) * (MAX_DEPTH + 1)  # the look-ahead bit of each place in the prefix
        self.arcs = array("i", [0]) * MAX_DEPTH
        self.text = Text()
        self.free = b""
        self.length = 0
        self.visits = 0

    def run(self, lexicon: Lexicon, tags: str, free: bytes) -> list[tuple[int, str, str]]:
        """
        Follow `tags`, and after that any symbols whose byte in `free` is set. The result has each
        path's cost, the tags that it added, and its morphemes; cheapest first.
        """
        found: list[tuple[int, str, str]] = []
        if self._encode(tags):
            self.free = free
            self.needed[self.length] = -1 if free else layout.END_BIT
            self.visits = 0
            self._visit(lexicon, 0, 0, 0, 0, found)
            if len(found) > 1:
                found.sort()
        return found

    def _encode(self, tags: str) -> bool:
        self.length = 0
        start = 0
        while start < len(tags):
            end = start + 1
            while tags[start] == "+" and end < len(tags) and tags[end] not in "+=#":
                end += 1
            code = self.codes.get(tags[start:end])
            if code is None or self.length == MAX_DEPTH:
                return False
            self.prefix[self.length] = code
            self.needed[self.length] = self.bits[self.prefix[self.length]]
            self.length += 1
            start = end
        return True

    def _visit(
        self, lexicon: Lexicon, state: int, matched: int, depth: int, cost: int, found: list[tuple[int, str, str]]
    ) -> None:
        fst = lexicon.transducer
        self.visits += 1
        if depth == MAX_DEPTH or self.visits > MAX_VISITS:
            return
        done = matched == self.length
        if done and fst.final[state] != layout.NEVER:
            found.append(self._path(lexicon, depth, cost + fst.final[state]))
        wanted = -1 if done else self.prefix[matched]
        choices = len(self.free) if done else 0
        for arc in range(fst.first[state], fst.first[state + 1]):
            symbol = fst.upper[arc]
            if symbol in (layout.EPSILON, wanted) or (symbol < choices and self.free[symbol]):
                then = matched + (symbol == wanted)
                if lexicon.upper_masks[lexicon.upper_ahead[arc]] & self.needed[then]:
                    self.arcs[depth] = arc
                    self._visit(lexicon, fst.target[arc], then, depth + 1, cost + fst.cost[arc], found)

    def _path(self, lexicon: Lexicon, depth: int, cost: int) -> tuple[int, str, str]:
        fst = lexicon.transducer
        added = -self.length
        for place in range(depth - 1, -1, -1):
            self.text.prepend(lexicon.alphabet, fst.lower[self.arcs[place]])
            added += fst.upper[self.arcs[place]] != layout.EPSILON
        morphemes = self.text.take()
        while added:
            depth -= 1
            self.text.prepend(lexicon.alphabet, fst.upper[self.arcs[depth]])
            added -= fst.upper[self.arcs[depth]] != layout.EPSILON
        return cost, self.text.take(), morphemes


class Sieve:
    """Drops a path that differs from a better one only in `silent` tags, and a `derived` one whose lemma is listed."""

    def __init__(self, silent: Iterable[str], derived: Iterable[str], gap: str) -> None:
        self.gap = ord(gap)
        self.kinds: dict[int, int] = {}
        for kind, tags in ((SILENT, silent), (DERIVED, derived)):
            for tag in tags:
                key = 0
                for character in tag:
                    key = _extend(key, ord(character))
                self.kinds[key] = self.kinds.get(key, 0) | kind
        self.essence = self.lemmas = 0
        self.is_derived = False

    def distinct(self, paths: list[Any]) -> list[Any]:
        if len(paths) < 2:
            return paths
        essences = []
        kept = []
        listed = []
        derived = []
        for path in paths:
            self._read(path[1])
            if self.essence not in essences:
                essences.append(self.essence)
                kept.append(path)
                derived.append(self.lemmas if self.is_derived else -1)
                if not self.is_derived:
                    listed.append(self.lemmas)
        if len(listed) == len(kept):
            return kept
        return [kept[place] for place in range(len(kept)) if derived[place] not in listed]

    def _read(self, tags: str) -> None:
        self.essence = self.lemmas = 0
        self.is_derived = False
        tag = 0  # the key of the tag that is being read
        for character in tags:
            if tag and character in "+=#":
                self._end_tag(tag)
                tag = 0
            code = ord(" ") if character in "=#" else ord(character)
            if tag or character == "+":
                tag = _extend(tag, code)
            else:
                self.essence = _extend(self.essence, code)
                if code != self.gap:
                    self.lemmas = _extend(self.lemmas, code)
        self._end_tag(tag)

    def _end_tag(self, tag: int) -> None:
        kind = self.kinds.get(tag, 0)
        if not kind & SILENT:
            self.essence = _extend(self.essence, tag)
        if kind & DERIVED:
            self.is_derived = True


def _extend(key: int, value: int) -> int:
    return (key * 1000003 + value) & HASH_MASK
