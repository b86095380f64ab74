"""The steps of a rewrite."""

from dataclasses import dataclass
from typing import Literal, TypedDict

from ..errors import unknown

Digits = Literal["keep", "persian", "latin"]
DIGITS = ("keep", "persian", "latin")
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


FORMALIZE = Steps(punctuation=False, formal=True)
