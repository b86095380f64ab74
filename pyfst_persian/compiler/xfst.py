"""Parse and lint xfst rule files: `define Name ... ;` statements and one final `regex ... ;`."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from .sources import Line, Sources

_TOKEN = re.compile(
    r'(?P<comment>!.*)|(?P<quoted>"[^"]*")|(?P<letters>\{[^}]*\})|(?P<escaped>%[+^][A-Za-z]\w*|%.)'
    r"|(?P<weight>::\s*-?[\d.]+)"
    r"|(?P<count>\^[<>]?\{?\d+(?:,\d+)?\}?)|(?P<operator>\.#\.|\.[oxPpO]\.|\.[ilur]\b|\(->\)|@?->@?|\[\.\.\])"
    r"|(?P<name>[^\W_]\w*)|(?P<other>\S)"
)
_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})")
_CLOSING = {"[": "]", "(": ")"}
Token = tuple[str, str, str, bool]  # place, kind, text, and whether a space stands before it


@dataclass(frozen=True)
class Statement:
    place: str
    name: str  # empty for the final regex
    body: str
    parameter: str = ""  # of a function, as in `define Twice(X) X X ;`
    text: str = ""  # its lines in the file
    comments: str = ""  # the lines of comment right above it, examples included

    def __str__(self) -> str:
        head = f"{self.name}({self.parameter})" if self.parameter else self.name
        return f"define {head} {self.body} ;" if self.name else f"regex {self.body} ;"


def parse(lines: list[Line], symbols: Collection[str], sources: Sources, is_cascade: bool = False) -> list[Statement]:
    """`symbols` are the multi-character symbols that a rule may quote. A cascade may have several regexes."""
    statements: list[Statement] = []
    pending: list[Token] = []
    first = 0  # the line of the first pending token
    for number, (place, line) in enumerate(lines):
        for match in _TOKEN.finditer(line):
            text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), match[0])
            if text == ";":
                if pending and (statement := _statement(pending, statements, symbols, sources)):
                    as_typed = "\n".join(typed for _, typed in lines[first : number + 1])
                    statements.append(replace(statement, text=as_typed, comments=_comments_above(lines, first)))
                pending = []
            elif match.lastgroup != "comment":
                first = first if pending else number
                spaced = match.start() == 0 or line[match.start() - 1].isspace()
                pending.append((place, match.lastgroup or "", text, spaced))
    if pending:
        sources.report(pending[0][0], "syntax error: the statement does not end with ;")
    elif lines and (not statements or statements[-1].name or not (is_cascade or all(s.name for s in statements[:-1]))):
        sources.report(lines[-1][0], "the file must end with its one regex statement")
    return statements


def _comments_above(lines: list[Line], end: int) -> str:
    start = end
    while start and lines[start - 1][1].startswith("!"):
        start -= 1
    return "".join(f"{line}\n" for _, line in lines[start:end])


def _statement(
    tokens: list[Token], earlier: list[Statement], symbols: Collection[str], sources: Sources
) -> Statement | None:
    start, _, keyword, _ = tokens[0]
    if keyword not in ("define", "regex") or len(tokens) < (3 if keyword == "define" else 2):
        sources.report(start, "syntax error: expected 'define Name ... ;' or 'regex ... ;'")
        return None
    name, body = (tokens[1][2], tokens[2:]) if keyword == "define" else ("", tokens[1:])
    defined = {statement.name for statement in earlier}
    parameter = ""
    if name and [(text, spaced) for _, _, text, spaced in body[:3:2]] == [("(", False), (")", False)]:
        parameter, body = body[1][2], body[3:]
        defined.add(parameter)
    if name and name in defined:
        sources.report(start, f"{name} is defined twice")
    open_brackets: list[tuple[str, bool]] = []  # each with whether a replace arrow stands inside it
    closed_rule = False
    for place, kind, text, _ in body:
        if cause := _token_problem(kind, text, defined, symbols):
            sources.report(place, cause)
        if kind == "weight" and closed_rule:
            sources.report(place, "a weight on a whole rule charges every word: write a (->) b::2, not [a (->) b]::2")
        closed_rule = False
        if text in _CLOSING:
            open_brackets.append((_CLOSING[text], False))
        elif text in _CLOSING.values():
            expected, closed_rule = open_brackets.pop() if open_brackets else ("", False)
            if text != expected:
                sources.report(place, f"syntax error: {text} closes nothing")
        elif kind == "operator" and "->" in text:
            open_brackets = [(bracket, True) for bracket, _ in open_brackets]
    if open_brackets:
        sources.report(start, f"syntax error: a {open_brackets[-1][0]} is missing")
    return Statement(start, name, "".join(" " * spaced + text for _, _, text, spaced in body), parameter)


def _token_problem(kind: str, text: str, defined: Collection[str], symbols: Collection[str]) -> str | None:
    if kind == "name" and text in ("define", "regex"):
        return "syntax error: the statement above does not end with ;"
    if kind == "name" and len(text) > 1 and text not in defined:
        if text.isascii():
            return f"{text} is not defined above, and would be taken for one literal symbol"
        return f"the unspaced letters {text} would be taken for one symbol: put them in braces"
    if kind == "escaped" and len(text) > 2:
        return f'the build reads a % escape as one character: write {text} in quotation marks, as "{text[1:]}"'
    if kind == "quoted" and len(text) > 3 and text[1:-1] not in symbols:
        return f"{text} is not a declared symbol"
    if kind == "letters" and "0" in text:
        return "0 is the empty string: write it outside the braces"
    if kind == "weight" and "-" in text:
        return "a weight must not be negative"
    if text in ('"', "{", "}"):
        return f"syntax error: an unmatched {text}"
    return None
