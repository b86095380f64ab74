"""Phrase-structure trees and their bracketed form. Nothing recurses, so any depth is fine."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..errors import Error

ROOT = "ROOT"
_TOKEN = re.compile(r"[()]|[^\s()]+")


@dataclass(eq=False)
class Tree:
    """A phrase with its children, or a tag with its word."""

    label: str
    children: list["Tree"] = field(default_factory=list)
    word: str = ""

    def spans(self) -> Iterator[tuple["Tree", int, int]]:
        """Each node, children first, with the positions at which its words start and end."""
        position = 0
        stack = [(self, 0, iter(self.children))]
        while stack:
            node, start, rest = stack[-1]
            if child := next(rest, None):
                stack.append((child, position, iter(child.children)))
            else:
                position += not node.children
                yield node, start, position
                stack.pop()

    def leaves(self) -> list["Tree"]:
        return [node for node, _, _ in self.spans() if not node.children]

    def __str__(self) -> str:
        texts: dict[Tree, str] = {}
        for node, _, _ in self.spans():
            inside = " ".join(map(texts.pop, node.children)) or escaped(node.word)
            if inside.endswith("\\"):  # NLTK would take the bracket after it for an escaped one
                inside += " "
            texts[node] = f"({escaped(node.label)} {inside})"
        return texts[self]


def escaped(text: str) -> str:
    return "_".join(text.replace("(", "-LRB-").replace(")", "-RRB-").split()) or "_"


def category(label: str) -> str:
    """NP for NP-SBJ and NP=2."""
    return label[0] + re.split("[-=]", label[1:])[0]


def read_trees(lines: Iterable[tuple[str, str]]) -> Iterator[tuple[str, Tree]]:
    """Each tree under a ROOT, without empty elements, and its "file:line". A tree may take several lines."""
    stack: list[Tree] = []
    start = previous = ""
    for place, line in lines:
        for token in _TOKEN.findall(line):
            if not stack and token != "(":
                raise Error(f"{place}: {token!r} stands outside any tree; expected bracketed trees")
            if token == "(":
                start = start if stack else place
                stack.append(Tree(""))
            elif token == ")":
                node = stack.pop()
                if previous == "(" or (node.word and node.children) or (previous != ")" and not node.word):
                    raise Error(f"{place}: a bracket must hold a label and then either one word or other brackets")
                if stack and not node.label:
                    raise Error(f"{place}: a bracket inside the tree that starts at {start} has no label")
                is_empty = node.label == "-NONE-" or not (node.word or node.children)
                if not stack and is_empty:
                    raise Error(f"{start}: the tree has no words")
                if not stack:
                    is_wrapper = node.label in ("", "TOP", ROOT) and node.children
                    yield start, Tree(ROOT, node.children if is_wrapper else [node])
                elif not is_empty:
                    stack[-1].children.append(node)
            elif previous == "(":
                stack[-1].label = token
            elif stack[-1].word:
                raise Error(f"{place}: {token!r} is a second word under the tag {stack[-1].label}")
            else:
                stack[-1].word = token
            previous = token
    if stack:
        raise Error(f"{start}: the tree that starts here lacks a closing bracket")
