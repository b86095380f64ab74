"""A model's tags and states, and which tags each reading may take."""

from collections.abc import Mapping, Sequence

from ..kernel.candidates import Role
from ..kernel.weights import Rows
from ..kernel.words import Words
from .forms import Candidate
from .signatures import KINDS, UPOS, Signature, class_number

GROUPS = 48  # of words with like neighbours in raw text
CLUSTERS_IN_GROUP = 8
CLUSTERS = GROUPS * CLUSTERS_IN_GROUP
OPEN_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB")
CLOSED_CLASSES = ("PRON", "DET", "NUM", "AUX", "ADP", "CCONJ", "SCONJ", "PART", "PUNCT")
INDEFINITE = KINDS.index("Ind")
LIKELY_RIVAL, ANY_RIVAL = 600, 1000  # how far it is behind the best reading


class Inventory:
    """
    State 0 is the edge of the sentence. Then come the corpus's tags, for hosts, and a state for
    each class of clitic: the grammar knows those, whatever the tag set. `conversions` has the
    tags that readings of each UPOS were seen with, and `seen` the count of each word's tags.
    `profiles` has one cell for each word of a raw text: its cluster, and a code for how it is used.
    """

    def __init__(
        self,
        tags: Sequence[str],
        conversions: Mapping[str, Sequence[int]],
        seen: Rows,
        by_morpheme: bool,
        profiles: Rows | None = None,
    ) -> None:
        self.tags = ["", *tags]
        self.states = len(self.tags) + len(UPOS)
        self.width = self.states + len(KINDS)
        self.conversions = {upos: [int(tag) for tag in choices] for upos, choices in conversions.items()}
        self.index = {name: state for state, name in enumerate(self.tags)}
        self.seen = seen
        self.profiles = profiles
        self.by_morpheme = by_morpheme
        for choices in self.conversions.values():
            if not choices or min(choices) < 1 or max(choices) > len(tags):
                raise ValueError("a reading is given a tag that does not exist")
        if "" not in self.conversions:
            raise ValueError("a reading of an unknown class is given no tag")
        self._roles: dict[object, Role] = {}

    def role(self, words: Words, number: int) -> Role:
        """Of the signature that has this number in the table."""
        signature = words.signatures[number]
        key = signature.upos, signature.kind, signature.before, signature.after, signature.is_word, signature.informal
        if key not in self._roles:
            self._roles[key] = self._new_role(signature)
        return self._roles[key]

    def _new_role(self, signature: Signature) -> Role:
        upos, own = signature.upos, self.index.get(signature.upos, 0)
        # The host of a clitic keeps its class if that is a closed one, which has no newcomers.
        is_settled = own and signature.after and upos not in OPEN_CLASSES
        conversions = () if is_settled else tuple(self.conversions.get(upos, self.conversions[""]))
        # A Latin word, a link or a hashtag is none of Persian's function words, and a verb is no particle.
        barred = CLOSED_CLASSES if upos == "X" and not signature.is_word else ("PART",) if upos == "VERB" else ()
        # A corpus without emoji cannot have taught the model their class.
        names_class = own or signature.is_word
        # Such a reading with another's tag would give the token the one's class and the other's standard form.
        is_distinct = signature.informal or upos in ("VERB", "AUX", "PRON", "ADP", "PART")
        return Role(
            own,
            self.states + signature.kind,
            conversions,
            bytes([own > 0 and tag in barred for tag in self.tags]),
            ANY_RIVAL if is_distinct else LIKELY_RIVAL if signature.kind == INDEFINITE else 0,
            self._states(signature.before),
            self._states(signature.after),
            bytes([class_number(tag if names_class and tag in UPOS else upos) for tag in self.tags]),
        )

    def label(self, signature: Signature, tag: int) -> tuple[int, ...]:
        """A state for each word of a token."""
        return (*self._states(signature.before), tag, *self._states(signature.after))

    def label_of(self, candidate: Candidate) -> tuple[int, ...]:
        return self.label(candidate.reading.signature, candidate.tag)

    def _states(self, clitics: tuple[str, ...]) -> tuple[int, ...]:
        return tuple([len(self.tags) + UPOS.index(upos) for upos in clitics if self.by_morpheme and upos in UPOS])


def stored_profiles(arrays: Mapping[str, Sequence[int]]) -> Rows | None:
    """A model trained without raw text has none."""
    return Rows(arrays, "profiles", CLUSTERS) if "profiles.keys" in arrays else None
