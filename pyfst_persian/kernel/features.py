"""Features without their meaning: a sheet of a sentence's attributes, and programs that make keys from it."""

from array import array
from typing import Any

from . import layout as at
from .inline import mix, prefetch_int, prefetch_number
from .weights import Weights
from .words import Sentence, Words


class Sheet:
    """Token n has row MARGIN + n. `class_keys` has the key of each class number."""

    def __init__(self, class_keys: list[int], setting: int) -> None:
        self.class_keys = array("q", class_keys)
        self.setting = setting
        self.has_gaps = False
        self.cells = array("I", [0]) * (64 * at.SHEET_WIDTH)
        self.rows = array("q", [0]) * 64  # of the tokens' words
        self.size = 0

    def resize(self, size: int) -> None:
        self.size = size
        if len(self.rows) < size + at.MARGIN:
            self.rows = array("q", [0]) * 2 * (size + at.MARGIN)
            self.cells = array("I", [0]) * (2 * (size + at.MARGIN) * at.SHEET_WIDTH)

    def put_word(self, line: int, words: Words, row: int) -> None:
        base = line * at.SHEET_WIDTH
        source = row * at.WORD_WIDTH
        _copy(self.cells, base, words.rows, source, at.WORD_WIDTH)
        _copy(self.cells, base + at.BEST_TRAITS, words.traits, words.rows[source + at.BEST] * at.TRAITS, at.TRAITS)
        self.cells[base + at.POSITION] = max(line - at.MARGIN, 0)
        self.cells[base + at.SENTENCE_GAPS] = self.has_gaps
        self.cells[base + at.SETTING] = self.setting

    def put_reading(self, line: int, words: Words, reading: int) -> None:
        base = line * at.SHEET_WIDTH
        source = reading * at.READING_WIDTH
        _copy(self.cells, base + at.OWN_READING, words.readings, source, at.READING_WIDTH)
        traits = words.readings[source + at.SIGNATURE] * at.TRAITS
        _copy(self.cells, base + at.OWN_TRAITS, words.traits, traits, at.TRAITS)

    def put_candidate(self, line: int, words: Words, candidate: int) -> None:
        base = line * at.SHEET_WIDTH
        self.put_reading(line, words, words.candidates[candidate * at.CANDIDATE_WIDTH + at.READING])
        number = words.candidates[candidate * at.CANDIDATE_WIDTH + at.TAG_CLASS]
        is_own = number == self.cells[base + at.OWN_TRAITS + at.CLASS] or number >= len(self.class_keys)
        self.cells[base + at.OWN_CLASS] = number
        self.cells[base + at.OWN_KEY] = (
            self.cells[base + at.OWN_TRAITS + at.CLASS_KEY] if is_own else self.class_keys[number]
        )

    def fill(self, sentence: Sentence, column: int) -> None:
        """With the candidates of that column of the sentence."""
        words = sentence.words
        self.resize(sentence.size)
        for place in range(sentence.size):
            token = place * at.TOKEN_WIDTH
            self.rows[place] = sentence.cells[token + at.ROW]
            prefetch_int(words.candidates, sentence.cells[token + column] * at.CANDIDATE_WIDTH)
            prefetch_number(words.rows, self.rows[place] * at.WORD_WIDTH)
            prefetch_number(words.rows, self.rows[place] * at.WORD_WIDTH + at.WORD_WIDTH - 1)
        for place in range(sentence.size):
            base = sentence.cells[place * at.TOKEN_WIDTH + column] * at.CANDIDATE_WIDTH
            prefetch_number(words.readings, words.candidates[base + at.READING] * at.READING_WIDTH)
        for place in range(sentence.size):
            token = place * at.TOKEN_WIDTH
            self.put_word(at.MARGIN + place, words, self.rows[place])
            self.put_candidate(at.MARGIN + place, words, sentence.cells[token + column])
            self.cells[(at.MARGIN + place) * at.SHEET_WIDTH + at.OWN_FLAG] = sentence.cells[token + at.FLAG]

    def lay_out(self, words: Words, rows: list[int], has_gaps: bool) -> None:
        """For training: with words, and no choice among their candidates."""
        self.resize(len(rows))
        self.has_gaps = has_gaps
        for place in range(len(rows)):
            words.word(rows[place], at.WORD)
            self.rows[place] = rows[place]
            self.put_word(at.MARGIN + place, words, rows[place])

    def show(self, sentence: Sentence) -> None:
        """For training: with the sentence's last choices."""
        self.fill(sentence, at.CHOSEN)

    def value(self, place: int, column: int) -> int:
        return self.cells[(at.MARGIN + place) * at.SHEET_WIDTH + column] if 0 <= place < self.size else 0


