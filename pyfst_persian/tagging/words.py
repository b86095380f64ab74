"""What a chosen candidate says about its token: its class, its lemma and its syntactic words."""

from ..morphology.readings import words_of
from ..morphology.tags import Features, Meaning, TagSet
from .kernel.forms import Candidate, Form
from .reading import boundaries

# The start and the end of a word in its token, its lemma, UPOS and features, and whether it is a verb's form
Piece = tuple[int, int, str, str, Features, bool]
_GAPS = " \u200c\u00a0"
_INFLECTING = ("NOUN", "PROPN", "ADJ", "VERB", "AUX", "PRON")
_PLAIN = {"NOUN": {"Number": "Sing"}, "PROPN": {"Number": "Sing"}, "ADJ": {"Degree": "Pos"}, "NUM": {"NumType": "Card"}}


def converted(feats: Features, meaning: Meaning, upos: str) -> Features:
    """The features of a reading that the context has put in another class."""
    if upos == meaning.upos or {upos, meaning.upos} == {"VERB", "AUX"}:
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
    words = [(lemma, word.upos, word.host_feats, False) for lemma, word in words_of(reading.tags, tagset)[:-1]]
    words.append((reading.lemma, upos, feats, is_verb))
    words += [(clitic.lemma, clitic.upos, clitic.feats, False) for clitic in meaning.clitics]
    cuts = [cut for cut, mark in zip(reading.cuts, boundaries(reading.morphemes), strict=True) if mark == "="]
    spans = [_trimmed(text, start, end) for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]
    if len(spans) != len(words) or any(start >= end for start, end in spans):  # a variant swallowed a word
        return [(0, len(text), reading.lemma, upos, feats, is_verb)]
    return [(*span, *word) for span, word in zip(spans, words, strict=True)]


def _trimmed(text: str, start: int, end: int) -> tuple[int, int]:
    piece = text[start:end]
    return end - len(piece.lstrip(_GAPS)), start + len(piece.rstrip(_GAPS))
