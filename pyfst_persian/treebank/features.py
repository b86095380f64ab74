"""What a rule can ask about: the same questions in learning and in conversion."""

from collections.abc import Iterator
from dataclasses import dataclass

from .dependencies import NO_HEAD, Word, ancestors, dependents, top_down

Features = dict[str, str]
NONE = "-"
TOP = "^"  # as the result of an attach rule: the highest phrase that the other dependents build
_TRAITS = ("word", "tag", "upos", "rel", "base", "leaf", "clause", "has", "first", "last", "place", "opener")
_OF_HEAD = tuple(f"head.{name}" for name in _TRAITS)
_OF_ARC = (*_TRAITS, *_OF_HEAD, "side", "alone", "inner", "outer", "outer.tag", "inner.tag", "passed", "ahead")
_FROM_ABOVE = {"head.inner": "inner", "head.outer": "outer", "head.above": "head.upos"}
_OF_STEP = ("phrase", "top", "gap")
_OF_PAIR = tuple(side + name for side in ("left", "right") for name in ("", ".rel", ".tag", ".top", ".next"))
NAMES = {
    "move": (*_OF_ARC, *_FROM_ABOVE),
    "attach": (*_OF_ARC, *_OF_STEP),
    "default": _OF_HEAD,
    "separator": ("side", "word", "tag", "inner", "outer", "inner.phrase", "outer.phrase"),
    "under": (*_OF_HEAD, *_OF_PAIR, "below"),
    "project": (*_TRAITS, "child", "parent", "role", "sister", "sister.top", "bare", "head.tag"),
    "unary": ("parent", "child"),
}
# The relations of Universal Dependencies that decide what kind of phrase a word heads
_SHAPING = {"nsubj", "csubj", "cop", "aux", "mark", "case", "conj"}
_SEPARATORS = ("punct", "cc")


@dataclass
class Phrase:
    """One step of a head's projection chain, with the dependents that hang on it, nearest first."""

    label: str
    members: list[int]
    below: str = NONE  # the label of the step below, or the head's tag
    is_lowest: bool = False


