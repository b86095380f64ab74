"""The analyser and generator that users construct."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property, lru_cache, partial
from os import PathLike
from pathlib import Path as FilePath
from typing import TYPE_CHECKING, Any, NamedTuple
from unicodedata import normalize

from ..errors import Error, unknown
from ..storage.container import SHIPPED
from ..text.shapes import shape, trim
from . import generation
from .analysis import Analysis, Register
from .describing import Describer
from .explanation import explain
from .grammar import Grammar, load
from .reader import Reader
from .readings import words_of, written
from .user_lexicon import Extension, extended
from .variants import Choice, Rule
from .verbs import VERB_CLASSES, Verbs

if TYPE_CHECKING:
    from .conjugation import Verb
    from .phrases import Phrases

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
    def _verbs(self) -> Verbs:
        folder, lexicon = FilePath(self._options["grammar"] or SHIPPED), self._options["lexicon"]
        grammar = load(folder)
        grammar, compounds = Extension(grammar, {}) if lexicon is None else extended(grammar, FilePath(lexicon), folder)
        return Verbs(grammar, folder, compounds)

    @cached_property
    def _grammar(self) -> Grammar:
        return self._verbs.grammar

    @cached_property
    def _phrases(self) -> "Phrases":
        from .phrases import Phrases  # which a program that has only single words does not wait for

        return Phrases(self._verbs, self._analyze_word, partial(_PhraseInflector, self))

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self._grammar, self._choice, self._options["guess"])

    @cached_property
    def _describer(self) -> Describer:
        return Describer(self._grammar, _Inflector(self))

    def analyze(self, word: str) -> list[Analysis]:
        """Every reading of a word, or of a verb of several words, best first; none if it is unknown."""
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
        inflector = vars(analysis).get("_inflecting")
        words = inflector.words if isinstance(inflector, _PhraseInflector) else (analysis,)
        return [rule for word in words for rule in explain(self._grammar, word.word, word.tags, word.via)]

    def generate(
        self, lemma: str, upos: str | None = None, *, register: Register = "formal", **features: object
    ) -> list[str]:
        """
        The forms of a lemma that have the features, likeliest first; none if there is no such form.
        The register "literary" gives the classical forms, where there are any.
        `lemma` may be a compound verb, and a verb's features those of a tense of several words.
        `lemma` may instead be a whole tag string, as in `Analysis.tags`.
        """
        grammar = self._grammar
        if "+" not in lemma:
            return self._inflect(lemma, upos, register, features)
        if upos or features or register != "formal":
            raise Error("a tag string says it all: give a lemma to use upos, register or features")
        text, _, last_tag = lemma.rpartition("+")
        if f"+{last_tag}" == shape(text):
            return [text]
        lemma = trim(lemma)
        words = [self._written(word) or self._written(self._in_standard_letters(word)) for word in lemma.split("#")]
        if all(words):
            return words[0] if len(words) == 1 else [" ".join(forms[0] for forms in words)]
        head, plus, tags = lemma.partition("+")
        if "#" not in tags and "=" not in tags and (verb := self._verb(head, None)):
            return self._phrases.conjugator.write(verb, plus + tags)
        grammar.tagset.parse(lemma)
        return []

    def paradigm(
        self,
        lemma: str,
        upos: str | None = None,
        *,
        register: Register = "formal",
        clitics: bool = False,
        phrases: bool = False,
    ) -> list[Analysis]:
        """
        Every form of a lemma, each with its `word`. With `clitics`, also the ezafe, articles and clitics.
        With `phrases`, a verb also has the tenses that take an auxiliary.
        The register "literary" has the formal forms, the classical ones, and those that are hardly used.
        """
        verb = self._verb(lemma, upos) if phrases or _has_space(lemma) else None
        longer = self._phrases.paradigm(verb, register, clitics, phrases) if verb else []
        if verb and verb.part:
            return longer
        return self._word_paradigm(lemma, upos, register, clitics) + longer

    def _word_paradigm(self, lemma: str, upos: str | None, register: Register, clitics: bool) -> list[Analysis]:
        table = []
        for form in generation.paradigm(self._grammar, self._listed_spelling(lemma), upos, register, clitics):
            pieces = form.morphemes.replace("=", "-").split("-")
            cuts = tuple(len("".join(pieces[:count])) for count in range(1, len(pieces)))
            table.append(
                self._describer.analysis(written(form.morphemes), (form.cost, form.tags, form.morphemes, cuts, 0))
            )
        return table

    def _inflect(self, lemma: str, upos: str | None, register: str, features: Mapping[str, object]) -> list[str]:
        try:
            wanted, is_of_words = self._grammar.tagset.features(features), True
        except Error:
            wanted, is_of_words = self._phrases.features(features), False
        verb = self._verb(lemma, upos) if _has_space(lemma) else None
        if not (verb and verb.part):
            forms = generation.inflect(self._grammar, self._listed_spelling(lemma), upos, register, wanted)
            if forms and is_of_words:
                return forms
            verb = self._verb(lemma, upos)
        return self._phrases.inflect(verb, register, wanted) if verb else []

    def _verb(self, lemma: str, upos: str | None) -> "Verb | None":
        """A prefixed verb that was typed with a space is no compound."""
        if upos not in (None, *VERB_CLASSES):
            return None
        if self._verbs.class_tag(listed := self._listed_spelling(lemma)):
            return self._phrases.conjugator.verb(listed)
        if not _has_space(lemma):
            return None
        *part, last = self._in_standard_letters(trim(lemma)).split() or [""]
        return self._phrases.conjugator.verb(" ".join([*part, self._listed_spelling(last)]))

    def _analyze(self, word: str) -> list[Analysis]:
        readings = self._analyze_word(word)
        if " " not in word or not (phrases := self._phrases.analyze(word)):
            return readings
        # What the lexicon has as one word keeps its place, and is not said twice.
        listed = [a for a in readings if not a.via and not words_of(a.tags, self._grammar.tagset)[-1][1].derived]
        # A passive is never one word, though its auxiliary may look like the participle's clitics.
        verbs = {(a.lemma, a.feats.get("Voice")) for a in listed if a.upos in VERB_CLASSES}
        phrases = [a for a in phrases if (a.lemma, a.feats.get("Voice")) not in verbs]
        return listed + phrases + [a for a in readings if a not in listed]

    def _analyze_word(self, word: str) -> list[Analysis]:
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


def verbs_of(analyzer: Analyzer) -> Verbs:
    """For the package's own modules."""
    return analyzer._verbs


