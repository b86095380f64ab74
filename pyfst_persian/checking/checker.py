"""The decision: a word is wrong if a slip explains it better than its being right, or an unknown name."""

import math
from array import array
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import Protocol

from ..kernel import layout
from ..kernel.words import Sentence
from ..storage.container import SHIPPED
from ..tagging.tagger import Tagger
from ..text.lines import lines_of
from ..text.markup.formats import checked, prose_of
from ..text.markup.prose import Change, Prose
from . import confusions
from . import model as models
from .candidates import Candidates
from .cases import COMMON, FAMILIAR, REVERSED_PAGE, SPELLING, Case, Cases
from .context import Context
from .findings import Finding, Kind
from .pages import Page, Pages

# The least probability that a reported word is wrong. A false alarm at a real word costs more trust.
REPORTED: dict[Kind, float] = {"non-word": 0.095, "real-word": 0.5}
SURE = 0.9  # the least probability of a suggestion that is applied
MOST_SUGGESTIONS = 5
LEAST_SHARE = 0.01  # of a suggestion, beside the first
RECURRENCE = 0.9  # log odds for a word's being right, each time that its uses double
ECHO = 0.7  # log odds for a suggestion that the document has
_NO_PAGE = Page("")


class Tagging(Protocol):
    """What the checker needs of an engine."""

    tagger: Tagger

    def blocks(self, lines: Iterable[str], input_kind: str) -> Iterable[str]: ...

    def sentences(self, block: str, input_kind: str) -> list[Sentence]: ...


