"""Constraint Grammar's SELECT and REMOVE over a sentence's candidates, and the stream that vislcg3 reads."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...kernel import layout
from ...kernel.words import Sentence
from ..forms import Candidate, Form, choices_of

Tags = frozenset[str]
TagSet = tuple[Tags, ...]  # a reading is in it if it has all the tags of one member
START, END = ">>>", "<<<"
Cohort = list[tuple[Candidate | None, Tags]]


def reading_tags(form: Form, candidate: Candidate, names: Sequence[str]) -> list[str]:
    """The lemma in quotes, the model's tag, and the analyser's tags."""
    reading = candidate.reading
    lemma = reading.lemma if reading.path else form.text
    return [f'"{_escaped(lemma)}"', names[candidate.tag], *(tag.name for tag in reading.signature.meaning.tags)]


def _escaped(text: str) -> str:
    return text.replace("\\", "\\\\")


def _holds(tags: Tags, members: TagSet) -> bool:
    return any(member <= tags for member in members)


@dataclass(frozen=True)
class Context:
    offset: int
    members: TagSet
    negated: bool = False
    careful: bool = False
    scans: bool = False
    barrier: TagSet = ()

    def holds(self, cohorts: Sequence[Cohort], place: int) -> bool:
        place += self.offset
        while 0 <= place < len(cohorts):
            if (all if self.careful else any)(_holds(tags, self.members) for _, tags in cohorts[place]):
                return not self.negated
            if not self.scans or any(_holds(tags, self.barrier) for _, tags in cohorts[place]):
                break
            place += 1 if self.offset > 0 else -1
        return self.negated


@dataclass(frozen=True)
class Rule:
    selects: bool
    target: TagSet
    contexts: tuple[Context, ...]

    def apply(self, cohorts: list[Cohort]) -> bool:
        """From the first word to the last; each sees what the rule did to those before."""
        changed = False
        for place, cohort in enumerate(cohorts):
            if len(cohort) > 1:
                kept = [reading for reading in cohort if _holds(reading[1], self.target) == self.selects]
                if 0 < len(kept) < len(cohort) and all(context.holds(cohorts, place) for context in self.contexts):
                    cohorts[place], changed = kept, True
        return changed


@dataclass(frozen=True)
class Constraints:
    rules: tuple[Rule, ...]

    def prune(self, forms: Sequence[Form], names: Sequence[str]) -> list[list[Candidate]]:
        """The candidates that each word keeps; never none."""
        cohorts: list[Cohort] = [[(None, frozenset([START]))]]
        for place, form in enumerate(forms, 1):
            shared = [f'"<{_escaped(form.text)}>"', *[END] * (place == len(forms))]
            cohorts.append([(c, frozenset(shared + reading_tags(form, c, names))) for c in form.candidates])
        changed = True
        while changed:
            changed = any([rule.apply(cohorts) for rule in self.rules])  # noqa: C419 (every rule has its turn)
        return [[candidate for candidate, _ in cohort if candidate] for cohort in cohorts[1:]]

    def uphold(self, sentence: Sentence, names: Sequence[str]) -> None:
        """Undo any decision of the homographs' stage that brings back what a rule removed."""
        tagged = sentence.column(layout.TAGGED)
        if tagged == sentence.column(layout.CHOSEN):
            return
        choices = choices_of(sentence)
        for choice, left in zip(choices, self.prune([choice.form for choice in choices], names), strict=True):
            if choice.candidate in choice.form.candidates and choice.candidate not in left:
                sentence.set(choice.place, layout.CHOSEN, tagged[choice.place])
                sentence.set(choice.place, layout.OPTION, -1)


def stream(forms: Sequence[Form], names: Sequence[str], rules: Constraints | None) -> str:
    """One sentence. The command at its end keeps vislcg3's rules from looking into the next."""
    options = rules.prune(forms, names) if rules else [form.candidates for form in forms]
    lines = []
    for form, candidates in zip(forms, options, strict=True):
        lines.append(f'"<{_escaped(form.text)}>"')
        lines += dict.fromkeys("\t" + " ".join(reading_tags(form, candidate, names)) for candidate in candidates)
    return "\n".join([*lines, "<STREAMCMD:FLUSH>", ""])
