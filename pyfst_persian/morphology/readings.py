"""Work on the search's raw paths: their words and their standard form."""

from .grammar import Grammar
from .meanings import Meaning
from .tagset import TagSet

GAPS = " \u200c"


def written(morphemes: str) -> str:
    """Morphemes as they are written: without their boundaries."""
    if "-" in morphemes:
        morphemes = morphemes.replace("-", "")
    if "=" in morphemes:
        morphemes = morphemes.replace("=", "")
    return morphemes.replace("#", " ") if "#" in morphemes else morphemes


def without_gaps(form: str) -> str:
    return form.replace("\u200c", "").replace(" ", "")


def is_one_word(tags: str) -> bool:
    """# parts words that were run together, and = a word that leans on the next."""
    return "=" not in tags and "#" not in tags


def words_of(tags: str, tagset: TagSet) -> list[tuple[str, Meaning]]:
    """The lemma of each word of a tag string, and the meaning of its tags."""
    if is_one_word(tags):
        return [split_lemma(tags, tagset.meanings)]
    return [split_lemma(word, tagset.meanings) for word in tags.replace("#", "=").split("=")]


def split_lemma(word: str, meanings: dict[str, Meaning]) -> tuple[str, Meaning]:
    start = word.find("+")
    return word[:start], meanings[word[start:]]


def standard_form(grammar: Grammar, tags: str, morphemes: str) -> str:
    """The same reading in standard written Persian."""
    if "#" in tags:
        pieces = zip(tags.split("#"), morphemes.split("#"), strict=True)
        return " ".join([standard_form(grammar, word, its_morphemes) for word, its_morphemes in pieces])
    words = [lemma + meaning.standard for lemma, meaning in words_of(tags, grammar.tagset)]
    whole = "=".join(words)
    typed = written(morphemes)
    if whole == tags:
        return typed
    form = nearest_form(grammar, whole, typed)
    if form or len(words) == 1:
        return form or typed
    pieces = zip(words, morphemes.split("=", len(words) - 1), strict=True)
    forms = [nearest_form(grammar, word, written(its_morphemes)) for word, its_morphemes in pieces]
    return " ".join(forms) if all(forms) else typed


def nearest_form(grammar: Grammar, tags: str, typed: str) -> str:
    """A lemma may have two stems or two broken plurals: keep to the one that was typed."""
    paths = grammar.scratch.writer.run(grammar.lexicon, tags, b"")
    if len(paths) == 1:
        return written(paths[0][2])
    nearest, most_shared = "", -1
    for path in paths:
        form = written(path[2])
        shared = _shared_start(without_gaps(form), without_gaps(typed))
        if shared > most_shared:
            nearest, most_shared = form, shared
    return nearest


def _shared_start(one: str, other: str) -> int:
    shared = 0
    while shared < len(one) and shared < len(other) and one[shared] == other[shared]:
        shared += 1
    return shared
