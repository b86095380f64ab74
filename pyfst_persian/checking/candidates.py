"""What a typed word may have been meant as. Costs are -ln of probabilities."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..kernel.layout import COST_UNIT
from ..kernel.search import Path
from ..language_models.model import UNKNOWN, Gram
from ..morphology import evidence
from ..morphology.readings import without_gaps, words_of, written
from ..morphology.variants import BITS, VIA_NAMES
from ..support.memo import Memo
from ..tagging.reading import FormReader
from .context import Context
from .model import Model
from .slips import Slip
from .vocabulary import Vocabulary

LONGEST_WORD = 30
MOST_CANDIDATES = 8
BEAM = 9.0  # behind the best candidate, out of context
UNLISTED = 13.5  # the least cost of a word that the language model lacks
EVERYDAY, RARE, FAR_FETCHED = 9.5, 17.0, 19.0  # the costs of such words
LISTED_SLIP = Slip(3.0, "listed")
SPLIT = Slip(6.5, "split")  # where the missing space can hardly be seen
JOINED = Slip(9.5, "joined")
HALF_SPACE = Slip(8.0, "half-space")  # in place of a space
LEAST_SLIP = 4.0
# Two slips are looked for where one explains the word no better than this, and it does not look like gibberish.
POOR = 26.0
GIBBERISH, ODD_LETTER = 3.0, 7.0  # what a letter of a word may cost, and what a slip adds
_SEARCH_BEAM, _MOST_PATHS, _CAP = 700, 12, 3600
_MARK_AT_END = re.compile("[\u0650\u0654]$")
_DATED = re.compile(r"\+Old|(\+V)\+Alt")  # of the accepted variants, only those of verbs are frowned on
is_dated = _DATED.search
_is_stretched = re.compile(r"(.)\1\1").search
_BOUNDARY = re.compile("[-=]")


class Word(NamedTuple):
    """A spelling that the grammar reads as it stands, or several with spaces between them."""

    spelling: str
    cost: float  # out of context
    weight: float  # the grammar's own cost
    tokens: Gram
    sort: int  # its class and its kind of ending
    is_informal: bool
    is_obscene: bool
    is_misspelt: bool


class Candidate(NamedTuple):
    word: Word
    slip: Slip


class Candidates:
    def __init__(self, reader: FormReader, context: Context, model: Model) -> None:
        self.signatures = reader.signatures
        self.plain = reader.reader.plain
        self.grammar = grammar = reader.reader.grammar
        self.non_joining = tuple(grammar.letter_sets.get("NonJoining", ""))
        self.context = context
        self.model = model
        self.slips = model.slips
        stages = {name: (variant.whole, variant.bit, 1) for name, variant in grammar.variants.items()}
        self.by_hand = [stages[name] for name in ("typo",) if name in stages]
        self.by_ear = [stages[name] for name in ("homophone", "phonetic") if name in stages]
        self.stretched = [stages[name] for name in ("expressive",) if name in stages]
        self.vocabulary = Vocabulary(context, self.slips)
        self.may_be_obscene = re.compile("|".join(map(re.escape, sorted(model.obscene)))).search
        self.words = Memo(self._word, 20_000)
        self.folded = Memo(self._folded, 20_000)
        self.of = Memo(self._of, 5000)

    def _folded(self, text: str) -> str:
        return self.slips.fold(self.context.key(text))

    def _word(self, text: str) -> Word | None:
        if not (paths := self.plain(text)):
            return None
        cost, tags, morphemes, _, _ = paths[0]
        token, weight = self.context.token(text), cost / COST_UNIT
        if token == UNKNOWN:
            mixed = max(weight, UNLISTED)
        else:  # the grammar knows more text, and the language model knows the form
            mixed = -math.log(0.8 * math.exp(-self.context.cost(token)) + 0.2 * math.exp(-weight))
        head = tags.rfind("=") + 1
        signature = self.signatures[tags[:head], tags[tags.index("+", head) :], True]
        spelling = written(morphemes)
        is_misspelt = self._misspelling(text, paths) is not None
        # An everyday word may share its stem with an obscenity.
        is_obscene = (mixed > EVERYDAY or spelling in self.model.obscene) and self._is_obscene(paths)
        return Word(spelling, mixed, weight, (token,), signature.class_key, signature.informal, is_obscene, is_misspelt)

    def _misspelling(self, text: str, paths: list[Path]) -> Path | None:
        """The lenient rules also read a right word as its listed misspelling, so the letters decide."""
        path = evidence.misspelling(paths, self.grammar.tagset)
        if path is None or path is paths[0]:
            return path
        key = self.context.key
        return path if key(written(path[2])) == key(text) != key(written(paths[0][2])) else None

    def _is_obscene(self, paths: list[Path]) -> bool:
        """By a likely reading, or by the stem that it is derived from."""
        obscene, tagset = self.model.obscene, self.grammar.tagset
        if not self.may_be_obscene(" ".join([path[1] for path in paths])):
            return False
        for cost, tags, morphemes, _, _ in paths:
            if cost > paths[0][0] + 3 * COST_UNIT:
                break
            for lemma, meaning in words_of(tags, tagset):
                stems = _BOUNDARY.split(morphemes) if meaning.derived else ()
                if lemma in obscene or any(stem.strip("\u200c") in obscene for stem in stems):
                    return True
        return False

    def phrase(self, texts: list[str]) -> Word | None:
        words = [word for text in texts if (word := self.words[text]) and not word.is_misspelt]
        if len(words) < len(texts):
            return None
        tokens = tuple([word.tokens[0] for word in words])
        inner = sum(self.context.gains(tokens[n - 1 : n], tokens[n : n + 1], UNKNOWN)[0] for n in range(1, len(words)))
        cost, is_obscene = sum(word.cost for word in words) - inner, any(word.is_obscene for word in words)
        return Word(" ".join(texts), cost, cost, tokens, words[0].sort, words[-1].is_informal, is_obscene, False)

    def standard(self, text: str) -> Candidate | None:
        """What a listed misspelling stands for."""
        if path := self._misspelling(text, self.plain(text)):
            spelling = evidence.mended(self.grammar, path[1], path[2])
            if (word := self.words[spelling]) and not word.is_obscene:
                return Candidate(word._replace(spelling=spelling), LISTED_SLIP)
        return None

    def modern(self, text: str) -> Word | None:
        """Today's spelling, if the likeliest reading is in one that has been given up."""
        _, tags, morphemes, _, _ = self.plain(text)[0]
        if not is_dated(tags) or self.context.key(written(morphemes)) != self.context.key(text):
            return None
        if not (paths := self.grammar.write(_DATED.sub(r"\1", tags))):
            return None
        spelling = written(paths[0][2]).removesuffix("\u0650")
        word = self.words[spelling] if self.folded[spelling] != self.folded[text] else None
        return word._replace(spelling=spelling) if word and not word.is_obscene else None

    def unreversed(self, text: str, slip: Slip) -> Iterator[Candidate]:
        """With the letters of the ligature put back in order, at one place or at all."""
        slips = self.slips
        for meant, stretch in slips.unstretched(self.context.units.spelling(text)):
            word = self.words[meant] if stretch.kind == "reversed" else None
            if word and not word.is_misspelt and not word.is_obscene:
                yield Candidate(word, slip)

    def _of(self, text: str) -> list[Candidate]:
        """Likeliest first, out of context."""
        typed, own = self.folded[text], self.words[text]
        found: dict[str, Candidate] = {}

        def cost(candidate: Candidate) -> float:
            return candidate.word.cost + candidate.slip.cost

        def offer(spelling: str, slip: Slip) -> None:
            word = self.words[spelling]
            if word and not word.is_misspelt and not word.is_obscene and (key := self.folded[word.spelling]) != typed:
                old = found.get(key)
                if old is None or word.cost + slip.cost < cost(old):
                    found[key] = Candidate(word, slip)

        if own and own.is_misspelt:
            return [standard] if (standard := self.standard(text)) else []
        if len(typed) <= LONGEST_WORD:
            for spelling, slip in self._one_slip(typed):
                offer(spelling, slip)
            if own is None or own.cost > RARE:
                found |= {candidate.word.spelling: candidate for candidate in self._splits(text)}
        letters = self.model.letters.cost(typed)
        # The transducers reach the forms that the language model lacks, but take longer.
        if own.cost > FAR_FETCHED if own else _is_stretched(typed) or not is_gibberish(typed, letters):
            for spelling, slip in self._recovered(text, typed):
                offer(spelling, slip)
        is_poor = own is None and min(map(cost, found.values()), default=POOR) >= POOR
        if is_poor and 5 <= len(typed) <= 16 and not is_gibberish(typed, letters):
            for spelling, slip in self._two_slips(typed):
                offer(spelling, slip)
        ranked = sorted(found.values(), key=lambda candidate: (cost(candidate), candidate.word.spelling))
        kept = [candidate for candidate in ranked[:MOST_CANDIDATES] if cost(candidate) < cost(ranked[0]) + BEAM]
        return [_with_ezafe(candidate, text) for candidate in kept] if _MARK_AT_END.search(text) else kept

    def _one_slip(self, typed: str) -> Iterator[tuple[str, Slip]]:
        for meant in self.vocabulary.near(typed):
            if slip := self.slips.between(meant, typed):
                yield self.vocabulary.keys[meant], slip
        for meant, slip in self.slips.unstretched(typed):
            yield self.vocabulary.keys.get(meant, meant), slip

    def _splits(self, text: str) -> Iterator[Candidate]:
        """Into two words of the language model."""
        spelling, listed = self.context.units.spelling(text), self.context.listed
        letters = without_gaps(spelling)
        for cut in range(1, len(spelling)):
            head, tail = spelling[:cut], spelling[cut:].lstrip("\u200c")
            if head[-1] != "\u200c" and (start := without_gaps(head)) in listed and letters[len(start) :] in listed:
                word = self.phrase([head, tail])
                if word and not word.is_obscene and min(len(head), len(tail)) >= self._shortest(head, tail):
                    slip = SPLIT if head.endswith(self.non_joining) else JOINED
                    yield Candidate(word, HALF_SPACE if spelling[cut] == "\u200c" else slip)

    def _shortest(self, head: str, tail: str) -> int:
        """A piece of one letter must be a common word."""
        word = self.words[min(head, tail, key=len)]
        return 1 if word and word.cost < 5 else 2

    def _two_slips(self, typed: str) -> Iterator[tuple[str, Slip]]:
        """The first is one of the likelier kinds: a letter too many, or one that sounds alike."""
        slips = self.slips
        middles = {typed[:place] + typed[place + 1 :] for place in range(len(typed))}
        for place, letter in enumerate(typed):
            middles.update(typed[:place] + other + typed[place + 1 :] for other in slips.homophones.get(letter, ""))
        for middle in sorted(middles):
            if first := slips.between(middle, typed):
                for meant, second in self._one_slip(middle):
                    # Whoever slips once is likelier to slip again.
                    yield meant, Slip(first.cost + second.cost - 3, "two")

    def _recovered(self, text: str, typed: str) -> Iterator[tuple[str, Slip]]:
        """The transducers' spellings, which keep the register that was typed."""
        grammar = self.grammar
        searches = [(self.by_hand, 0), (self.by_ear, 0)]
        if re.search(r"(.)\1", typed):
            searches.append((self.stretched, BITS["expressive"]))
        for stages, shortening in searches:
            for cost, _, morphemes, _, via in grammar.search(
                text, grammar.lexicon, stages, shortening, _SEARCH_BEAM, _MOST_PATHS, _CAP
            ):
                spelling = written(morphemes).removesuffix("\u0650")
                if not via or not (word := self.words[spelling]):
                    continue
                slip = self.slips.between(self.folded[spelling], typed)
                if via != BITS["typo"] and (slip is None or slip.kind not in ("sound", "double")):
                    own = Slip(max(cost / COST_UNIT - word.weight, LEAST_SLIP) + 2, VIA_NAMES[via][-1])
                    slip = min(own, slip or own)
                if slip:
                    yield spelling, slip


def is_gibberish(folded: str, letters: float, margin: float = 0.0) -> bool:
    """`letters` is what its letters cost as those of a name. `margin` allows so much more for each."""
    return letters > (GIBBERISH + margin) * (len(folded) + 1) + ODD_LETTER


def _with_ezafe(candidate: Candidate, typed: str) -> Candidate:
    """A typed mark of the ezafe stays where the last letter does."""
    word = candidate.word
    if word.spelling[-1:] != typed[-2:-1]:
        return candidate
    return Candidate(word._replace(spelling=word.spelling + typed[-1]), candidate.slip)
