"""The doubtful words of a tagged sentence, each with its explanations and the features that weigh them."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..kernel import layout
from ..kernel.features import Scorer
from ..kernel.weights import text_key
from ..kernel.words import Sentence, Words
from ..language_models.model import UNKNOWN
from ..language_models.units import is_word
from ..morphology.readings import written
from ..morphology.variants import BITS
from ..support.memo import Memo
from ..tagging.forms import Reading
from ..tagging.model import new_sheet
from .candidates import RARE, SPLIT, UNLISTED, Candidate, Candidates, Word, is_dated, is_gibberish
from .confusions import Member
from .slips import Slip

# Why a word is doubted. Each is a section of checker.features.
SPELLING, CONFUSION, EZAFE = REASONS = ("spelling", "confusion", "ezafe")
COMMON = 14.3  # a word that costs less is not doubted, unless it is a listed confusion
NAME = 5.5  # the cost of a word's being one that the lexicon lacks; its letters come on top
OTHER_SLIP, ANY_LETTER = 10.0, 3.3  # the costs of a slip that no candidate undoes
NO_NAME = 3.0  # the log odds that gibberish is a slip
DATED = 1.0  # the log odds that a spelling which has been given up is unwanted
FAMILIAR = 12.0  # a rarer word with a final he is more often a name or an Arabic form
HE_FOR_EZAFE = Slip(5.0, "ezafe")
REVERSED_PAGE = Slip(0.0, "reversed")
BESIDE_CUE, NEAR_CUE, NEAR = 4.0, 1.5, 7
TRUST = 0.6  # in the costs, before the features correct them
HOPELESS = 7.0  # where the typed word leads by this much, no feature is asked
_VOWEL_MARK = re.compile("[\u064c-\u0652].")
_BOUNDARY = re.compile("[-=]")

Feature = tuple[object, ...]


class Option(NamedTuple):
    """`spelling` is empty for the word as typed, and for a slip without a candidate."""

    spelling: str
    cost: float
    keys: list[int]


class Case(NamedTuple):
    """The tokens from `first` up to `end`. The first option is that they are right."""

    first: int
    end: int
    text: str
    reason: str
    is_word: bool
    options: list[Option]


class Token(NamedTuple):
    """What holds for a word's reading wherever it stands."""

    is_persian: bool = False
    is_doubtful: bool = False
    is_informal: bool = False
    lemma: str = ""
    morphemes: tuple[str, ...] = ()
    confusable: int = -1  # which of the morphemes
    without_he: str = ""
    ends_misspelling: bool = False
    is_dated: bool = False


