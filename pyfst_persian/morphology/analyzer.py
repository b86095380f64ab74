"""The analyser and generator that users construct."""

from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from os import PathLike
from pathlib import Path as FilePath
from typing import Any, NamedTuple
from unicodedata import normalize

from ..errors import Error
from ..storage.container import SHIPPED
from ..text.shapes import shape, trim
from . import generation
from .analysis import Analysis, Register
from .describing import Describer
from .explanation import explain
from .grammar import Grammar, load
from .reader import Reader
from .readings import words_of, written
from .user_lexicon import extended
from .variants import Choice, Rule

# Asking for another tense or mood must not drag along what belonged to the old one.
_VERB_FORM = ("Tense", "Mood", "Aspect", "VerbForm")


class Parts(NamedTuple):
    grammar: Grammar
    reader: Reader
    describer: Describer


class Analyzer:
    """Analyses and generates words. It loads on first use, pickles as its options, and can be shared by threads."""

    def __init__(
        self,
        *,
        variants: str | Iterable[str] = "auto",
        guess: bool = False,
        grammar: str | PathLike[str] | None = None,
        lexicon: str | PathLike[str] | None = None,
        cache_size: int = 20000,
    ) -> None:
        """
        `variants` is "auto" (tried on words without a plain reading), "all", "none", or names.
        With `guess`, a word that still has no reading is read as an inflected unknown stem.
        `grammar` is a folder that build.py wrote, and `lexicon` a table of your own stems, with the columns
        lemma and upos. The last `cache_size` words are remembered.
        """
        if cache_size < 0:
            raise Error(f"cache_size must not be negative, but is {cache_size}")
        if not isinstance(lexicon, str | PathLike | None):
            raise TypeError(f"lexicon must be the path of a file, not {type(lexicon).__name__}")
        variants = variants if isinstance(variants, str) else tuple(variants)
        self._options: dict[str, Any] = {"variants": variants, "guess": guess, "grammar": grammar}
        self._options |= {"lexicon": lexicon, "cache_size": cache_size}
        self._choice = Choice.parse(variants)
        self._remembered = lru_cache(cache_size)(self._analyze) if cache_size else self._analyze

    def __getstate__(self) -> dict[str, Any]:
        return self._options

    def __setstate__(self, options: dict[str, Any]) -> None:
        Analyzer.__init__(self, **options)

    @cached_property
    def _grammar(self) -> Grammar:
        grammar = load(FilePath(self._options["grammar"] or SHIPPED))
        return grammar if self._options["lexicon"] is None else extended(grammar, FilePath(self._options["lexicon"]))

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self._grammar, self._choice, self._options["guess"])

    @cached_property
    def _describer(self) -> Describer:
        return Describer(self._grammar, _Inflector(self))

    def analyze(self, word: str) -> list[Analysis]:
        """Every reading of a word, best first; none if the word is unknown."""
        if not isinstance(word, str):
            raise TypeError(f"a word must be a str, not {type(word).__name__}")
        return self._remembered(word).copy()

    def analyze_many(self, words: Iterable[str]) -> list[list[Analysis]]:
        """The readings of each word, in order."""
        if isinstance(words, str):
            raise TypeError("analyze_many takes several words; use analyze for one")
        return list(map(self.analyze, words))

    def explain(self, analysis: Analysis) -> list[Rule]:
        """The spelling rules that a reading needed, with their costs."""
        return explain(self._grammar, analysis.word, analysis.tags, analysis.via)

    def generate(
        self, lemma: str, upos: str | None = None, *, register: Register = "formal", **features: object
    ) -> list[str]:
        """
        The forms of a lemma that have the features, likeliest first; none if there is no such form.
        The register "literary" gives the classical forms, where there are any.
        `lemma` may instead be a whole tag string, as in `Analysis.tags`.
        """
        grammar = self._grammar
        if "+" not in lemma:
            wanted = grammar.tagset.features(features)
            return generation.inflect(grammar, self._listed_spelling(lemma), upos, register, wanted)
        if upos or features or register != "formal":
            raise Error("a tag string says it all: give a lemma to use upos, register or features")
        text, _, last_tag = lemma.rpartition("+")
        if f"+{last_tag}" == shape(text):
            return [text]
        lemma = trim(lemma)
        grammar.tagset.parse(lemma)
        words = [self._written(word) or self._written(self._in_standard_letters(word)) for word in lemma.split("#")]
        if len(words) == 1:
            return words[0]
        return [" ".join(forms[0] for forms in words)] if all(words) else []

    def paradigm(
        self, lemma: str, upos: str | None = None, *, register: Register = "formal", clitics: bool = False
    ) -> list[Analysis]:
        """
        Every form of a lemma, each with its `word`. With `clitics`, also the ezafe, articles and clitics.
        The register "literary" has the formal forms, the classical ones, and those that are hardly used.
        """
        table = []
        for form in generation.paradigm(self._grammar, self._listed_spelling(lemma), upos, register, clitics):
            pieces = form.morphemes.replace("=", "-").split("-")
            cuts = tuple(len("".join(pieces[:count])) for count in range(1, len(pieces)))
            table.append(
                self._describer.analysis(written(form.morphemes), (form.cost, form.tags, form.morphemes, cuts, 0))
            )
        return table

    def _analyze(self, word: str) -> list[Analysis]:
        if paths := self._reader.read(word):
            return self._describer.analyses(word, paths)
        return [self._describer.non_word(word, tag)] if (tag := shape(word)) else []

    def _written(self, tags: str) -> list[str]:
        return generation.spellings(generation.write(self._grammar, tags))

    def _in_standard_letters(self, tags: str) -> str:
        return normalize("NFC", tags).translate(self._grammar.letters)

    def _listed_spelling(self, lemma: str) -> str:
        """A lemma is read as leniently as any word."""
        spellings = [
            written(path[2]) for path in self._reader.plain(lemma) if path[1].startswith(written(path[2]) + "+")
        ]
        return lemma if lemma in spellings or not spellings else spellings[0]


