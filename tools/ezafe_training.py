"""Train the ezafe model from vowelled text, from dependency trees, and from text that writes it after a silent h."""

from collections.abc import Iterable, Iterator

from pyfst_persian.kernel import layout
from pyfst_persian.speech.ezafe import FORMAT, KASRA, Ezafe
from pyfst_persian.tagging.model import new_sheet
from pyfst_persian.tagging.odds import Odds, packed
from pyfst_persian.tagging.tagger import Tagger
from pyfst_persian.tagging.templates import Templates
from pyfst_persian.tagging.training.corpus import Sentence
from pyfst_persian.tagging.training.lessons import Lessons, Settings, fit_odds

from .teacher.labels import EZAFE, Labels
from .vowelled import VOWEL_MARKS

Labelled = tuple[list[str], list[bool | None]]  # tokens, and whether each has the ezafe, where that is known
_HAMZA = "\u0654"
# After a letter that may be a vowel, the vowelled corpus marks the ezafe only at times.
_VOWEL_LETTERS = ("\u0627", "\u0648", "\u0647", "\u06cc")
_MODIFIERS = ("amod", "nmod")


def from_vowelled(lines: Iterable[str]) -> Iterator[Labelled]:
    for line in lines:
        words = line.split()
        tokens = [VOWEL_MARKS.sub("", word) or word for word in words]
        marked = [
            word.rstrip("\u0651").endswith(KASRA) and len(token) > 1 for word, token in zip(words, tokens, strict=True)
        ]
        yield (
            tokens,
            [None if token.endswith(_VOWEL_LETTERS) else has for token, has in zip(tokens, marked, strict=True)],
        )


def from_hamzas(sentences: Iterable[list[str]]) -> Iterator[Labelled]:
    """Careful text writes every ezafe after a silent h. Taking it away gives examples for nothing."""
    for words in sentences:
        tokens = [word.removesuffix(_HAMZA) for word in words]
        yield (
            tokens,
            [
                word != token if token.endswith("\u0647") and not token.endswith("\u0627\u0647") else None
                for word, token in zip(words, tokens, strict=True)
            ],
        )


def from_trees(sentences: Iterable[Sentence]) -> Iterator[Labelled]:
    """A token has the ezafe if a modifier of it, or of a noun before it, starts right after it."""
    for sentence in sentences:
        words = [word for token in sentence for word in token.words]
        starts = list(range(len(words)))
        for place, word in enumerate(words):
            head, steps = word.head, 0
            while 0 < head <= len(words) and (steps := steps + 1) <= len(words):
                starts[head - 1] = min(starts[head - 1], place)
                head = words[head - 1].head
        linked = {
            start - 1
            for place, (word, start) in enumerate(zip(words, starts, strict=True))
            if word.relation.partition(":")[0] in _MODIFIERS
            and 0 < word.head <= start
            and words[start].tag not in ("ADP", "PUNCT")
        }
        labels: list[bool | None] = []
        last = -1
        for token in sentence:
            last += len(token.words)
            is_nominal = token.words[-1].tag in ("NOUN", "ADJ")
            labels.append(last in linked if is_nominal and token.form.endswith(_VOWEL_LETTERS[2:]) else None)
        yield [token.form for token in sentence], labels


def from_teacher(lines: Iterable[tuple[list[str], Labels]]) -> Iterator[Labelled]:
    for tokens, labels in lines:
        yield tokens, [{"1": True, "0": False}.get(label) for label in labels[EZAFE]]


def with_latin_names(lines: Iterable[tuple[list[str], Labels]]) -> Iterator[Labelled]:
    """The corpora have few Latin words, so one stands in for each name of one word. Only the word before it counts."""
    for tokens, labels in lines:
        tags = ["", *labels["iperudt"], ""]
        names = {at for at in range(1, len(tokens)) if tags[at + 1] == "PROPN" not in (tags[at], tags[at + 2])}
        if names:
            marks = [{"1": True, "0": False}.get(label) for label in labels[EZAFE]]
            yield (
                ["Linux" if at in names else token for at, token in enumerate(tokens)],
                [mark if at + 1 in names else None for at, mark in enumerate(marks)],
            )


def train_ezafe(labelled: Iterable[Labelled], tagger: Tagger) -> bytes:
    """A feature asks whether the token before has the ezafe. Where no label says, a first model's guess does."""
    sentences = [(tagger.tag_tokens(tokens)[0].sentence, labels) for tokens, labels in labelled if tokens]
    templates, sheet = Templates.shipped("ezafe"), new_sheet()
    weights: dict[int, dict[int, int]] = {}
    for epochs in (2, 5):
        ezafe, cases = Ezafe(tagger.reader.reader.grammar, Odds.of(templates, weights)), Lessons()
        for sentence, labels in sentences:
            ezafe.mark(sentence)
            sheet.show(sentence)
            # An indefinite has no ezafe, but the tagger may have misread it, so it is left to the model.
            asked = [(place, label) for place, label in enumerate(labels) if label is not None]
            asked = [(place, label) for place, label in asked if ezafe.gate.keys_at(sheet, place) == [0, 1]]
            for place, label in asked if not weights else ():
                sentence.set(place, layout.FLAG, label)
            sheet.show(sentence)
            for place, label in asked:
                cases.add_case(ezafe.scorer.keys_at(sheet, place), label)
        weights = fit_odds(cases, Settings(soft=True, rate=0.15, epochs=epochs, least_weight=12))
    return packed(FORMAT, templates, weights)