def _has_space(lemma: str) -> bool:
    return len(lemma.split()) > 1


class _PhraseInflector:
    """As _Inflector, for a verb of several words. `words` are the readings that it was made from."""

    def __init__(self, analyzer: Analyzer, verb: "Verb", words: tuple[Analysis, ...]) -> None:
        self.analyzer = analyzer
        self.verb = verb
        self.words = words

    def paradigm(self, analysis: Analysis, register: Register, clitics: bool, phrases: bool = False) -> list[Analysis]:
        return self.analyzer.paradigm(analysis.lemma, "VERB", register=register, clitics=clitics, phrases=phrases)

    def inflect(self, analysis: Analysis, register: str, changes: Mapping[str, object]) -> list[str]:
        phrases = self.analyzer._phrases
        return phrases.inflect(self.verb, register, phrases.changed(phrases.of_verb(analysis), changes))


class _Inflector:
    """What an analysis asks of the analyser that made it."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer = analyzer

    def paradigm(self, analysis: Analysis, register: Register, clitics: bool, phrases: bool = False) -> list[Analysis]:
        return self.analyzer.paradigm(*self._head(analysis), register=register, clitics=clitics, phrases=phrases)

    def _head(self, analysis: Analysis) -> tuple[str, str]:
        """The lemma to inflect and the word class it is listed under, which for an infinitive is VERB."""
        if shape(analysis.word):
            return analysis.lemma, analysis.upos
        lemma, meaning = words_of(analysis.tags, self.analyzer._grammar.tagset)[-1]
        return lemma, meaning.tags[0].upos

    def inflect(self, analysis: Analysis, register: str, changes: Mapping[str, object]) -> list[str]:
        analyzer, (lemma, upos), feats = self.analyzer, self._head(analysis), self._kept(analysis, register)
        tagset = analyzer._grammar.tagset
        with suppress(Error):  # a feature that only phrases have, or else one that they will refuse too
            wanted = tagset.features({name: value for name, value in changes.items() if value is not None})
            dropped = {tagset.feature_name(name) for name in changes}
            if dropped.intersection(_VERB_FORM):
                dropped.update(_VERB_FORM)
            kept = {name: value for name, value in feats.items() if name not in dropped}
            if forms := generation.inflect(analyzer._grammar, lemma, upos, register, kept | wanted):
                return forms
        if register not in generation.REGISTERS:
            raise unknown("register", register, generation.REGISTERS)
        wanted, verb = analyzer._phrases.changed(feats, changes), analyzer._verb(lemma, upos)
        return analyzer._phrases.inflect(verb, register, wanted) if verb else []

    def _kept(self, analysis: Analysis, register: str) -> dict[str, str]:
        """The colloquial article and the emphatic have no formal form, and a variant is written only on request."""
        lost = {"variant"} if register == "informal" else {"variant", "colloquial"}
        styles = [tag.more_feats for tag in self.analyzer._grammar.tagset.tags.values() if tag.kinds & lost]
        own = vars(analysis).get("_grammars_feats", analysis.feats)  # a convention may have changed them
        if own.get("VerbForm") == "Inf" and "Number" not in own:  # the short infinitive has the tags of a past tense
            own = words_of(analysis.tags, self.analyzer._grammar.tagset)[-1][1].feats
        dropped = {name for feats in styles for name, _ in feats.items() & own.items()}
        return {name: value for name, value in own.items() if name not in dropped}
