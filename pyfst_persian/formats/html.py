"""Sentences as interlinear tables, for a notebook."""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import Protocol

from ..morphology.analysis import Analysis

MOST_TOKENS = 400  # a notebook keeps what it shows, so a book must not end up in it
_COLUMNS = 8
# Notebooks remove style sheets from output that they do not trust, but keep attributes.
_TABLE = '<table dir="rtl" style="margin:0 0 1em auto;border-collapse:collapse">'
_CELL = "text-align:center;vertical-align:baseline;padding:.15em .6em"
_SMALL = f"{_CELL};font-size:80%"


class Shown(Protocol):
    """What the table needs of a token."""

    @property
    def text(self) -> str: ...

    @property
    def analysis(self) -> Analysis: ...

    @property
    def ezafe(self) -> bool: ...


def _features(token: Shown) -> list[str]:
    feats = token.analysis.feats | ({"Ezafe": "Yes"} if token.ezafe else {})
    return [f"{name}={value}" for name, value in feats.items()]


# Each row's name, the style of its cells, and the lines of a token's cell
_ROWS: list[tuple[str, str, Callable[[Shown], list[str]]]] = [
    ("token", f"{_CELL};font-size:130%;font-weight:bold", lambda token: [token.text]),
    ("morphs", _CELL, lambda token: ["-".join(token.analysis.morphs)]),
    ("standard", _CELL, lambda token: [token.analysis.standard]),
    ("lemma", _CELL, lambda token: [token.analysis.lemma]),
    ("upos", _CELL, lambda token: [token.analysis.upos]),
    ("feats", _SMALL, _features),
]


def interlinear(sentences: Sequence[Sequence[Shown]]) -> str:
    """A column for each token, from right to left. A long sentence goes on in further tables."""
    parts, room = [], MOST_TOKENS
    for tokens in sentences:
        if room <= 0:
            break
        parts.append(f'<div style="border-top:1px solid #8888">{"".join(_tables(tokens[:room]))}</div>')
        room -= len(tokens)
    if (total := sum(map(len, sentences))) > MOST_TOKENS:
        parts.append(f'<p dir="ltr">The first {MOST_TOKENS} of {total:,} tokens. Index the document to see others.</p>')
    page = f'<div dir="rtl" lang="fa" style="overflow-x:auto">{"".join(parts)}</div>'
    return page.encode(errors="backslashreplace").decode()  # a notebook cannot save a lone surrogate


def _tables(tokens: Sequence[Shown]) -> Iterator[str]:
    for start in range(0, len(tokens), _COLUMNS):
        yield _TABLE
        for name, style, lines in _ROWS:
            yield f'<tr><th scope="row" lang="en" style="{_SMALL};font-weight:normal;opacity:.7">{name}</th>'
            for token in tokens[start : start + _COLUMNS]:
                yield _cell(lines(token), style)
            yield "</tr>"
        yield "</table>"


def _cell(lines: list[str], style: str) -> str:
    # A bracket has no direction of its own, and must face the way that the sentence runs.
    direction = "auto" if any(map(str.isalnum, "".join(lines))) else "rtl"
    return f'<td dir="{direction}" style="{style}">{"<br>".join(map(escape, lines))}</td>'
