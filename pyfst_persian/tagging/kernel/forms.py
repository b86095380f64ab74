"""A word as the tagger sees it: its readings, and the keys that its features are made from."""

from typing import Any

from ...morphology.kernel.search import Path
from .rows import mix, text_key
from .signatures import Signature

STEP = 150  # of cost, in one step of a weight feature


class Reading:
    """`path` is None for a token that is no Persian word."""

    def __init__(self, path: Path | None, lemma: str, signature: Signature, cost: int, via: int) -> None:
        self.path = path
        self.lemma = lemma
        self.signature = signature
        self.cost = cost
        self.via = via
        self.lemma_key = text_key(lemma.replace("\u200c", ""))


class Candidate:
    """A reading with one of the model's tags. The model fills in its score apart from any context."""

    def __init__(self, reading: Reading, tag: int, label: tuple[int, ...], kind: int) -> None:
        self.reading = reading
        self.tag = tag
        self.label = label
        self.kind = kind
        self.score = 0
        self.upos = ""  # the tagger fills these in
        self.upos_key = 0
        self.output: Any = None  # its CoNLL-U rows, once they are made
        self.described: Any = None  # its Analysis and Words, likewise

    def keys(self, form: "Form") -> list[int]:
        """Features of the reading, which count for its tag."""
        reading = self.reading
        signature = reading.signature
        behind = min((reading.cost - form.least_cost + STEP - 1) // STEP, 7)
        return [
            mix(mix(40, signature.class_key), reading.via),
            mix(41, signature.tags_key),
            mix(mix(42, signature.class_key), behind),
            mix(mix(43, signature.upos_key), behind),
            mix(mix(44, signature.upos_key), text_key(reading.lemma)),
            mix(mix(45, signature.tags_key), form.word),
            mix(mix(46, signature.class_key), form.best),
            mix(mix(47, signature.class_key), reading.cost // (2 * STEP)),
            mix(mix(49, signature.class_key), form.usage),
        ]


class Form:
    """`spelling` is the text without what does not make another word; `readings` are cheapest first."""

    def __init__(self, text: str, spelling: str, readings: list[Reading]) -> None:
        self.text = text
        self.spelling = spelling
        self.readings = readings
        self.candidates: list[Candidate] = []
        self.word = text_key(spelling)
        self.ending = text_key(spelling[len(spelling) - 1 :])
        self.least_cost = self.best = self.lemma = self.classes = self.tags = 0
        self.cluster = self.group = self.usage = self.lemma_usage = 0  # in raw text; the model fills them in
        self.informal = False
        self.may_lead = self.may_follow = False  # in a word typed with spaces
        self.is_prefix = self.is_suffix = False  # and is more often there than not
        self.pieces: list[int] = []  # where it may be cut into words that were run together
        self.cut_odds = 0
        if readings:
            self._describe(readings[0])

    def _describe(self, best: Reading) -> None:
        self.least_cost = best.cost
        self.informal = best.signature.informal
        self.best = best.signature.class_key
        self.tags = best.signature.tags_key
        self.lemma = text_key(best.lemma)
        likely = 0
        for reading in self.readings:
            if reading.cost <= best.cost + 3 * STEP:
                likely |= reading.signature.upos_bit
        self.classes = mix(mix(likely, best.signature.upos_key), best.via)

    def keys(self) -> list[int]:
        """Features of the word alone."""
        spelling = self.spelling
        length = len(spelling)
        keys = [mix(1, 0), mix(2, self.word), mix(3, self.classes), mix(4, self.tags), mix(5, self.lemma)]
        keys.append(mix(mix(6, min(length, 10)), "\u200c" in self.text))
        keys.append(mix(mix(7, self.classes), self.ending))
        keys.append(mix(mix(8, self.best), self.least_cost // STEP))
        keys.append(mix(60, self.cluster))
        keys.append(mix(mix(61, self.group), self.best))
        keys.append(mix(62, self.usage))
        keys.append(mix(mix(63, self.usage), self.classes))
        keys.append(mix(mix(64, self.lemma_usage), self.best))
        suffix = 9
        prefix = 10
        for size in range(1, min(length, 6)):
            suffix = mix(suffix, ord(spelling[length - size]))
            keys.append(suffix)
            if size <= 3:
                prefix = mix(prefix, ord(spelling[size - 1]))
                keys.append(prefix)
        seen = 0
        for reading in self.readings:
            if not seen & reading.signature.upos_bit:
                seen |= reading.signature.upos_bit
                keys.append(mix(mix(11, reading.signature.upos_key), (reading.cost - self.least_cost + 99) // 100))
        return keys
