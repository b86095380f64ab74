"""Transformation-based learning (Brill 1995): start from each word's commonest tag, and correct it rule by rule."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...support.tracking import tracked
from ..forms import Candidate, Form
from ..inventory import Inventory
from ..model import Model
from .revising import Options, Reviser, Verdict, by_tag, likely_tags

if TYPE_CHECKING:
    from ..training.counting import Parts
    from .lessons import Lesson

REACH = 2
LEAST_GAIN = 3
MOST_RULES = 1000
COLUMNS = ("word", "likely", "ending", "tag", "clitic")
_TEMPLATES = (
    "tag-1", "tag+1", "tag-1 tag+1", "tag-2 tag-1", "tag+1 tag+2", "word-1", "word+1", "word+0",
    "word+0 tag-1", "word+0 tag+1", "word+0 word-1", "word+0 word+1", "word-1 tag-2", "word+1 tag+2",
    "likely+0 tag-1", "likely+0 tag+1", "likely+0 word-1", "likely+0 word+1", "likely+0 tag-1 tag+1",
    "likely+0 tag-2 tag-1", "likely+0 ending+0", "likely+0 ending-1", "clitic-1 tag-1", "clitic+0 tag+1",
)  # fmt: skip
Template = tuple[tuple[str, int], ...]
TEMPLATES = [tuple((part[:-2], int(part[-2:])) for part in template.split()) for template in _TEMPLATES]


class Rule(NamedTuple):
    old: str
    new: str
    template: Template
    values: tuple[str, ...]

    def __str__(self) -> str:
        tests = (f'{column}[{at}] = "{value}"' for (column, at), value in zip(self.template, self.values, strict=True))
        return f"{self.old} -> {self.new} if {' and '.join(tests)}"


class Sheet:
    """Sentences as columns of text, with blank rows between them."""

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self.columns: dict[str, list[str]] = {name: [""] * REACH for name in COLUMNS}
        self.choices: dict[int, dict[str, Candidate]] = {}  # of the rows that have any
        self.open: dict[tuple[str, str], set[int]] = defaultdict(set)  # the rows where one tag can become another

    def add(self, forms: Sequence[Form], options: Options) -> int:
        """Return the sentence's first row."""
        first, names = len(self.columns["word"]), self.inventory.tags
        for column in self.columns.values():
            column += [""] * (len(forms) + REACH)
        for row, (form, candidates) in enumerate(zip(forms, options, strict=True), first):
            self.columns["word"][row] = form.spelling
            self.columns["ending"][row] = form.spelling[-1:]
            self.columns["likely"][row] = "/".join(names[tag] for tag in likely_tags(candidates))
            self.choices[row] = {names[tag]: candidate for tag, candidate in by_tag(candidates).items()}
            self.retag(row, names[candidates[0].tag])
        return first

    def retag(self, row: int, new: str) -> None:
        old, self.columns["tag"][row] = self.columns["tag"][row], new
        if self.inventory.by_morpheme:
            self.columns["clitic"][row] = " ".join(self.choices[row][new].reading.signature.after)
        for other in self.choices[row]:
            self.open[old, other].discard(row)
            if other != new:
                self.open[new, other].add(row)

    def values(self, row: int, template: Template) -> tuple[str, ...]:
        return tuple([self.columns[column][row + at] for column, at in template])

    def matches(self, rule: Rule) -> list[int]:
        column, at = rule.template[0]
        cells, value = self.columns[column], rule.values[0]
        rows = self.open.get((rule.old, rule.new), ())
        return [row for row in rows if cells[row + at] == value and self.values(row, rule.template) == rule.values]


def stored_rules(model: Model) -> list[Rule]:
    rules = []
    for old, new, tests, _ in model.header["transformations"]:
        template = tuple((str(column), int(at)) for column, at, _ in tests)
        if template not in TEMPLATES:
            raise ValueError("a transformation has a condition of an unknown kind")
        rules.append(Rule(str(old), str(new), template, tuple(str(value) for *_, value in tests)))
    return rules


def rules_as_text(model: Model) -> str:
    gains = [gain for *_, gain in model.header["transformations"]]
    lines = [f"{rule}  # {gain}\n" for rule, gain in zip(stored_rules(model), gains, strict=True)]
    return "# In the order in which they apply, each with its net corrections in training.\n" + "".join(lines)


class MethodScorer(Reviser):
    def __init__(self, model: Model) -> None:
        super().__init__(model)
        self.transformations = stored_rules(model)

    def revise(self, forms: Sequence[Form], options: Options) -> list[Verdict]:
        sheet = Sheet(self.inventory)
        sheet.add(forms, options)
        for rule in self.transformations:
            if sheet.open.get(rule[:2]):
                for row in sheet.matches(rule):
                    sheet.retag(row, rule.new)
        return [{choices[sheet.columns["tag"][row]]: 1.0} for row, choices in sheet.choices.items()]


class _Gains:
    """What each possible rule would gain. After a change, only the rows around it are counted again."""

    def __init__(self, sheet: Sheet, right: dict[int, set[str]]) -> None:
        self.sheet = sheet
        self.right = right
        self.templates = [t for t in TEMPLATES if sheet.inventory.by_morpheme or t[0][0] != "clitic"]
        self.gains: Counter[tuple[str, str, int, tuple[str, ...]]] = Counter()
        self.useful: set[tuple[str, str, int, tuple[str, ...]]] = set()

    def count(self, row: int, sign: int) -> None:
        old, right = self.sheet.columns["tag"][row], self.right[row]
        contexts = [self.sheet.values(row, template) for template in self.templates]
        for new in self.sheet.choices[row]:
            if gain := sign * ((new in right) - (old in right)):
                for number, values in enumerate(contexts):
                    key = (old, new, number, values)
                    self.gains[key] = total = self.gains.get(key, 0) + gain
                    if total >= LEAST_GAIN:
                        self.useful.add(key)

    def best_rules(self) -> Iterator[tuple[Rule, int]]:
        for row in self.right:
            self.count(row, 1)
        for _ in range(MOST_RULES):
            self.useful = {key for key in self.useful if self.gains[key] >= LEAST_GAIN}
            if not self.useful:
                return
            old, new, number, values = key = min(self.useful, key=lambda key: (-self.gains[key], key))
            rule = Rule(old, new, self.templates[number], values)
            yield rule, self.gains[key]
            rows = self.sheet.matches(rule)
            around = {row + at for row in rows for at in range(-REACH, REACH + 1) if row + at in self.right}
            for row in around:
                self.count(row, -1)
            for row in rows:
                self.sheet.retag(row, new)
            for row in around:
                self.count(row, 1)


def learn(lessons: Sequence["Lesson"], inventory: Inventory) -> "Parts":
    sheet, right = Sheet(inventory), {}
    for lesson in tracked(lessons, "features"):
        for row, candidates in enumerate(lesson.right, sheet.add(lesson.forms, lesson.options)):
            if len(sheet.choices[row]) > 1:
                right[row] = {inventory.tags[candidate.tag] for candidate in candidates}
    rules = [
        [rule.old, rule.new, [[*test, value] for test, value in zip(rule.template, rule.values, strict=True)], gain]
        for rule, gain in _Gains(sheet, right).best_rules()
    ]
    return {"transformations": rules}, {}
