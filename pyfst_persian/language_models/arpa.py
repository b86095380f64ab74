"""The ARPA text format, which SRILM, KenLM and speech recognisers share."""

import math
import re
import sys
from collections import Counter
from collections.abc import Iterator

from ..errors import Error
from ..text.reading import Source, numbered_lines, source_name
from .model import CAPITAL_MARKERS, IMPOSSIBLE, BackoffModel, Gram

Table = dict[Gram, float]
_COUNT = re.compile(r"ngram\s+(\d{1,3})\s*=\s*(\d{1,15})")
_FIELD = re.compile(r"[^ \t]+")  # other spaces may stand inside a token


def arpa_lines(model: BackoffModel) -> Iterator[str]:
    sections = [sorted(gram for gram in model.probabilities if len(gram) == n + 1) for n in range(model.order)]
    yield "\\data\\\n"
    for length, grams in enumerate(sections, 1):
        yield f"ngram {length}={len(grams)}\n"
    for length, grams in enumerate(sections, 1):
        yield f"\n\\{length}-grams:\n"
        for gram in grams:
            backoff = f"\t{model.backoffs[gram]:.7f}" if gram in model.backoffs else ""
            yield f"{model.probabilities[gram]:.7f}\t{' '.join(gram)}{backoff}\n"
    yield "\n\\end\\\n"


def read_arpa(source: Source) -> BackoffModel:
    declared: list[int] = []
    found: Counter[int] = Counter()
    probabilities: Table = {}
    backoffs: Table = {}
    where, length = f"{source_name(source)}:1", -1  # -1 before \data\, 0 among the counts
    for where, line in numbered_lines(source):
        line = line.strip(" \t")
        if length < 0:
            length = 0 if line == "\\data\\" else -1
        elif line.startswith("\\") and declared:
            if length and found[length] != declared[length - 1]:
                raise Error(f"{where}: {declared[length - 1]} {length}-grams are declared, but {found[length]} listed")
            length += 1
            expected = f"\\{length}-grams:" if length <= len(declared) else "\\end\\"
            if line != expected:
                raise Error(f"{where}: expected {expected}")
            if length > len(declared):
                if not found[1]:
                    raise Error(f"{where}: the model has no words")
                return BackoffModel(len(declared), *_with_usual_markers(probabilities, backoffs))
        elif line and not length:
            match = _COUNT.fullmatch(line)
            if not match or int(match[1]) != len(declared) + 1:
                raise Error(f"{where}: expected ngram {len(declared) + 1}=COUNT")
            declared.append(int(match[2]))
        elif line:
            _add_entry(where, _FIELD.findall(line), length, probabilities, backoffs)
            found[length] += 1
    raise Error(f"{where}: " + ("not an ARPA file: it has no \\data\\" if length < 0 else "cut short before \\end\\"))


def _with_usual_markers(probabilities: Table, backoffs: Table) -> tuple[Table, Table]:
    """<UNK> is the unknown word, unless the model has <unk> as well; and so for the edges."""
    usual = {old: new for old, new in CAPITAL_MARKERS.items() if (old,) in probabilities and (new,) not in probabilities}

    def respelt(table: Table) -> Table:
        return {tuple(usual.get(token, token) for token in gram): value for gram, value in table.items()}

    return (respelt(probabilities), respelt(backoffs)) if usual else (probabilities, backoffs)


def _add_entry(
    where: str, fields: list[str], length: int, probabilities: Table, backoffs: Table
) -> None:
    if len(fields) - length not in (1, 2):
        raise Error(f"{where}: expected a log probability, a {length}-gram and perhaps a back-off weight")
    gram = tuple(map(sys.intern, fields[1 : length + 1]))
    if gram in probabilities:
        raise Error(f"{where}: {' '.join(gram)!r} is listed twice")
    if length > 1 and (missing := [token for token in gram if (token,) not in probabilities]):
        raise Error(f"{where}: {missing[0]!r} is not among the 1-grams")
    probabilities[gram] = _logarithm(where, fields[0])
    if probabilities[gram] > 0:
        raise Error(f"{where}: the log probability {fields[0]} is above 0")
    if len(fields) > length + 1:
        backoffs[gram] = _logarithm(where, fields[-1])


def _logarithm(where: str, field: str) -> float:
    try:
        value = float(field)
    except ValueError:
        value = math.nan
    if not value <= -IMPOSSIBLE:
        raise Error(f"{where}: {field!r} is not the logarithm of a probability or a weight")
    return max(value, IMPOSSIBLE)
