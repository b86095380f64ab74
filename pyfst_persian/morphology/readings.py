"""Work on the search's raw paths: their words, their standard form, and which of them to offer."""

import re

from .grammar import Grammar
from .kernel.search import Path
from .tags import Meaning, TagSet

_BOUNDARY = re.compile("[-=#]")
GAPS = " \u200c"


def written(morphemes: str) -> str:
    """Morphemes as they are written: without their boundaries."""
    return morphemes.replace("-", "").replace("=", "").replace("#", " ")


def boundaries(morphemes: str) -> list[str]:
    return _BOUNDARY.findall(morphemes)


def split_lemma(word: str, tagset: TagSet) -> tuple[str, Meaning]:
    """The lemma of one word of a tag string, and the meaning of its tags."""
    start = word.index("+")
    return word[:start], tagset.meaning(word[start:])


def words_of(tags: str, tagset: TagSet) -> list[tuple[str, Meaning]]:
    """Every word of a tag string: # parts words that were run together, and = a word that leans on the next."""
    return [split_lemma(word, tagset) for word in tags.replace("#", "=").split("=")]


def distinct(paths: list[Path], tagset: TagSet) -> list[Path]:
    """Drop readings that differ from a better one only in style, and derivations of a listed lemma."""
    if len(paths) < 2:
        return paths
    best: dict[str, tuple[Path, str, bool]] = {}
    listed = set()
    for path in paths:
        essence = lemmas = ""
        derived = False
        for lemma, meaning in words_of(path[1], tagset):
            essence += lemma + meaning.essence
            lemmas += lemma.replace("\u200c", "") + " "
            derived = derived or meaning.derived
        best.setdefault(essence, (path, lemmas, derived))
        if not derived:
            listed.add(lemmas)
    return [path for path, lemmas, derived in best.values() if not (derived and lemmas in listed)]


def standard_form(grammar: Grammar, tags: str, morphemes: str) -> str:
    """The same reading in standard written Persian."""
    if "#" in tags:
        pieces = zip(tags.split("#"), morphemes.split("#"), strict=True)
        return " ".join(standard_form(grammar, *piece) for piece in pieces)
    words = [lemma + meaning.standard for lemma, meaning in words_of(tags, grammar.tagset)]
    whole = "=".join(words)
    typed = written(morphemes)
    if whole == tags:
        return typed
    forms = [_nearest_form(grammar, whole, typed)]
    if not forms[0] and len(words) > 1:
        pieces_typed = morphemes.split("=", len(words) - 1)
        forms = [_nearest_form(grammar, word, written(piece)) for word, piece in zip(words, pieces_typed, strict=True)]
    return " ".join(forms) if all(forms) else typed


def _nearest_form(grammar: Grammar, tags: str, typed: str) -> str:
    """A lemma may have two stems or two broken plurals: keep to the one that was typed."""
    forms = [written(morphemes) for _, _, morphemes in grammar.write(tags)]
    if len(forms) < 2:
        return "".join(forms)
    return max(forms, key=lambda form: _shared_start(without_gaps(form), without_gaps(typed)))


def _shared_start(one: str, other: str) -> int:
    return next((place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))


def without_gaps(form: str) -> str:
    return form.replace("\u200c", "").replace(" ", "")
