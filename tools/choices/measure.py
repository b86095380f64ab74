"""How `formalize` does on the labelled lines that were set aside: python -m tools.choices.measure CORPORA."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from pyfst_persian import Edit, Pipeline
from pyfst_persian.rewriting.edits import apply
from pyfst_persian.rewriting.options import MIN_CONFIDENCE

from ..corpora import require
from .examples import folded
from .labels import Line, Slot, labelled_lines, written_lines

BANDS = (0.5, 0.7, MIN_CONFIDENCE, 0.95, 0.99)


def verdicts(line: Line, edits: list[Edit]) -> list[tuple[str, Slot, Edit | None]]:
    """ "right", "missed" or "wrong" for each labelled word. Half-spaces do not count."""
    slots = [slot for slot in line.slots if slot.standard]
    for edit in edits if line.is_whole else ():
        if not any(slot.start < edit.end and edit.start < slot.end for slot in slots):
            slots.append(Slot(edit.start, edit.end, line.text[edit.start : edit.end]))
    found = []
    for slot in slots:
        touching = [edit for edit in edits if slot.start < edit.end and edit.start < slot.end]
        start = min([slot.start, *[edit.start for edit in touching]])
        end = max([slot.end, *[edit.end for edit in touching]])
        typed = line.text[start:end]
        wanted = line.text[start : slot.start] + slot.standard + line.text[slot.end : end]
        made = apply(line.text[:end], touching)[start:]
        changes = [edit for edit in touching if folded(edit.replacement) != folded(line.text[edit.start : edit.end])]
        verdict = "right" if folded(made) == folded(wanted) else "missed" if folded(made) == folded(typed) else "wrong"
        found.append((verdict, slot, changes[0] if changes else None))
    return found


def measure(lines: Iterable[Line], pipeline: Pipeline, lists_errors: bool = False) -> dict[str, float]:
    counts: Counter[str] = Counter()
    for line in lines:
        found = verdicts(line, pipeline.formalize_edits(line.text))
        counts.update(lines=1, right_lines=all(verdict == "right" for verdict, _, _ in found))
        counts.update(safe_lines=all(verdict != "wrong" for verdict, _, _ in found))
        for verdict, slot, edit in found:
            counts.update({verdict: 1, "edits": edit is not None})
            if lists_errors and verdict != "right":
                context = f"{line.text[max(slot.start - 25, 0) : slot.start]}[{line.text[slot.start : slot.end]}]"
                made = f"{edit.replacement} {edit.confidence:.2f}" if edit else ""
                print(verdict, context + line.text[slot.end :][:25], slot.standard, made, sep="\t", file=sys.stderr)
    return {
        "lines": counts["lines"],
        "lines_right": round(100 * counts["right_lines"] / counts["lines"], 1),
        "lines_unharmed": round(100 * counts["safe_lines"] / counts["lines"], 1),
        "edits": counts["edits"],
        "wrong_edits": counts["wrong"],
        "missed": counts["missed"],
    }


def reliability(lines: Iterable[Line], pipeline: Pipeline) -> dict[str, str]:
    """For each band of confidence, how many of its edits were right."""
    right: Counter[float] = Counter()
    total: Counter[float] = Counter()
    for line in lines:
        for verdict, _, edit in verdicts(line, pipeline.formalize_edits(line.text, min_confidence=BANDS[0])):
            if edit:
                band = max(least for least in BANDS if least <= edit.confidence)
                right[band] += verdict == "right"
                total[band] += 1
    return {f"from {band:.2f}": f"{right[band]} of {total[band]}" for band in BANDS}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--model", type=Path)
    parser.add_argument("--errors", action="store_true", help="list the misses on standard error")
    options = parser.parse_args()
    require(options.corpora, "raw/commonvoice.txt", "raw/tweets.txt")
    pipeline = Pipeline(model=options.model)
    lines = [line for line in chain(labelled_lines(options.corpora), written_lines()) if line.is_set_aside]
    for source in dict.fromkeys(line.source for line in lines):
        print(source, measure([line for line in lines if line.source == source], pipeline, options.errors))
    print("all", measure(lines, pipeline))
    print("confidence", reliability(lines, pipeline))


if __name__ == "__main__":
    main()
