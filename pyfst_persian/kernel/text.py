"""Characters in and bytes out: the quick part of the tokenizer, and output from a pattern for each token."""

import re
from array import array
from collections.abc import Callable

from . import layout as at
from .inline import mix
from .words import Make, Sentence

PAIR_SLOTS = 1 << 14


class Tokenizer:
    """Finds plain words and lone marks by the `classes` of their characters, and leaves the rest to `pattern`."""

    def __init__(self, classes: bytes, pattern: re.Pattern[str], after_stop: str, modifier: str) -> None:
        """A STOP is a token before `after_stop`, and a LONE mark unless the `modifier` follows."""
        self.classes = classes
        self.search = pattern.search
        self.after_stop = after_stop
        self.modifier = ord(modifier)

    def bounds(self, text: str) -> list[int]:
        """The start and the end of each token, in turn."""
        bounds = []
        start = 0
        while start < len(text):
            end = start
            while self._class(text, end) == at.LETTER or (end > start and self._class(text, end) == at.INNER):
                end += 1
            is_ended = self._class(text, end) == at.BLANK or self._is_mark(text, end)
            if end == start and is_ended:
                end += 1
                if self._class(text, start) == at.BLANK:
                    start = end
                    continue
            elif not is_ended or self._class(text, end - 1) == at.INNER:
                if not (match := self.search(text, start)):
                    break
                start, end = match.span()
            bounds.append(start)
            bounds.append(end)
            start = end
        return bounds

    def others(self, text: str, bounds: list[int]) -> dict[int, str]:
        """The tokens that start with no LETTER, by their places."""
        found = {}
        for place in range(len(bounds) // 2):
            start = bounds[2 * place]
            if start < 0 or self._class(text, start) != at.LETTER:
                found[place] = text[start : bounds[2 * place + 1]]
        return found

    def _class(self, text: str, place: int) -> int:
        if place >= len(text):
            return at.BLANK
        code = ord(text[place])
        return self.classes[code] if code < len(self.classes) else at.OTHER

    def _is_mark(self, text: str, place: int) -> bool:
        kind = self._class(text, place)
        if kind not in (at.STOP, at.LONE):
            return False
        if place + 1 == len(text):
            return True
        return text[place + 1] in self.after_stop if kind == at.STOP else ord(text[place + 1]) != self.modifier


class Screen:
    """A test of two neighbouring characters, which is quick since its answers are kept."""

    def __init__(self, test: Callable[[str], object]) -> None:
        self.test = test
        self.slots = array("q", [-1]) * PAIR_SLOTS  # a pair, and its answer in the last bit
        self.count = 0

    def finds(self, text: str) -> bool:
        """Whether any pair passes, with a line end on either side of the text."""
        first = ord("\n")
        for character in text:
            if self.passes(first, ord(character)):
                return True
            first = ord(character)
        return self.passes(first, ord("\n"))

    def passes(self, first: int, second: int) -> bool:
        pair = first << 21 | second
        slot = mix(first << 7, second) >> 8 & (PAIR_SLOTS - 1)
        while self.slots[slot] >= 0:
            if self.slots[slot] >> 1 == pair:
                return self.slots[slot] & 1 == 1
            slot = (slot + 1) & (PAIR_SLOTS - 1)
        return self._learn(first, second, slot)

    def _learn(self, first: int, second: int, slot: int) -> bool:
        """Threads may share a screen, so its slot may be taken while the test runs."""
        answer = bool(self.test(chr(first) + chr(second)))
        if self.count >= PAIR_SLOTS // 2:
            self.count = 0
            for place in range(PAIR_SLOTS):
                self.slots[place] = -1
        else:
            self.count += 1
            self.slots[slot] = 2 * (first << 21 | second) + answer
        return answer


class Output:
    """
    Joins the patterns that `make` makes for the chosen candidates; the layout names the bytes that stand for something
    else. Notes end in a bar, and END_NOTES takes the last bar away, or writes an underscore.
    """

    def __init__(self, make: Make, options: Make, flag_note: bytes, touch_note: bytes) -> None:
        """`options` makes the note of each option of a candidate."""
        self.make = make
        self.options = options
        self.flag_note = flag_note
        self.touch_note = touch_note
        self.buffer = bytearray(1 << 14)
        self.size = self.number = 0

    def is_plain(self, sentence: Sentence, fusing: Screen) -> bool:
        """Whether a space or a line end at most parts the tokens, and no two that touch pass that screen."""
        text = sentence.text
        for place in range(1, sentence.size):
            start = sentence.cells[place * at.TOKEN_WIDTH + at.START]
            end = sentence.cells[(place - 1) * at.TOKEN_WIDTH + at.END]
            if start == end and 0 < end < len(text):
                if fusing.passes(ord(text[end - 1]), ord(text[end])):
                    return False
            elif start != end + 1 or text[end] not in " \n":
                return False
        return True

    def write(self, sentence: Sentence, patterns: dict[int, bytes] | None, touching: list[bool] | None) -> bytes:
        """`patterns` stand for those of some tokens, and `touching` for what their bounds say."""
        words = sentence.words
        store, options = words.store(self.make), words.store(self.options)
        self.size = 0
        self.number = 1
        for place in range(sentence.size):
            base = place * at.TOKEN_WIDTH
            if touching is not None:
                touches = touching[place]
            else:
                following = base + at.TOKEN_WIDTH * (place + 1 < sentence.size)
                touches = sentence.cells[following + at.START] == sentence.cells[base + at.END]
            pattern = None if patterns is None else patterns.get(place)
            if pattern is None:
                pattern = words.fetch(store, self.make, sentence.cells[base + at.CHOSEN])
            note = b""
            if sentence.cells[base + at.OPTION] >= 0:
                notes = words.fetch(options, self.options, sentence.cells[base + at.TAGGED])
                note = notes[sentence.cells[base + at.OPTION]]
            self._fill(pattern, sentence.cells[base + at.FLAG], note, touches)
        return bytes(memoryview(self.buffer)[: self.size])

    def _fill(self, pattern: bytes, flag: int, option_note: bytes, touches: bool) -> None:
        longest = max(len(option_note), len(self.flag_note), len(self.touch_note), 24)
        if len(self.buffer) < self.size + longest * len(pattern):
            self.buffer = bytearray(
                bytes(memoryview(self.buffer)[: self.size]) + bytes(2 * longest * len(pattern) + self.size)
            )
        is_span = False
        for byte in pattern:
            if is_span:
                is_span = False
                self._put_number(self.number + byte - 1)
            elif byte < at.NEXT_NUMBER:
                self._put(byte)
            elif byte == at.NEXT_NUMBER:
                self._put_number(self.number)
                self.number += 1
            elif byte == at.NUMBER_RANGE:  # the next byte says how many numbers it has
                is_span = True
                self._put_number(self.number)
                self._put(ord("-"))
            elif byte == at.NOTE_OPTION:
                self._put_all(option_note)
            elif byte == at.NOTE_FLAG:
                self._put_all(self.flag_note if flag else b"")
            elif byte == at.NOTE_TOUCH:
                self._put_all(self.touch_note if touches else b"")
            elif self.size and self.buffer[self.size - 1] == ord("|"):
                self.size -= 1
            else:
                self._put(ord("_"))

    def _put(self, byte: int) -> None:
        self.buffer[self.size] = byte
        self.size += 1

    def _put_all(self, note: bytes) -> None:
        for byte in note:
            self._put(byte)

    def _put_number(self, number: int) -> None:
        if number >= 10:
            self._put_number(number // 10)
        self._put(ord("0") + number % 10)
