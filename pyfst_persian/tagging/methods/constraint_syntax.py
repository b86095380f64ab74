"""Read constraint rules, in the subset of CG-3's syntax that docs/methods.md describes."""

import re
from pathlib import Path
from unicodedata import normalize

from ...errors import Error
from ...storage.container import SHIPPED
from ...text.reading import numbered_lines
from .constraints import Constraints, Context, Rule, Tags, TagSet

FILE_NAME = "constraints.cg3"
_TOKEN = re.compile(r'#.*|"(?:[^"\\]|\\.)*"[^\s();]*|[();]|[^\s();]+')
_POSITION = re.compile(r"(\*?)(-?\d{1,3})(C?)")
# CG-3 gives other tags a meaning of their own: patterns, variables, numbers and the like.
_TAG = re.compile(r'"(?:[^"\\]|\\.)+"|>>>|<<<|\+?\w[\w,.+-]*')


def read_constraints(path: str | Path) -> Constraints:
    """An empty `path` stands for the shipped rules."""
    return _Parser(Path(path or SHIPPED / FILE_NAME)).constraints()


class _Parser:
    def __init__(self, path: Path) -> None:
        lines = [(place, normalize("NFC", line)) for place, line in numbered_lines(path)]
        tokens = [(place, token) for place, line in lines for token in _TOKEN.findall(line) if token[0] != "#"]
        self.tokens: list[tuple[str, str]] = tokens[::-1]
        self.place = str(path)
        self.lists: dict[str, TagSet] = {}

    def constraints(self) -> Constraints:
        rules, in_section = [], False
        while self.tokens:
            word = self._next("a rule")
            if word == "LIST":
                self._list()
            elif word == "SECTION" and not in_section:
                in_section = True
            elif word in ("SELECT", "REMOVE") and in_section:
                rules.append(self._rule(word == "SELECT"))
            else:
                raise self._wrong("LIST, SELECT or REMOVE" if in_section else "LIST or SECTION", word)
        return Constraints(tuple(rules))

    def _wrong(self, wanted: str, found: str) -> Error:
        return Error(f"{self.place}: expected {wanted} in the constraint rules, but found {found}")

    def _next(self, wanted: str) -> str:
        if not self.tokens:
            raise self._wrong(wanted, "the end of the file")
        self.place, token = self.tokens.pop()
        return token

    def _takes(self, token: str) -> bool:
        return bool(self.tokens and self.tokens[-1][1] == token and self._next(token))

    def _expect(self, token: str, wanted: str) -> None:
        if (found := self._next(wanted)) != token:
            raise self._wrong(wanted, found)

    def _tag(self) -> str:
        if not _TAG.fullmatch(tag := self._next("a tag")):
            raise self._wrong("a plain tag", tag)
        return tag.replace('\\"', '"')

    def _group(self) -> Tags:
        tags = [self._tag()]
        while not self._takes(")"):
            tags.append(self._tag())
        return frozenset(tags)

    def _list(self) -> None:
        name = self._next("a name")
        if name in self.lists or not name.isidentifier():
            raise self._wrong("a new name for the list", name)
        self._expect("=", "=")
        members: list[Tags] = []
        while not members or not self._takes(";"):
            members.append(self._group() if self._takes("(") else frozenset([self._tag()]))
        self.lists[name] = tuple(members)

    def _set(self) -> TagSet:
        members: TagSet = ()
        while not members or self._takes("OR"):
            name = self._next("a set")
            if name != "(" and name not in self.lists:
                raise self._wrong("tags in brackets or the name of an earlier LIST", name)
            members += (self._group(),) if name == "(" else self.lists[name]
        return members

    def _rule(self, selects: bool) -> Rule:
        target, contexts = self._set(), []
        self._takes("IF")
        while not self._takes(";"):
            self._expect("(", "a context in brackets or ;")
            contexts.append(self._context())
        return Rule(selects, target, tuple(contexts))

    def _context(self) -> Context:
        negated = self._takes("NOT")
        if not (position := _POSITION.fullmatch(token := self._next("a position"))):
            raise self._wrong("a position such as -1, 1C or *1", token)
        scans, offset, careful = bool(position[1]), int(position[2]), bool(position[3])
        if (careful and (scans or negated)) or (scans and not offset):
            raise self._wrong("a position without *0, and without C after * or NOT", token)
        members = self._set()
        barrier = self._set() if scans and not negated and self._takes("BARRIER") else ()
        self._expect(")", ")")
        return Context(offset, members, negated, careful, scans, barrier)
