"""A model's tags and states, and which tags each reading may take."""

from collections.abc import Mapping, Sequence

from .kernel.forms import Candidate, Form, Reading, new_candidate
from .kernel.rows import Rows
from .kernel.signatures import KINDS, UPOS, Role, Signature

GROUPS = 48  # of words with like neighbours in raw text
CLUSTERS_IN_GROUP = 8
CLUSTERS = GROUPS * CLUSTERS_IN_GROUP
OPEN_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB")
CLOSED_CLASSES = ("PRON", "DET", "NUM", "AUX", "ADP", "CCONJ", "SCONJ", "PART", "PUNCT")
INDEFINITE = KINDS.index("Ind")
VERY_WELL_KNOWN = 100
WELL_KNOWN = 25  # a word seen this often takes no tags but its readings' and those it was seen with


class Roles:
    """What an inventory offers the readings of one signature."""

    def __init__(self, inventory: "Inventory", signature: Signature) -> None:
        self.own = inventory.index.get(signature.upos, 0)
        self.conversions = inventory.conversions.get(signature.upos, inventory.conversions[""])
        # The host of a clitic keeps its class if that is a closed one, which has no newcomers.
        self.is_settled = bool(self.own and signature.after and signature.upos not in OPEN_CLASSES)
        self.by_tag: list[Role | None] = [None] * len(inventory.tags)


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

    def fill(self, form: Form) -> None:
        if self.profiles is not None:
            self._add_profile(form, self.profiles)
        seen = self.seen
        row = seen.find(form.word)
        well_known = seen.total(row) >= WELL_KNOWN
        form.candidates = []
        for reading in form.readings:
            roles = self._roles(reading.signature)
            first = len(form.candidates)
            if roles.own:
                form.candidates.append(new_candidate(reading, self.role(reading, roles.own)))
                # A conversion is for the likeliest readings; the rest stand for their own class.
                if reading.cost > form.least_cost + 400:
                    continue
            if not well_known and not roles.is_settled:
                for tag in roles.conversions:
                    self._convert(form, reading, tag, first)
            for place in range(seen.start(row), seen.end(row)):
                self._convert(form, reading, seen.column[place], first)

    def _convert(self, form: Form, reading: Reading, tag: int, first: int) -> None:
        """The reading's candidates start at `first`."""
        for place in range(first, len(form.candidates)):
            candidate = form.candidates[place]
            if candidate.tag == tag:
                return
        if self.tags[tag] in CLOSED_CLASSES and self._stays_open(reading, self.tags[tag]):
            return
        if tag and not (reading.signature.kind == INDEFINITE and self._is_own(form, tag)):
            form.candidates.append(new_candidate(reading, self.role(reading, tag)))

    def _stays_open(self, reading: Reading, closed: str) -> bool:
        """A Latin word, a link or a hashtag is none of Persian's function words, and a verb is no particle."""
        upos = reading.signature.upos
        is_barred = (upos == "X" and not reading.morphemes) or (upos == "VERB" and closed == "PART")
        return is_barred and self._roles(reading.signature).own > 0

    def drop_unheard_of(self, form: Form) -> None:
        """For speed: a very common word keeps the tags that it is really seen with, and its colloquial readings."""
        total = self.seen.total(self.seen.find(form.word))
        if total >= VERY_WELL_KNOWN:
            kept: list[Candidate] = []
            for candidate in form.candidates:
                is_heard_of = 200 * self.seen.cell(form.word, candidate.tag) > total
                reading = candidate.reading
                if reading.cost <= form.least_cost + 700 and (is_heard_of or reading.signature.informal):
                    kept.append(candidate)
            form.candidates = kept or form.candidates

    def role(self, reading: Reading, tag: int) -> Role:
        signature = reading.signature
        roles = self._roles(signature)
        # A corpus without emoji cannot have taught the model their class.
        if not roles.own and not reading.morphemes:
            return self._new_role(signature, tag, False)
        role = roles.by_tag[tag]
        if role is None:
            role = roles.by_tag[tag] = self._new_role(signature, tag, self.tags[tag] in UPOS)
        return role

    def _roles(self, signature: Signature) -> Roles:
        if signature.inventory is not self:
            signature.inventory = self
            signature.roles = Roles(self, signature)
        roles: Roles = signature.roles
        return roles

    def _new_role(self, signature: Signature, tag: int, names_class: bool) -> Role:
        label = (*self._states(signature.before), tag, *self._states(signature.after))
        return Role(tag, self.states + signature.kind, label, self.tags[tag] if names_class else signature.upos)

    def _states(self, clitics: tuple[str, ...]) -> list[int]:
        return [len(self.tags) + UPOS.index(upos) for upos in clitics if self.by_morpheme and upos in UPOS]

    def _is_own(self, form: Form, tag: int) -> bool:
        """Whether a likely reading is of this class. An indefinite is not converted to such a class."""
        for reading in form.readings:
            if reading.cost <= form.least_cost + 600 and self._roles(reading.signature).own == tag:
                return True
        return False

    def _add_profile(self, form: Form, profiles: Rows) -> None:
        row = profiles.find(form.word)
        for place in range(profiles.start(row), profiles.end(row)):
            form.cluster = 1 + profiles.column[place]
            form.group = 1 + profiles.column[place] // CLUSTERS_IN_GROUP
            form.usage = profiles.value[place]
        row = profiles.find(form.lemma)
        for place in range(profiles.start(row), profiles.end(row)):
            form.lemma_usage = profiles.value[place]


def stored_profiles(arrays: Mapping[str, Sequence[int]]) -> Rows | None:
    """A model trained without raw text has none."""
    return Rows(arrays, "profiles", CLUSTERS) if "profiles.keys" in arrays else None
