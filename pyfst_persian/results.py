"""From the kernel's numbers to the fields of tokens, each made when it is first asked for."""

from collections.abc import Callable
from operator import itemgetter
from threading import RLock
from typing import TYPE_CHECKING, Any, Protocol

from . import document
from .document import Homograph, Word, tokens_of
from .kernel import layout
from .kernel.words import Sentence, Words
from .morphology import describing
from .morphology.analysis import Analysis
from .speech.deciding import Decider
from .speech.options import with_marks
from .tagging.conventions import Convention
from .tagging.forms import Candidate, Reading
from .tagging.signatures import UPOS
from .tagging.words import converted, lemma_as, pieces_of
from .text.shapes import trim

if TYPE_CHECKING:
    from .speech.speaking import Speaker


class Describer:
    """Each method takes a table and the number of a candidate, so that the table can keep what it returns."""

    def __init__(self, of_paths: describing.Describer, tags: list[str], convention: Convention) -> None:
        self.of_paths = of_paths
        self.tags = tags
        self.convention = convention

    def lemma(self, words: Words, number: int) -> str:
        row, reading, _, _, _, tag_class = words.candidate(number)
        signature, lemma, morphemes, _, _, _ = words.reading(reading)
        if not morphemes:
            return trim(words.texts[row])
        if "#" in signature.tail or "#" in signature.lead or self.convention:
            return self.analysis(words, number).lemma
        if tag_class == signature.traits[layout.CLASS]:
            return lemma
        return lemma_as(Reading(words, reading), UPOS[tag_class - 1])

    def upos(self, words: Words, number: int) -> str:
        return self.analysis(words, number).upos if self.convention else Candidate(words, number).upos

    def tag(self, words: Words, number: int) -> str:
        name = self.tags[words.candidate(number)[2]]
        return self.upos(words, number) if name in UPOS else name

    def analysis(self, words: Words, number: int) -> Analysis:
        candidate = Candidate(words, number)
        reading, text, upos = candidate.reading, words.texts[candidate.row], candidate.upos
        meaning, path = reading.signature.meaning, reading.path
        analysis = self.of_paths.analysis(text, path) if path else self.of_paths.non_word(text, meaning.tags[0].name)
        # Nobody has seen this analysis yet, so it may still be changed.
        vars(analysis).update(upos=upos, feats=converted(analysis.feats, meaning, upos))
        if (lemma := lemma_as(reading, upos)) != reading.lemma:
            vars(analysis).update(lemma=lemma)
        if self.convention:
            lemma, upos, feats = self.convention.applied(analysis.lemma, upos, analysis.feats, meaning.feats)
            vars(analysis).update(_grammars_feats=analysis.feats, lemma=lemma, upos=upos, feats=feats)
        return analysis

    def words(self, words: Words, number: int) -> tuple[Word, ...]:
        candidate = Candidate(words, number)
        text = words.texts[candidate.row]
        pieces = pieces_of(text, candidate, self.of_paths.grammar.tagset, self.convention)
        return tuple([Word(text[start:end], lemma, upos, feats) for start, end, lemma, upos, feats, _ in pieces])


class Stages(Protocol):
    """What a tagged sentence needs of the engine that made it."""

    lock: RLock
    describer: Describer

    @property
    def decider(self) -> Decider: ...

    @property
    def speaker(self) -> "Speaker": ...

    def settle(self, sentence: Sentence, for_lemmas: bool = False) -> None: ...

    def mark(self, sentence: Sentence) -> None: ...

    def conllu(self, sentence: Sentence, input_kind: str) -> bytes: ...


class Tagged:
    """The source of a sentence's tokens. `again` tags it once more, with the probabilities."""

    __slots__ = ("_homographs", "_lemmas", "_sounds", "again", "input_kind", "offset", "sentence", "stages")

    def __init__(
        self, stages: Stages, sentence: Sentence, offset: int, input_kind: str, again: Callable[[], Sentence]
    ) -> None:
        self.stages = stages
        self.sentence = sentence
        self.offset = offset  # of the sentence's text in the document
        self.input_kind = input_kind
        self.again = again
        self._lemmas: list[str] | None = None
        self._sounds: list[str | None] = []
        self._homographs: dict[int, Homograph] | None = None

    def public(self) -> document.Sentence:
        sentence, offset = self.sentence, self.offset
        start, end = sentence.get(0, layout.START), sentence.get(len(sentence) - 1, layout.END)
        return document.Sentence(sentence.text[start:end], offset + start, offset + end, tokens_of(self, len(sentence)))

    def __len__(self) -> int:
        return len(self.sentence)

    def conllu(self) -> str:
        with self.stages.lock:
            return self.stages.conllu(self.sentence, self.input_kind).decode(errors="surrogatepass")

    def lemma(self, place: int) -> str:
        if self._lemmas is None:
            with self.stages.lock:
                self.stages.settle(self.sentence, True)
                self._lemmas = self.sentence.cached(self.stages.describer.lemma, layout.CHOSEN)
        return self._lemmas[place]

    def field(self, name: str, place: int) -> Any:
        sentence = self.sentence
        if name == "text":
            return sentence.words.texts[sentence.get(place, layout.ROW)]
        if name in ("start", "end"):
            return self.offset + sentence.get(place, layout.START if name == "start" else layout.END)
        with self.stages.lock:
            self.stages.settle(sentence)
            describer, words = self.stages.describer, sentence.words
            if name == "ezafe":
                return bool(self.marked().get(place, layout.FLAG))
            if name == "sounds":
                self._sounds = self._sounds or self.stages.speaker.tokens(self.marked(), "ascii")
                return self._sounds[place]
            if name == "homograph":
                return self.homographs().get(place)
            if name == "confidence":
                return self.weighed(place)[0]
            if name == "alternatives":
                return tuple([(words.cached(describer.analysis, other), p) for other, p in self.weighed(place)[1]])
            return words.cached(getattr(describer, name), sentence.get(place, layout.CHOSEN))

    def marked(self) -> Sentence:
        self.stages.mark(self.sentence)
        return self.sentence

    def homographs(self) -> dict[int, Homograph]:
        if self._homographs is None:
            self._homographs = homographs_of(self.stages.decider, self.sentence)
        return self._homographs

    def weighed(self, place: int) -> tuple[float, list[tuple[int, float]]]:
        """The probability of the chosen candidate, and the others with theirs, likeliest first."""
        sentence = self.sentence
        if sentence.shares is None:
            sentence.shares = self.again().shares
            assert sentence.shares is not None
        first = sentence.words.word(sentence.get(place, layout.ROW), layout.FIRST_CANDIDATE)
        others = list(enumerate(sentence.shares[place], first))
        chosen = sentence.get(place, layout.CHOSEN) - first
        # A homograph's evidence may have chosen a reading that the tagger did not weigh.
        own = others.pop(chosen)[1] if 0 <= chosen < len(others) else self.homographs()[place].confidence
        others.sort(key=itemgetter(1), reverse=True)
        return min(own, 1.0), others


def homographs_of(decider: Decider, sentence: Sentence) -> dict[int, Homograph]:
    """By their places, in a sentence that the decider has marked."""
    texts = sentence.texts()
    return {
        place: Homograph(d.option.pron, with_marks(texts[place], d.option), d.option.gloss, d.confidence, d.evidence)
        for place, d in decider.decisions(sentence).items()
    }
