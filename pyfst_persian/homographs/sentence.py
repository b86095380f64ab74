"""What the cues and the ezafe's features need of each token, in flat arrays."""

from array import array

from ..tagging.kernel.mixing import mix
from ..tagging.tagger import Choice

ROOM = 8  # empty places on either side
MARGIN = ROOM  # a C variable, which other modules cannot read


class FlatSentence:
    """Token n is at MARGIN + n. `tags` has the key of each UPOS, and `bits` its bit."""

    def __init__(self) -> None:
        self.size = 0
        self._allocate(0)

    def _allocate(self, room: int) -> None:
        self.tags, self.bits, self.words, self.lemmas, self.classes, self.marked = [
            array("q", [0]) * (room + 2 * MARGIN) for _ in range(6)
        ]

    def fill(self, sentence: list[Choice]) -> None:
        self.size = len(sentence)
        if len(self.tags) < self.size + 2 * MARGIN:
            self._allocate(2 * self.size)
        for place in range(self.size):
            self.update(place, sentence[place])
        for at in range(MARGIN + self.size, 2 * MARGIN + self.size):
            self.tags[at] = self.bits[at] = self.words[at] = self.lemmas[at] = self.classes[at] = 0

    def update(self, place: int, choice: Choice) -> None:
        at = MARGIN + place
        role, reading = choice.candidate.role, choice.candidate.reading
        self.tags[at] = role.upos_key
        self.bits[at] = role.upos_bit
        self.words[at] = choice.form.word
        self.lemmas[at] = reading.lemma_key
        self.classes[at] = mix(role.upos_key, reading.signature.class_key)
        self.marked[at] = choice.ezafe
