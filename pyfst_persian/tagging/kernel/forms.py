"""A word as the tagger sees it: its readings, and the keys that its features are made from."""

from array import array
from typing import Any

from ...morphology.kernel.search import Path
from ...prefetching import prefetch_fields, prefetch_item, prefetch_place
from .mixing import mix
from .rows import text_key
from .signatures import Role, Signature

STEP = 150  # of cost, in one step of a weight feature
READING_KEYS = 9
MOST_WORD_KEYS = 40


class Reading:
    """The parts of a search's path, kept apart since a text has very many. `new_reading` makes one."""

    lemma: str
    morphemes: str  # empty for a token that is no Persian word
    cuts: tuple[int, ...]
    signature: Signature
    cost: int
    via: int
    lemma_key: int  # of the lemma without its half-spaces
    exact_lemma_key: int
    ezafe: str | None  # how its ezafe is written, once that was asked

    @property
    def tags(self) -> str:
        return self.signature.lead + self.lemma + self.signature.tail

    @property
    def path(self) -> Path | None:
        """None for a token that is no Persian word."""
        return (self.cost, self.tags, self.morphemes, self.cuts, self.via) if self.morphemes else None


def new_reading(
    lemma: str, morphemes: str, cuts: tuple[int, ...], signature: Signature, cost: int, via: int
) -> Reading:
    reading = Reading.__new__(Reading)  # an __init__ would be a call through Python
    reading.lemma = lemma
    reading.morphemes = morphemes
    reading.cuts = cuts
    reading.signature = signature
    reading.cost = cost
    reading.via = via
    reading.ezafe = None
    key = exact = 0
    for character in lemma:
        exact = mix(exact, ord(character))
        if character != "\u200c":
            key = mix(key, ord(character))
    reading.lemma_key = key
    reading.exact_lemma_key = exact
    return reading


class Candidate:
    """A reading with one of the model's tags. `new_candidate` makes one."""

    reading: Reading
    role: Role
    tag: int  # these three are the role's, and are kept here as every token needs them
    kind: int
    only_state: int
    score: int  # the model's, apart from any context
    in_context: int  # and in the place that it last scored
    output: Any  # its CoNLL-U rows, once they are made

    @property
    def label(self) -> tuple[int, ...]:
        return self.role.label

    @property
    def upos(self) -> str:
        return self.role.upos

    def keys(self, form: "Form") -> list[int]:
        keys = array("q", [0]) * READING_KEYS
        form.reading_keys(self.reading, keys, 0)
        return list(keys)


def new_candidate(reading: Reading, role: Role) -> Candidate:
    candidate = Candidate.__new__(Candidate)
    candidate.reading = reading
    candidate.role = role
    candidate.tag = role.tag
    candidate.kind = role.kind
    candidate.only_state = role.only_state
    candidate.score = candidate.in_context = 0
    candidate.output = None
    return candidate