class Cases:
    def __init__(self, candidates: Candidates, confusions: dict[str, list[Member]]) -> None:
        self.candidates = candidates
        self.context = candidates.context
        self.model = model = candidates.model
        self.confusions = confusions
        self.sheet = new_sheet()
        self.scorers = {name: Scorer(model.templates.program(name), None) for name in (*REASONS, "fit")}
        self.keys: Memo[Feature, int] = Memo(lambda feature: text_key(" ".join(map(str, feature))), 50_000)
        self.silent_he = tuple(candidates.grammar.letter_sets.get("SilentH", ""))

    def of(self, sentence: Sentence, is_reversed: bool = False, only: int | None = None) -> Iterator[Case]:
        """`is_reversed` says that the document's ligatures are. Training asks `only` for the word at one offset."""
        tokens = self.tokens(sentence)
        view = _View(self, sentence, tokens)
        touches, end = sentence.has_touching_words(), 0
        for place, token in enumerate(tokens):
            if place < end or not token.is_persian or (only is not None and only != sentence.get(place, layout.START)):
                continue
            end = place + 1
            while touches and end < len(tokens) and tokens[end].is_persian and not view.gap(end):
                end += 1
            found = []
            if end > place + 1:  # the tagger has cut it, but it counts as typed
                found.append(view.spelling(place, end))
            elif end < len(tokens) and tokens[end].ends_misspelling and (compound := view.compound(place)):
                found.append(compound)
                end += 1
            else:
                if is_reversed and (reversal := view.reversal(place)):
                    found.append(reversal)
                elif token.is_dated and (dated := view.dated(place)):
                    found.append(dated)
                elif token.is_doubtful:
                    found.append(view.spelling(place, end))
                if token.confusable >= 0:
                    found.append(view.confusion(place))
                if token.without_he and end < len(tokens) and tokens[end].is_persian:
                    found.append(view.ezafe(place))
            if found:
                yield from filter(None, found)

    def tokens(self, sentence: Sentence) -> list[Token]:
        return sentence.cached(self._token, layout.TAGGED)

    def _token(self, words: Words, number: int) -> Token:
        """Most words are settled by the tagger's table alone."""
        row, reading = words.candidate(number)[:2]
        signature, lemma, morphemes, _, _, via = words.reading(reading)
        text = words.texts[row]
        if not morphemes and not is_word(text):
            return Token()
        first = words.word(row, layout.FIRST_READING)
        best = Reading(words, first)
        routes = [words.reading_value(first + n, layout.READING_VIA) for n in range(words.word(row, layout.READINGS))]
        is_sound, is_doubtful = True, False
        if not morphemes or best.via or best.cost > COMMON * layout.COST_UNIT or BITS["misspelling"] in routes:
            word = self.candidates.words[text]
            is_sound = word is not None and not word.is_misspelt
            is_doubtful = not word or word.is_misspelt or (word.cost > COMMON and " " not in text)
        pieces = () if via or not is_sound else tuple(_BOUNDARY.split(morphemes.replace("\u200c", "")))
        confusable = [n for n, piece in enumerate(pieces) if piece in self.confusions]
        return Token(
            True,
            is_doubtful and len(self.candidates.folded[text]) > 1,
            signature.informal and not via,
            lemma,
            pieces,
            confusable[0] if confusable else -1,
            self._without_he(text, best) if is_sound and text.endswith(self.silent_he) else "",
            best.morphemes.startswith(self.model.second_parts),
            is_sound and not best.via and is_dated(best.signature.tail) is not None,
        )

    def _without_he(self, text: str, best: Reading) -> str:
        """The word before a final he, if that is a colloquial ending of a familiar noun or adjective."""
        is_ending = best.morphemes[-2:-1] in ("-", "=") and best.signature.informal and not best.via
        if not is_ending or best.signature.upos not in ("NOUN", "PROPN", "ADJ", "ADP", "ADV", "PRON", "DET"):
            return ""
        bare = self.candidates.words[written(best.morphemes[:-2])]
        is_familiar = bare and bare.cost < FAMILIAR and not bare.is_obscene and not bare.is_misspelt
        return text[:-1].rstrip("\u200c ") if is_familiar else ""


