"""The language model's words, searched for those that are one slip of a letter from a string."""

from bisect import bisect_left

from .context import Context
from .slips import Slips


class Vocabulary:
    def __init__(self, context: Context, slips: Slips) -> None:
        self.letters = slips.letters
        self.keys: dict[str, str] = {}  # by their folded forms; of several, the likeliest
        for key, token in context.listed.items():
            rival = self.keys.setdefault(folded := slips.fold(key), key)
            if rival != key and context.cost(token) < context.cost(context.listed[rival]):
                self.keys[folded] = key
        self.forwards = sorted(self.keys)
        self.backwards = sorted([word[::-1] for word in self.keys])

    def near(self, typed: str) -> list[str]:
        """Folded words. What stands before the slip must start some word, and what follows it must end one."""
        last = _shared(self.forwards, typed)
        first = len(typed) - _shared(self.backwards, typed[::-1])
        near = []
        for place in range(max(first - 2, 0), last + 1):
            head, letter, tail = typed[:place], typed[place : place + 1], typed[place + 1 :]
            near += [head + tail, head + tail[:1] + letter + tail[1:]]
            if place >= first - 1:
                near += [f"{head}{other}{tail}" for other in self.letters]
            if place >= first:
                near += [f"{head}{other}{letter}{tail}" for other in self.letters]
        return sorted(self.keys.keys() & near)


def _shared(words: list[str], text: str) -> int:
    """The length of the longest start of the text that starts one of the sorted words."""
    place, length = bisect_left(words, text), 0
    for word in words[max(place - 1, 0) : place + 1]:
        while length < len(text) and word.startswith(text[: length + 1]):
            length += 1
    return length
