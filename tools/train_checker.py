"""
Train the checker's model. The same input gives the same bytes.

A part of the raw text is held out from a language model of the rest. Its doubtful words are the lessons: right, unless
training/checker/ says otherwise or the lexicon lists them as wrong. To them come slips that are made in that text.
"""

import math
import random
import tempfile
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from pyfst_persian import Pipeline
from pyfst_persian.checking import model
from pyfst_persian.checking.cases import CONFUSION, EZAFE, SPELLING, Case, confusion_slip
from pyfst_persian.checking.checker import Checker
from pyfst_persian.checking.context import Context, train_compact
from pyfst_persian.checking.letters import train_letters
from pyfst_persian.checking.slips import Slips
from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.stems import Stem, read_stems
from pyfst_persian.engine import Engine
from pyfst_persian.kernel import layout
from pyfst_persian.kernel.words import Sentence
from pyfst_persian.language_models.compact import CompactModel
from pyfst_persian.language_models.units import is_word
from pyfst_persian.pipeline import engine_of
from pyfst_persian.tagging.templates import Templates
from pyfst_persian.tagging.training.lessons import NONE, Lessons, Settings, fit_odds
from pyfst_persian.text.reading import numbered_lines
from pyfst_persian.text.tables import read_table

from .lexicon_files import ROOT
from .measure_checker import sentences_of, text_files
from .slip_costs import Pair, Typist, learn_slips, learners_pairs

EXAMPLES = ROOT / "training/checker"
# How often the checker is to expect each error: of all words, and of the ezafes.
SLIPS = 0.005
HE_FOR_EZAFE = {"formal": 0.0007, "informal": 0.008}
SECOND_SLIP, GIBBERISH = 0.06, 0.01  # of the slips
RAREST = 22.0  # a word that costs more may be a slip already
OVERSAMPLING = 5  # errors are shown so many times as often, and their odds are raised to match
SETTINGS = Settings(soft=True, rate=0.15, epochs=5, inertia=1.0, least_weight=5)
RUN = 40  # lines in a row that fall on one side, so that a text's names do
REPETITIVE = "farstail.txt"  # its sentences recur with small changes, so that none can be held out

Lesson = tuple[Case, str | None]  # with what was meant; None if the word is right


def split_text(corpora: Path) -> tuple[list[str], list[str]]:
    """The lines for the language model, and those for the lessons."""
    parts: tuple[list[str], list[str]] = [], []
    for name, lines in text_files(corpora):
        for number, line in enumerate(lines):
            parts[name != REPETITIVE and number // RUN % 5 < 2].append(line)
    return parts


def context_of(lines: list[str]) -> Context:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "words.model")).write_bytes(train_compact(sentences_of(lines)))
        return Context(CompactModel(path))


def read_labels() -> dict[tuple[str, str], str]:
    """What was meant, by the typed word and, where that decides, the next one."""
    rows = read_table(numbered_lines(EXAMPLES / "labels.tsv"), ("typed", "meant"), ("next",))
    return {(row["typed"], row["next"]): row["meant"] for _, row in rows}


def lexicon() -> list[Stem]:
    return [stem for path in sorted(ROOT.glob("lexicon/*.tsv")) for stem in read_stems(path, Sources(ROOT))]


def obscene(stems: list[Stem]) -> list[str]:
    return sorted({stem.lemma for stem in stems if "obscene" in stem.marks})


def untrained(corpora: Path, engine: Engine, context: Context) -> tuple[dict[str, Any], Any]:
    """The model's header and its table of letters."""
    stems, plain, key = lexicon(), engine.tagger.reader.reader.plain, context.key
    misspelt = [stem for stem in stems if "+Err" in stem.tags]
    pairs: Iterable[Pair] = chain(
        # Most of the learners' other changes are of grammar.
        ((a, b, 1.0) for a, b in learners_pairs(corpora / "spelling/learners-train.tsv") if not plain(a)),
        ((typed, meant, 1.0) for (typed, _), meant in read_labels().items() if not plain(typed)),
        ((stem.form, stem.lemma, 0.15) for stem in misspelt),  # chosen for being typical, and not a sample
    )
    words = {word: math.exp(-context.cost(word)) for word in context.listed if is_word(word)}
    slips = learn_slips(((key(typed), key(meant), weight) for typed, meant, weight in pairs), words)
    fold = Slips(slips).fold
    # What the lexicon lacks is most like its names and its rarest words.
    rare = [stem.form for stem in stems if stem.tags == "+Prop" or (stem.frequency < 2.8 and stem.tags == "+N")]
    unknown = [word for word in words if not plain(word)]
    letters = train_letters(sorted({fold(key(word)) for word in rare + unknown}), slips["letters"])
    forms = [stem.form if not stem.past + stem.present else "" for stem in misspelt]
    second_parts = {fold(key(form.split("\u200c")[1])) for form in forms if form.count("\u200c") == 1}
    header = {"templates": Templates.shipped("checker").text, "slips": slips, "obscene": obscene(stems)}
    return header | {"second_parts": sorted(second_parts)}, letters


