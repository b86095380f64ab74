"""LaTeX: an argument is prose only if its command is known to take prose, so labels, keys and file names stay."""

import re
from collections.abc import Iterator

from .prose import BREAK, MARK, THING, Piece

# How each command is seen, and the number of its arguments that come before the prose
_INLINE = """emph enquote fbox mbox rl RL text textbf textit textmd textnormal textpersian textrm textsc textsf textsl
textsubscript textsuperscript textup uline underline bf bfseries em it itshape large Large small normalsize"""
_PARTING = """author caption centerline chapter date footnote footnotetext framesubtitle frametitle item marginpar
par paragraph part RTLfootnote section subparagraph subsection subsubsection subtitle thanks title noindent centering"""
_PROSE = dict.fromkeys(_INLINE.split(), (MARK, 0)) | dict.fromkeys(_PARTING.split(), (BREAK, 0))
_PROSE |= dict.fromkeys(["href", "hyperlink", "textcolor", "colorbox"], (MARK, 1))
_PROSE |= {"parbox": (BREAK, 1), "multicolumn": (BREAK, 2), "multirow": (BREAK, 2), "hyperref": (MARK, 0)}
_UNSEEN = ("label", "index", "color", "hspace", "vspace")
_NO_PROSE = re.compile(
    r"(?:[Vv]erbatim|BVerbatim|lstlisting|minted|alltt|comment|filecontents|latin|tikzpicture|algorithmic"
    r"|equation|eqnarray|align|alignat|flalign|gather|multline|math|displaymath)\*?"
)
_TOKEN = re.compile(
    r"(?P<comment>%[^\r\n]*)|\\(?:verb\*?|lstinline)(?P<stop>[^A-Za-z\s{\[])[^\r\n]*?(?:(?P=stop)|$)"
    r"|\$\$(?:\\.|[^$\\])*+\$?\$?|\$(?:\\.|[^$\\\n]|\n(?![ \t\r]*\n))*+\$?|\\\((?s:.*?)(?:\\\)|\Z)"
    r"|(?P<parting>\\\[(?s:.*?)(?:\\\]|\Z)|\\\\\*?(?:\[[^\[\]]*+\])?|&)"
    r"|\\(?P<command>[^\W\d_](?:[^\W\d_]|[@\u200c])*+)\*?|\\.|(?P<brace>[{}])|(?P<tie>~)|#+\d|``|''"
    r"|(?<![0-9.])[0-9.]++ ?(?:pt|cm|mm|em|ex|in|sp|bp|mu)\b|(?<==)[0-9]++|(?<![0-9.])[0-9.]++(?=\\)",
    re.MULTILINE,
)
_OPTION = re.compile(r"\[[^\[\]]*+\]")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_SPACED_BRACE = re.compile(r"[ \t]*+\{")


def scan(text: str) -> Iterator[Piece]:
    place = 0
    groups: list[str] = []  # how the end of each open group is seen
    while found := _TOKEN.search(text, place):
        piece = Piece(*found.span(), THING)
        if found["command"]:
            piece = _command(found, groups)
        elif found["brace"] == "{":
            groups.append(MARK)
            piece = Piece(*found.span(), MARK)
        elif found["brace"]:
            piece = Piece(*found.span(), groups.pop() if groups else MARK, True)
        elif found["tie"]:
            piece = Piece(*found.span(), "\u00a0")
        elif found["parting"]:
            piece = Piece(*found.span(), BREAK)
        yield piece
        place = piece.end


def _command(found: re.Match[str], groups: list[str]) -> Piece:
    text, name, (start, end) = found.string, found["command"], found.span()
    if name in _PROSE:
        seen_as, others = _PROSE[name]
        end = _after_arguments(text, end, others)
        if brace := _SPACED_BRACE.match(text, end):
            groups.append(seen_as)
            return Piece(start, brace.end(), seen_as)
        return Piece(start, end + (text[end : end + 1] == " "), seen_as)  # the space ends the command's name
    if name == "begin":
        environment = text[end + 1 : _after_arguments(text, end, 1)].partition("}")[0]
        if _NO_PROSE.fullmatch(environment):
            closing = text.find(f"\\end{{{environment}}}", end)
            return Piece(start, closing if closing >= 0 else len(text), BREAK)
    if brace := _SPACED_BRACE.match(text, end):
        end = brace.end() - 1
    seen_as = BREAK if name in ("begin", "end") else MARK if name in _UNSEEN else THING
    return Piece(start, _after_arguments(text, end, len(text)), seen_as, True)


def _after_arguments(text: str, place: int, most: int) -> int:
    """The end of the options, and of at most this many arguments in braces."""
    while True:
        if option := _OPTION.match(text, place):
            place = option.end()
        elif most and text[place : place + 1] == "{":
            place, most = _after_group(text, place), most - 1
        else:
            return place


def _after_group(text: str, start: int) -> int:
    depth = 0
    for brace in _BRACE.finditer(text, start):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if not depth:
            return brace.end()
    return len(text)
