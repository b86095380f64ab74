"""A candidate that the tagger did not weigh, for a later stage that has the evidence for it."""

from .words import Words


def with_tag(words: Words, number: int, reading: int, tag: int, kind: int, tag_class: int) -> int:
    """A new candidate of the same word as another."""
    words.reading(reading)  # which checks its number
    return words.add_candidate(words.candidate(number)[0], reading, tag, kind, -1, tag_class)
