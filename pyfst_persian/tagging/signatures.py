"""What the tagger needs to know of a reading apart from its lemma. Readings with the same tags share one."""

from itertools import pairwise

from ..kernel.weights import text_key
from ..morphology.meanings import Meaning

UPOS = (
    "NOUN", "PROPN", "ADJ", "ADV", "VERB", "AUX", "PRON", "DET", "NUM",
    "ADP", "CCONJ", "SCONJ", "PART", "INTJ", "PUNCT", "SYM", "X",
)  # fmt: skip
_NUMBERS = {upos: number for number, upos in enumerate(UPOS, 1)}
CLASS_KEYS = [0, *map(text_key, UPOS)]
# Readings of one word with the same tag are told apart, in context, by their kind.
KINDS = ("", "Ezafe", "Ind", "Def", "PRON", "AUX", "Case", "Also", "Inf", "Part", "Imp", "Sub", "leaning", "other")
TENSES = ("", "Past", "Pres", "Fut")
# What features can ask of a signature, in the order of `Signature.traits`. The kernel fixes the first six.
TRAITS = (
    "class_number", "upos", "informal", "is_verb_form", "tense", "has_copula",
    "sort", "tags", "derived", "has_ezafe", "has_clitics",
    "is_finite", "ends_clause", "person", "is_plural", "literary",
)  # fmt: skip


class Signature:
    """A tag string is `lead`, a lemma and `tail`. `leaning` are the words of the lead, and `meaning` is the tail's."""

    def __init__(self, lead: str, tail: str, leaning: list[Meaning], meaning: Meaning, is_word: bool) -> None:
        self.lead = lead
        self.tail = tail
        self.meaning = meaning
        self.is_word = is_word
        self.upos = meaning.upos
        self.before = tuple([word.upos for word in leaning])
        self.after = tuple([clitic.upos for clitic in meaning.clitics])
        kind = "leaning" if leaning else _kind(meaning)
        self.kind = KINDS.index(kind if kind in KINDS else "other")
        self.informal = meaning.informal or True in [word.informal for word in leaning]
        # The second person's short spelling is also the ending of abstract nouns.
        self.is_clipped = any(
            "clitic" in tag.kinds and tag.upos == "PRON" and tag.feats.get("Person") != "2" and after.only_style
            for tag, after in pairwise(meaning.tags)
        )
        self.is_literary = True in [word.feats.get("Style") == "Arch" for word in (*leaning, meaning)]
        self.upos_key = text_key(self.upos)
        number = meaning.host_feats.get("Number", "")
        self.class_key = text_key(f"{self.upos} {kind} {number} {meaning.derived} {self.informal}")
        self.tags_key = text_key(" ".join([*self.before, *[tag.name for tag in meaning.tags]]))
        self.is_verb_form = meaning.tags[0].upos in ("VERB", "AUX")
        self.tense = meaning.feats.get("Tense", "") if meaning.feats.get("Mood") == "Ind" else ""
        self.has_ezafe = "Ezafe" in meaning.feats
        self.is_standard = not leaning and not meaning.styled
        is_finite = self.upos in ("VERB", "AUX") or "AUX" in self.after
        subject = next((clitic.feats for clitic in meaning.clitics if clitic.upos == "AUX"), meaning.host_feats)
        person = subject.get("Person", "") + subject.get("Number", "") if "Person" in subject else ""
        self.traits = [
            class_number(self.upos),
            self.upos_key,
            self.informal,
            self.is_verb_form,
            tense_number(self.tense),
            "AUX" in self.after,
            self.class_key,
            self.tags_key,
            meaning.derived,
            self.has_ezafe,
            bool(self.after),
            is_finite,
            is_finite or self.upos in ("PUNCT", "SCONJ", "SYM"),
            text_key(person),
            number == "Plur",
            self.is_literary,
        ]


def class_number(upos: str) -> int:
    """From 1. All the classes that a user's grammar may add have the number after the last."""
    return _NUMBERS.get(upos, len(UPOS) + 1)


def class_bits(*classes: str) -> int:
    return sum({1 << class_number(upos) for upos in classes})


def tense_number(tense: str) -> int:
    return TENSES.index(tense) if tense in TENSES else len(TENSES)


def _kind(meaning: Meaning) -> str:
    feats = meaning.feats
    if meaning.clitics:
        last = meaning.clitics[-1]
        return last.upos if last.upos in KINDS else " ".join(last.more_feats)
    if "Ezafe" in feats:
        return "Ezafe"
    return feats.get("Definite") or feats.get("VerbForm") or feats.get("Mood", "").replace("Ind", "")
