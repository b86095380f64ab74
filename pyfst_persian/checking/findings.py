"""What the checker reports."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["non-word", "real-word"]


@dataclass(frozen=True)
class Finding:
    """The text from `start` to `end`, which is `word`, is probably misspelt."""

    start: int
    end: int
    word: str
    kind: Kind
    suggestions: tuple[str, ...]
    """Best first; a non-word may have none."""
    confidence: float = 1.0
    """The probability that the word is wrong."""
    sure: bool = False
    """Whether the first suggestion is so likely that `correct` applies it."""
