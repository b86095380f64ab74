"""Tab-separated files with a header row, as the lexicon and the tag list are written."""

from collections.abc import Iterable, Iterator, Sequence

from ..errors import Error


def read_table(
    lines: Iterable[tuple[str, str]], required: Sequence[str], optional: Sequence[str] = ()
) -> Iterator[tuple[str, dict[str, str]]]:
    """Yield each row's place and its fields; absent optional columns are empty. Lines with # are comments."""
    header: list[str] = []
    blank = dict.fromkeys([*required, *optional], "")
    for place, line in lines:
        if not line.strip() or line.startswith("#"):
            continue
        fields = [field.strip() for field in line.split("\t")]
        while not fields[-1]:
            fields.pop()
        if not header:
            header = [field.lower() for field in fields]
            if not set(required) <= set(header) <= set(blank) or len(set(header)) < len(header):
                extra = f", and optionally {', '.join(optional)}" if optional else ""
                raise Error(f"{place}: the header must name the tab-separated columns {', '.join(required)}{extra}")
            continue
        if len(fields) > len(header):
            raise Error(f"{place}: {len(fields)} fields, but the header has {len(header)}")
        row = blank | dict(zip(header, fields, strict=False))
        for column in required:
            if not row[column]:
                raise Error(f"{place}: the {column} is missing")
        yield place, row
