"""Draw trees as SVG."""

import re
from collections.abc import Iterable
from html import escape
from unicodedata import bidirectional

from .trees import Tree

_ROW, _LETTER, _MARGIN = 44, 9, 16
_NOT_IN_XML = re.compile("[\x00-\x1f\ufffe\uffff]")


def svg(trees: Iterable[Tree]) -> str:
    """One picture, with the trees below each other."""
    shapes: list[str] = []
    width = height = _MARGIN
    for tree in trees:
        its_width, height = _draw(tree, height + _MARGIN, shapes)
        width = max(width, its_width)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        'font-family="Vazirmatn, Tahoma, sans-serif" font-size="14" text-anchor="middle">\n'
        '<rect width="100%" height="100%" fill="white"/>\n' + "\n".join(shapes) + "\n</svg>\n"
    )


def _draw(tree: Tree, top: int, shapes: list[str]) -> tuple[int, int]:
    """Add the tree's shapes; return its width and where it ends."""
    leaves = tree.leaves()
    kinds = [bidirectional(letter) for leaf in leaves for letter in leaf.word]
    direction = "rtl" if kinds.count("AL") + kinds.count("R") > kinds.count("L") else "ltr"
    across: dict[Tree, float] = {}
    width = _MARGIN
    for leaf in reversed(leaves) if direction == "rtl" else leaves:
        room = _LETTER * max(len(leaf.word), len(leaf.label), 4) + _MARGIN
        across[leaf] = width + room / 2
        width += room
    rank: dict[Tree, int] = {}
    for node, _, _ in tree.spans():
        rank[node] = max((rank[child] + 1 for child in node.children), default=0)
    base = top + _ROW * rank[tree]
    for node, _, _ in tree.spans():
        if node.children:
            across[node] = (across[node.children[0]] + across[node.children[-1]]) / 2
        x, y = round(across[node]), base - _ROW * rank[node]
        shapes.append(_text(x, y, node.label, 'fill="#1a4f8b"'))
        if not node.children:
            shapes.append(_text(x, y + 26, node.word, f'font-size="16" direction="{direction}"'))
        for child in node.children:
            # Down from the row below the parent, so that no line cuts through a neighbour.
            end = round(across[child])
            path = f"M{x} {y + 5}L{end} {y + _ROW - 15}V{base - _ROW * rank[child] - 15}"
            shapes.append(f'<path d="{path}" fill="none" stroke="#777"/>')
    return width + _MARGIN, base + _ROW


def _text(x: int, y: int, text: str, style: str) -> str:
    return f'<text x="{x}" y="{y}" {style}>{escape(_NOT_IN_XML.sub("", text))}</text>'