class _View:
    """One sentence. Each of the methods that make a case returns None if it is hopeless."""

    def __init__(self, cases: Cases, sentence: Sentence, tokens: list[Token]) -> None:
        self.cases = cases
        self.candidates = cases.candidates
        self.context = cases.context
        self.sentence = sentence
        self.tokens = tokens
        self.texts = sentence.texts()
        self.is_shown = False

    def gap(self, place: int) -> str:
        sentence = self.sentence
        return sentence.text[sentence.get(place - 1, layout.END) : sentence.get(place, layout.START)]

    def spelling(self, first: int, end: int) -> Case | None:
        text = "".join(self.texts[first:end])
        offered = self.candidates.of[text]
        phrase = self.candidates.phrase(self.texts[first:end]) if end > first + 1 else None
        if phrase and not phrase.is_obscene and phrase.spelling not in [word.spelling for word, _ in offered]:
            offered = [Candidate(phrase, SPLIT), *offered]
        if end < len(self.texts):  # a compound's second part may have been typed already
            typed_next = f"\u200c{self.texts[end]}"
            offered = [_without(candidate, typed_next) for candidate in offered]
        own, typed = self.candidates.words[text], self.candidates.folded[text]
        if own and not offered and not own.is_misspelt:
            return None
        token, letters = self.context.token(text), self.cases.model.letters.cost(typed)
        if not own and not offered and is_gibberish(typed, letters, 0.6):
            return Case(first, end, text, SPELLING, False, [Option("", NO_NAME, []), Option("", 0.0, [])])
        name = max(NAME + letters, UNLISTED)
        if own and not own.is_misspelt:
            state, cost = "known", -math.log(math.exp(-own.cost) + math.exp(-min(name, 99)))
        else:
            state = "listed" if own else "unknown"
            cost = name if own or token == UNKNOWN else self.context.cost(token)
        is_seen, length = token != UNKNOWN, min(len(typed), 10)
        parts = text.split("\u200c")
        is_careful = _VOWEL_MARK.search(text) is not None
        features: list[Feature] = [
            (state, is_seen, min(int(cost), 36) // 2),
            (state, "length", length),
            (state, "letters", min(int(4 * letters / (len(typed) + 1)), 18)),
            (state, "marks", is_careful),
            (state, "parts", len(parts) > 1 and 1 + all(self.context.token(part) != UNKNOWN for part in parts)),
            (state, "cut", min(end - first, 3)),
            (state, "weight", min(int(own.weight), 30) // 2 if own else 0, is_seen),
            (state, "pair", self._is_part(first, end)),
            (state, "informal", self._informality(first), bool(own and own.is_informal)),
        ]
        word = Word(
            "", cost, 0, (token if state != "listed" else UNKNOWN,), own.sort if own else 0, False, False, False
        )
        case = self._case(first, end, text, SPELLING, state, Candidate(word, Slip(0, "")), features, offered)
        if case and own and own.cost > RARE and not is_seen:  # the grammar reads much that nobody writes
            case = case._replace(is_word=False)
        if case and state != "known":
            keys = [
                self.cases.keys[feature] for feature in (("other", state), ("other", length), ("other", *features[2]))
            ]
            case.options.append(Option("", TRUST * (OTHER_SLIP + ANY_LETTER * len(typed)), keys))
        return case

    def reversal(self, place: int) -> Case | None:
        """Where every ligature is reversed, that is no slip: only the words and their context count."""
        text = self.texts[place]
        if not (offered := [word for word, _ in self.candidates.unreversed(text, REVERSED_PAGE)]):
            return None
        own, (before, after) = self.candidates.words[text], self.context.around(self.texts, place, place + 1)
        costs = [
            word.cost - sum(self.context.gains(before, word.tokens, after)) for word in [own or offered[0], *offered]
        ]
        options = [Option(word.spelling, cost, []) for word, cost in zip(offered, costs[1:], strict=True)]
        kept = Option("", costs[0] + (0 if own else HOPELESS), [])
        return Case(place, place + 1, text, SPELLING, own is not None, [kept, *options])

    def dated(self, place: int) -> Case | None:
        """Nothing in the sentence says whether it was chosen, so it is never sure."""
        text = self.texts[place]
        if not (word := self.candidates.modern(text)):
            return None
        return Case(place, place + 1, text, SPELLING, True, [Option("", DATED, []), Option(word.spelling, 0.0, [])])

    def compound(self, first: int) -> Case | None:
        """A listed misspelling that is typed with a space, and that the tagger took for two words."""
        if self.gap(first + 1) != " ":
            return None
        text = " ".join(self.texts[first : first + 2])
        if not (standard := self.candidates.standard(text) or self.candidates.standard(text.replace(" ", ""))):
            return None
        apart = self.candidates.phrase(self.texts[first : first + 2])
        # The language model has met the misspelling too, so its word for the pair does not count.
        cost = sum(word.cost if (word := self.candidates.words[part]) else 2 * COMMON for part in text.split())
        word = Word("", cost, 0, (UNKNOWN,), apart.sort if apart else 0, False, False, False)
        return self._case(first, first + 2, text, SPELLING, "apart", Candidate(word, Slip(0, "")), [], [standard])

    def confusion(self, place: int) -> Case | None:
        text, token = self.texts[place], self.tokens[place]
        own, *rivals = self.cases.confusions[token.morphemes[token.confusable]]
        word = self.candidates.words[text]
        offered, cues = [], []
        for rival in rivals:
            other = self.candidates.words[self.context.units.spelling(text).replace(own.stem, rival.stem, 1)]
            if other and other != word and not other.is_misspelt and not other.is_obscene:
                offered.append(Candidate(other, confusion_slip(other)))
                cues.append(self._cues(place, rival))
        if not word or not offered:
            return None
        kept = Candidate(word._replace(spelling=""), Slip(0, ""))
        return self._case(
            place, place + 1, text, CONFUSION, CONFUSION, kept, [], offered, [self._cues(place, own), *cues]
        )

    def _cues(self, place: int, member: Member) -> tuple[int, int]:
        """How many of its cues stand beside the stem, and how many near it."""
        token, size = self.tokens[place], len(self.tokens)
        before = {*token.morphemes[: token.confusable], *(self._names(place - 1) if place else ())}
        after = {*token.morphemes[token.confusable + 1 :], *(self._names(place + 1) if place + 1 < size else ())}
        others = range(max(place - NEAR, 0), min(place + 1 + NEAR, size)) if member.near else ()
        near = sum(not member.near.isdisjoint(self._names(other)) for other in others if other != place)
        return (not member.before.isdisjoint(before)) + (not member.after.isdisjoint(after)), min(near, 2)

    def _names(self, place: int) -> tuple[str, ...]:
        """By which a cue may name the token."""
        token, keys = self.tokens[place], self.context.keys
        return keys[self.texts[place]], keys[token.lemma], *token.morphemes[:1]

    def ezafe(self, place: int) -> Case | None:
        text, spelling = self.texts[place], self.tokens[place].without_he
        word, bare = self.candidates.words[text], self.candidates.words[spelling]
        if not word or not bare or self.gap(place + 1) != " ":
            return None
        kept = Candidate(word._replace(spelling=""), Slip(0, ""))
        features: list[Feature] = [(EZAFE, "informal", self._informality(place))]
        offered = [Candidate(bare._replace(spelling=spelling), HE_FOR_EZAFE)]
        return self._case(place, place + 1, text, EZAFE, EZAFE, kept, features, offered)

    def _informality(self, place: int) -> int:
        near = self.tokens[max(place - 15, 0) : place] + self.tokens[place + 1 : place + 16]
        return min([token.is_informal for token in near].count(True), 2)

    def _is_part(self, first: int, end: int) -> bool:
        """Whether it makes a known word with a neighbour, though the tagger left them apart."""
        texts, plain = self.texts, self.candidates.plain
        pairs = [texts[first - 1 : end]] * (first > 0) + [texts[first : end + 1]] * (end < len(texts))
        return end == first + 1 and any(plain(" ".join(pair)) for pair in pairs)

    def _case(
        self,
        first: int,
        end: int,
        text: str,
        reason: str,
        state: str,
        kept: Candidate,
        features: list[Feature],
        offered: list[Candidate],
        cues: list[tuple[int, int]] | None = None,
    ) -> Case | None:
        cases, rivals = self.cases, [kept, *offered]
        before, after = self.context.around(self.texts, first, end)
        gains = [self.context.gains(before, word.tokens, after) for word, _ in rivals]
        costs = [word.cost + slip.cost - sum(gain) for (word, slip), gain in zip(rivals, gains, strict=True)]
        if cues:
            costs = [
                cost - BESIDE_CUE * beside - NEAR_CUE * near for cost, (beside, near) in zip(costs, cues, strict=True)
            ]
        least = min(costs[1:], default=math.inf)
        if state in ("known", CONFUSION) and least > costs[0] + HOPELESS:
            return None
        if not self.is_shown:
            cases.sheet.show(self.sentence)
            self.is_shown = True
        surroundings = cases.scorers["fit"].keys_at(cases.sheet, first) if end == first + 1 else []
        informality, typed, options = self._informality(first), self.candidates.folded[text], []
        for number, ((word, slip), (left, right), cost) in enumerate(zip(rivals, gains, costs, strict=True)):
            if number and cost > least + HOPELESS:
                continue
            own: list[Feature] = [(reason, "left", _bin(left)), (reason, "right", _bin(right))]
            if word.sort:
                own += [(key, word.sort) for key in surroundings]
            if cues:
                own += [("beside", cues[number][0]), ("near", cues[number][1])]
            if number:
                meant = self.candidates.folded[word.spelling]
                own += [
                    (state, slip.kind),
                    (state, "cost", min(int(word.cost), 24) // 2, UNKNOWN in word.tokens),
                    (state, "lead", _bin(max(min(costs[0] - cost, 12), -8))),
                    (slip.kind, "informal", informality),
                    (slip.kind, "length", min(len(typed), 8)),
                    (state, slip.kind, "ends", meant[:1] == typed[:1], meant[-1:] == typed[-1:]),
                    (slip.kind, "half", "\u200c" in text),
                    ("register", word.is_informal, informality),
                ]
            keys = [cases.keys[feature] for feature in (own if number else own + features)]
            if not number:
                keys += cases.scorers[reason].keys_at(cases.sheet, first)
            options.append(Option(word.spelling, TRUST * cost, keys))
        return Case(first, end, text, reason, state in ("known", CONFUSION, EZAFE), options)


def confusion_slip(meant: Word) -> Slip:
    """The commoner a word is, the better its spelling is known."""
    return Slip(3.5 + max(10.5 - meant.cost, 0), CONFUSION)


def _without(candidate: Candidate, end: str) -> Candidate:
    word, slip = candidate
    return (
        Candidate(word._replace(spelling=word.spelling.removesuffix(end)), slip) if slip.kind == "listed" else candidate
    )


def _bin(value: float) -> int:
    return round(value / 1.5)
