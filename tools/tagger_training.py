"""What the shipped tagger learns from: treebanks and the teacher's labels in each convention, and labelled choices."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pyfst_persian.pipeline import CONVENTIONS
from pyfst_persian.storage.container import SHIPPED
from pyfst_persian.tagging import joining
from pyfst_persian.tagging.model import Model
from pyfst_persian.tagging.odds import Odds
from pyfst_persian.tagging.reading import FormReader, Vocabulary
from pyfst_persian.tagging.training import methods
from pyfst_persian.tagging.training.corpus import GoldToken, GoldWord, Sentence, read_corpus
from pyfst_persian.tagging.training.examples import Example, Profiles, make_examples
from pyfst_persian.text.tokenizer import tokenize

from .choices import corruption
from .choices.examples import ExampleMaker
from .choices.labels import Line, labelled_lines, written_lines
from .teacher.data import split_sentences
from .teacher.labels import UNSURE, Labels, read_labels, text_lines

# The last one sets the default convention.
TREEBANKS = ("seraji-train.upos.tsv", "perdt-train.conllu", "iperudt-train.conllu")
FORMAL, INFORMAL = ("farstail", "perdt-train", "wikipedia"), ("commonvoice", "tweets")
EDITED = ("raw/perdt-train", "raw/wikipedia", "raw/farstail", "more-raw/wikipedia-biology")
CAPACITY = 1_500_000  # words
SPOKEN_LINES = 6000
LONGEST_SPOKEN, LONGEST_EDITED = 14, 32  # tokens
_NOUN = frozenset(["NOUN"])
_ARABIC_PLURALS = ("+N+PlAt", "+N+PlBroken")
_CLOSE = 600


class Syllabus:
    """Each source of examples is a corpus of its own, with the number of times that it counts."""

    def __init__(self, reader: FormReader) -> None:
        self.reader = reader
        self.forms = Vocabulary(reader, CAPACITY)
        odds = Odds.load(SHIPPED / joining.FILE_NAME, joining.FORMAT)
        self.maker = ExampleMaker(self.forms, joining.make_joiner(reader, odds))
        self.sentences: list[list[Example]] = []
        self.repeats: dict[int, int] = {}

    def add(self, sentences: Iterable[list[Example]], repeats: int, convention: str, is_formal: bool) -> None:
        corpus, number = len(self.repeats), CONVENTIONS.index(convention)
        self.repeats[corpus] = repeats
        for sentence in sentences:
            self.sentences.append([replace(example, corpus=corpus, convention=number) for example in sentence])
            for example in self.sentences[-1]:
                if is_formal:
                    example.readings = self.maker.readings[example.form, example.form.text]
                if convention == "seraji" and example.tags[:1] == [_NOUN]:
                    _read_as_seraji(example)

    def add_lines(self, lines: Iterable[Line], repeats: int) -> None:
        corpus = len(self.repeats)
        self.repeats[corpus] = repeats
        self.sentences += filter(None, (self.maker.sentence(line, corpus) for line in lines))

    def add_treebanks(self, treebanks: Sequence[Sequence[Sentence]]) -> None:
        reconciled = make_examples(treebanks, self.reader, forms=self.forms)
        for corpus, repeats in enumerate((1, 1, 3)):
            its = (sentence for sentence in reconciled if sentence[0].corpus == corpus)
            self.add(its, repeats, "iperudt", corpus == 0)
        for treebank, convention, repeats in zip(treebanks, ("seraji", "perdt"), (1, 3), strict=False):
            self.add(make_examples([treebank], self.reader, False, self.forms), repeats, convention, False)

    def add_teacher(self, labelled: Iterable[tuple[list[str], Labels]], convention: str, is_formal: bool) -> None:
        sentences = []
        for tokens, labels in labelled:
            examples = iter(map(self._taught, tokens, labels[convention]))
            sentences += [[next(examples) for _ in part] for part in split_sentences(tokens)]
        self.add(sentences, 1, convention, is_formal)

    def _taught(self, token: str, label: str) -> Example:
        tags = [] if label.endswith(UNSURE) else label.split("+")
        gold = GoldToken(token, [GoldWord(token, tag) for tag in tags])
        return Example(self.forms[token], gold, [frozenset([tag]) for tag in tags], 0)

    def add_edited(self, corpora: Path) -> None:
        edited = [part for name in EDITED for part in self._edited(corpora / f"{name}.txt")]
        self.add_lines(corruption.untouched(edited, self.forms), 1)
        self.add_lines(corruption.unspaced(edited[::2], self.forms), 1)
        everyday = [*self._edited(corpora / "more-raw" / "tatoeba.txt"), *edited]
        short = [tokens for tokens in everyday if len(tokens) <= LONGEST_SPOKEN][:SPOKEN_LINES]
        self.add_lines(map(corruption.Speaker(self.forms).line, short), 1)

    def _edited(self, path: Path) -> Iterator[list[str]]:
        for line in text_lines(path):
            for tokens in split_sentences(tokenize(line)):
                if 2 < len(tokens) <= LONGEST_EDITED and corruption.is_edited(tokens, self.forms):
                    yield tokens


def _read_as_seraji(example: Example) -> None:
    """That treebank calls a name a noun, as its convention's rules will, and reads an Arabic plural as a plural."""
    form = example.form
    close = [reading for reading in form.readings if reading.cost <= form.least_cost + _CLOSE]
    if form.readings[0].signature.upos == "PROPN":
        example.tags = [frozenset(["PROPN"]), *example.tags[1:]]
    elif any(reading.signature.upos == "PROPN" for reading in close):
        example.tags = [_NOUN | {"PROPN"}, *example.tags[1:]]
    else:
        example.readings = frozenset(reading.number for reading in close if reading.signature.tail in _ARABIC_PLURALS)


def read_treebanks(corpora: Path) -> list[list[Sentence]]:
    return [read_corpus(corpora / "treebanks" / name) for name in TREEBANKS]


def make_syllabus(corpora: Path, reader: FormReader) -> Syllabus:
    syllabus = Syllabus(reader)
    syllabus.add_treebanks(read_treebanks(corpora))
    formal, informal = list(read_labels(corpora, FORMAL)), list(read_labels(corpora, INFORMAL))
    syllabus.add_teacher(formal, "perdt", False)
    syllabus.add_teacher(formal, "seraji", False)
    syllabus.add_teacher(informal, "iperudt", False)
    syllabus.add_teacher(informal[::3], "perdt", False)
    syllabus.add_lines((line for line in labelled_lines(corpora) if not line.is_set_aside), 1)
    syllabus.add_lines((line for line in written_lines() if not line.is_set_aside), 2)
    syllabus.add_edited(corpora)
    return syllabus


def train_tagger(syllabus: Syllabus, profiles: Profiles) -> Model:
    return methods.train_on(syllabus.sentences, "crf", syllabus.reader, True, profiles, syllabus.repeats, CONVENTIONS)
