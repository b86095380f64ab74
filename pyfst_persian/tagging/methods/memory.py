"""The memory-based tagger (Daelemans et al. 1996): nearest neighbours, with features weighted by information gain."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush
from math import exp, log2
from typing import TYPE_CHECKING

from ...kernel.inline import mix
from ...kernel.weights import text_key
from ...support.memo import Memo
from ...support.tracking import tracked
from ..forms import Form
from ..inventory import Inventory
from ..model import Model
from .revising import Options, Reviser, Verdict, by_tag, likely_tags, winner

if TYPE_CHECKING:
    from ..training.counting import Parts
    from .lessons import Lesson

BASES = {"known": 8, "unknown": 10}  # the number of features in each case base
NEIGHBOURS = 9  # and any more that are as near as the last
DECAY = 3.0  # of a vote, for each bit of distance


def _ambiguities(options: Options) -> list[int]:
    """Each word's ambiguity class, and two more for beyond the sentence's end."""
    return [text_key("".join(map(chr, likely_tags(candidates)))) for candidates in options] + [0, 0]


def _case(
    inventory: Inventory, form: Form, options: Options, classes: list[int], place: int, states: list[int], known: bool
) -> list[int]:
    """`states` are those chosen so far. A word's own clitic stands next to it at the level of morphemes."""
    first, *others = by_tag(options[place]).values()
    lead = mix(classes[place], (first.score - others[0].score) // 120)
    after = [*inventory.label_of(first)[1:], classes[place + 1], classes[place + 2]]
    shared = [classes[place], lead, form.readings[0].signature.class_key, states[-1], states[-2], after[0]]
    if known:
        return [*shared, after[1], form.word]
    return [*shared, *map(ord, form.spelling[:1].ljust(1) + form.spelling[-3:].rjust(3))]


def _entropy(counts: Counter[int]) -> float:
    total = counts.total()
    return -sum(count / total * log2(count / total) for count in counts.values())


def information_gain(values: Sequence[int], tags: Sequence[int]) -> float:
    groups: dict[int, Counter[int]] = defaultdict(Counter)
    for value, tag in zip(values, tags, strict=True):
        groups[value][tag] += 1
    left = sum(group.total() / len(tags) * _entropy(group) for group in groups.values())
    return max(_entropy(Counter(tags)) - left, 0.0)


class CaseBase:
    """`cells` has a row for each case: its features, then its tag. A set of cases is the bits of an integer."""

    def __init__(self, cells: Sequence[int], gains: Sequence[float]) -> None:
        self.cells = cells
        self.gains = gains
        self.order = sorted(range(len(gains)), key=lambda feature: -gains[feature])
        self.having = Memo(self._having, 5000)

    @cached_property
    def _cases(self) -> dict[tuple[int, int], list[int]]:
        cases = defaultdict(list)
        for place, value in enumerate(self.cells):
            case, column = divmod(place, len(self.gains) + 1)
            cases[column, value].append(case)
        return cases

    def _having(self, cell: tuple[int, int]) -> int:
        cases = self._cases.get(cell, [])
        bits = bytearray(cases[-1] // 8 + 1 if cases else 0)
        for case in cases:
            bits[case // 8] |= 1 << case % 8
        return int.from_bytes(bits, "little")

    def nearest(self, case: Sequence[int], among: int) -> Iterator[tuple[float, int]]:
        """Sets of cases with their distance, nearest first: a best-first search that splits on each feature."""
        steps = [(self.having[feature, case[feature]], self.gains[feature]) for feature in self.order]
        queue = [(0.0, 0, among)] if among else []
        while queue:
            distance, depth, cases = heappop(queue)
            for deeper, (alike, gain) in enumerate(steps[depth:], depth + 1):
                same = cases & alike
                if same != cases:
                    heappush(queue, (distance + gain, deeper, cases ^ same))
                if not (cases := same):
                    break
            else:
                yield distance, cases

    def votes(self, case: Sequence[int], tags: Iterable[int]) -> dict[int, float]:
        """Only cases with one of `tags` vote."""
        tagged = {tag: self.having[len(self.gains), tag] for tag in tags}
        votes = dict.fromkeys(tagged, 0.0)
        found, reach = 0, 0.0
        for distance, cases in self.nearest(case, sum(tagged.values())):
            if found >= NEIGHBOURS and distance > reach:
                break
            for tag, its_cases in tagged.items():
                count = (cases & its_cases).bit_count()
                votes[tag] += count * exp(-DECAY * distance)
                found += count
            reach = distance
        return votes


class MethodScorer(Reviser):
    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.bases = {}
        for name, features in BASES.items():
            cells, gains = model.arrays[f"cases.{name}"], list(map(float, model.header["gains"][name]))
            if len(gains) != features or len(cells) % (features + 1) or not all(0 <= gain < 16 for gain in gains):
                raise ValueError(f"the cases of {name} words do not fit their features")
            self.bases[name] = CaseBase(cells, gains)

    def revise(self, forms: Sequence[Form], options: Options) -> list[Verdict]:
        classes, states, verdicts = _ambiguities(options), [0, 0], []
        for place, form in enumerate(forms):
            best = by_tag(options[place])
            verdict = {options[place][0]: 1.0}
            if len(best) > 1:
                known = self.inventory.seen.find(form.word) >= 0
                case = _case(self.inventory, form, options, classes, place, states, known)
                votes = self.bases["known" if known else "unknown"].votes(case, best)
                if total := sum(votes.values()):
                    verdict = {best[tag]: vote / total for tag, vote in votes.items()}
            verdicts.append(verdict)
            states += self.inventory.label_of(winner(verdict))
        return verdicts


def learn(lessons: Sequence["Lesson"], inventory: Inventory) -> "Parts":
    cells = {name: array("I") for name in BASES}
    for lesson in tracked(lessons, "features"):
        classes, states = _ambiguities(lesson.options), [0, 0]
        for place, (form, known) in enumerate(zip(lesson.forms, lesson.known, strict=True)):
            if len(by_tag(lesson.options[place])) > 1:
                case = _case(inventory, form, lesson.options, classes, place, states, known)
                cells["known" if known else "unknown"].extend([*case, lesson.gold(place).tag])
            states += inventory.label_of(lesson.gold(place))
    gains = {}
    for name, features in BASES.items():
        *columns, tags = (cells[name][column :: features + 1] for column in range(features + 1))
        gains[name] = [round(information_gain(column, tags), 4) for column in columns]
    return {"gains": gains}, {f"cases.{name}": values for name, values in cells.items()}
