"""The alphabets of `pronounce`. They stand apart, so that naming one loads nothing."""

from typing import Literal

Alphabet = Literal["ascii", "ipa", "latin", "vowelled"]
ALPHABETS = ("ascii", "ipa", "latin", "vowelled")