class Teacher:
    def __init__(self, engine: Engine, checker: Checker) -> None:
        self.engine = engine
        self.checker = checker
        self.candidates = checker.candidates
        self.labels = read_labels()
        self.dice = random.Random(1)
        self.typist = Typist(checker.model.slips, self.dice)

    def lessons(self, lines: list[str]) -> Iterator[Lesson]:
        for line in dict.fromkeys(lines):
            for sentence in self.engine.sentences(line, "text"):
                texts = [*sentence.texts(), ""]
                for case in self.checker.cases.of(sentence):
                    if not case.options[0].keys:
                        continue
                    meant = self.label(case, texts[case.end])
                    yield from [(case, meant)] * (1 if meant is None else OVERSAMPLING)
                for place, reason, typed in list(self.errors(sentence)):
                    yield from self.with_error(sentence, place, reason, typed)

    def examples(self) -> Iterator[Lesson]:
        """A final he that is marked with * stands for the ezafe. Every other is right."""
        for _, line in numbered_lines(EXAMPLES / "ezafe.txt"):
            wrong = {word.removesuffix("*") for word in line.split() if word.endswith("*")}
            for sentence in [] if line.startswith("#") else self.engine.sentences(line.replace("*", ""), "lines"):
                for case in self.checker.cases.of(sentence):
                    if case.reason == EZAFE:
                        yield from [(case, case.text[:-1] if case.text in wrong else None)] * 2

    def label(self, case: Case, following: str) -> str | None:
        spelling = self.checker.context.units.spelling
        text = spelling(case.text)
        meant = self.labels.get((text, spelling(following))) or self.labels.get((text, ""))
        if case.reason == EZAFE and meant != text[:-1]:
            return None
        if not meant and (standard := self.candidates.standard(case.text)):
            return standard.word.spelling
        return None if meant == text else meant

    def errors(self, sentence: Sentence) -> Iterator[tuple[int, str, str]]:
        """Places, each with the reason for which the checker should doubt it and what is typed there."""
        cases, dice, texts = self.checker.cases, self.dice, sentence.texts()
        tokens = cases.tokens(sentence)
        register = "informal" if any(token.is_informal for token in tokens) else "formal"
        for place, (text, token) in enumerate(zip(texts, tokens, strict=True)):
            is_mistyped = dice.random() < OVERSAMPLING * SLIPS * (len(text) - 1) / 3.3
            takes_he = dice.random() < OVERSAMPLING * HE_FOR_EZAFE[register]
            if not (is_mistyped or takes_he or token.confusable >= 0) or not token.is_persian or " " in text:
                continue
            if not (word := self.candidates.words[text]) or word.is_misspelt or word.cost > RAREST:
                continue
            if is_mistyped:
                yield place, SPELLING, self.mistyped(text)
            if token.confusable >= 0 and dice.random() < OVERSAMPLING * math.exp(-confusion_slip(word).cost):
                own, *rivals = cases.confusions[token.morphemes[token.confusable]]
                yield place, CONFUSION, text.replace(own.stem, dice.choice(rivals).stem, 1)
            if takes_he:
                self.engine.ezafe.mark(sentence)
                if sentence.get(place, layout.FLAG):
                    yield place, EZAFE, text + cases.silent_he[0]

    def mistyped(self, text: str) -> str:
        if (chance := self.dice.random()) < GIBBERISH:
            return "".join(self.dice.choices(self.checker.model.slips.letters, k=self.dice.randint(4, 12)))
        typed = self.typist.slip(text)
        return self.typist.slip(typed) if chance < GIBBERISH + SECOND_SLIP else typed

    def with_error(self, sentence: Sentence, place: int, reason: str, typed: str) -> Iterator[Lesson]:
        first, last = sentence.get(max(place - 8, 0), layout.START), sentence.get(len(sentence) - 1, layout.END)
        start, end = sentence.get(place, layout.START), sentence.get(place, layout.END)
        meant = sentence.text[start:end]
        if self.candidates.folded[typed] == self.candidates.folded[meant]:
            return
        for changed in self.engine.sentences(sentence.text[first:start] + typed + sentence.text[end:last], "lines"):
            for case in self.checker.cases.of(changed, only=start - first):
                if case.reason == reason and case.text == typed:
                    yield case, meant


def fit(lessons: Iterable[Lesson], checker: Checker) -> dict[int, dict[int, int]]:
    folded, cases = checker.candidates.folded, Lessons()
    for case, meant in lessons:
        options = case.options
        rights = [not number for number in range(len(options))]
        if meant is not None:
            rights = [bool(option.spelling) and folded[option.spelling] == folded[meant] for option in options]
            if not any(rights):
                rights = [bool(number) and not option.spelling for number, option in enumerate(options)]
        if not any(rights):
            continue
        cases.add_token()
        least = min(option.cost for option in options)
        for number, (option, is_right) in enumerate(zip(options, rights, strict=True)):
            cost = option.cost - least + (0 if number else math.log(OVERSAMPLING))
            cases.add_candidate(
                NONE, round(layout.UNIT * min(cost, 25)), is_right, (0,), single=cases.span(option.keys)
            )
        cases.end_sentence()
    return fit_odds(cases, SETTINGS)


def train_checker(corpora: Path) -> bytes:
    engine = engine_of(Pipeline())
    known, held_out = split_text(corpora)
    context = context_of(known)
    header, letters = untrained(corpora, engine, context)
    checker = Checker(engine, context, model.Model(header, model.arrays_of(letters, {})))
    teacher = Teacher(engine, checker)
    weights = fit(chain(teacher.lessons(held_out), teacher.examples()), checker)
    return model.FORMAT.pack(header, model.arrays_of(letters, weights))
