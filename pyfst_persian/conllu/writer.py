"""A sentence's lines: each token's rows, with their numbers and with what the context adds to MISC."""

from ..morphology.grammar import Grammar
from ..prefetching import prefetch_fields
from ..tagging.tagger import Choice
from .gaps import Edges, edges_of, is_plain
from .rows import Row, RowMaker

_NUMBERS = [b"%d" % number for number in range(1000)]


class ConlluWriter:
    def __init__(self, grammar: Grammar, tags: list[str], errors: str) -> None:
        """`errors` says how to encode a lone surrogate."""
        self.maker = RowMaker(grammar, tags, errors)

    def sentence(self, text: str, choices: list[Choice], spaced: bool) -> bytes:
        """The `text` comment and the rows. `spaced` says that a space follows the last token, whatever `text` has."""
        edges = None if is_plain(text, choices) else edges_of(text, choices, spaced)
        typed = text[: choices[-1].end] if edges is None else _typed(choices, edges)
        parts = [b"# text = ", self.maker.encoded(typed), b"\n"]
        for choice in choices:
            if choice.candidate.output is None:
                choice.candidate.output = self.maker.rows(choice.form, choice.candidate, "", "")
            prefetch_fields(choice.candidate.output, 1)
        number = 1
        for place in range(len(choices)):
            choice = choices[place]
            candidate = choice.candidate
            row = candidate.output
            if edges is None:
                following = choices[min(place + 1, len(choices) - 1)]
                joined = following.start == choice.end
            else:
                lead, tail, joined = edges[place]
                if lead or tail:
                    row = self.maker.rows(choice.form, candidate, lead, tail)
            number = _add_token(parts, choice, row, number, joined)
        parts.append(b"\n")
        return b"".join(parts)


def _typed(choices: list[Choice], edges: list[Edges]) -> str:
    parts = []
    for place in range(len(choices)):
        choice = choices[place]
        lead, tail, joined = edges[place]
        parts.append(lead + choice.form.text + tail)
        if not joined and place + 1 < len(choices):
            parts.append(" ")
    return "".join(parts)


def _add_token(parts: list[bytes], choice: Choice, row: Row | None, number: int, joined: bool) -> int:
    """Add the rows from `row` on, and give the number of the next word."""
    while row is not None:
        parts.append(b"%d-%d" % (number, number + row.span - 1) if row.span else _numeral(number))
        parts.append(row.columns)
        separator = b""
        if row.is_host and choice.ezafe:
            parts.append(b"Ezafe=Yes")
            separator = b"|"
        if row.is_host and choice.homograph is not None:
            decision = choice.homograph
            parts.append(b"|Pron=" if separator else b"Pron=")
            parts.append(decision.option.pron.encode("ascii"))
            separator = b"|"
        if joined and (row.span or row.next is None):
            parts.append(b"|SpaceAfter=No" if separator else b"SpaceAfter=No")
            separator = b"|"
            joined = False
        if row.misc:
            parts.append(separator)
            parts.append(row.misc)
        parts.append(b"\n" if separator or row.misc else b"_\n")
        number += not row.span
        row = row.next
    return number


def _numeral(number: int) -> bytes:
    return _NUMBERS[number] if number < len(_NUMBERS) else b"%d" % number
