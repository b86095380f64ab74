"""The words that were met lately, found from their place in a text a sentence at a time."""

from array import array

from ...prefetching import prefetch, prefetch_item, prefetch_place
from ...untracking import untrack
from .forms import Form
from .mixing import mix

MASK = (1 << 32) - 1
SEED = hash(__name__) & MASK  # differs between processes, so that no text can be made to collide
# About the bytes that each takes in the compiled kernel
WORD = 900
READING = 180
CANDIDATE = 72


class FormCache:
    """
    A dict would wait for memory three times for each rare word, in turn. This table lets all the
    words of a sentence wait together. When its words take `limit` bytes, it drops those that were seldom used.
    """

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.mask = (2 << (limit // WORD).bit_length()) - 1
        self.homes = array("q", [0])
        self._empty()

    def _empty(self) -> None:
        self.size = 0
        self.slots: list[Form | None] = [None] * (self.mask + 1)
        untrack(self.slots)

    def find(self, text: str, start: int, end: int) -> Form | None:
        return self._from(_home(text, start, end) & self.mask, text, start, end)

    def find_all(self, text: str, bounds: list[int]) -> list[Form | None]:
        """`bounds` has the start and the end of each word, in turn."""
        count = len(bounds) // 2
        if len(self.homes) < count:
            self.homes = array("q", [0]) * 2 * count
        for place in range(count):
            start, end = bounds[2 * place], bounds[2 * place + 1]
            self.homes[place] = _home(text, start, end) & self.mask
            prefetch_place(self.slots, self.homes[place])
        for place in range(count):
            prefetch_item(self.slots, self.homes[place])
        for place in range(count):
            form = self.slots[self.homes[place]]
            if form is not None:
                prefetch(form.text)
        found = []
        for place in range(count):
            start, end = bounds[2 * place], bounds[2 * place + 1]
            found.append(self._from(self.homes[place], text, start, end))
        untrack(found)
        return found

    def _from(self, slot: int, text: str, start: int, end: int) -> Form | None:
        form = self.slots[slot]
        while form is not None and not _is_at(form.text, text, start, end):
            slot = (slot + 1) & self.mask
            form = self.slots[slot]
        if form is not None and form.uses < 1000:
            form.uses += 1
        return form

    def add(self, form: Form) -> None:
        if self.size >= self.limit:
            self._drop_rare()
        slot = _home(form.text, 0, len(form.text)) & self.mask
        while self.slots[slot] is not None:
            slot = (slot + 1) & self.mask
        self.slots[slot] = form
        untrack(form.readings)
        untrack(form.candidates)
        self.size += WORD + 4 * len(form.text) + READING * len(form.readings) + CANDIDATE * len(form.candidates)

    def _drop_rare(self) -> None:
        forms = [form for form in self.slots if form is not None]
        least = sorted([form.uses for form in forms])[len(forms) // 2]
        self._empty()
        for form in forms:
            if form.uses > least:
                form.uses //= 2
                self.add(form)


def _home(text: str, start: int, end: int) -> int:
    if not 0 <= start <= end <= len(text):
        raise IndexError("a token lies outside its text")
    key = SEED
    for place in range(start, end):
        key = ((key ^ (key >> 15)) * 1540483477 + ord(text[place])) & MASK
    return mix(key, 0) >> 10


def _is_at(word: str, text: str, start: int, end: int) -> bool:
    if len(word) != end - start:
        return False
    for place in range(end - start):  # noqa: SIM110 (a generator would not compile)
        if word[place] != text[start + place]:
            return False
    return True
