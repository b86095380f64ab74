"""A word's candidates: which tags each reading may take, and which of those pairs are worth weighing in context."""

from array import array
from collections.abc import Callable
from typing import Any

from . import layout as at
from .features import Scorer, Sheet
from .weights import Rows
from .words import Words

WELL_KNOWN = 25  # a word seen this often takes no tags but its readings' and those it was seen with
VERY_WELL_KNOWN = 100
CONVERTED = 400  # the most by which a reading is behind the best, if it takes other tags than its own
HEARD_OF = 700  # if a very common word keeps it
MOST_CANDIDATES = 8
MOST_OFFERED = 1024


class Role:
    """
    What a model makes of one signature: its `own` tag or 0, its column `kind`, the tags that it is converted `to`,
    those that are `barred`, and the states `before` and `after` the host's. It is not converted to the tag of another
    reading that is at most `defers` behind the best. `classes` has the class number under each tag.
    """

    def __init__(
        self,
        own: int,
        kind: int,
        to: tuple[int, ...],
        barred: bytes,
        defers: int,
        before: tuple[int, ...],
        after: tuple[int, ...],
        classes: bytes,
    ) -> None:
        self.own = own
        self.kind = kind
        self.to = to
        self.barred = barred
        self.defers = defers
        self.before = before
        self.after = after
        self.classes = classes


