"""The steps of a rewrite."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypedDict

from ..errors import Error, unknown

Digits = Literal["keep", "persian", "latin"]
DIGITS = ("keep", "persian", "latin")
MIN_CONFIDENCE = 5 / 6  # at which a wrong edit counts five times a missed one
Numbers = Literal["keep", "words", "digits"]
NUMBERS = ("keep", "words", "digits")


class Switches(TypedDict, total=False):
    """The keywords of `normalize`."""

    letters: bool
    half_spaces: bool
    split: bool
    punctuation: bool
    digits: Digits
    strip_marks: bool
    respell: bool
    ezafe: bool
    quotes: bool
    min_confidence: float
    numbers: Numbers


@dataclass(frozen=True)
class Steps:
    letters: bool = True
    half_spaces: bool = True
    split: bool = True
    punctuation: bool = True
    digits: Digits = "keep"
    strip_marks: bool = False
    respell: bool = False
    ezafe: bool = False
    quotes: bool = False
    formal: bool = False
    min_confidence: float = MIN_CONFIDENCE

    def __post_init__(self) -> None:
        if not isinstance(self.min_confidence, int | float) or not 0 <= self.min_confidence <= 1:
            raise Error(f"the least confidence must be a number from 0 to 1, not {self.min_confidence!r}")

    numbers: Numbers = "keep"

    @classmethod
    def of(cls, switches: Switches) -> "Steps":
        for name in switches.keys() - Switches.__annotations__.keys():
            raise unknown("option", name, Switches.__annotations__)
        if switches.get("digits", "keep") not in DIGITS:
            raise unknown("value of digits", switches["digits"], DIGITS)
        if switches.get("numbers", "keep") not in NUMBERS:
            raise unknown("value of numbers", switches["numbers"], NUMBERS)
        return cls(**switches)


@lru_cache(maxsize=16)
def formalizing(min_confidence: float = MIN_CONFIDENCE) -> Steps:
    return Steps(punctuation=False, formal=True, min_confidence=min_confidence)
