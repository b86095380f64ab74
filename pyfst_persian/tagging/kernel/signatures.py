"""What the tagger needs to know of a reading apart from its lemma. Readings with the same tags share one."""

from ...morphology.tags import Meaning
from .rows import text_key

UPOS = (
    "NOUN", "PROPN", "ADJ", "ADV", "VERB", "AUX", "PRON", "DET", "NUM",
    "ADP", "CCONJ", "SCONJ", "PART", "INTJ", "PUNCT", "SYM", "X",
)  # fmt: skip
# Readings of one word with the same tag are told apart, in context, by their kind.
KINDS = ("", "Ezafe", "Ind", "Def", "PRON", "AUX", "Case", "Also", "Inf", "Part", "Imp", "Sub", "leaning", "other")


class Signature:
    """`leaning` are the words that lean on the head, whose tags mean `meaning`."""

    def __init__(self, leaning: list[Meaning], meaning: Meaning) -> None:
        self.meaning = meaning
        self.upos = meaning.upos
        self.before = tuple([word.upos for word in leaning])
        self.after = tuple([clitic.upos for clitic in meaning.clitics])
        kind = "leaning" if leaning else _kind(meaning)
        self.kind = KINDS.index(kind if kind in KINDS else "other")
        self.informal = meaning.informal or True in [word.informal for word in leaning]
        self.upos_bit = 1 << (UPOS.index(self.upos) if self.upos in UPOS else len(UPOS))
        self.upos_key = text_key(self.upos)
        number = meaning.host_feats.get("Number", "")
        self.class_key = text_key(f"{self.upos} {kind} {number} {meaning.derived} {self.informal}")
        self.tags_key = text_key(" ".join([*self.before, *[tag.name for tag in meaning.tags]]))


def _kind(meaning: Meaning) -> str:
    feats = meaning.feats
    if meaning.clitics:
        last = meaning.clitics[len(meaning.clitics) - 1]
        return last.upos if last.upos in KINDS else " ".join(last.more_feats)
    if "Ezafe" in feats:
        return "Ezafe"
    return feats.get("Definite") or feats.get("VerbForm") or feats.get("Mood", "").replace("Ind", "")
