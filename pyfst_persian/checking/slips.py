"""How unlikely it is that one spelling was typed for another. Costs are -ln of probabilities."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple


class Slip(NamedTuple):
    cost: float
    kind: str


class Slips:
    """
    `table` has "meant>typed" for single letters, for nothing and for a few longer stretches, with a cost and a kind.
    The entries swap, double and brush (a key beside the right one is pressed as well) hold for any letter.
    """

    def __init__(self, stored: Mapping[str, Any]) -> None:
        self.table = {name: Slip(float(cost), str(kind)) for name, (cost, kind) in stored["table"].items()}
        self.same = {ord(letter): str(plain) for letter, plain in stored["same"].items()}
        self.touching = frozenset(stored["touching"])
        self.letters = str(stored["letters"])
        # What a PDF's text has in place of a ligature, and the ligature's letters
        self.reversed, self.ligature = map(str, stored["reversed"])
        self.stretches = [(str(meant), str(typed)) for meant, typed in stored["stretches"]]
        self.homophones: dict[str, str] = {}  # by the typed letter
        for name, slip in self.table.items():
            if slip.kind == "sound":
                self.homophones[name[-1]] = self.homophones.get(name[-1], "") + name[0]

    def fold(self, key: str) -> str:
        """Without the differences that the grammar passes over, such as the seat of a hamza."""
        return key.translate(self.same)

    def name(self, meant: str, typed: str) -> str:
        """The table's name for the one slip between two folded words, or nothing if it takes more."""
        start, shortest = 0, min(len(meant), len(typed))
        while start < shortest and meant[start] == typed[start]:
            start += 1
        lost = len(meant) - len(typed)
        if lost == 1 and meant[start + 1 :] == typed[start:]:
            return f"{meant[start]}>"
        if lost == -1 and meant[start:] == typed[start + 1 :]:
            extra, beside = typed[start], typed[max(start - 1, 0) : start] + typed[start + 1 : start + 2]
            if extra in beside:
                return "double"
            return "brush" if any(extra + other in self.touching for other in beside) else f">{extra}"
        if lost or start == shortest:
            return ""
        if meant[start + 1 :] == typed[start + 1 :]:
            return f"{meant[start]}>{typed[start]}"
        is_swap = meant[start : start + 2] == typed[start : start + 2][::-1]
        return "swap" if is_swap and meant[start + 2 :] == typed[start + 2 :] else ""

    def between(self, meant: str, typed: str) -> Slip | None:
        return self.table.get(self.name(meant, typed))

    def unstretched(self, typed: str) -> Iterator[tuple[str, Slip]]:
        """With one of the longer slips undone: at each place where it may be, and at all of them."""
        for meant, wrong in self.stretches:
            if wrong in typed:
                slip = self.table[f"{meant}>{wrong}"]
                for place in range(len(typed)):
                    if typed.startswith(wrong, place):
                        yield typed[:place] + meant + typed[place + len(wrong) :], slip
                if typed.count(wrong) > 1:
                    yield typed.replace(wrong, meant), slip