class Scorer:
    """
    Runs a program of tagging/templates.py, which vouches for its numbers, and adds up the weights of its keys.
    The program's steps come in four runs, each writing to registers: loads from the sheet, operations, mixes, outputs.
    """

    def __init__(self, program: Any, weights: Weights | None) -> None:
        self.weights: Any = weights
        self.registers = array("q", [*program.registers, 0])
        self.loads = array("i", [*program.loads, 0])  # the register, the place and the column
        self.operations = array("q", [*program.operations, 0])  # the register, the operation and three arguments
        self.mixes = array("i", [*program.mixes, 0])  # the register, and those of the key and the value
        self.outputs = array("i", [*program.outputs, 0])  # the register, and one that is 0 if it does not count
        self.keys = array("q", [0]) * len(self.outputs)
        self.bases = array("q", [0]) * at.PLACES
        self.sums = array("q", [0]) * (1 if weights is None else weights.width + 1)
        self.stamps = array("q", [0]) * len(self.sums)
        self.count = self.stamp = 0

    def run(self, sheet: Sheet, start: int, end: int, line: int) -> None:
        """Make the keys for the word in that line of the sheet, in place of the tokens from `start` to `end`."""
        for step in range(1, at.REACH + 1):
            self.bases[at.FOCUS - step] = (at.MARGIN + start - step) * at.SHEET_WIDTH * (start >= step)
            self.bases[at.FOCUS + step] = (at.MARGIN + end - 1 + step) * at.SHEET_WIDTH * (end + step <= sheet.size)
        self.bases[at.FOCUS] = line * at.SHEET_WIDTH
        self.bases[at.SPAN_FIRST] = (at.MARGIN + start) * at.SHEET_WIDTH * (start < end)
        self.bases[at.SPAN_LAST] = (at.MARGIN + end - 1) * at.SHEET_WIDTH * (start < end)
        _load(self.registers, self.loads, self.bases, sheet.cells)
        for step in range(0, len(self.operations) - 1, 5):
            self.registers[self.operations[step]] = self._operate(sheet, step, start, end)
        self.count = _mix(self.registers, self.mixes, self.outputs, self.keys)

    def _operate(self, sheet: Sheet, step: int, start: int, end: int) -> int:
        code = self.operations[step + 1]
        first, second, third = self.operations[step + 2], self.operations[step + 3], self.operations[step + 4]
        if code <= at.AMONG:
            one, other = self.registers[first], self.registers[second]
            if code == at.ADD:
                return one + other
            if code == at.SUBTRACT:
                return one - other
            if code == at.DIVIDE:
                return max(one, 0) // max(other, 1)
            if code == at.LEAST:
                return min(one, other)
            if code == at.GREATER:
                return int(one > other)
            return int(one == other) if code == at.EQUAL else _is_among(one, other)
        if code == at.VALUE_AT:
            offset = self.registers[second]
            return sheet.value(start + offset if offset <= 0 else end - 1 + offset, first)
        total = 0
        if code == at.SUM:
            for place in range(max(start - second, 0), min(end + third, sheet.size)):
                total += sheet.cells[(at.MARGIN + place) * at.SHEET_WIDTH + first]
        elif code == at.RUN_LEFT:
            while total < min(third, start) and _is_among(sheet.value(start - 1 - total, first), second):
                total += 1
        elif code == at.RUN_RIGHT:
            while total < min(third, sheet.size - end) and _is_among(sheet.value(end + total, first), second):
                total += 1
        else:
            total = end - start
        return total

    def made(self) -> list[int]:
        return [self.keys[place] for place in range(self.count)]

    def keys_at(self, sheet: Sheet, place: int) -> list[int]:
        """For training."""
        if not 0 <= place < sheet.size:
            raise IndexError("no such token")
        self.run(sheet, place, place + 1, at.MARGIN + place)
        return self.made()

    def choice_keys(self, sheet: Sheet, words: Words, place: int, reading: int) -> list[int]:
        """For training: those of one of a token's readings. Its plainest has none, and is the others' measure."""
        if not 0 <= place < sheet.size:
            raise IndexError("no such token")
        row = sheet.rows[place]
        if not 0 <= reading - words.word(row, at.FIRST_READING) < words.word(row, at.READINGS):
            raise IndexError("no such reading")
        if words.is_plainest(row, reading):
            return []
        sheet.put_reading(at.MARGIN + place, words, reading)
        return self.keys_at(sheet, place)

    def total(self) -> int:
        """After `run`, where each key has one weight."""
        return int(self.weights.total(self.keys, self.count))

    def locate(self) -> None:
        """After `run`, where each key has a row of weights."""
        self.count = self.weights.locate(self.keys, self.count)
        self.stamp += 1

    def column(self, column: int) -> int:
        """After `locate`. Candidates share their columns, so each is added up once."""
        if self.stamps[column] != self.stamp:
            total = 0
            for place in range(self.count):
                total += self.weights.values[self.keys[place] + column]
            self.stamps[column] = self.stamp
            self.sums[column] = total
        return self.sums[column]

    def both(self, tag: int, kind: int) -> int:
        return self.column(tag) + self.column(kind - self.weights.skipped)


def _copy(target: "array[int]", start: int, source: "array[int]", source_start: int, count: int) -> None:
    for place in range(count):
        target[start + place] = source[source_start + place]


def _load(registers: "array[int]", loads: "array[int]", bases: "array[int]", cells: "array[int]") -> None:
    for step in range(0, len(loads) - 1, 3):
        registers[loads[step]] = cells[bases[loads[step + 1]] + loads[step + 2]]


def _mix(registers: "array[int]", mixes: "array[int]", outputs: "array[int]", keys: "array[int]") -> int:
    for step in range(0, len(mixes) - 1, 3):
        registers[mixes[step]] = mix(registers[mixes[step + 1]], registers[mixes[step + 2]])
    count = 0
    for step in range(0, len(outputs) - 1, 2):
        keys[count] = registers[outputs[step]]
        count += registers[outputs[step + 1]] != 0
    return count


def _is_among(value: int, mask: int) -> int:
    """The mask's last bit stands for all greater values."""
    return mask >> min(max(value, 0), 61) & 1