def parts_of(analyzer: Analyzer) -> Parts:
    """For the package's own modules."""
    return Parts(analyzer._grammar, analyzer._reader, analyzer._describer)


class _Inflector:
    """What an analysis asks of the analyser that made it."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer = analyzer

    def paradigm(self, analysis: Analysis, register: Register, clitics: bool) -> list[Analysis]:
        return self.analyzer.paradigm(*self._head(analysis), register=register, clitics=clitics)

    def _head(self, analysis: Analysis) -> tuple[str, str]:
        """The lemma to inflect and the word class it is listed under, which for an infinitive is VERB."""
        if shape(analysis.word):
            return analysis.lemma, analysis.upos
        lemma, meaning = words_of(analysis.tags, self.analyzer._grammar.tagset)[-1]
        return lemma, meaning.tags[0].upos

    def inflect(self, analysis: Analysis, register: str, changes: Mapping[str, object]) -> list[str]:
        tagset = self.analyzer._grammar.tagset
        wanted = tagset.features({name: value for name, value in changes.items() if value is not None})
        dropped = {tagset.feature_name(name) for name in changes}
        if dropped.intersection(_VERB_FORM):
            dropped.update(_VERB_FORM)
        # The colloquial article and the emphatic have no formal form, and a variant is written only on request.
        lost = {"variant"} if register == "informal" else {"variant", "colloquial"}
        styles = [tag.more_feats for tag in tagset.tags.values() if tag.kinds & lost]
        own = vars(analysis).get("_grammars_feats", analysis.feats)  # a treebank's convention may have changed them
        dropped.update(name for feats in styles for name, _ in feats.items() & own.items())
        kept = {name: value for name, value in own.items() if name not in dropped}
        return generation.inflect(self.analyzer._grammar, *self._head(analysis), register, kept | wanted)
