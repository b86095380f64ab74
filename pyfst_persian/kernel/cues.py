"""Choose among a token's options by the cues in its sentence: decision lists, matched by their keys."""

from array import array
from collections.abc import Callable, Sequence
from typing import Any

from . import layout as at
from .features import Sheet
from .inline import mix
from .weights import Weights
from .words import Make, Sentence, Words

# A key starts from the kind of its cue, whose text starts with <<, >>, <>, <, >, ~ or the word itself.
TWO_BEFORE, TWO_AFTER, AROUND, BEFORE, AFTER, NEAR, ANYWHERE = range(7)
FARTHEST = 20
FARTHEST_CLAUSE = 250
FIELDS = 4  # of a cue: its key, its row, where its text starts there, and the last match that counted it
CLASSES = 32


class CueTable:
    """The cues of a word's options under their keys."""

    def __init__(self, options: list[int], weights: list[float], texts: list[str], gap: str) -> None:
        """Each row has the option that it speaks for, its weight, and cues with tabs between them."""
        if not len(options) == len(weights) == len(texts):
            raise ValueError("the rows of the cues differ in number")
        self.options = options
        self.weights = weights
        self.texts = texts
        count = sum([text.count("\t") + 1 for text in texts])
        self.mask = (2 << count.bit_length()) - 1
        self.slots = array("i", [0]) * (self.mask + 1)  # each holds a cue, counted from 1
        self.filter = bytearray(self.mask + 1)  # a bit for each cue, which spares nearly all look-ups
        self.cues = array("I", [0]) * (FIELDS * (count + 1))
        self.size = 0
        for row in range(len(texts)):
            self._add_row(row, ord(gap))

    def _add_row(self, row: int, gap: int) -> None:
        text = self.texts[row]
        start = 0
        while start < len(text):
            key = _kind(text, start)
            place = start + (2 if key < BEFORE else key < ANYWHERE)
            word = 0
            while place < len(text) and text[place] != "\t":
                if text[place] == " ":
                    key = mix(key, word) if word else key
                    word = 0
                elif ord(text[place]) != gap:
                    word = mix(word, ord(text[place]))
                place += 1
            self._add(key, word, row, start)
            start = place + 1

    def _add(self, start: int, word: int, row: int, offset: int) -> None:
        """A key is the last word of a cue, mixed into what the cue starts with."""
        key = mix(start, word)
        bit = _bit(start, word)
        self.size += 1
        self.cues[FIELDS * self.size] = key
        self.cues[FIELDS * self.size + 1] = row
        self.cues[FIELDS * self.size + 2] = offset
        self.filter[(bit >> 3) & self.mask] |= 1 << (bit & 7)
        slot = key & self.mask
        while self.slots[slot]:
            slot = (slot + 1) & self.mask
        self.slots[slot] = self.size

    def has(self, start: int, word: int) -> int:
        bit = _bit(start, word)
        return self.filter[(bit >> 3) & self.mask] >> (bit & 7) & 1

    def text(self, cue: int) -> str:
        if not 0 < cue <= self.size:
            raise IndexError("no such cue")
        return self.texts[self.cues[FIELDS * cue + 1]][self.cues[FIELDS * cue + 2] :].partition("\t")[0]


class Ballot:
    """
    For each option: its score apart from the sentence, a mask of the classes whose slots count for it, one of the
    ECHO values that do, whether it gains where no other token has the trait SOLE, and whether the tagger agrees.
    """

    def __init__(self, options: list[tuple[float, int, int, bool, bool]], table: CueTable | None, ways: object) -> None:
        self.options = options
        self.table: Any = table
        self.ways = ways


