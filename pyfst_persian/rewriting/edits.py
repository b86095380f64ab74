"""Changes to a text, and repeating a rewrite until it has nothing left to change."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

_MOST_PASSES = 12


@dataclass(frozen=True)
class Edit:
    """The original text from `start` to `end` becomes `replacement`."""

    start: int
    end: int
    replacement: str
    reason: str
    """The names of the steps that asked for it, with commas."""
    confidence: float = field(default=1.0, compare=False)
    """The probability of the readings that lead to it; 1 if it depends on no reading."""


def apply(text: str, edits: Iterable[Edit]) -> str:
    parts, done = [], 0
    for edit in edits:
        parts += [text[done : edit.start], edit.replacement]
        done = edit.end
    return "".join([*parts, text[done:]])


def settle(text: str, rewrite: Callable[[str], list[Edit]], first: list[Edit] | None = None) -> list[Edit]:
    """
    A change alters its neighbours' context, so one pass may leave work for another. Going on
    until nothing changes, or taking the same member of any cycle, makes the rewrite idempotent.
    `first` are the edits of the first pass, if it has been made.
    """
    reached: dict[str, list[Edit]] = {text: []}
    current = text
    for number in range(_MOST_PASSES):
        if not (more := first if first and not number else rewrite(current)):
            break
        following = apply(current, more)
        if following in reached:
            texts = list(reached)
            return reached[min(texts[texts.index(following) :])]
        reached[following] = _composed(text, reached[current], following, more)
        current = following
    return reached[current]


def _composed(original: str, first: list[Edit], result: str, second: list[Edit]) -> list[Edit]:
    """The edits of two passes, as edits of the original."""
    if not first:
        return second
    # Each change as a span of the middle text, with how much it grew in either pass.
    changes = [(edit.start, edit.end, 0, _growth(edit), edit.reason, edit.confidence) for edit in second]
    shift = 0
    for edit in first:
        end = edit.end + shift + _growth(edit)
        changes.append((edit.start + shift, end, _growth(edit), 0, edit.reason, edit.confidence))
        shift += _growth(edit)
    groups: list[tuple[int, int, int, int, str, float]] = []
    for start, end, grown, growing, reason, confidence in sorted(changes):
        if groups and start <= groups[-1][1]:
            last = groups.pop()
            reason = ",".join(dict.fromkeys(f"{last[4]},{reason}".split(",")))
            start, end, grown, growing = last[0], max(end, last[1]), grown + last[2], growing + last[3]
            confidence = min(confidence, last[5])
        groups.append((start, end, grown, growing, reason, confidence))
    edits, back, forward = [], 0, 0
    for start, end, grown, growing, reason, confidence in groups:
        replacement = result[start + forward : end + forward + growing]
        edits.append(Edit(start - back, end - back - grown, replacement, reason, confidence))
        back, forward = back + grown, forward + growing
    return [edit for edit in edits if original[edit.start : edit.end] != edit.replacement]


def _growth(edit: Edit) -> int:
    return len(edit.replacement) - (edit.end - edit.start)
