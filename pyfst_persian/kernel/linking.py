"""Which earlier token of its clause each light verb makes a compound with, and the notes that say so in a pattern."""

from array import array
from typing import Any

from . import layout as at
from .features import Scorer, Sheet
from .inline import mix
from .weights import Rows
from .words import Make, Sentence

FAR = 12  # the most tokens by which a listed part stands before its verb
NEAR = 4  # and one that is not listed
LEAST_COMPOUNDS = 6  # of a verb that can have unlisted ones
DOUBT = 300  # the most by which the odds may be against a listed part right before its verb
SURE = 400  # odds for a listed part after which no farther one is tried, unless this one depends on it
SHORTER = -1  # in place of a compound's number: only the end of one
ABSENT = -2
VERB_SEED = 1
PART_SEED = 2
PAIR_SEED = 3

# The verb; the part's first token, head and last token; the compound's number or -1; whether the odds are for it
Link = tuple[int, int, int, int, int, bool]


class Linker:
    """
    `inputs` are the scorer's registers for what `_score` knows of a pair. `counts` has those of raw text.
    `classes` has the bits of the classes that end a clause, that are passed over, that can be an unlisted part,
    that can be one only next to the verb, that cannot be a part's head, and that join two parts.
    """

    def __init__(self, scorer: Scorer, sheet: Sheet, inputs: list[int], counts: Rows, classes: list[int]) -> None:
        self.scorer = scorer
        self.sheet = sheet
        self.inputs = array("q", inputs)
        self.counts = counts
        self.stops, self.passed, self.nominal, self.adjacent, self.leaning, self.joining = classes
        self.table: dict[int, int] = {}  # each compound's number
        self.sizes: dict[int, int] = {}  # how many compounds each verb and each part has
        self.first = self.number = 0  # of the compound that `_listed` found

    def add(self, lemmas: list[str], gap: int) -> None:
        """A compound's keys are made from its verb backwards, as a sentence is searched."""
        for number in range(len(lemmas)):
            lemma = lemmas[number]
            end = len(lemma)
            key = count = 0
            while end > 0:
                start = end
                while start and lemma[start - 1] != " ":
                    start -= 1
                word = 0
                for place in range(start, end):
                    if ord(lemma[place]) != gap:
                        word = mix(word, ord(lemma[place]))
                key = mix(key if count else PAIR_SEED, word)
                if count < 2:
                    own = mix(PART_SEED if count else VERB_SEED, word)
                    self.sizes[own] = _found(self.sizes, own, 0) + 1
                if count and not start:
                    self.table[key] = number
                elif count:
                    self.table.setdefault(key, SHORTER)
                count += 1
                end = start - 1

    def links(self, sentence: Sentence, lessons: list[Any] | None) -> list[Link]:
        """For training, `lessons` gets every possible link with its keys."""
        found = []
        is_filled = False
        taken = -1
        for verb in range(1, sentence.size):
            if not self._is_verbal(sentence, verb) or self._is_auxiliary(sentence, verb):
                continue
            lemma = self._lemma(sentence, verb)
            size = _found(self.sizes, mix(VERB_SEED, lemma), 0)
            if not size:
                continue
            if not is_filled:
                self.sheet.fill(sentence, at.CHOSEN)
                is_filled = True
            link = self._best(sentence, verb, taken, size, lessons)
            if link is not None:
                found.append(link)
                taken = link[3]
        return found

    def _best(self, sentence: Sentence, verb: int, taken: int, size: int, lessons: list[Any] | None) -> Link | None:
        lemma = self._lemma(sentence, verb)
        best = None
        most = between = distance = 0
        place = verb - 1
        while place >= 0 and distance < FAR:
            bit = 1 << self._class(sentence, place)
            if bit & self.stops or (bit & self.passed and place < verb - 1):
                break
            if bit & self.passed:
                place -= 1
                continue
            distance += 1
            listed = self._listed(sentence, place, mix(PAIR_SEED, lemma))
            is_open = (bit & self.nominal and distance <= NEAR) or (bit & self.adjacent and distance == 1)
            # Past a likely part, an unlisted one is tried only as the first of two that a conjunction joins.
            is_open = is_open and (not most or between & self.joining != 0)
            if (listed or (is_open and size >= LEAST_COMPOUNDS)) and place != taken:
                score = self._score(sentence, verb, place, listed, distance, between, size, lessons is not None)
                if lessons is not None:
                    lessons.append((self._link(sentence, verb, place, True), self.scorer.made()))
                elif score > most:
                    most = score
                    best = self._link(sentence, verb, place, True)
                elif listed > 1 and distance == 1 and score > -DOUBT:
                    best = self._link(sentence, verb, place, False)
            if most > SURE and listed > 1 and not self._is_attached(sentence, self.first):
                break
            between |= bit
            place = self.first - 1
        return best

    def _score(
        self, sentence: Sentence, verb: int, place: int, listed: int, distance: int, between: int, size: int, keys: bool
    ) -> int:
        part = self._lemma(sentence, place)
        pair = pair_key(self._lemma(sentence, verb), part)
        registers = self.scorer.registers
        registers[self.inputs[0]] = listed
        registers[self.inputs[1]] = distance
        registers[self.inputs[2]] = between
        registers[self.inputs[3]] = _bits(size)
        registers[self.inputs[4]] = _bits(_found(self.sizes, part_key(part), 0))
        registers[self.inputs[5]] = self.counts.cell(pair, 0)
        registers[self.inputs[6]] = self.counts.cell(pair, 1)
        registers[self.inputs[7]] = self.counts.cell(part_key(part), 0)
        self.scorer.run(self.sheet, self.first, place + 1, at.MARGIN + verb)
        return 0 if keys else self.scorer.total()

    def _listed(self, sentence: Sentence, place: int, verb_key: int) -> int:
        """0 if no compound ends in this word, 1 if one whose start is missing, 2 if one does, 3 if a longer one."""
        self.first = place
        self.number = SHORTER
        key = mix(verb_key, self._word(sentence, place))
        number = _found(self.table, key, ABSENT)
        if number == ABSENT:
            key = mix(verb_key, self._lemma(sentence, place))
            number = _found(self.table, key, ABSENT)
        start = place
        if number == ABSENT:
            return 0
        while number != ABSENT:
            if number != SHORTER:
                self.first = start
                self.number = number
            start -= 1
            if start < 0:
                break
            key = mix(key, self._word(sentence, start))
            number = _found(self.table, key, ABSENT)
        return 1 if self.number == SHORTER else 2 + (self.first < place)

    def _link(self, sentence: Sentence, verb: int, place: int, is_likely: bool) -> Link:
        head = self.first
        while head < place and (1 << self._class(sentence, head)) & self.leaning:
            head += 1
        return verb, self.first, head, place, self.number, is_likely

    def spans(self, sentence: Sentence, openers: dict[int, bool], role: Make) -> list[tuple[int, int]]:
        """
        From a verb that opens a span to each of the verbs in a row after it that close one, as `role` tells.
        Only the lemmas with the keys of `openers` are asked whether they open one.
        """
        found = []
        start = -1
        for place in range(sentence.size):
            if self._is_verbal(sentence, place) and (start >= 0 or self._lemma(sentence, place) in openers):
                opens, closes = sentence.words.cached(role, sentence.cells[place * at.TOKEN_WIDTH + at.CHOSEN])
                if closes and start >= 0:
                    found.append((start, place + 1))
                elif (1 << self._class(sentence, place)) & (self.stops | self.passed):
                    start = -1
                if opens:
                    start = place
        return found

    def _is_auxiliary(self, sentence: Sentence, place: int) -> bool:
        """One that stands before its verb."""
        is_passed = (1 << self._class(sentence, place)) & self.passed != 0
        return (
            is_passed
            and place + 1 < sentence.size
            and (1 << self._class(sentence, place + 1)) & self.stops != 0
            and self._is_verbal(sentence, place + 1)
        )

    def _is_attached(self, sentence: Sentence, place: int) -> bool:
        """To the token before: by its ezafe, or since that is a conjunction or a preposition."""
        if not place:
            return False
        has_ezafe = sentence.cells[(place - 1) * at.TOKEN_WIDTH + at.FLAG] != 0
        return has_ezafe or (1 << self._class(sentence, place - 1)) & (self.joining | self.leaning) != 0

    def _class(self, sentence: Sentence, place: int) -> int:
        candidate = sentence.cells[place * at.TOKEN_WIDTH + at.CHOSEN]
        return sentence.words.candidates[candidate * at.CANDIDATE_WIDTH + at.TAG_CLASS]

    def _reading(self, sentence: Sentence, place: int) -> int:
        candidate = sentence.cells[place * at.TOKEN_WIDTH + at.CHOSEN]
        return sentence.words.candidates[candidate * at.CANDIDATE_WIDTH + at.READING] * at.READING_WIDTH

    def _is_verbal(self, sentence: Sentence, place: int) -> bool:
        signature = sentence.words.readings[self._reading(sentence, place) + at.SIGNATURE]
        return sentence.words.traits[signature * at.TRAITS + at.PAIRS] != 0

    def _lemma(self, sentence: Sentence, place: int) -> int:
        return sentence.words.readings[self._reading(sentence, place) + at.BARE_LEMMA]

    def _word(self, sentence: Sentence, place: int) -> int:
        return sentence.words.rows[sentence.cells[place * at.TOKEN_WIDTH + at.ROW] * at.WORD_WIDTH + at.WORD]