class Poll:
    """
    `slots` has a weight for each class between two others, and `broad` the class that each counts as, with the edge's
    first. A word is polled if it or a stem of it has the key 0 in `listed`, or if its readings' PAIRS add up to two;
    a lemma with the key 1 counts double. `make` makes a candidate's ballot or None, and `follow` is told of an outcome
    that the tagger's choice does not agree with.
    """

    def __init__(self, sheet: Sheet, listed: Weights, slots: Sequence[float], broad: bytes, settings: Any) -> None:
        if len(slots) != CLASSES**3 or len(broad) != CLASSES or max(broad) >= CLASSES:
            raise ValueError("the table of slots has the wrong size")
        self.sheet = sheet
        self.listed = listed
        self.slots = slots
        self.broad = broad
        self.edge = settings.edge
        self.window = settings.window
        self.combines = settings.combines
        self.echo_weight = settings.echo_weight
        self.sole_weight = settings.sole_weight
        self.sole_classes = settings.sole_classes
        self.scores, self.strongest = array("d", [0]) * 16, array("d", [0]) * 16
        self.cues = array("q", [0]) * 16  # each option's strongest
        self.matches = self.echo = self.count = 0

    def run(
        self, sentence: Sentence, make: Make, follow: Callable[[Sentence, int, Any, int], int], for_lemmas: bool
    ) -> None:
        """With `for_lemmas`, only where the outcome could change a lemma."""
        words = sentence.words
        store = words.store(make)
        is_filled = False
        for place in range(sentence.size):
            base = place * at.TOKEN_WIDTH
            row, candidate = sentence.cells[base + at.ROW], sentence.cells[base + at.TAGGED]
            suspect = words.rows[row * at.WORD_WIDTH + at.SUSPECT]
            if suspect < at.INNOCENT:
                suspect = words.rows[row * at.WORD_WIDTH + at.SUSPECT] = self._suspicion(words, row, suspect)
            if suspect == at.INNOCENT or (for_lemmas and suspect == at.ONE_LEMMA and _is_own_class(words, candidate)):
                continue
            ballot = words.fetch(store, make, candidate)
            if ballot is None:
                continue
            if not is_filled:
                is_filled = True
                self.sheet.fill(sentence, at.TAGGED)
            best = self._decide(place, ballot)
            sentence.cells[base + at.OPTION] = best
            if not ballot.options[best][4]:
                sentence.set(place, at.CHOSEN, follow(sentence, place, ballot, best))

    def _suspicion(self, words: Words, row: int, is_irregular: int) -> int:
        base = row * at.WORD_WIDTH
        pairs = 2 * (is_irregular or self.listed.has(mix(0, words.rows[base + at.WORD])))
        kind = at.ONE_LEMMA
        for number in range(words.rows[base + at.READINGS]):
            reading = (words.rows[base + at.FIRST_READING] + number) * at.READING_WIDTH
            lemma = words.readings[reading + at.READING_LEMMA]
            pairs += 2 * self.listed.has(mix(0, words.readings[reading + at.STEM]))
            if words.traits[words.readings[reading + at.SIGNATURE] * at.TRAITS + at.PAIRS]:
                pairs += 1 + self.listed.has(mix(1, lemma))
            if lemma != words.rows[base + at.LEMMA]:
                kind = at.SEVERAL_LEMMAS
        return kind if pairs > 1 else at.INNOCENT

    def outcome(self) -> tuple[list[float], list[int], int]:
        """Of the last decision: each option's score and strongest cue, and the nearest ECHO."""
        return [self.scores[n] for n in range(self.count)], [self.cues[n] for n in range(self.count)], self.echo

    def outcomes(self, sentence: Sentence, make: Make) -> dict[int, tuple[list[float], list[int], int]]:
        """After `run`: by the place of each token that has an option."""
        self.sheet.fill(sentence, at.TAGGED)
        found = {}
        for place in range(sentence.size):
            if sentence.cells[place * at.TOKEN_WIDTH + at.OPTION] >= 0:
                self._decide(place, sentence.words.cached(make, sentence.cells[place * at.TOKEN_WIDTH + at.TAGGED]))
                found[place] = self.outcome()
        return found

    def _decide(self, place: int, ballot: Ballot) -> int:
        self.count = len(ballot.options)
        if len(self.scores) < self.count:
            self.scores, self.strongest = array("d", [0]) * self.count, array("d", [0]) * self.count
            self.cues = array("q", [0]) * self.count
        slot = (self._class_at(place - 1) * CLASSES + self._class_at(place + 1)) * CLASSES
        self.echo = 0
        is_sole = -1
        for number in range(self.count):
            score, classes, echoes, gains, _ = ballot.options[number]
            score += self._slot_weight(slot, classes)
            if echoes:
                self.echo = self.echo or self._nearest_echo(place)
                score += self.echo_weight * (echoes >> self.echo & 1)
            if gains:
                is_sole = self._is_sole(place) if is_sole < 0 else is_sole
                score += self.sole_weight * is_sole
            self.scores[number] = score
            self.strongest[number] = self.cues[number] = 0
        if ballot.table is not None:
            self._match(ballot.table, place)
        best = 0
        for number in range(1, self.count):
            if self.scores[number] > self.scores[best]:
                best = number
        return best

    def _class_at(self, place: int) -> int:
        return self.broad[self.sheet.value(place, at.OWN_CLASS) % CLASSES]

    def _slot_weight(self, slot: int, classes: int) -> float:
        weight = -1e9 if classes else 0.0
        for number in range(CLASSES):
            if classes >> number & 1:
                weight = max(weight, self.slots[slot + number])
        return weight

    def _nearest_echo(self, place: int) -> int:
        for step in range(2, 2 * min(self.sheet.size, FARTHEST_CLAUSE)):
            other = place + step // 2 if step % 2 else place - step // 2
            echo = self.sheet.value(other, at.OWN_TRAITS + at.ECHO)
            if echo and self.sheet.value(other, at.WORD) != self.sheet.value(place, at.WORD):
                return echo % CLASSES
        return 0

    def _is_sole(self, place: int) -> int:
        """A sentence of two tokens is a mere heading."""
        for other in range(min(self.sheet.size, place + FARTHEST_CLAUSE) - 1, max(place - FARTHEST_CLAUSE, -1), -1):
            has_trait = self.sheet.value(other, at.OWN_TRAITS + at.SOLE)
            if other != place and (has_trait or self.sole_classes >> self.sheet.value(other, at.OWN_CLASS) & 1):
                return 0
        return int(self.sheet.size > 2)

    def _key(self, place: int, column: int) -> int:
        return self.sheet.value(place, column) or self.edge

    def _match(self, table: CueTable, place: int) -> None:
        self.matches = self.matches % 0x7FFFFFFF + 1
        before, after = self._key(place - 1, at.WORD), self._key(place + 1, at.WORD)
        self._offer(table, mix(TWO_BEFORE, self._key(place - 2, at.WORD)), before)
        self._offer(table, mix(TWO_AFTER, after), self._key(place + 2, at.WORD))
        self._offer(table, mix(AROUND, before), after)
        for other in range(max(place - FARTHEST, -1), min(place + FARTHEST, self.sheet.size + 1)):
            lemma, word = self._key(other, at.OWN_READING + at.BARE_LEMMA), self._key(other, at.WORD)
            if abs(other - place) == 1:
                kind = BEFORE if other < place else AFTER
                self._offer(table, kind, self._key(other, at.OWN_KEY))
                self._offer(table, kind, lemma)
                self._offer(table, kind, word)
            if other != place and table.has(ANYWHERE, lemma) | table.has(ANYWHERE, word):
                for kind in range(NEAR if abs(other - place) <= self.window else ANYWHERE, ANYWHERE + 1):
                    self._offer(table, kind, lemma)
                    self._offer(table, kind, word)
        greatest = 0.0
        for number in range(0 if self.combines else self.count):
            greatest = max(greatest, self.strongest[number])
        for number in range(self.count if greatest > 0 else 0):
            self.scores[number] += 20 * (self.strongest[number] == greatest)

    def _offer(self, table: CueTable, start: int, word: int) -> None:
        """Each cue counts once."""
        if not table.has(start, word):
            return
        key = mix(start, word)
        slot = key & table.mask
        while table.slots[slot]:
            cue = table.slots[slot]
            if table.cues[FIELDS * cue] == key and table.cues[FIELDS * cue + 3] != self.matches:
                table.cues[FIELDS * cue + 3] = self.matches
                number = table.options[table.cues[FIELDS * cue + 1]]
                weight = table.weights[table.cues[FIELDS * cue + 1]]
                if not 0 <= number < self.count:
                    raise IndexError("a cue speaks for no option")
                self.scores[number] += weight * self.combines
                if weight > self.strongest[number]:
                    self.strongest[number] = weight
                    self.cues[number] = cue
            slot = (slot + 1) & table.mask


def _is_own_class(words: Words, candidate: int) -> bool:
    reading = words.candidates[candidate * at.CANDIDATE_WIDTH + at.READING]
    own = words.traits[words.readings[reading * at.READING_WIDTH + at.SIGNATURE] * at.TRAITS + at.CLASS]
    return own == words.candidates[candidate * at.CANDIDATE_WIDTH + at.TAG_CLASS]


def _bit(start: int, word: int) -> int:
    """One test serves for both kinds of cue that are no neighbours."""
    return word + 9973 * (ANYWHERE if start == NEAR else start)


def _kind(text: str, start: int) -> int:
    first = text[start]
    second = text[start + 1] if start + 1 < len(text) else first
    if first == "<":
        return TWO_BEFORE if second == "<" else AROUND if second == ">" else BEFORE
    if first == ">":
        return TWO_AFTER if second == ">" else AFTER
    return NEAR if first == "~" else ANYWHERE
