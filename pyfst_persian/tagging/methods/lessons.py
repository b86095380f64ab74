"""What the revising methods learn from: a lexicon, and each sentence as a lexicon made without it sees it."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ...kernel.weights import pack_rows
from ...support.tracking import tracked
from ..forms import Candidate, Form
from ..hmm import MethodScorer
from ..inventory import Inventory
from ..model import Model
from ..reading import FormReader
from ..tagger import Tagger
from ..training.counting import Parts, train_by_counting
from ..training.examples import Example
from .revising import Options, rivals

FOLDS = 4
LONGEST_STRETCH = 50  # of sentences in one fold; neighbours share their rare words


@dataclass
class Lesson:
    forms: list[Form]
    options: Options
    right: Options  # those that agree best with the corpus
    known: list[bool]

    def gold(self, place: int) -> Candidate:
        return self.right[place][0]


def lexicon(sentences: Sequence[Sequence[Example]], inventory: Inventory) -> Parts:
    """The parts of a model that gives each word its commonest tag."""
    header, arrays = train_by_counting(sentences, inventory, 2)
    states = inventory.states
    flat = {"row_of": array("I", [0]) * states**2, "transitions": array("i", [0]) * states}
    return header | {"priors": [1.0] * states}, arrays | flat


def make_lessons(
    sentences: Sequence[Sequence[Example]], base: Parts, inventory: Inventory, reader: FormReader
) -> list[Lesson]:
    """A lexicon is never wrong about a word that it saw once, so it would teach nothing about new text."""
    stretch = max(1, min(LONGEST_STRETCH, len(sentences) // (5 * FOLDS)))
    lessons = []
    for fold in tracked(range(FOLDS), "preparing"):
        rest = [sentence for number, sentence in enumerate(sentences) if number // stretch % FOLDS != fold]
        seen: dict[int, Counter[int]] = defaultdict(Counter)
        for sentence in rest:
            for example in sentence:
                seen[example.form.word][inventory.index[example.likeliest()[1]]] += 1
        header, arrays = lexicon(rest, inventory)
        model = Model({**base[0], **header, "method": "bigram"}, base[1] | arrays | pack_rows("seen", seen))
        tagger = Tagger(model, reader, None, MethodScorer(model))
        for number, sentence in enumerate(sentences):
            if number // stretch % FOLDS == fold:
                forms = [tagger.form(example.form.text) for example in sentence]
                options = [rivals(form.candidates) for form in forms]
                right = [_right(*pair, inventory.tags) for pair in zip(sentence, options, strict=True)]
                lessons.append(Lesson(forms, options, right, [form.word in seen for form in forms]))
    return lessons


def _right(example: Example, options: list[Candidate], tags: Sequence[str]) -> list[Candidate]:
    if len(options) == 1:
        return options
    return [candidate for candidate, right in zip(options, example.right(options, tags), strict=True) if right]
