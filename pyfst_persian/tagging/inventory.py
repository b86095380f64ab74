"""A model's tags and states, and which tags each reading may take."""

from collections.abc import Mapping, Sequence

from ..memo import Memo
from .kernel.forms import Candidate, Form
from .kernel.rows import Rows
from .kernel.signatures import KINDS, UPOS, Signature

GROUPS = 48  # of words with like neighbours in raw text
CLUSTERS_IN_GROUP = 8
CLUSTERS = GROUPS * CLUSTERS_IN_GROUP
OPEN_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB")
INDEFINITE = KINDS.index("Ind")
VERY_WELL_KNOWN = 100
WELL_KNOWN = 25  # a word seen this often takes no tags but its readings' and those it was seen with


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
        self.labels = Memo(self._labels)
        for choices in self.conversions.values():
            if not choices or min(choices) < 1 or max(choices) > len(tags):
                raise ValueError("a reading is given a tag that does not exist")
        self.any_tag = self.conversions[""]

    def fill(self, form: Form) -> None:
        if self.profiles is not None:
            self._add_profile(form)
        seen = self.seen.row(form.word)
        well_known = sum(seen.values()) >= WELL_KNOWN
        candidates = []
        for reading in form.readings:
            signature = reading.signature
            labels = self.labels[signature]
            own = self.index.get(signature.upos, 0)
            # A conversion is for the likeliest readings; the rest stand for their own class.
            if own and reading.cost > form.least_cost + 400:
                tags = [own]
            else:
                tags = [own] if own else []
                # The host of a clitic keeps its class if that is a closed one, which has no newcomers.
                settled = well_known or (own and signature.after and signature.upos not in OPEN_CLASSES)
                for tag in seen if settled else [*self.conversions.get(signature.upos, self.any_tag), *seen]:
                    if tag and tag not in tags and not (signature.kind == INDEFINITE and self._is_own(form, tag)):
                        tags.append(tag)
            for tag in tags:
                candidates.append(Candidate(reading, tag, labels[tag], self.states + signature.kind))
        form.candidates = candidates

    def drop_unheard_of(self, form: Form) -> None:
        """For speed: a very common word keeps the tags that it is really seen with, and its colloquial readings."""
        if self.seen.find(form.word) < 0:
            return
        seen = self.seen.row(form.word)
        total = sum(seen.values())
        if total >= VERY_WELL_KNOWN:
            limit = form.least_cost + 700
            kept = [
                candidate
                for candidate in form.candidates
                if candidate.reading.cost <= limit
                and (200 * seen.get(candidate.tag, 0) > total or candidate.reading.signature.informal)
            ]
            form.candidates = kept or form.candidates

    def _is_own(self, form: Form, tag: int) -> bool:
        """Whether a likely reading is of this class. An indefinite is not converted to such a class."""
        for reading in form.readings:
            if reading.signature.upos == self.tags[tag] and reading.cost <= form.least_cost + 600:
                return True
        return False

    def _add_profile(self, form: Form) -> None:
        assert self.profiles is not None
        for cluster, usage in self.profiles.row(form.word).items():
            form.cluster = 1 + cluster
            form.group = 1 + cluster // CLUSTERS_IN_GROUP
            form.usage = usage
        for usage in self.profiles.row(form.lemma).values():
            form.lemma_usage = usage

    def _labels(self, signature: Signature) -> list[tuple[int, ...]]:
        before, after = [
            [len(self.tags) + UPOS.index(upos) for upos in side if self.by_morpheme and upos in UPOS]
            for side in (signature.before, signature.after)
        ]
        return [(*before, tag, *after) for tag in range(len(self.tags))]


def stored_profiles(arrays: Mapping[str, Sequence[int]]) -> Rows | None:
    """A model trained without raw text has none."""
    return Rows(arrays, "profiles", CLUSTERS) if "profiles.keys" in arrays else None
