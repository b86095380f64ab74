"""Read lexicon/homographs/ into decision lists that have learnt nothing yet."""

from collections.abc import Iterator

from pyfst_persian.errors import Error
from pyfst_persian.morphology.readings import without_gaps
from pyfst_persian.speech.lists import PRON, Cue, Entry, Lists, Sense, number_at
from pyfst_persian.text.reading import numbered_lines
from pyfst_persian.text.tables import read_table

from .lexicon_files import ROOT

NEIGHBOUR_WEIGHT = 2.2
SENTENCE_WEIGHT = 1.4
LOOSE_WEIGHT = 0.8
FUNCTION_WORD_WEIGHT = 1.1


def _rows(name: str, required: str, optional: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    return read_table(
        numbered_lines(ROOT / "lexicon" / "homographs" / f"{name}.tsv"), required.split(), optional.split()
    )


def read_sources(function_words: set[str]) -> Lists:
    """A cue without a weight gets one by its kind; a function word is weak evidence."""
    lists = Lists()
    for place, row in _rows("readings", "word pron vowelled upos share gloss", "lemma"):
        entry = lists.parsed.setdefault(without_gaps(row["word"]), Entry(row["word"]))
        if not PRON.fullmatch(row["pron"]) or any(sense.pron == row["pron"] for sense in entry.senses):
            raise Error(f"{place}: the pron must be in Latin letters and ?, and listed once")
        share = number_at(place, row["share"], least=0.01)
        entry.senses.append(
            Sense(row["pron"], row["vowelled"], tuple(row["upos"].split(",")), row["lemma"], share, row["gloss"])
        )
    for place, row in _rows("cues", "word pron cues", "weight"):
        listed = lists.get(without_gaps(row["word"]))
        if not listed or all(sense.pron != row["pron"] for sense in listed.senses):
            raise Error(f"{place}: readings.tsv has no such reading")
        for text in row["cues"].split():
            weight = NEIGHBOUR_WEIGHT if text[0] in "<>" else SENTENCE_WEIGHT
            weight = FUNCTION_WORD_WEIGHT if text.lstrip("<>~") in function_words else weight
            weight = number_at(place, row["weight"], least=-100) if row["weight"] else weight
            listed.cues.append(Cue(row["pron"], text, weight, "lexicon"))
    for entry in lists.entries():
        entry.cues += _loosened(entry.cues, function_words)
    return lists


def _loosened(cues: list[Cue], function_words: set[str]) -> list[Cue]:
    """A word that signals a reading as its neighbour is some evidence from further off too."""
    prons: dict[str, set[str]] = {}
    for cue in cues:
        prons.setdefault(cue.text.lstrip("<>~"), set()).add(cue.pron)
    listed = {cue.text for cue in cues} | function_words
    return [
        Cue(min(its), word, LOOSE_WEIGHT, "lexicon")
        for word, its in prons.items()
        if len(its) == 1 and word not in listed
    ]