class Offers:
    """
    `seen` counts each word's tags in training, and `profiles` has its cluster and its usage. `role` is asked once for
    each signature. `scorers` make the keys of the word, of the first reading of each class, and of each reading.
    No context makes up for a candidate that is `beam` behind. Of those that differ only in their readings, the ones
    within `reach` of the best are kept, or within twice that if a reading is marginal.
    """

    def __init__(
        self,
        seen: Rows,
        profiles: Rows | None,
        group_size: int,
        role: Callable[[Words, int], Role],
        scorers: tuple[Scorer, Scorer, Scorer],
        sheet: Sheet,
        beam: int,
        reach: int,
    ) -> None:
        self.seen = seen
        self.profiles = profiles
        self.group_size = group_size
        self.make_role = role
        self.of_word, self.of_class, self.of_reading = scorers
        self.sheet = sheet
        self.beam = beam
        self.reach = reach
        self.rescore: Any = None  # scores a range of candidates, in place of the weights
        self.order = array("q", [0]) * MOST_OFFERED
        self.kept = array("i", [0]) * (MOST_CANDIDATES * at.CANDIDATE_WIDTH)

    def role(self, words: Words, reading: int) -> Role:
        role: Role = words.cached(self.make_role, words.readings[reading * at.READING_WIDTH + at.SIGNATURE])
        return role

    def offer(self, words: Words, row: int) -> None:
        """Give the word all its candidates, unscored."""
        base = row * at.WORD_WIDTH
        seen = self.seen.find(words.word(row, at.WORD))
        self._add_profile(words, base)
        is_well_known = self.seen.total(seen) >= WELL_KNOWN
        start = words.candidate_count
        for number in range(words.rows[base + at.READINGS]):
            reading = words.rows[base + at.FIRST_READING] + number
            role = self.role(words, reading)
            first = words.candidate_count
            if role.own:
                self._add(words, row, reading, role, role.own)
                if _behind(words, row, reading) > CONVERTED:
                    continue
            if not is_well_known:
                for tag in role.to:
                    self._convert(words, row, reading, role, tag, first)
            for place in range(self.seen.start(seen), self.seen.end(seen)):
                self._convert(words, row, reading, role, self.seen.column[place], first)
        if words.candidate_count == start:  # every tag was barred
            role = self.role(words, words.rows[base + at.FIRST_READING])
            self._add(words, row, words.rows[base + at.FIRST_READING], role, role.to[0])
        words.rows[base + at.FIRST_CANDIDATE] = start
        words.rows[base + at.CANDIDATES] = min(words.candidate_count - start, MOST_OFFERED)

    def _add_profile(self, words: Words, base: int) -> None:
        if self.profiles is None:
            return
        row = self.profiles.find(words.rows[base + at.WORD])
        for place in range(self.profiles.start(row), self.profiles.end(row)):
            words.rows[base + at.CLUSTER] = 1 + self.profiles.column[place]
            words.rows[base + at.GROUP] = 1 + self.profiles.column[place] // self.group_size
            words.rows[base + at.USAGE] = self.profiles.value[place] & 0xFFFF
        row = self.profiles.find(words.rows[base + at.LEMMA])
        for place in range(self.profiles.start(row), self.profiles.end(row)):
            words.rows[base + at.LEMMA_USAGE] = self.profiles.value[place] & 0xFFFF

    def _add(self, words: Words, row: int, reading: int, role: Role, tag: int) -> None:
        state = -1 if role.before or role.after else tag
        words.add_candidate(row, reading, tag, role.kind, state, role.classes[tag])

    def _convert(self, words: Words, row: int, reading: int, role: Role, tag: int, first: int) -> None:
        """The reading's candidates start at `first`."""
        if not tag or role.barred[tag]:
            return
        for candidate in range(first, words.candidate_count):
            if _field(words, candidate, at.TAG) == tag:
                return
        for number in range(words.rows[row * at.WORD_WIDTH + at.READINGS] if role.defers else 0):
            other = words.rows[row * at.WORD_WIDTH + at.FIRST_READING] + number
            if _behind(words, row, other) <= role.defers and self.role(words, other).own == tag:
                return
        self._add(words, row, reading, role, tag)

    def prepare(self, words: Words, row: int) -> None:
        """Give the word its best few candidates, with their scores apart from any context."""
        self.offer(words, row)
        first = words.rows[row * at.WORD_WIDTH + at.FIRST_CANDIDATE]
        count = self._heard_of(words, row, first, words.rows[row * at.WORD_WIDTH + at.CANDIDATES])
        if self.rescore is not None:
            scores = self.rescore(words, [self.order[place] for place in range(count)])
            for place in range(count):
                words.candidates[self.order[place] * at.CANDIDATE_WIDTH + at.SCORE] = scores[place]
        elif count > 1:
            self._score(words, row, count)
        count = self._prune(words, count)
        for cell in range(count * at.CANDIDATE_WIDTH):
            candidate = self.order[cell // at.CANDIDATE_WIDTH]
            self.kept[cell] = _field(words, candidate, cell % at.CANDIDATE_WIDTH)
        for cell in range(count * at.CANDIDATE_WIDTH):
            words.candidates[first * at.CANDIDATE_WIDTH + cell] = self.kept[cell]
        words.candidate_count = first + count
        words.rows[row * at.WORD_WIDTH + at.CANDIDATES] = count

    def _heard_of(self, words: Words, row: int, first: int, count: int) -> int:
        """For speed, a very common word keeps the tags that it is really seen with, and its marginal readings."""
        word = words.rows[row * at.WORD_WIDTH + at.WORD]
        total = self.seen.total(self.seen.find(word))
        kept = 0
        for candidate in range(first, first + count if total >= VERY_WELL_KNOWN else first):
            reading = _field(words, candidate, at.READING)
            is_heard_of = 200 * self.seen.cell(word, _field(words, candidate, at.TAG)) > total
            is_near = _behind(words, row, reading) <= HEARD_OF
            if (is_heard_of and (is_near or self.reach > 0)) or (is_near and _is_marginal(words, candidate)):
                self.order[kept] = candidate
                kept += 1
        for place in range(0 if kept else count):
            self.order[place] = first + place
        return kept or count

    def _score(self, words: Words, row: int, count: int) -> None:
        for place in range(count):
            reading = _field(words, self.order[place], at.READING)
            words.candidates[self.order[place] * at.CANDIDATE_WIDTH + at.SCORE] = -(_behind(words, row, reading) // 2)
        self._run_word(words, row)
        self._add_scores(words, self.of_word, count)
        classes = 0
        for number in range(words.rows[row * at.WORD_WIDTH + at.READINGS]):
            reading = words.rows[row * at.WORD_WIDTH + at.FIRST_READING] + number
            self.sheet.put_reading(at.SPARE, words, reading)
            if not classes & self._class_bit():
                classes |= self._class_bit()
                self.of_class.run(self.sheet, 0, 0, at.SPARE)
                self._add_scores(words, self.of_class, count)
            is_located = False
            for place in range(count):
                base = self.order[place] * at.CANDIDATE_WIDTH
                if words.candidates[base + at.READING] == reading:
                    if not is_located:
                        is_located = True
                        self.of_reading.run(self.sheet, 0, 0, at.SPARE)
                        self.of_reading.locate()
                    words.candidates[base + at.SCORE] += self.of_reading.column(words.candidates[base + at.TAG])

    def _run_word(self, words: Words, row: int) -> None:
        self.sheet.put_word(at.SPARE, words, row)
        self.of_word.run(self.sheet, 0, 0, at.SPARE)

    def _class_bit(self) -> int:
        bit = 1
        return bit << self.sheet.cells[at.SPARE * at.SHEET_WIDTH + at.OWN_TRAITS + at.CLASS]

    def _add_scores(self, words: Words, scorer: Scorer, count: int) -> None:
        scorer.locate()
        for place in range(count):
            base = self.order[place] * at.CANDIDATE_WIDTH
            words.candidates[base + at.SCORE] += scorer.both(
                words.candidates[base + at.TAG], words.candidates[base + at.KIND]
            )

    def _prune(self, words: Words, count: int) -> int:
        """Sort `order`, and of the candidates that no context can tell apart, keep the best."""
        for place in range(1, count):
            candidate = self.order[place]
            hole = place
            while hole and _field(words, self.order[hole - 1], at.SCORE) < _field(words, candidate, at.SCORE):
                self.order[hole] = self.order[hole - 1]
                hole -= 1
            self.order[hole] = candidate
        kept = 1
        for place in range(1, count):
            candidate = self.order[place]
            if (
                kept == MOST_CANDIDATES
                or _field(words, candidate, at.SCORE) < _field(words, self.order[0], at.SCORE) - self.beam
            ):
                break
            for other in range(kept):
                if self._are_alike(words, candidate, self.order[other]):
                    break
            else:
                self.order[kept] = candidate
                kept += 1
        return kept

    def _are_alike(self, words: Words, one: int, other: int) -> bool:
        for column in range(at.TAG, at.STATE + 1):
            if _field(words, one, column) != _field(words, other, column):
                return False
        reach = self.reach * (2 if _is_marginal(words, one) or _is_marginal(words, other) else 1)
        if _field(words, other, at.SCORE) - _field(words, one, at.SCORE) < reach:
            return False
        if _field(words, one, at.STATE) >= 0:
            return True
        role, its_role = (
            self.role(words, _field(words, one, at.READING)),
            self.role(words, _field(words, other, at.READING)),
        )
        return role.before == its_role.before and role.after == its_role.after

    def word_keys(self, words: Words, row: int) -> list[int]:
        """For training: those that count for each of the word's candidates."""
        first = words.word(row, at.FIRST_READING)
        self._run_word(words, row)
        keys = self.of_word.made()
        classes = 0
        for reading in range(first, first + words.word(row, at.READINGS)):
            self.sheet.put_reading(at.SPARE, words, reading)
            if not classes & self._class_bit():
                classes |= self._class_bit()
                self.of_class.run(self.sheet, 0, 0, at.SPARE)
                keys += self.of_class.made()
        return keys

    def reading_keys(self, words: Words, row: int, number: int) -> list[int]:
        """And those of one of its readings, which count for its tag."""
        if not 0 <= number - words.word(row, at.FIRST_READING) < words.word(row, at.READINGS):
            raise IndexError("no such reading")
        self.sheet.put_word(at.SPARE, words, row)
        self.sheet.put_reading(at.SPARE, words, number)
        self.of_reading.run(self.sheet, 0, 0, at.SPARE)
        return self.of_reading.made()


def _field(words: Words, candidate: int, column: int) -> int:
    return words.candidates[candidate * at.CANDIDATE_WIDTH + column]


def _is_marginal(words: Words, candidate: int) -> bool:
    signature = words.readings[_field(words, candidate, at.READING) * at.READING_WIDTH + at.SIGNATURE]
    return words.traits[signature * at.TRAITS + at.IS_MARGINAL] > 0


def _behind(words: Words, row: int, reading: int) -> int:
    cost = words.readings[reading * at.READING_WIDTH + at.READING_COST]
    return cost - words.rows[row * at.WORD_WIDTH + at.COST]