class Context:
    def __init__(self, words: list[Word], heads: list[int], tags: list[str]) -> None:
        self.heads = heads
        self.dependents = dependents(heads)
        self.bottom_up = top_down(heads)[::-1]
        # The label of each word's highest branching phrase, or its tag; filled in as the phrases are built
        self.tops = list(tags)
        self.bases = [word.relation.partition(":")[0] for word in words]
        self.traits: list[Features] = [{} for _ in words]
        for index in self.bottom_up:
            word, below = words[index], self.dependents[index]
            bases = {self.bases[other] for other in below}
            is_clause = word.upos in ("VERB", "AUX") or bases & {"nsubj", "csubj", "cop"}
            self.traits[index] = {
                "word": word.form.lower() or "_",
                "tag": tags[index],
                "upos": word.upos,
                "rel": word.relation,
                "base": self.bases[index],
                "leaf": "yes" if not below else "no" if bases.difference(_SEPARATORS) else "marks",
                "clause": "yes" if is_clause else "no",
                "has": self._shaping(below),
                "first": self.traits[below[0]]["first"] if below and below[0] < index else tags[index],
                "last": self.traits[below[-1]]["last"] if below and below[-1] > index else tags[index],
                "place": "left" if index < heads[index] else "right",
                "opener": words[below[0]].form.lower() or "_" if below and below[0] < index else NONE,
            }

    def _shaping(self, indices: list[int]) -> str:
        return "+".join(sorted(_SHAPING.intersection(self.bases[index] for index in indices))) or NONE

    def of_head(self, head: int) -> Features:
        return dict(zip(_OF_HEAD, self.traits[head].values(), strict=True))

    def side(self, head: int, side: str) -> list[int]:
        """The dependents before ("left") or after ("right") a head, nearest first."""
        below = self.dependents[head]
        return [i for i in reversed(below) if i < head] if side == "left" else [i for i in below if i > head]

    def arcs(self, head: int, side: str, row: list[int]) -> Iterator[tuple[int, Features]]:
        for rank, index in enumerate(row):
            outer = self.traits[row[rank + 1]] if rank + 1 < len(row) else {}
            around = {
                "side": side,
                "alone": "yes" if len(self.dependents[head]) == 1 else "no",
                "inner": self.traits[row[rank - 1]]["rel"] if rank else NONE,
                "outer": outer.get("rel", NONE),
                "outer.tag": outer.get("tag", NONE),
                "inner.tag": self.traits[row[rank - 1]]["tag"] if rank else NONE,
                "passed": self._shaping(row[:rank]),
                "ahead": self._shaping(row[rank + 1 :]),
            }
            yield index, self.traits[index] | self.of_head(head) | around

    def all_arcs(self) -> Iterator[tuple[int, Features]]:
        """Every arc from the root down, with what is known about the arc above it."""
        above: dict[int, Features] = {}
        for head in reversed(self.bottom_up):
            upper = above.pop(head, {})
            more = {name: upper.get(old, NONE) for name, old in _FROM_ABOVE.items()}
            for side in ("left", "right"):
                for index, features in self.arcs(head, side, self.side(head, side)):
                    above[index] = features
                    yield index, features | more

    def steps(self, head: int, side: str, phrases: list[Phrase]) -> Iterator[tuple[int, Features, list[int]]]:
        """
        The dependents to attach to `phrases`, each with the separators before it: a comma or a conjunction
        between a head and a dependent builds no phrase, but joins one.
        """
        gaps: dict[int, list[int]] = {}
        waiting: list[int] = []
        for index in self.side(head, side):
            if self.is_separator(index):
                waiting.append(index)
            else:
                gaps[index], waiting = waiting, []
        gaps |= {index: [] for index in waiting}
        for index, features in self.arcs(head, side, list(gaps)):
            features["phrase"] = phrases[-1].label if phrases else NONE
            features["top"] = self.tops[index]
            features["gap"] = self.traits[gaps[index][0]]["tag"] if gaps[index] else NONE
            yield index, features, gaps[index]

    def separator(self, index: int, arc: Features, label: str) -> Features:
        """About a separator before the dependent of `arc`, which opens a phrase with this label."""
        around = {"side": arc["side"], "inner": arc["inner"], "outer": arc["rel"]}
        return self.traits[index] | around | {"inner.phrase": arc["phrase"], "outer.phrase": label}

    def moves(self, index: int, moved: list[int]) -> dict[str, int]:
        """The words in whose phrase a dependent could stand. Upwards, it follows where its head has `moved`."""
        head = self.heads[index]
        found = {"stay": head} | dict(zip(("up", "up2", "up3", "up4"), ancestors(moved, head), strict=False))
        row = self.dependents[head]
        rank = row.index(index)
        found |= zip(("previous", "previous2", "previous3"), reversed(row[:rank]), strict=False)
        found |= zip(("next", "next2", "next3"), row[rank + 1 :], strict=False)
        return found

    def is_separator(self, index: int) -> bool:
        return self.bases[index] in _SEPARATORS

    def _main(self, phrase: Phrase) -> int:
        telling = (index for index in phrase.members if not self.is_separator(index))
        return next(telling, phrase.members[0])

    def pair(self, head: int, left: list[Phrase], right: list[Phrase], below: str) -> Features:
        """About the lowest phrase that is still to be placed on each side."""
        features = self.of_head(head) | {"below": below}
        for side, phrases in (("left", left), ("right", right)):
            index = self._main(phrases[0])
            main = self.traits[index]
            features[side], features[f"{side}.top"] = phrases[0].label, self.tops[index]
            features[f"{side}.rel"], features[f"{side}.tag"] = main["rel"], main["tag"]
            features[f"{side}.next"] = phrases[1].label if len(phrases) > 1 else NONE
        return features

    def link(self, index: int, child: str, parent: Phrase) -> Features:
        """About the place between `parent` and its child, which the word at `index` heads."""
        head = self.heads[index]
        role = "dependent" if index in parent.members else "head"
        main = self._main(parent)
        around = {"child": child, "parent": parent.label, "role": role, "sister": self.traits[main]["rel"]}
        around["sister.top"] = self.tops[main] if role == "head" else parent.below
        is_bare = parent.is_lowest and not any(self.dependents[other] for other in parent.members)
        around["bare"] = "yes" if is_bare else "no"
        return self.traits[index] | around | {"head.tag": NONE if head == NO_HEAD else self.traits[head]["tag"]}


def tags_of(words: list[Word], column: str) -> list[str]:
    return [word.xpos if column == "xpos" and word.xpos != "_" else word.upos for word in words]
