"""What the tagger needs to know of a reading apart from its lemma. Readings with the same tags share one."""

from typing import Any

from ...morphology.meanings import Meaning
from .rows import text_key

UPOS = (
    "NOUN", "PROPN", "ADJ", "ADV", "VERB", "AUX", "PRON", "DET", "NUM",
    "ADP", "CCONJ", "SCONJ", "PART", "INTJ", "PUNCT", "SYM", "X",
)  # fmt: skip
_NUMBERS = {upos: number for number, upos in enumerate(UPOS)}
# Readings of one word with the same tag are told apart, in context, by their kind.
KINDS = ("", "Ezafe", "Ind", "Def", "PRON", "AUX", "Case", "Also", "Inf", "Part", "Imp", "Sub", "leaning", "other")


class Signature:
    """A tag string is `lead`, a lemma and `tail`. `leaning` are the words of the lead, and `meaning` is the tail's."""

    def __init__(self, lead: str, tail: str, leaning: list[Meaning], meaning: Meaning) -> None:
        self.lead = lead
        self.tail = tail
        self.meaning = meaning
        self.upos = meaning.upos
        self.before = tuple([word.upos for word in leaning])
        self.after = tuple([clitic.upos for clitic in meaning.clitics])
        kind = "leaning" if leaning else _kind(meaning)
        self.kind = KINDS.index(kind if kind in KINDS else "other")
        self.informal = meaning.informal or True in [word.informal for word in leaning]
        self.upos_bit = 1 << upos_number(self.upos)
        self.upos_key = text_key(self.upos)
        number = meaning.host_feats.get("Number", "")
        self.class_key = text_key(f"{self.upos} {kind} {number} {meaning.derived} {self.informal}")
        self.tags_key = text_key(" ".join([*self.before, *[tag.name for tag in meaning.tags]]))
        self.is_verb_form = meaning.tags[0].upos in ("VERB", "AUX")
        self.tense = meaning.feats.get("Tense", "") if meaning.feats.get("Mood") == "Ind" else ""
        self.has_clitics = bool(self.after)
        self.has_copula = "AUX" in self.after
        self.has_ezafe = "Ezafe" in meaning.feats
        self.is_standard = not leaning and not meaning.styled
        self.inventory: object = None  # the last that was asked for its roles
        self.roles: Any = None


class Role:
    """
    A signature under one of a model's tags. `kind` is a column of the weights, and `label` has a state for each
    word. `upos` is the tag if that is a universal one, and otherwise the reading's own class.
    """

    def __init__(self, tag: int, kind: int, label: tuple[int, ...], upos: str) -> None:
        self.tag = tag
        self.kind = kind
        self.label = label
        self.only_state = label[0] if len(label) == 1 else -1
        self.upos = upos
        self.upos_number = upos_number(upos)
        self.upos_bit = 1 << self.upos_number
        self.upos_key = text_key(upos)
        self.columns: Any = None  # of CoNLL-U, once they are made

    def same_states(self, other: "Role") -> bool:
        return self.tag == other.tag and (self.only_state == other.only_state >= 0 or self.label == other.label)


def upos_number(upos: str) -> int:
    """All the classes that a user's grammar may add have the number after the last."""
    return _NUMBERS.get(upos, len(UPOS))


def upos_bits(*classes: str) -> int:
    return sum([1 << upos_number(upos) for upos in classes])


def _kind(meaning: Meaning) -> str:
    feats = meaning.feats
    if meaning.clitics:
        last = meaning.clitics[len(meaning.clitics) - 1]
        return last.upos if last.upos in KINDS else " ".join(last.more_feats)
    if "Ezafe" in feats:
        return "Ezafe"
    return feats.get("Definite") or feats.get("VerbForm") or feats.get("Mood", "").replace("Ind", "")
