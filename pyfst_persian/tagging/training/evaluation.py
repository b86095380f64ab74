"""Accuracy against a tagged corpus, word by word."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ...support.tracking import tracked
from ..assembly import make_tagger
from ..model import Model
from ..reading import FormReader
from .corpus import Sentence
from .examples import Example, make_examples

if TYPE_CHECKING:
    from ..methods.constraints import Constraints

GROUPS = ("overall", "known", "unknown", "morphemes")


@dataclass
class Report:
    """A token is known if the model was trained on its spelling."""

    right: Counter[str] = field(default_factory=Counter)
    total: Counter[str] = field(default_factory=Counter)
    confusions: Counter[tuple[str, str]] = field(default_factory=Counter)

    def add(
        self,
        model: Model,
        sentences: Iterable[Sequence[Example]],
        reader: FormReader,
        rules: "Constraints | None" = None,
    ) -> None:
        tagger = make_tagger(model, reader, None, rules)
        for sentence in tracked(list(sentences), "tagging"):
            choices = tagger.tag_tokens([example.form.text for example in sentence])
            for example, choice in zip(sentence, choices, strict=True):
                signature = choice.candidate.reading.signature
                tags = [*signature.before, model.inventory.tags[choice.candidate.tag], *signature.after]
                if len(example.tags) == 1 and not set(signature.before) & example.tags[0]:
                    tags = tags[len(signature.before) :]
                self._count(example, tags, model.inventory.seen.find(choice.form.word) >= 0)

    def _count(self, example: Example, tags: list[str], known: bool) -> None:
        right = tags[0] in example.tags[0]
        for group in ("overall", "known" if known else "unknown"):
            self.total[group] += 1
            self.right[group] += right
        self.total["morphemes"] += len(example.tags)
        self.right["morphemes"] += sum(tag in gold for tag, gold in zip(tags, example.tags, strict=False))
        if not right:
            self.confusions[example.gold.words[0].tag, tags[0]] += 1

    def accuracy(self, group: str) -> float | None:
        return round(100 * self.right[group] / self.total[group], 2) if self.total[group] else None


def evaluate(
    model: Model, corpora: Sequence[Sequence[Sentence]], reader: FormReader, rules: "Constraints | None" = None
) -> Report:
    report = Report()
    report.add(model, make_examples(corpora, reader, outvote=False), reader, rules)
    return report


def cross_validate(
    corpora: Sequence[Sequence[Sentence]],
    folds: int,
    train: Callable[[list[list[Sentence]]], Model],
    reader: FormReader,
    rules: "Constraints | None" = None,
) -> Report:
    """Each fold is one stretch of each corpus, so that neighbouring sentences do not flatter it."""
    report = Report()
    for fold in range(folds):
        cuts = [(len(corpus) * fold // folds, len(corpus) * (fold + 1) // folds) for corpus in corpora]
        rest = [[*corpus[:start], *corpus[end:]] for corpus, (start, end) in zip(corpora, cuts, strict=True)]
        held_out = [corpus[start:end] for corpus, (start, end) in zip(corpora, cuts, strict=True)]
        report.add(train(rest), make_examples(held_out, reader, outvote=False), reader, rules)
    return report
