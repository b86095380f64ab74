"""Change one member of a JSON object, and keep every other character of its line."""

import json
import re
from collections.abc import Iterator

from ..errors import Error

# Numbers are only passed over, so their size does not matter.
_DECODER = json.JSONDecoder(parse_int=float)
_BETWEEN = re.compile(r"[ \t\r\n]*[{:,]?[ \t\r\n]*")
_ENCODER = json.JSONEncoder(ensure_ascii=False)
_LINE_BREAK = re.compile("[\x85\u2028\u2029]")


def to_json(value: object) -> str:
    """On one line, also for a reader that takes Unicode's other separators for line ends."""
    return _LINE_BREAK.sub(lambda found: f"\\u{ord(found[0]):04x}", _ENCODER.encode(value))


def _advice(line: str) -> str:
    """For the first line of an array, or of an indented object."""
    is_document = line.lstrip().startswith("[") or line.strip() == "{"
    return "; --field reads JSON Lines, a whole object on each line, as jq -c writes them" if is_document else ""


class Record:
    def __init__(self, line: str, place: str) -> None:
        self.line = line
        self.place = place
        try:
            self.members = _DECODER.decode(line)
        except (ValueError, RecursionError) as error:
            cause = f"{error.msg}, at column {error.pos + 1}" if isinstance(error, json.JSONDecodeError) else error
            raise Error(f"{place}: not JSON: {cause}{_advice(line)}") from None
        if not isinstance(self.members, dict):
            raise Error(f"{place}: not a JSON object{_advice(line)}")

    def text(self, name: str) -> str | None:
        if name not in self.members:
            raise Error(f"{self.place}: no field {name!r}; it has: {', '.join(map(repr, self.members)) or 'none'}")
        text = self.members[name]
        if not isinstance(text, str | None):
            raise Error(f"{self.place}: the field {name!r} is not a string")
        return text

    def with_text(self, name: str, text: str) -> str:
        return self.with_member(name, to_json(text))

    def with_member(self, name: str, value: str) -> str:
        """The line with `value`, which is JSON, under `name`. The object is not empty."""
        if name in self.members:
            start, end = dict(self._spans())[name]
            return self.line[:start] + value + self.line[end:]
        end = self.line.rindex("}")
        return f"{self.line[:end]}, {to_json(name)}: {value}{self.line[end:]}"

    def _spans(self) -> Iterator[tuple[str, tuple[int, int]]]:
        end = 0
        while self.line[start := self._next(end)] != "}":
            name, end = _DECODER.raw_decode(self.line, start)
            _, end = _DECODER.raw_decode(self.line, start := self._next(end))
            yield name, (start, end)

    def _next(self, place: int) -> int:
        between = _BETWEEN.match(self.line, place)
        assert between
        return between.end()