def note_links(sentence: Sentence, links: list[Link], make: Make, patterns: dict[int, bytes], note: bytes) -> None:
    """Give each likely link's head a pattern whose host has `note`, filled in with the number of the verb's host."""
    store = sentence.words.store(make)
    place = rows = 0
    for link in links:
        if not link[5]:
            continue
        verb, head = link[0], link[2]
        host = 0
        while place <= verb:
            pattern = sentence.words.fetch(store, make, sentence.cells[place * at.TOKEN_WIDTH + at.CHOSEN])
            if pattern[0] == at.NEXT_NUMBER and not _has_space(sentence, place):
                rows += 1
                host = rows
            else:
                for byte in pattern:
                    rows += byte == at.NEXT_NUMBER
                    host = rows if byte == at.NOTE_OPTION else host
            place += 1
        pattern = patterns.get(head)
        if pattern is None:
            pattern = sentence.words.fetch(store, make, sentence.cells[head * at.TOKEN_WIDTH + at.CHOSEN])
        cut = 0
        for byte in pattern:
            if byte == at.NOTE_OPTION:
                break
            cut += 1
        patterns[head] = pattern[:cut] + note % host + pattern[cut:]


def _found(table: dict[int, int], key: int, otherwise: int) -> int:
    value = table.get(key)
    return otherwise if value is None else value


def _has_space(sentence: Sentence, place: int) -> bool:
    """Or whatever else is no letter of the script: only then can several rows go without a range."""
    for letter in range(
        sentence.cells[place * at.TOKEN_WIDTH + at.START], sentence.cells[place * at.TOKEN_WIDTH + at.END]
    ):
        code = ord(sentence.text[letter])
        if not (0x600 <= code < 0x700 or code == 0x200C):
            return True
    return False


def part_key(part: int) -> int:
    return mix(PART_SEED, part)


def pair_key(verb: int, part: int) -> int:
    return mix(mix(PAIR_SEED, verb), part)


def _bits(number: int) -> int:
    count = 0
    while number >> count > 0:
        count += 1
    return count