class Form:
    """`spelling` is the text without what does not make another word; `readings` are cheapest first."""

    def __init__(self, text: str, spelling: str, readings: list[Reading]) -> None:
        self._start(text, spelling, readings)  # whose arguments have C types

    def _start(self, text: str, spelling: str, readings: list[Reading]) -> None:
        self.text = text
        self.spelling = spelling
        self.readings = readings
        self.candidates: list[Candidate] = []
        self.word = text_key(spelling)
        self.ending = mix(0, ord(spelling[len(spelling) - 1])) if spelling else 0
        self.least_cost = self.best = self.lemma = self.classes = self.tags = 0
        self.cluster = self.group = self.usage = self.lemma_usage = 0  # in raw text; the model fills them in
        self.informal = False
        self.may_lead = self.may_follow = False  # in a word typed with spaces
        self.is_prefix = self.is_suffix = False  # and is more often there than not
        self.pieces: tuple[int, ...] = ()  # where it may be cut into words that were run together
        self.cut_odds = 0
        self.ends_in_ezafe = _ends_in_ezafe(text)
        self.uses = 0  # for the cache
        # What the later stages have worked out about the word
        self.decider: object = None
        self.ways: Any = None
        if readings:
            self._describe(readings[0])

    def _describe(self, best: Reading) -> None:
        self.least_cost = best.cost
        self.informal = best.signature.informal
        self.best = best.signature.class_key
        self.tags = best.signature.tags_key
        self.lemma = best.exact_lemma_key
        likely = 0
        for reading in self.readings:
            if reading.cost <= best.cost + 3 * STEP:
                likely |= reading.signature.upos_bit
        self.classes = mix(mix(likely, best.signature.upos_key), best.via)

    def keys(self) -> list[int]:
        keys = array("q", [0]) * MOST_WORD_KEYS
        count = self.word_keys(keys)
        return list(keys)[:count]

    def word_keys(self, keys: "array[int]") -> int:
        """Fill `keys` with the features of the word alone, and say how many there are."""
        spelling = self.spelling
        length = len(spelling)
        keys[0] = mix(1, 0)
        keys[1] = mix(2, self.word)
        keys[2] = mix(3, self.classes)
        keys[3] = mix(4, self.tags)
        keys[4] = mix(5, self.lemma)
        keys[5] = mix(mix(6, min(length, 10)), _has_half_space(self.text))
        keys[6] = mix(mix(7, self.classes), self.ending)
        keys[7] = mix(mix(8, self.best), self.least_cost // STEP)
        keys[8] = mix(60, self.cluster)
        keys[9] = mix(mix(61, self.group), self.best)
        keys[10] = mix(62, self.usage)
        keys[11] = mix(mix(63, self.usage), self.classes)
        keys[12] = mix(mix(64, self.lemma_usage), self.best)
        count = 13
        suffix = 9
        prefix = 10
        for size in range(1, min(length, 6)):
            suffix = mix(suffix, ord(spelling[length - size]))
            keys[count] = suffix
            count += 1
            if size <= 3:
                prefix = mix(prefix, ord(spelling[size - 1]))
                keys[count] = prefix
                count += 1
        seen = 0
        for reading in self.readings:
            if not seen & reading.signature.upos_bit:
                seen |= reading.signature.upos_bit
                keys[count] = mix(mix(11, reading.signature.upos_key), (reading.cost - self.least_cost + 99) // 100)
                count += 1
        return count

    def reading_keys(self, reading: Reading, keys: "array[int]", start: int) -> None:
        """Fill `keys` from `start` with the features of one reading, which count for its tag."""
        signature = reading.signature
        behind = min((reading.cost - self.least_cost + STEP - 1) // STEP, 7)
        keys[start] = mix(mix(40, signature.class_key), reading.via)
        keys[start + 1] = mix(41, signature.tags_key)
        keys[start + 2] = mix(mix(42, signature.class_key), behind)
        keys[start + 3] = mix(mix(43, signature.upos_key), behind)
        keys[start + 4] = mix(mix(44, signature.upos_key), reading.exact_lemma_key)
        keys[start + 5] = mix(mix(45, signature.tags_key), self.word)
        keys[start + 6] = mix(mix(46, signature.class_key), self.best)
        keys[start + 7] = mix(mix(47, signature.class_key), reading.cost // (2 * STEP))
        keys[start + 8] = mix(mix(49, signature.class_key), self.usage)


def expect_candidates(forms: list[Form]) -> None:
    """Each pass fetches what the next one reads, for the whole sentence at once."""
    for place in range(len(forms)):
        prefetch_item(forms, place)
    for form in forms:
        prefetch_fields(form, 3)  # with the pointer to its methods
    for form in forms:
        prefetch_place(form.candidates, 0)
    for form in forms:
        for place in range(len(form.candidates)):
            prefetch_item(form.candidates, place)


def _ends_in_ezafe(text: str) -> bool:
    """Whether it has a final kasra or hamza. On an alef or a vav, the hamza is part of a decomposed letter."""
    is_marked = len(text) > 2 and text[len(text) - 1] in "\u0650\u0654\u06c0"
    return is_marked and not text.endswith(("\u0627\u0654", "\u0648\u0654"))


def _has_half_space(text: str) -> bool:
    for character in text:  # noqa: SIM110 (a generator would not compile)
        if character == "\u200c":
            return True
    return False
