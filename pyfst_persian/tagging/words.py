"""What a chosen candidate says about its token: its class, its lemma and its syntactic words."""

from ..morphology.grammar import Grammar
from ..morphology.meanings import Meaning
from ..morphology.readings import standard_form, words_of, written
from ..morphology.tags import Features, Tag
from ..morphology.tagset import TagSet
from .conventions import DEFAULT, Convention
from .forms import Candidate, Reading
from .reading import boundaries
from .signatures import UPOS

# The start and the end of a word in its token, its lemma, UPOS and features, and whether it is a verb's form
Piece = tuple[int, int, str, str, Features, bool]
_VERBS = ("VERB", "AUX")
# The classes that can have a feature. Any class can have one that is not listed.
_BEARERS = {
    "Number": ("NOUN", "PROPN", "ADJ", "PRON", *_VERBS),
    "Person": ("PRON", *_VERBS),
    "Degree": ("ADJ", "ADV"),
    "NumType": ("NUM", "ADJ", "ADV", "DET"),
    "PronType": ("PRON", "DET", "ADV"),
    "Reflex": ("PRON", "DET"),
}
_OF_VERBS = ("Aspect", "Mood", "Person", "Polarity", "Tense", "VerbForm")
_PLAIN = {"NOUN": {"Number": "Sing"}, "PROPN": {"Number": "Sing"}, "ADJ": {"Degree": "Pos"}, "NUM": {"NumType": "Card"}}


def converted(feats: Features, meaning: Meaning, upos: str) -> Features:
    """The features of a reading that fit the class which the context has given it."""
    kept = {name: value for name, value in feats.items() if _can_bear(upos, name)}
    if upos == meaning.upos or (upos in _VERBS and meaning.upos in _VERBS):
        return feats if len(kept) == len(feats) else Features(kept)
    lost = list(_OF_VERBS) if _is_no_longer_verb(meaning, upos) else []
    if lost and "Person" in feats:
        lost.append("Number")  # the subject's
    if lost and upos == "ADJ" and feats.get("VerbForm") == "Part":
        lost = [name for name in lost if name not in ("VerbForm", "Polarity")]
    of_class = meaning.tags[0].feats.items()
    kept = {name: value for name, value in kept.items() if name not in lost and (name, value) not in of_class}
    return Features(_PLAIN.get(upos, {}) | kept)


def lemma_as(reading: Reading, upos: str) -> str:
    """Inflection that the class cannot have is part of the lemma: a noun is no form of an infinitive."""
    meaning = reading.signature.meaning
    if upos == meaning.upos:
        return reading.lemma
    host = [tag for tag in meaning.tags[1:] if "clitic" not in tag.kinds]
    is_frozen = _is_no_longer_verb(meaning, upos) and meaning.feats.get("VerbForm") != "Inf"
    for tag in host:
        is_frozen |= "Degree" in tag.feats and not _can_bear(upos, "Degree")
        is_frozen |= _is_plural(tag) and not _can_bear(upos, "Number")
    if not is_frozen:
        return reading.lemma
    endings = len([tag for tag in host if "ending" in tag.kinds or (_is_plural(tag) and _can_bear(upos, "Number"))])
    morphs = reading.morphemes.split("=")[len(reading.signature.before)].split("-")
    return "".join(morphs[: max(len(morphs) - endings, 1)]).strip("\u200c ") or reading.lemma


def is_spoken(reading: Reading) -> bool:
    """Colloquial; or, unless literary, led by a word that is cut down to one letter or with a pronoun spelt short."""
    signature = reading.signature
    is_cut_down = bool(signature.before) and reading.morphemes[1:2] == "="
    return signature.informal or (not signature.is_literary and (signature.is_clipped or is_cut_down))


def standard_of(reading: Reading, grammar: Grammar) -> str:
    """How `formalize` would spell a word with this reading."""
    if not is_spoken(reading):
        return written(reading.morphemes)
    return standard_form(grammar, reading.tags, reading.morphemes).removesuffix("\u0650")


def _can_bear(upos: str, feature: str) -> bool:
    """Nothing is known of the classes that a user's grammar adds."""
    return upos in _BEARERS.get(feature, UPOS) or upos not in UPOS


def _is_no_longer_verb(meaning: Meaning, upos: str) -> bool:
    return meaning.tags[0].upos in _VERBS and upos not in _VERBS


def _is_plural(tag: Tag) -> bool:
    return tag.feats == {"Number": "Plur"}


def _is_gap(character: str) -> bool:
    return character == "\u200c" or character.isspace()


def pieces_of(text: str, candidate: Candidate, tagset: TagSet, convention: Convention = DEFAULT) -> list[Piece]:
    pieces = _pieces(text, candidate, tagset)
    signature = candidate.reading.signature
    for place, (start, end, lemma, upos, feats, is_verb) in enumerate(pieces if convention else ()):
        is_host = place == min(len(signature.before), len(pieces) - 1)
        more = signature.meaning.feats if is_host else feats
        pieces[place] = (start, end, *convention.applied(lemma, upos, feats, more, not is_host), is_verb)
    return pieces


def _pieces(text: str, candidate: Candidate, tagset: TagSet) -> list[Piece]:
    reading, upos = candidate.reading, candidate.upos
    signature = reading.signature
    meaning = signature.meaning
    feats = converted(meaning.host_feats, meaning, upos)
    if not reading.morphemes:
        return [(0, len(text), text, upos, feats, False)]
    is_verb = signature.is_verb_form and upos in _VERBS
    host_lemma = lemma_as(reading, upos)
    if not signature.before and not signature.after:
        return [(0, len(text), host_lemma, upos, feats, is_verb)]
    leaning = words_of(reading.tags, tagset)[:-1] if signature.before else []
    words = [(lemma, word.upos, word.host_feats, False) for lemma, word in leaning]
    words.append((host_lemma, upos, feats, is_verb))
    words += [(clitic.lemma, clitic.upos, clitic.feats, False) for clitic in meaning.clitics]
    cuts = [cut for cut, mark in zip(reading.cuts, boundaries(reading.morphemes), strict=True) if mark == "="]
    cuts = [0, *cuts, len(text)]
    pieces = []
    for place in range(len(words) if len(cuts) == len(words) + 1 else 0):
        start, end = cuts[place], cuts[place + 1]
        while start < end and _is_gap(text[start]):
            start += 1
        while start < end and _is_gap(text[end - 1]):
            end -= 1
        if start < end:
            pieces.append((start, end, *words[place]))
    # A variant may have swallowed a word.
    return pieces if len(pieces) == len(words) else [(0, len(text), host_lemma, upos, feats, is_verb)]
