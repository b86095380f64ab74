"""Label an even sample of the raw text, in rounds, so that the files are usable whenever it stops."""

import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

from .data import SHARES, dev_sentences, sample, split_sentences
from .labels import COLUMNS, Labels, format_row, text_lines, write_rows
from .model import Teacher

_ROUND = 15_000  # words


def label_corpora(teacher: Teacher, corpora: Path, names: Sequence[str], words: int, folder: Path) -> None:
    """Each named file gets its share of `words`, which are counted between spaces."""
    held_out = dev_sentences(corpora)
    waiting = {name: sample(text_lines(corpora / "raw" / f"{name}.txt"), held_out) for name in names}
    rows: dict[str, dict[int, str]] = {name: {} for name in names}
    done = dict.fromkeys(names, 0)
    start = time.monotonic()
    for goal in (*range(_ROUND, words, _ROUND), words):
        chosen = []
        for name in names:
            while done[name] < SHARES[name] * goal and (entry := next(waiting[name], None)):
                number, line, tokens = entry
                chosen.append((name, number, line, tokens))
                done[name] += len(line.split())
        labelled = _label_lines(teacher, [tokens for *_, tokens in chosen])
        for (name, number, line, _), labels in zip(chosen, labelled, strict=True):
            rows[name][number] = format_row(number, line, labels)
        for name in names:
            write_rows(folder, name, rows[name])
        total = sum(done.values())
        print(f"{total} words, {total / (time.monotonic() - start):.0f} a second", file=sys.stderr)


def _label_lines(teacher: Teacher, lines: Sequence[list[str]]) -> Iterator[Labels]:
    """The teacher learnt from sentences, and a line may be a paragraph."""
    split = [split_sentences(tokens) for tokens in lines]
    found = iter(teacher.label([sentence for sentences in split for sentence in sentences]))
    for sentences in split:
        parts = [next(found) for _ in sentences]
        yield {column: [label for part in parts for label in part[column]] for column in COLUMNS}
