"""Strings from symbol codes, without a Python object for each symbol."""

from array import array

CAPACITY = 8192  # bytes of UTF-16


class Alphabet:
    def __init__(self, symbols: list[str]) -> None:
        encoded = [symbol.encode("utf-16-le") for symbol in symbols]
        self.spelling = b"".join(encoded)
        self.start = array("i", [0]) * (len(symbols) + 1)
        for code in range(len(encoded)):
            self.start[code + 1] = self.start[code] + len(encoded[code])


class Text:
    """Filled from its end, as a path is traced backwards."""

    def __init__(self) -> None:
        self.buffer = bytearray(CAPACITY)
        self.view = memoryview(self.buffer)
        self.start = CAPACITY

    def prepend(self, alphabet: Alphabet, code: int) -> None:
        first = alphabet.start[code]
        size = alphabet.start[code + 1] - first
        if size <= self.start:
            self.start -= size
            for place in range(size):
                self.view[self.start + place] = alphabet.spelling[first + place]

    def take(self) -> str:
        start = self.start
        self.start = CAPACITY
        return self.buffer[start:].decode("utf-16-le")
