"""The table of distinct words, with their readings and candidates, and a sentence as rows of it."""

from array import array
from collections.abc import Callable
from typing import Any

from . import layout as at
from .inline import mix
from .memory import scratch
from .search import Path
from .transducers import Text

MASK = (1 << 32) - 1
SEED = hash(__name__) & MASK  # differs between processes, so that no text can be made to collide
ROW_BITS = 28
LIKELY = 450  # the most by which a reading that counts among a word's classes is behind the best

Describe = Callable[[str, str, bool], tuple[object, list[int]]]
Make = Callable[["Words", int], Any]


class FullError(Exception):
    """The table has no room left. Rows never move, so the work starts again in a new table."""


class Words:
    """
    Row 0 is no word. A tag string is a lead, a lemma and a tail; `describe` is asked once for the signature of each
    lead and tail, and for its traits. `letters` holds, for each reading, three lengths, its lemma, morphemes and cuts.
    """

    def __init__(self, capacity: int, describe: Describe, gap: str) -> None:
        self.capacity = capacity
        self.describe = describe
        self.gap = ord(gap)
        self.texts = [""]
        self.signatures: list[Any] = []
        self.signature_numbers: dict[str, int] = {}
        self.stores: dict[object, list[Any]] = {}
        self.notes: dict[int, Any] = {}  # what Python has to say of a few rows
        self.rows = scratch("I", capacity * at.WORD_WIDTH)
        self.readings = scratch("I", 4 * capacity * at.READING_WIDTH)
        self.candidates = scratch("i", 6 * capacity * at.CANDIDATE_WIDTH)
        self.traits = scratch("I", capacity * at.TRAITS)
        self.letters = scratch("H", 80 * capacity)
        self.mask = (2 << capacity.bit_length()) - 1
        self.slots = scratch("q", self.mask + 1)
        self.reading_count = self.candidate_count = self.letter_count = self.characters = 0
        self.buffer = Text()

    def __len__(self) -> int:
        return len(self.texts)

    def find(self, text: str, start: int, end: int, shelf: int) -> int:
        """The row of text[start:end], or 0. A text can be on shelf 0 and on shelf 1, with other readings."""
        key = _key(text, start, end, shelf)
        slot = (key >> 1) & self.mask
        while self.slots[slot]:
            row = self.slots[slot] & ((1 << ROW_BITS) - 1)
            if self.slots[slot] >> ROW_BITS == key and _is_at(self.texts[row], text, start, end):
                return row
            slot = (slot + 1) & self.mask
        return 0

    def note_missing(self, text: str, bounds: list[int], missing: set[str]) -> None:
        """Add the tokens that shelf 0 lacks."""
        for place in range(len(bounds) // 2):
            start, end = bounds[2 * place], bounds[2 * place + 1]
            if not self.find(text, start, end, 0):
                missing.add(text[start:end])

    def shelve(self, row: int, shelf: int) -> None:
        text = self.texts[self._checked(row, len(self.texts))]
        key = _key(text, 0, len(text), shelf)
        slot = (key >> 1) & self.mask
        while self.slots[slot]:
            slot = (slot + 1) & self.mask
        self.slots[slot] = (key << ROW_BITS) + row

    def add(self, text: str, spelling: str, paths: list[Path], beam: int, most: int) -> int:
        """A word with its best paths. A path without morphemes has only a tail, and `spelling` for its lemma."""
        row = len(self.texts)
        self.characters += len(text)
        if row == self.capacity or self.characters > 40 * self.capacity:
            raise FullError
        base = row * at.WORD_WIDTH
        first = self.reading_count
        least = paths[0][0]
        likely = 0
        for path in paths:
            cost = path[0]
            if cost > least + beam or self.reading_count - first == most:
                break
            signature = self._add_reading(path, spelling)
            if cost <= least + LIKELY:
                likely |= 1 << (self.traits[signature * at.TRAITS + at.CLASS] - 1)
        best = first * at.READING_WIDTH
        signature = self.readings[best + at.SIGNATURE]
        self.rows[base + at.FIRST_READING] = first
        self.rows[base + at.READINGS] = self.reading_count - first
        self.rows[base + at.BEST] = signature
        self.rows[base + at.COST] = least
        self.rows[base + at.VIA] = self.readings[best + at.READING_VIA]
        self.rows[base + at.LEMMA] = self.readings[best + at.READING_LEMMA]
        likely = mix(likely, self.traits[signature * at.TRAITS + at.CLASS_KEY])
        self.rows[base + at.CLASSES] = mix(likely, self.rows[base + at.VIA])
        self._measure(base, text, spelling, self.readings[best + at.LETTERS])
        self.texts.append(text)
        return row

    def _measure(self, base: int, text: str, spelling: str, letters: int) -> None:
        length = len(spelling)
        key = 0
        for place in range(length):
            key = mix(key, ord(spelling[place]))
            if place < 3:
                self.rows[base + at.FIRST_LETTERS + place] = ord(spelling[place])
            if place < 5:
                self.rows[base + at.LAST_LETTERS + place] = ord(spelling[length - 1 - place])
        self.rows[base + at.WORD] = key
        self.rows[base + at.LENGTH] = length
        self.rows[base + at.ENDING] = mix(0, self.rows[base + at.LAST_LETTERS]) if length else 0
        for character in text:
            self.rows[base + at.GAPS] += ord(character) == self.gap
        lemma = self.letters[letters]
        self.rows[base + at.LEMMA_LENGTH] = lemma
        for place in range(lemma + self.letters[letters + 1]):
            column = at.LEMMA_GAPS if place < lemma else at.MORPHEME_GAPS
            self.rows[base + column] += self.letters[letters + 3 + place] == self.gap

    def _add_reading(self, path: Path, spelling: str) -> int:
        tags, morphemes, cuts = path[1], path[2], path[3]
        head, start = 0, min(len(spelling), at.MAX_LETTERS)
        if morphemes:
            head = start = len(tags)
            while head and tags[head - 1] != "=":
                head -= 1
                if tags[head] == "+":
                    start = head
        end = self.letter_count + 3 + start - head + len(morphemes) + len(cuts)
        if self.reading_count == 4 * self.capacity or end > len(self.letters):
            raise FullError
        signature = self._signature(tags[:head], tags[start:] if morphemes else tags, len(morphemes) > 0)
        base = self.reading_count * at.READING_WIDTH
        self.reading_count += 1
        self.readings[base + at.SIGNATURE] = signature
        self.readings[base + at.READING_COST] = path[0]
        self.readings[base + at.READING_VIA] = path[4]
        self.readings[base + at.LETTERS] = self.letter_count
        self._put(start - head)
        self._put(len(morphemes))
        self._put(len(cuts))
        exact = bare = stem = 0
        lemma = tags if morphemes else spelling
        for place in range(head, start if morphemes else len(spelling)):
            code = ord(lemma[place])
            exact = mix(exact, code)
            if code != self.gap:
                bare = mix(bare, code)
            if place < start:
                self._put(code)
        in_stem = True
        for character in morphemes:
            self._put(ord(character))
            in_stem = in_stem and character not in "-="
            if in_stem and ord(character) != self.gap:
                stem = mix(stem, ord(character))
        for cut in cuts:
            self._put(cut)
        self.readings[base + at.READING_LEMMA] = exact
        self.readings[base + at.BARE_LEMMA] = bare
        self.readings[base + at.STEM] = stem
        return signature

    def _put(self, value: int) -> None:
        self.letters[self.letter_count] = value if value < 0xD800 or 0xDFFF < value < 0x10000 else 0xFFFD
        self.letter_count += 1

    def _signature(self, lead: str, tail: str, is_word: bool) -> int:
        key = (lead + tail if lead else tail) if is_word else " " + tail
        number = self.signature_numbers.get(key, -1)
        if number < 0:
            number = len(self.signatures)
            if number == self.capacity:
                raise FullError
            signature, traits = self.describe(lead, tail, is_word)
            for column in range(min(len(traits), at.TRAITS)):
                self.traits[number * at.TRAITS + column] = traits[column]
            self.signatures.append(signature)
            self.signature_numbers[key] = number
        return number

    def add_candidate(self, row: int, reading: int, tag: int, kind: int, state: int, tag_class: int) -> int:
        if self.candidate_count == 6 * self.capacity:
            raise FullError
        base = self.candidate_count * at.CANDIDATE_WIDTH
        self.candidates[base + at.OWNER] = row
        self.candidates[base + at.READING] = reading
        self.candidates[base + at.TAG] = tag
        self.candidates[base + at.KIND] = kind
        self.candidates[base + at.STATE] = state
        self.candidates[base + at.SCORE] = 0
        self.candidates[base + at.TAG_CLASS] = tag_class
        self.candidate_count += 1
        return self.candidate_count - 1

    def is_plainest(self, row: int, reading: int) -> bool:
        """Whether it is the word's best reading, and neither marginal nor reached through a variant."""
        signature = self.readings[reading * at.READING_WIDTH + at.SIGNATURE]
        return (
            reading == self.rows[row * at.WORD_WIDTH + at.FIRST_READING]
            and not self.traits[signature * at.TRAITS + at.IS_MARGINAL]
            and not self.readings[reading * at.READING_WIDTH + at.READING_VIA]
        )

    def _checked(self, number: int, count: int) -> int:
        if not 0 <= number < count:
            raise IndexError("no such row")
        return number

    def word(self, row: int, column: int) -> int:
        return self.rows[self._checked(row, len(self.texts)) * at.WORD_WIDTH + self._checked(column, at.WORD_WIDTH)]

    def set_word(self, row: int, column: int, value: int) -> None:
        """Only for the columns that point nowhere."""
        if column not in (at.MARKED, at.IS_CUT, at.SUSPECT):
            raise IndexError("the kernel fills that column")
        self.rows[self._checked(row, len(self.texts)) * at.WORD_WIDTH + column] = value

    def reading(self, number: int) -> tuple[Any, str, str, tuple[int, ...], int, int]:
        """Its signature, lemma, morphemes, cuts, cost and variants."""
        base = self._checked(number, self.reading_count) * at.READING_WIDTH
        start = self.readings[base + at.LETTERS]
        lemma = start + 3 + self.letters[start]
        end = lemma + self.letters[start + 1]
        cuts = tuple([self.letters[end + cut] for cut in range(self.letters[start + 2])])
        signature = self.signatures[self.readings[base + at.SIGNATURE]]
        cost, via = self.readings[base + at.READING_COST], self.readings[base + at.READING_VIA]
        return signature, self._text(start + 3, lemma), self._text(lemma, end), cuts, cost, via

    def reading_value(self, number: int, column: int) -> int:
        base = self._checked(number, self.reading_count) * at.READING_WIDTH
        return self.readings[base + self._checked(column, at.READING_WIDTH)]

    def candidate(self, number: int) -> tuple[int, int, int, int, int, int]:
        """Its word's row, its reading, tag, kind, score and class."""
        base = self._checked(number, self.candidate_count) * at.CANDIDATE_WIDTH
        row, reading = self.candidates[base + at.OWNER], self.candidates[base + at.READING]
        tag, kind = self.candidates[base + at.TAG], self.candidates[base + at.KIND]
        return row, reading, tag, kind, self.candidates[base + at.SCORE], self.candidates[base + at.TAG_CLASS]

    def with_reading(self, number: int, reading: int) -> int:
        """A new candidate like another, but for its reading."""
        row, _, tag, kind, _, tag_class = self.candidate(number)
        return self.add_candidate(row, self._checked(reading, self.reading_count), tag, kind, -1, tag_class)

    def with_tag(self, number: int, reading: int, tag: int, kind: int, tag_class: int) -> int:
        """A new candidate of the same word as another, for a later stage that has the evidence for it."""
        row = self.candidate(number)[0]
        return self.add_candidate(row, self._checked(reading, self.reading_count), tag, kind, -1, tag_class)

    def outline(self, number: int) -> tuple[str, Any, str, int, int, bool]:
        """A candidate's text, signature, lemma, tag and class, and whether its word is plainly as typed."""
        base = self._checked(number, self.candidate_count) * at.CANDIDATE_WIDTH
        row, reading = self.candidates[base + at.OWNER], self.candidates[base + at.READING] * at.READING_WIDTH
        text, start = self.texts[row], self.readings[reading + at.LETTERS]
        middle = start + 3 + self.letters[start]
        lemma = text if self._spell(start + 3, middle, text, False) else self._text(start + 3, middle)
        is_as_typed = (
            not self.readings[reading + at.READING_VIA]
            and self._spell(middle, middle + self.letters[start + 1], text, True)
            and row not in self.notes
        )
        signature = self.signatures[self.readings[reading + at.SIGNATURE]]
        return text, signature, lemma, self.candidates[base + at.TAG], self.candidates[base + at.TAG_CLASS], is_as_typed

    def is_as_typed(self, row: int) -> bool:
        """Whether the readings of all its candidates spell a word plainly as it is typed."""
        first = self.word(row, at.FIRST_CANDIDATE)
        for number in range(first, first + self.word(row, at.CANDIDATES)):
            reading = self.candidates[number * at.CANDIDATE_WIDTH + at.READING] * at.READING_WIDTH
            start = self.readings[reading + at.LETTERS]
            middle = start + 3 + self.letters[start]
            if self.readings[reading + at.READING_VIA]:
                return False
            if not self._spell(middle, middle + self.letters[start + 1], self.texts[row], True):
                return False
        return row not in self.notes

    def _spell(self, start: int, end: int, text: str, has_boundaries: bool) -> bool:
        """Whether those letters spell the text."""
        done = 0
        for place in range(start, end):
            code = self.letters[place]
            if has_boundaries and (code == ord("-") or code == ord("=")):
                continue
            if done == len(text) or code != ord(text[done]):
                return False
            done += 1
        return done == len(text) and done > 0

    def _text(self, start: int, end: int) -> str:
        for place in range(end - 1, start - 1, -1):
            self.buffer.prepend_unit(self.letters[place])
        return self.buffer.take()

    def store(self, make: Make) -> list[Any]:
        """What `make` has made so far, by number. Ellipsis stands for the rest."""
        store = self.stores.get(make)
        if store is None:
            store = self.stores[make] = []
        return store

    def fetch(self, store: list[Any], make: Make, number: int) -> Any:
        if number >= len(store):
            store += [...] * (number + 1024 - len(store))
        value = store[number]
        if value is ...:
            value = make(self, number)
            store[number] = value
        return value

    def cached(self, make: Make, number: int) -> Any:
        """make(self, number), which is called once for each number."""
        return self.fetch(self.store(make), make, self._checked(number, 6 * self.capacity))


class Sentence:
    """`cells` has a row for each token. The later stages fill their columns when they are first asked."""

    def __init__(self, words: Words, text: str, size: int) -> None:
        self.words = words
        self.text = text
        self.size = size
        self.cells = array("i", bytes(4 * at.TOKEN_WIDTH * size))
        self.shares: list[list[float]] | None = None  # of each token's candidates
        self.stages = 0  # a bit for each that has run

    def __len__(self) -> int:
        return self.size

    def get(self, place: int, column: int) -> int:
        return self.cells[self._cell(place, column)]

    def set(self, place: int, column: int, value: int) -> None:
        if column in (at.TAGGED, at.CHOSEN):
            self.words.candidate(value)
        elif column not in (at.FLAG, at.OPTION):
            raise IndexError("the kernel fills that column")
        self.cells[self._cell(place, column)] = value

    def _cell(self, place: int, column: int) -> int:
        if not (0 <= place < self.size and 0 <= column < at.TOKEN_WIDTH):
            raise IndexError("no such token")
        return place * at.TOKEN_WIDTH + column

    def column(self, column: int) -> list[int]:
        return [self.cells[self._cell(place, column)] for place in range(self.size)]

    def cached(self, make: Make, column: int) -> list[Any]:
        """For each token, what `make` makes of its number in a column."""
        words = self.words
        store = words.store(make)
        return [words.fetch(store, make, self.cells[self._cell(place, column)]) for place in range(self.size)]

    def texts(self) -> list[str]:
        return [self.words.texts[self.cells[place * at.TOKEN_WIDTH + at.ROW]] for place in range(self.size)]

    def has_touching_words(self) -> bool:
        """Whether a token that has morphemes follows another without a gap."""
        words = self.words
        for place in range(1, self.size):
            base = place * at.TOKEN_WIDTH
            if self.cells[base + at.START] == self.cells[base - at.TOKEN_WIDTH + at.END]:
                reading = words.rows[self.cells[base + at.ROW] * at.WORD_WIDTH + at.FIRST_READING]
                if words.letters[words.readings[reading * at.READING_WIDTH + at.LETTERS] + 1]:
                    return True
        return False


def _key(text: str, start: int, end: int, shelf: int) -> int:
    if not 0 <= start <= end <= len(text):
        raise IndexError("a token lies outside its text")
    key = SEED
    for place in range(start, end):
        key = ((key ^ (key >> 15)) * 1540483477 + ord(text[place])) & MASK
    return 2 * (mix(key, 0) >> 4) + (shelf & 1)


def _is_at(word: str, text: str, start: int, end: int) -> bool:
    if len(word) != end - start:
        return False
    for place in range(end - start):  # noqa: SIM110 (a generator would not compile)
        if word[place] != text[start + place]:
            return False
    return True
