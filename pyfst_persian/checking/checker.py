"""A noisy-channel checker: a word is suspect if a slip from another word explains its context better."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from ..engine import Engine
from ..kernel import layout
from ..kernel.words import Sentence
from ..language_models.model import UNKNOWN, Gram
from ..language_models.units import is_word
from ..support.memo import Memo
from ..text.lines import lines_of
from ..text.markup.formats import prose_of
from ..text.tokenizer import token_spans
from .candidates import LEAST_SLIP, OTHER_SLIP, Candidates, Word
from .context import Context, Filler

Kind = Literal["non-word", "real-word"]
MOST_SUGGESTIONS = 5
# The least log odds of a report; `python -m tools.measure_checker --tune` compares values.
THRESHOLD = -2.3
# Bounds on the grammar's weight of a word that the language model lacks.
UNLISTED = (14.0, 19.0)


@dataclass(frozen=True)
class Finding:
    start: int
    end: int
    word: str
    kind: Kind
    suggestions: tuple[str, ...]
    """Best first; a non-word may have none."""


class Checker:
    """Like its engine, not for two threads at once."""

    def __init__(self, engine: Engine, context: Context, threshold: float = THRESHOLD) -> None:
        self.engine = engine
        self.context = context
        self.threshold = threshold
        self.candidates = Candidates(engine.grammar, context)
        self.tokens = Memo(self._tokens)
        self.near_tokens = Memo(self._near_tokens, 20000)

    def check(self, text: str, markup: str = "none") -> list[Finding]:
        """The findings in the prose, in order, with offsets into `text`."""
        prose, offset, findings = prose_of(text, markup), 0, []
        for block in self.engine.blocks(lines_of(prose.text), "text"):
            for tagged in self.engine.sentences(block, "text"):
                for finding in self._sentence(block, tagged, offset):
                    start, end = prose.span(finding.start, finding.end)
                    findings.append(replace(finding, start=start, end=end, word=text[start:end]))
            offset += len(block)
        return findings

    def _sentence(self, block: str, tagged: Sentence, offset: int) -> Iterator[Finding]:
        # The tagger cuts words that were run together, but here they count as typed.
        starts, ends = tagged.column(layout.START), tagged.column(layout.END)
        first = starts[0]
        spans = [(first + start, first + end) for start, end in token_spans(block[first : ends[-1]])]
        joined = [
            range(start, end) for start, end in zip(starts, ends, strict=True) if len(block[start:end].split()) > 1
        ]
        sentence = self.context.sentence(self.context.key(block[start:end]) for start, end in spans)
        found: dict[int, tuple[float, Finding]] = {}
        for place, (start, end) in enumerate(spans, 1):
            text = block[start:end]
            if not is_word(text) or len(self.context.key(text)) < 2 or any(start in span for span in joined):
                continue
            word = self.candidates.words[text]
            if word is None and (standard := self.candidates.standard[text]):
                odds, ranked = float("inf"), [(0.0, standard)]
            elif word is None and sentence[place] == UNKNOWN:
                odds, ranked = float("inf"), self._rank(sentence, place, self._slips(text, None))
            else:  # this includes what only the model knows: names, but also common misspellings
                odds, ranked = self._doubt(sentence, place, text, word)
            if odds > self.threshold:
                suggestions = tuple(spelling for _, spelling in ranked[:MOST_SUGGESTIONS])
                kind: Kind = "real-word" if word else "non-word"
                found[place] = odds, Finding(offset + start, offset + end, text, kind, suggestions)
        for place, (odds, finding) in found.items():
            # One wrong word makes its neighbours look wrong as well.
            outdone = any(found[other][0] > odds for other in (place - 1, place + 1) if other in found)
            if finding.kind == "non-word" or not outdone:
                yield finding

    def _doubt(self, sentence: Gram, place: int, text: str, word: Word | None) -> tuple[float, list[tuple[float, str]]]:
        """The log odds that another word was meant, and those that clear the threshold."""
        typed = self.context.cost(sentence, place, sentence[place : place + 1], self._unlisted(text))
        limit = typed - self.threshold
        # The transducers are slow, so ask them only if the cheapest slip could do.
        is_known = word and sentence[place] != UNKNOWN
        if is_known and not self.context.fits_any(sentence, place, self.near_tokens[text], limit - LEAST_SLIP):
            return float("-inf"), []
        ranked = [entry for entry in self._rank(sentence, place, self._slips(text, word)) if entry[0] < limit]
        return typed - ranked[0][0] if ranked else float("-inf"), ranked

    def _near(self, text: str, word: Word | None) -> list[str]:
        neighbours = self.candidates.neighbours[self.context.key(text)]
        return [other.spelling for other in neighbours if not (word and word.lemmas & other.lemmas)]

    def _slips(self, text: str, word: Word | None) -> dict[str, float]:
        slips = dict.fromkeys(self._near(text, word), OTHER_SLIP) | self.candidates.recovered[text]
        if word is None:
            return slips
        # Another form, register or spacing of the same word is the writer's choice.
        return {
            spelling: slip
            for spelling, slip in slips.items()
            if self.context.key(spelling) != self.context.key(text)
            and " " not in spelling
            and (other := self.candidates.words[spelling])
            and not word.lemmas & other.lemmas
        }

    def _rank(self, sentence: Gram, place: int, slips: dict[str, float]) -> list[tuple[float, str]]:
        cost = self.context.cost
        return sorted((slip + cost(sentence, place, *self.tokens[text]), text) for text, slip in slips.items())

    def _tokens(self, spelling: str) -> Filler:
        parts = spelling.split()
        tokens = self.context.tokens(map(self.context.key, parts))
        return tokens, max(map(self._unlisted, parts)) if UNKNOWN in tokens else 0.0

    def _near_tokens(self, text: str) -> list[Filler]:
        return [self.tokens[spelling] for spelling in self._near(text, self.candidates.words[text])]

    def _unlisted(self, text: str) -> float:
        return min(max(self.candidates.weight(text), UNLISTED[0]), UNLISTED[1])
