"""What a chosen candidate says about its token: its class, its lemma and its syntactic words."""

from ..morphology.meanings import Meaning
from ..morphology.readings import words_of
from ..morphology.tags import Features
from ..morphology.tagset import TagSet
from .kernel.forms import Candidate, Form
from .reading import boundaries

# The start and the end of a word in its token, its lemma, UPOS and features, and whether it is a verb's form
Piece = tuple[int, int, str, str, Features, bool]
_GAPS = " \u200c\u00a0"
_INFLECTING = ("NOUN", "PROPN", "ADJ", "VERB", "AUX", "PRON")
_PLAIN = {"NOUN": {"Number": "Sing"}, "PROPN": {"Number": "Sing"}, "ADJ": {"Degree": "Pos"}, "NUM": {"NumType": "Card"}}


def converted(feats: Features, meaning: Meaning, upos: str) -> Features:
    """The features of a reading that the context has put in another class."""
    if upos == meaning.upos or (upos in ("VERB", "AUX") and meaning.upos in ("VERB", "AUX")):
        return feats
    of_class = meaning.tags[0].feats.items()
    kept = {name: value for name, value in feats.items() if (name, value) not in of_class}
    if upos not in _INFLECTING:
        kept.pop("Number", None)
    return Features(_PLAIN.get(upos, {}) | kept)


def pieces_of(form: Form, candidate: Candidate, tagset: TagSet) -> list[Piece]:
    reading, text, upos = candidate.reading, form.text, candidate.role.upos
    signature = reading.signature
    meaning = signature.meaning
    feats = converted(meaning.host_feats, meaning, upos)
    if not reading.morphemes:
        return [(0, len(text), text, upos, feats, False)]
    is_verb = signature.is_verb_form and upos in ("VERB", "AUX")
    if not signature.before and not signature.after:
        return [(0, len(text), reading.lemma, upos, feats, is_verb)]
    leaning = words_of(reading.tags, tagset)[:-1] if signature.before else []
    words = [(lemma, word.upos, word.host_feats, False) for lemma, word in leaning]
    words.append((reading.lemma, upos, feats, is_verb))
    words += [(clitic.lemma, clitic.upos, clitic.feats, False) for clitic in meaning.clitics]
    cuts = [cut for cut, mark in zip(reading.cuts, boundaries(reading.morphemes), strict=True) if mark == "="]
    cuts = [0, *cuts, len(text)]
    pieces = []
    for place in range(len(words) if len(cuts) == len(words) + 1 else 0):
        start, end = cuts[place], cuts[place + 1]
        while start < end and text[start] in _GAPS:
            start += 1
        while start < end and text[end - 1] in _GAPS:
            end -= 1
        if start < end:
            pieces.append((start, end, *words[place]))
    # A variant may have swallowed a word.
    return pieces if len(pieces) == len(words) else [(0, len(text), reading.lemma, upos, feats, is_verb)]
