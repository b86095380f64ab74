"""From the search's raw paths to Analysis objects."""

from itertools import pairwise

from ..kernel.layout import COST_UNIT
from ..kernel.search import Path
from ..text.shapes import trim
from .analysis import Analysis, Inflector
from .grammar import Grammar
from .meanings import Meaning
from .readings import GAPS, is_one_word, nearest_form, split_lemma, standard_form, words_of, written
from .variants import VIA_NAMES

_new = object.__new__
_set = object.__setattr__


class Describer:
    def __init__(self, grammar: Grammar, inflector: Inflector) -> None:
        self.grammar = grammar
        self.meanings = grammar.tagset.meanings
        self.inflector = inflector

    def analyses(self, word: str, paths: list[Path]) -> list[Analysis]:
        return [self.analysis(word, path) for path in paths]

    def analysis(self, word: str, path: Path) -> Analysis:
        cost, tags, morphemes, cuts, via = path
        if is_one_word(tags):
            lemma, meaning = split_lemma(tags, self.meanings)
            informal = meaning.informal
            standard = written(morphemes)
            if meaning.styled:
                standard = nearest_form(self.grammar, lemma + meaning.standard, standard) or standard
        else:
            words = words_of(tags, self.grammar.tagset)
            lemma = " ".join([words_of(part, self.grammar.tagset).pop()[0] for part in tags.split("#")])
            informal = any(word_meaning.informal for _, word_meaning in words)
            meaning = words.pop()[1]
            standard = standard_form(self.grammar, tags, morphemes)
        return self._make(word, lemma, meaning, _morphs(word, cuts), tags, standard, informal, via, cost)

    def non_word(self, word: str, tag: str) -> Analysis:
        text = trim(word)
        return self._make(word, text, self.meanings[tag], (text,), text + tag, text, False, 0, 0)

    def _make(
        self,
        word: str,
        lemma: str,
        meaning: Meaning,
        morphs: tuple[str, ...],
        tags: str,
        standard: str,
        informal: bool,
        via: int,
        cost: int,
    ) -> Analysis:
        # A frozen dataclass's __init__ takes five times as long.
        analysis = _new(Analysis)
        fields = meaning.blank_fields()
        fields["word"] = word
        fields["lemma"] = lemma
        fields["morphs"] = morphs
        fields["tags"] = tags
        fields["standard"] = standard
        fields["register"] = "informal" if informal else "formal"
        fields["via"] = VIA_NAMES[via]
        fields["weight"] = cost / COST_UNIT
        fields["_inflecting"] = self.inflector
        _set(analysis, "__dict__", fields)
        return analysis


def _morphs(word: str, cuts: tuple[int, ...]) -> tuple[str, ...]:
    if not cuts:
        return (morph,) if (morph := word.strip(GAPS)) else ()
    pieces = [word[start:end].strip(GAPS) for start, end in pairwise((0, *cuts, len(word)))]
    return tuple(filter(None, pieces))
