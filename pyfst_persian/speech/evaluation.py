"""Accuracy of the homograph lists on labelled sentences."""

import copy
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..kernel import layout
from .deciding import Decider
from .lists import Lists
from .options import same_sound
from .training import Case, learn

METHODS = ("combined", "best cue", "commonest")


@dataclass
class Report:
    total: int = 0
    right: Counter[str] = field(default_factory=Counter)
    confusions: Counter[tuple[str, str, str]] = field(default_factory=Counter)

    def add(self, lists: Lists, cases: Sequence[Case]) -> None:
        deciders = {"combined": Decider(lists), "best cue": Decider(lists, combine=False)}
        for case in cases:
            entry = lists.get(case.word)
            said = {name: _said(decider, case) for name, decider in deciders.items()}
            said["commonest"] = max(entry.senses, key=lambda sense: sense.share).pron if entry and entry.senses else ""
            self.total += 1
            self.right.update(name for name, pron in said.items() if same_sound(pron) == same_sound(case.pron))
            if same_sound(said["combined"]) != same_sound(case.pron):
                self.confusions[case.word, case.pron, said["combined"] or "-"] += 1

    def accuracy(self, method: str) -> float:
        return round(100 * self.right[method] / self.total, 2)


def _said(decider: Decider, case: Case) -> str:
    sentence = case.sentence[0].sentence
    # The table remembers which words other lists lacked.
    sentence.words.set_word(sentence.get(case.place, layout.ROW), layout.SUSPECT, 1)
    for place in range(len(sentence)):
        sentence.set(place, layout.OPTION, -1)
    decider.mark(sentence)
    decision = decider.decisions(sentence).get(case.place)
    return "" if decision is None else decision.option.pron


def cross_validate(lists: Lists, cases: Sequence[Case], folds: int) -> Report:
    """Each fold is tested on the lists with what the other folds add to them."""
    report = Report()
    for fold in range(folds):
        trained = copy.deepcopy(lists)
        learn(trained, [case for number, case in enumerate(cases) if number % folds != fold], "")
        report.add(trained, cases[fold::folds])
    return report
