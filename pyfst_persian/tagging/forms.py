"""Views of the kernel's tables: a word, its readings and candidates, and a token of a tagged sentence."""

from typing import NamedTuple

from ..kernel import layout
from ..kernel.search import Path
from ..kernel.words import Sentence, Words
from ..morphology.readings import without_gaps
from .signatures import UPOS, Signature


class Note(NamedTuple):
    """What the table has no column for. Most words need none."""

    spelling: str
    pieces: tuple[int, ...] = ()  # where it may be cut into words that were run together
    cut_odds: int = 0


class Reading:
    """The parts of a search's path. `morphemes` is empty for a token that is no Persian word."""

    __slots__ = ("cost", "cuts", "lemma", "morphemes", "number", "signature", "via")
    signature: Signature

    def __init__(self, words: Words, number: int) -> None:
        self.number = number
        self.signature, self.lemma, self.morphemes, self.cuts, self.cost, self.via = words.reading(number)

    @property
    def tags(self) -> str:
        return self.signature.lead + self.lemma + self.signature.tail

    @property
    def path(self) -> Path | None:
        """None for a token that is no Persian word."""
        return (self.cost, self.tags, self.morphemes, self.cuts, self.via) if self.morphemes else None


class Candidate:
    """A reading with one of the model's tags. `upos` is the tag if that is universal, or else the reading's class."""

    __slots__ = ("kind", "number", "reading", "row", "score", "tag", "upos")

    def __init__(self, words: Words, number: int) -> None:
        self.number = number
        self.row, reading, self.tag, self.kind, self.score, tag_class = words.candidate(number)
        self.reading = Reading(words, reading)
        self.upos = UPOS[tag_class - 1] if tag_class <= len(UPOS) else self.reading.signature.upos

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Candidate) and self.number == other.number

    def __hash__(self) -> int:
        return self.number


class Form:
    """A distinct word. `readings` are cheapest first, and the table's keys stand for its spelling, lemma and so on."""

    __slots__ = ("_candidates", "least_cost", "readings", "row", "text", "word", "words")

    def __init__(self, words: Words, row: int) -> None:
        self.words = words
        self.row = row
        self.text = words.texts[row]
        self.word = words.word(row, layout.WORD)
        first = words.word(row, layout.FIRST_READING)
        self.readings = [Reading(words, first + number) for number in range(words.word(row, layout.READINGS))]
        self.least_cost = self.readings[0].cost
        self._candidates: list[Candidate] = []

    @property
    def spelling(self) -> str:
        return spelling_of(self.words, self.row)

    @property
    def candidates(self) -> list[Candidate]:
        """Best first, once a tagger has prepared them."""
        first = self.words.word(self.row, layout.FIRST_CANDIDATE)
        if not self._candidates or self._candidates[0].number != first:
            count = self.words.word(self.row, layout.CANDIDATES)
            self._candidates = [Candidate(self.words, first + number) for number in range(count)]
        return self._candidates

    def key(self, column: int) -> int:
        return self.words.word(self.row, column)


def spelling_of(words: Words, row: int) -> str:
    """The text without what does not make another word."""
    note = words.notes.get(row)
    return without_gaps(words.texts[row]) if note is None else str(note.spelling)


def form_of(words: Words, row: int) -> Form:
    form: Form = words.cached(Form, row)
    return form


class Choice:
    """A token of a tagged sentence: its place in the text, its word, and the candidate that was chosen."""

    __slots__ = ("end", "form", "place", "sentence", "start")

    def __init__(self, sentence: Sentence, place: int) -> None:
        self.sentence = sentence
        self.place = place
        self.start, self.end = sentence.get(place, layout.START), sentence.get(place, layout.END)
        self.form = form_of(sentence.words, sentence.get(place, layout.ROW))

    @property
    def candidate(self) -> Candidate:
        candidate: Candidate = self.sentence.words.cached(Candidate, self.sentence.get(self.place, layout.CHOSEN))
        return candidate

    @property
    def ezafe(self) -> bool:
        return bool(self.sentence.get(self.place, layout.FLAG))

    def choose(self, candidate: Candidate) -> None:
        """In place of the tagger."""
        self.sentence.set(self.place, layout.TAGGED, candidate.number)
        self.sentence.set(self.place, layout.CHOSEN, candidate.number)


def choices_of(sentence: Sentence) -> list[Choice]:
    return [Choice(sentence, place) for place in range(len(sentence))]
