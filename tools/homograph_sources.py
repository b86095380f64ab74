"""Read lexicon/homographs/ into decision lists that have learnt nothing yet, and the sentences of our own."""

from collections import defaultdict
from collections.abc import Iterator

from pyfst_persian.errors import Error
from pyfst_persian.morphology.readings import without_gaps
from pyfst_persian.speech.lists import PRON, Cue, Entry, Lists, Sense, number_at
from pyfst_persian.speech.training import Case, case_of
from pyfst_persian.tagging.tagger import Tagger
from pyfst_persian.text.reading import numbered_lines
from pyfst_persian.text.tables import read_table

from .lexicon_files import ROOT

NEIGHBOUR_WEIGHT = 2.2
SENTENCE_WEIGHT = 1.4
LOOSE_WEIGHT = 0.8
FUNCTION_WORD_WEIGHT = 1.1
COMMON_WORD_WEIGHT = 0.4  # of a word that any sentence may hold, unless it is a neighbour
COMMON_HOMOGRAPH_TRUST = 0.5  # a very common word stands near any other by chance
GROUP_TRUST = 0.7  # a group's words were not chosen for this reading, and they come in company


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
    groups = {row["name"]: row["words"].split() for _, row in _rows("groups", "name words")}
    common = set(groups["common"])
    shared: dict[str, list[Cue]] = defaultdict(list)
    for place, row in _rows("cues", "word pron cues", "weight"):
        listed = lists.get(without_gaps(row["word"]))
        if not listed or all(sense.pron != row["pron"] for sense in listed.senses):
            raise Error(f"{place}: readings.tsv has no such reading")
        given = number_at(place, row["weight"], least=-100) if row["weight"] else None
        for text in row["cues"].split():
            kind, is_group, name = text.partition("@")
            if is_group and name not in groups:
                raise Error(f"{place}: groups.tsv has no group {name}")
            if text.startswith(("<<", ">>", "<>")) != ("_" in text):
                raise Error(f"{place}: the cue {text} must be one word, or two with _ after <<, >> or <>")
            for one in [kind + word for word in groups[name]] if is_group else [text.replace("_", " ")]:
                usual = _weight(one, function_words, common) * (GROUP_TRUST if is_group else 1)
                cue = Cue(row["pron"], one, usual if given is None else given, "lexicon")
                (shared[listed.word] if is_group else listed.cues).append(cue)
    for entry in lists.entries():
        entry.cues = _once(entry.cues + shared[entry.word] + _loosened(entry.cues, function_words | common))
        if entry.word in function_words | common:
            entry.cues = [_damped(cue) for cue in entry.cues]
    return lists


def own_cases(tagger: Tagger) -> Iterator[Case]:
    lines = numbered_lines(ROOT / "training" / "homographs" / "sentences.tsv")
    for place, row in read_table(lines, ["word", "pron", "sentence"], []):
        case = case_of(row["word"], row["pron"], row["sentence"], tagger)
        if case is None:
            raise Error(f"{place}: the sentence must hold its word once, as a token of its own")
        yield case


def _weight(text: str, function_words: set[str], common: set[str]) -> float:
    word = text.lstrip("<>~")
    if text in common:
        return COMMON_WORD_WEIGHT
    if word in function_words or word.isascii() or not any(map(str.isalpha, word)):
        return FUNCTION_WORD_WEIGHT
    return NEIGHBOUR_WEIGHT if text[0] in "<>" else SENTENCE_WEIGHT


def _damped(cue: Cue) -> Cue:
    return cue if cue.text[0] in "<>" else cue._replace(weight=cue.weight * COMMON_HOMOGRAPH_TRUST)


def _once(cues: list[Cue]) -> list[Cue]:
    """The first of a reading's cues that match alike."""
    firsts: dict[tuple[str, str], Cue] = {}
    for cue in cues:
        firsts.setdefault((cue.pron, without_gaps(cue.text)), cue)
    return list(firsts.values())


def _loosened(cues: list[Cue], function_words: set[str]) -> list[Cue]:
    """A word that signals a reading as its neighbour is some evidence from further off too."""
    prons: dict[str, set[str]] = {}
    for cue in cues:
        prons.setdefault(cue.text.lstrip("<>~"), set()).add(cue.pron)
    listed = {cue.text for cue in cues} | function_words
    return [
        Cue(min(its), word, LOOSE_WEIGHT, "lexicon")
        for word, its in prons.items()
        if len(its) == 1 and word not in listed and word.replace("\u200c", "").isalpha() and not word.isascii()
    ]
