"""The pronunciations of a user's lexicon."""

from pathlib import Path

from ..errors import Error
from ..morphology.grammar import Grammar
from ..morphology.lexicon_file import read_rows
from ..morphology.readings import without_gaps
from ..text.shapes import trim
from .alignment import VOWELS
from .compiled import PHONEMES, Stem
from .sounds import Sounds


def add_own_stems(sounds: Sounds, path: Path, grammar: Grammar) -> None:
    """A verb's is that of its infinitive, and each of its stems is the start of that."""
    for place, row in read_rows(path):
        if pron := trim(row["pron"].partition(",")[0]).replace(" ", ""):
            if strangers := [letter for letter in pron if letter not in PHONEMES]:
                raise Error(f"{place}: {strangers[0]!r} in the pronunciation {pron} is not one of {' '.join(PHONEMES)}")
            pron = "?" * (pron[0] in VOWELS) + pron
            lemma = without_gaps(row["lemma"].translate(grammar.letters))
            forms = {lemma: pron}
            if trim(row["upos"]).upper() == "VERB":
                if (pieces := sounds.aligner.align(lemma, pron)) is None:
                    raise Error(f"{place}: the pronunciation {pron} does not fit the letters of the infinitive {lemma}")
                forms = {lemma[:end]: _without_link(pieces[:end]) for end in range(1, len(lemma))}
            for form, sound in forms.items():
                sounds.own.setdefault(form, []).append(Stem(sound, "", lemma))


def _without_link(pieces: list[str]) -> str:
    """The unwritten vowel after the last letter belongs to the ending."""
    return "".join(pieces[:-1]) + (pieces[-1].rstrip(VOWELS) or pieces[-1])
