"""What a feature can read of a token, and where the kernel's sheet has it. docs/features.md says what each means."""

from ..kernel import layout
from .signatures import TRAITS

ATTRIBUTES = {
    "word": layout.WORD,
    "lemma": layout.LEMMA,
    "classes": layout.CLASSES,
    "ending": layout.ENDING,
    "cost": layout.COST,
    "via": layout.VIA,
    "cluster": layout.CLUSTER,
    "group": layout.GROUP,
    "usage": layout.USAGE,
    "lemma_usage": layout.LEMMA_USAGE,
    "length": layout.LENGTH,
    "lemma_length": layout.LEMMA_LENGTH,
    "half_spaces": layout.GAPS,
    "lemma_half_spaces": layout.LEMMA_GAPS,
    "standard_half_spaces": layout.MORPHEME_GAPS,
    "typed_ezafe": layout.MARKED,
    "position": layout.POSITION,
    "careful": layout.SENTENCE_GAPS,
    "convention": layout.SETTING,
    **{f"initial{number + 1}": layout.FIRST_LETTERS + number for number in range(3)},
    **{f"final{number + 1}": layout.LAST_LETTERS + number for number in range(5)},
    **{name: layout.BEST_TRAITS + number for number, name in enumerate(TRAITS)},
    "reading.cost": layout.OWN_READING + layout.READING_COST,
    "reading.via": layout.OWN_READING + layout.READING_VIA,
    "reading.lemma": layout.OWN_READING + layout.READING_LEMMA,
    "reading.bare_lemma": layout.OWN_READING + layout.BARE_LEMMA,
    **{f"reading.{name}": layout.OWN_TRAITS + number for number, name in enumerate(TRAITS)},
    "tag": layout.OWN_KEY,
    "ezafe": layout.OWN_FLAG,
}
# Those that `in` can test, with the columns of their class numbers
CLASS_NUMBERS = {
    "upos": layout.BEST_TRAITS + layout.CLASS,
    "reading.upos": layout.OWN_TRAITS + layout.CLASS,
    "tag": layout.OWN_CLASS,
}