class Checker:
    """Like its engine, not for two threads at once."""

    def __init__(self, engine: Tagging, context: Context | None = None, model: models.Model | None = None) -> None:
        self.engine = engine
        self.context = context or Context.load()
        self.model = model or models.Model.load(SHIPPED / models.FILE_NAME)
        self.candidates = Candidates(engine.tagger.reader, self.context, self.model)
        self.cases = Cases(
            self.candidates, confusions.read_confusions(SHIPPED / confusions.FILE_NAME, self.context.key)
        )

    def accepted(self, words: Iterable[str]) -> frozenset[str]:
        """The form in which `check` and `correct` take the words to pass."""
        if isinstance(words, str):
            raise TypeError("accept takes several words, such as a list, and not one str")
        words = list(words)
        if wrong := [word for word in words if not isinstance(word, str)]:
            raise TypeError(f"a word to accept must be a str, not {type(wrong[0]).__name__}")
        return frozenset(self.context.key(part) for word in words for part in (word, *word.split()))

    def check(
        self, text: str, markup: str = "none", accepted: Collection[str] = (), page: Page | None = None
    ) -> list[Finding]:
        """The findings in the prose, in order, with offsets into `text`. `page` is the document around it."""
        prose, findings = prose_of(text, checked(markup)), []
        for finding in self._in_prose(prose, accepted, page):
            start, end = prose.span(finding.start, finding.end)
            is_sure = finding.sure and bool(_changes(prose, finding))
            findings.append(replace(finding, start=start, end=end, word=text[start:end], sure=is_sure))
        return findings

    def correct(self, text: str, markup: str = "none", accepted: Collection[str] = (), page: Page | None = None) -> str:
        """With the sure findings applied."""
        prose, parts, done = prose_of(text, checked(markup)), [], 0
        for finding in self._in_prose(prose, accepted, page):
            for start, end, new in _changes(prose, finding) if finding.sure else ():
                parts += [text[done:start], new]
                done = end
        return "".join([*parts, text[done:]])

    def corrections(self, sentence: Sentence) -> dict[int, tuple[str, float]]:
        """The sure corrections of a tagged sentence: each token's new text and its confidence, by its place."""
        found = {}
        for case, finding in self._findings(sentence, 0, (), _NO_PAGE):
            if not finding.sure:
                continue
            new = finding.suggestions[0]
            if case.end == case.first + 1:
                found[case.first] = new, finding.confidence
            elif pieces := _shared_out(new, sentence.texts()[case.first : case.end]):
                found |= {case.first + number: (piece, finding.confidence) for number, piece in pieces.items()}
        return found

    def _in_prose(self, prose: Prose, accepted: Collection[str], page: Page | None) -> Iterator[Finding]:
        lines, offset = lines_of(prose.text), 0
        pages = Pages(lines)
        for block in self.engine.blocks(lines, "text"):
            around = page or pages.at(offset)
            for sentence in self.engine.sentences(block, "text"):
                for _, finding in self._findings(sentence, offset, accepted, around):
                    yield finding
            offset += len(block)

    def _findings(
        self, sentence: Sentence, offset: int, accepted: Collection[str], page: Page
    ) -> Iterable[tuple[Case, Finding]]:
        found: dict[int, tuple[Case, Finding]] = {}
        for case in self.cases.of(sentence, self._is_reversed(page)):
            shares = self.shares(case, page)
            kind: Kind = "real-word" if case.is_word else "non-word"
            if shares[0] > 1 - REPORTED[kind] or (accepted and self._is_accepted(case.text, accepted)):
                continue
            ranked = sorted(zip(shares, case.options, strict=True), key=lambda pair: -pair[0])
            offers = [(share, option.spelling) for share, option in ranked if option.spelling]
            likely = dict.fromkeys(text for share, text in offers if share >= LEAST_SHARE * offers[0][0])
            start, end = sentence.get(case.first, layout.START), sentence.get(case.end - 1, layout.END)
            is_sure = bool(offers) and sum(share for share, text in offers if text == offers[0][1]) >= SURE
            suggestions, confidence = tuple(likely)[:MOST_SUGGESTIONS], round(1 - shares[0], 3)
            finding = Finding(offset + start, offset + end, case.text, kind, suggestions, confidence, is_sure)
            if case.first not in found or confidence > found[case.first][1].confidence:
                found[case.first] = case, finding
        return found.values()

    def shares(self, case: Case, page: Page = _NO_PAGE) -> list[float]:
        """The probability of each option."""
        total = self.model.weights.total
        odds = [
            total(array("q", keys), len(keys)) / layout.UNIT - cost if keys else -cost for _, cost, keys in case.options
        ]
        if case.reason == SPELLING and max(odds[1:], default=-math.inf) > odds[0] - ECHO - 4:
            counts, own = page.counts, self.candidates.words[case.text]
            # Writers repeat a listed misspelling as faithfully as a name.
            if counts[case.text] > 1 and not (own and own.is_misspelt) and not page.is_reversed:
                odds[0] += RECURRENCE * math.log2(min(counts[case.text], 16))
            odds = [
                value + ECHO * (option.spelling in counts) for value, option in zip(odds, case.options, strict=True)
            ]
        best = max(odds)
        weights = [math.exp(value - best) for value in odds]
        return [weight / sum(weights) for weight in weights]

    def _is_accepted(self, text: str, accepted: Collection[str]) -> bool:
        """Also with endings."""
        if self.context.key(text) in accepted:
            return True
        guesses = self.engine.tagger.reader.reader.guesses(text)
        return any(self.context.key(tags[: tags.find("+")]) in accepted for _, tags, *_ in guesses)

    def _is_reversed(self, page: Page) -> bool:
        """Whether it lacks the ligature, and two words that have its letters reversed are common only the other way."""
        if page.is_reversed is None:
            slips, candidates = self.model.slips, self.candidates
            suspects = page.counts if page.text.count(slips.reversed) > 1 and slips.ligature not in page.text else ()
            signs = (
                text
                for text in suspects
                if slips.reversed in text
                and not ((own := candidates.words[text]) and own.cost < COMMON)
                and any(word.cost < FAMILIAR for word, _ in candidates.unreversed(text, REVERSED_PAGE))
            )
            page.is_reversed = bool(next(signs, "") and next(signs, ""))
        return page.is_reversed


def _changes(prose: Prose, finding: Finding) -> list[Change]:
    """None, if the first suggestion would disturb the markup."""
    return prose.changes(finding.start, finding.end, finding.suggestions[0], True)


def _shared_out(new: str, texts: list[str]) -> dict[int, str]:
    """The correction of several tokens as that of the one in which it lies. How they are spaced is not changed."""
    letters = new.replace(" ", "").replace("\u200c", "")
    for number, text in enumerate(texts):
        before, after = "".join(texts[:number]), "".join(texts[number + 1 :])
        own = letters[len(before) : len(letters) - len(after)]
        if own and own != text.replace("\u200c", "") and before + own + after == letters:
            return {number: own}
    return {}
