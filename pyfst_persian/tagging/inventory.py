"""A model's tags and states, and which tags each reading may take."""

from collections.abc import Mapping, Sequence

from ..memo import Memo
from .kernel.forms import Candidate, Form
from .kernel.rows import Rows
from .kernel.signatures import KINDS, UPOS, Signature

WELL_KNOWN = 25  # a word seen this often takes no tags but its readings' and those it was seen with


class Inventory:
    """
    State 0 is the edge of the sentence. Then come the corpus's tags, for hosts, and a state for
    each class of clitic: the grammar knows those, whatever the tag set. `conversions` has the
    tags that readings of each UPOS were seen with, and `seen` the count of each word's tags.
    """

    def __init__(
        self, tags: Sequence[str], conversions: Mapping[str, Sequence[int]], seen: Rows, by_morpheme: bool
    ) -> None:
        self.tags = ["", *tags]
        self.states = len(self.tags) + len(UPOS)
        self.width = self.states + len(KINDS)
        self.conversions = {upos: [int(tag) for tag in choices] for upos, choices in conversions.items()}
        self.index = {name: state for state, name in enumerate(self.tags)}
        self.seen = seen
        self.by_morpheme = by_morpheme
        self.labels = Memo(self._labels)
        for choices in self.conversions.values():
            if not choices or min(choices) < 1 or max(choices) > len(tags):
                raise ValueError("a reading is given a tag that does not exist")
        self.any_tag = self.conversions[""]

    def fill(self, form: Form) -> None:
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
                for tag in seen if well_known else [*self.conversions.get(signature.upos, self.any_tag), *seen]:
                    if tag and tag not in tags:
                        tags.append(tag)
            for tag in tags:
                candidates.append(Candidate(reading, tag, labels[tag], self.states + signature.kind))
        form.candidates = candidates

    def _labels(self, signature: Signature) -> list[tuple[int, ...]]:
        before, after = [
            [len(self.tags) + UPOS.index(upos) for upos in side if self.by_morpheme and upos in UPOS]
            for side in (signature.before, signature.after)
        ]
        return [(*before, tag, *after) for tag in range(len(self.tags))]
