"""HTML: only the text between tags is prose, and not that of scripts, styles and code."""

import re
from collections.abc import Iterator

from .prose import BREAK, MARK, THING, Piece

_INLINE = """a abbr b bdi bdo big c cite data del dfn em font i ins label mark q s small span strike strong sub sup time
u v wbr"""
_SEEN_AS = dict.fromkeys(_INLINE.split(), MARK) | dict.fromkeys(["img", "input"], THING) | {"br": "\n"}
_CODE = dict.fromkeys(["code", "kbd", "samp", "tt", "var", "math", "svg"], THING)
_CODE |= dict.fromkeys(["script", "style", "pre", "textarea", "xmp"], BREAK)
_ENDS = {name: re.compile(rf"</{name}(?![\w-])[^<>]*+>?", re.IGNORECASE) for name in _CODE}
# As in a browser, whatever is not closed runs to the end of the document.
_MARKUP = re.compile(
    r"""(?P<tag></?(?P<name>[A-Za-z][^\s/>]*+)(?:[^>=]++|=\s*+(?:"[^"]*+"?|'[^']*+'?)?)*+>?)"""
    r"|<!--(?:-?>|.*?(?:--!?>|\Z))|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?(?:php|=).*?(?:\?>|\Z)|<%.*?(?:%>|\Z)|<[!?/][^>]*+>?"
    r"|(?P<entity>&#[xX]?[0-9A-Fa-f]++(?!;)|&[A-Za-z]++(?![;0-9]))",
    re.DOTALL,
)


def scan(text: str) -> Iterator[Piece]:
    place = 0
    while found := _MARKUP.search(text, place):
        if found["tag"]:
            piece = element(found, len(text))
        else:
            piece = Piece(*found.span(), THING if found["entity"] or found[0][1] in "?%" else MARK)
        yield piece
        place = piece.end


def tag_piece(tag: re.Match[str]) -> Piece:
    name = tag["name"].lower().partition(".")[0]
    return Piece(*tag.span(), _SEEN_AS.get(name, _CODE.get(name, BREAK)), tag[0][1] == "/")


def element(tag: re.Match[str], end: int) -> Piece:
    """The tag; or, if it opens an element that holds no prose, all of that, up to `end` at most."""
    name = tag["name"].lower()
    if name not in _CODE or tag[0][1] == "/" or tag[0].endswith("/>"):
        return tag_piece(tag)
    closing = _ENDS[name].search(tag.string, tag.end(), end)
    return Piece(tag.start(), closing.end() if closing else end, _CODE[name])
