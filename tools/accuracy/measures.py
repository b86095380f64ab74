"""The arithmetic of the scores."""

from collections.abc import Sequence

Scores = dict[str, float]


def percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 2) if whole else 0.0


def share(hits: Sequence[bool]) -> float:
    return percent(sum(hits), len(hits))


def f1(pairs: Sequence[tuple[bool, bool]]) -> float:
    return percent(2 * sum(a and b for a, b in pairs), sum(a + b for a, b in pairs))


def distance(a: str, b: str) -> int:
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        diagonal, row[0] = row[0], i
        for j, y in enumerate(b, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (x != y))
    return row[-1]
