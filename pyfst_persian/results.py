"""From the kernel's numbers to the fields of tokens, each made when it is first asked for."""

from collections.abc import Callable
from dataclasses import replace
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
from .tagging.verb_phrases import Phrase, PhraseFinder, as_short_infinitive, shortened
from .tagging.words import converted, lemma_as, pieces_of
from .text.shapes import trim

if TYPE_CHECKING:
    from .speech.speaking import Speaker

# The probability of a token's chosen candidate, and the others with theirs, likeliest first
Weighed = tuple[float, list[tuple[int, float]]]
_share = itemgetter(1)


class Describer:
    """Each method takes a table and the number of a candidate, so that the table can keep what it returns."""

    def __init__(self, of_paths: describing.Describer, tags: list[str], convention: Convention) -> None:
        self.of_paths = of_paths
        self.tags = tags
        self.convention = convention

    def lemma(self, words: Words, number: int) -> str:
        text, signature, lemma, _, tag_class, _ = words.outline(number)
        if not signature.is_word:
            return trim(text)
        if "#" in signature.tail or "#" in signature.lead or self.convention:
            return self.analysis(words, number).lemma
        if tag_class == signature.traits[layout.CLASS]:
            return lemma
        return lemma_as(Reading(words, words.candidate(number)[1]), UPOS[tag_class - 1])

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

    @property
    def finder(self) -> PhraseFinder: ...

    def settle(self, sentence: Sentence, for_lemmas: bool = False) -> None: ...

    def mark(self, sentence: Sentence) -> None: ...

    def conllu(self, sentences: list[Sentence], input_kind: str) -> list[bytes]: ...


class Tagged:
    """The source of a sentence's tokens. `again` tags it once more, with the probabilities, if it lacks them."""

    __slots__ = (
        "_homographs", "_lemmas", "_short", "_sounds", "_weighed", "again", "input_kind", "offset",
        "sentence", "stages",
    )  # fmt: skip

    def __init__(
        self, stages: Stages, sentence: Sentence, offset: int, input_kind: str, again: Callable[[], Sentence] | None
    ) -> None:
        self.stages = stages
        self.sentence = sentence
        self.offset = offset  # of the sentence's text in the document
        self.input_kind = input_kind
        self.again = again
        self._lemmas: list[str] | None = None
        self._sounds: list[str | None] = []
        self._homographs: dict[int, Homograph] | None = None
        self._short: list[int] | None = None
        self._weighed: list[Weighed] | None = None

    def public(self) -> document.Sentence:
        sentence, offset = self.sentence, self.offset
        start, end = sentence.get(0, layout.START), sentence.get(len(sentence) - 1, layout.END)
        return document.Sentence(sentence.text[start:end], offset + start, offset + end, tokens_of(self, len(sentence)))

    def __len__(self) -> int:
        return len(self.sentence)

    def conllu(self) -> str:
        with self.stages.lock:
            return self.stages.conllu([self.sentence], self.input_kind)[0].decode(errors="surrogatepass")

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
                return self.weighed()[place][0]
            if name == "alternatives":
                return tuple([(words.cached(describer.analysis, other), p) for other, p in self.weighed()[place][1]])
            value = words.cached(getattr(describer, name), sentence.get(place, layout.CHOSEN))
            if name == "analysis" and value.feats.get("Tense") == "Past" and place in self.short_infinitives():
                return shortened(value)
            if name == "words" and value[0].feats.get("Tense") == "Past" and place in self.short_infinitives():
                return (replace(value[0], feats=as_short_infinitive(value[0].feats)), *value[1:])
            return value

    def verbs(self) -> list[Phrase]:
        with self.stages.lock:
            return self.stages.finder.phrases(self.marked())

    def short_infinitives(self) -> list[int]:
        if self._short is None:
            finder = self.stages.finder
            may_have = finder.may_have_short_infinitive(self.sentence)
            self._short = finder.short_infinitives(self.sentence, finder.links(self.marked())) if may_have else []
        return self._short

    def marked(self) -> Sentence:
        self.stages.mark(self.sentence)
        return self.sentence

    def homographs(self) -> dict[int, Homograph]:
        if self._homographs is None:
            self._homographs = homographs_of(self.stages.decider, self.sentence)
        return self._homographs

    def weighed(self) -> list[Weighed]:
        if self._weighed is not None:
            return self._weighed
        sentence, weighed = self.sentence, []
        if sentence.shares is None:
            assert self.again
            sentence.shares = self.again().shares
            assert sentence.shares is not None
        word, tokens = sentence.words.word, (sentence.column(layout.ROW), sentence.column(layout.CHOSEN))
        for place, (row, chosen, shares) in enumerate(zip(*tokens, sentence.shares, strict=True)):
            first = word(row, layout.FIRST_CANDIDATE)
            others, chosen = list(enumerate(shares, first)), chosen - first
            # A homograph's evidence may have chosen a reading that the tagger did not weigh.
            own = others.pop(chosen)[1] if 0 <= chosen < len(others) else self.homographs()[place].confidence
            if len(others) > 1:
                others.sort(key=_share, reverse=True)
            weighed.append((own if own < 1 else 1.0, others))
        self._weighed = weighed
        return weighed


def homographs_of(decider: Decider, sentence: Sentence) -> dict[int, Homograph]:
    """By their places, in a sentence that the decider has marked."""
    texts = sentence.texts()
    return {
        place: Homograph(d.option.pron, with_marks(texts[place], d.option), d.option.gloss, d.confidence, d.evidence)
        for place, d in decider.decisions(sentence).items()
    }
