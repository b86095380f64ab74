"""Choose among a token's options: by typed marks, by the tagger's analysis, and by the decision lists."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..kernel import layout
from ..kernel.cues import Ballot, CueTable, Poll
from ..kernel.inline import mix
from ..kernel.weights import Rows, Weights, pack_rows, text_key
from ..kernel.words import Sentence, Words
from ..tagging.forms import Candidate, Form, Reading, spelling_of
from ..tagging.model import new_sheet
from ..tagging.signatures import UPOS, class_bits, class_number, tense_number
from ..tagging.words import lemma_as
from .cues import EDGE, WINDOW
from .lists import Lists
from .options import Option, has_marks, may_have_options, obeys, options_of, shares
from .sounds import Sounds

# The weights were fitted on the training sentences, balanced and natural ones together.
PRIOR = 0.35  # the weight of a reading's share, against the cues'
SAME_CLASS = 0.1
SAME_READING = 0.1
SETTLED = 6.0  # for the reading that the tagger chose, where the ambiguity comes from inflection
SURPRISE = 1.0
SLOT = 0.45  # the tagger is swayed by the word's commoner reading; its neighbours' tags are not
SURE = 0.95  # the share by which the evidence overrules the tagger's class
_CLASSES = 32  # in the kernel's table of slots
_VERBS = frozenset(("VERB", "AUX"))
_NOMINALS = frozenset(("NOUN", "PROPN", "ADJ", "ADV"))
_BROAD = {"PROPN": "NOUN", "AUX": "VERB", "SCONJ": "CCONJ"}


class Settings(NamedTuple):
    """In the kernel's terms."""

    combines: bool
    edge: int = text_key(EDGE)
    window: int = WINDOW
    echo_weight: float = 1.0  # of two tenses that are written alike, for that of the nearest other verb
    sole_weight: float = 2.5  # for a verb, in a sentence that has no other
    sole_classes: int = class_bits(*_VERBS)


def broad(upos: str) -> str:
    return _BROAD.get(upos, upos)


class Ways:
    """A word's options, with the cues of all of them."""

    __slots__ = ("by_marks", "commonest", "is_listed", "options", "priors", "table", "tenses")

    def __init__(self, form: Form, options: list[Option], table: CueTable | None) -> None:
        is_marked = has_marks(form.text)
        allowed = [not is_marked or obeys(form.text, option) for option in options]
        self.options = options
        self.table = table
        self.by_marks = allowed.count(True) == 1
        self.priors = [
            PRIOR * option.prior - 100 * (any(allowed) and not is_allowed)
            for option, is_allowed in zip(options, allowed, strict=True)
        ]
        self.commonest = options[self.priors.index(max(self.priors))]
        self.is_listed = options[0].is_listed
        self.tenses = len({tense for option in options for tense in _tenses(option)}) > 1


@dataclass(frozen=True)
class Decision:
    option: Option
    confidence: float
    evidence: str


class Decider:
    """With `combine` off it is a plain decision list: the strongest cue decides. Not for two threads."""

    def __init__(
        self, lists: Lists, combine: bool = True, sounds: Sounds | None = None, tags: Sequence[str] = UPOS
    ) -> None:
        """`tags` are those of the tagger's model."""
        self.tags = tags
        self.lists = lists
        self.sounds = sounds or Sounds()
        self.tables: dict[tuple[tuple[str, str], ...], CueTable | None] = {}
        keys = [mix(0, text_key(word)) for word in (*lists.parsed, *lists.unparsed)]
        keys += [mix(1, text_key(lemma)) for lemma in sorted(self.sounds.ambiguous_verbs)]
        listed = Weights(Rows(pack_rows("listed", dict.fromkeys(keys, {})), "listed", 1))  # noqa: RUF024
        slots = array("d", [0]) * _CLASSES**3
        for tags, weight in lists.slots.items():
            before, after, own = map(class_number, tags)
            if max(before, after, own) <= len(UPOS):
                slots[(before * _CLASSES + after) * _CLASSES + own] = SLOT * weight
        classes = bytes([class_number(broad(upos)) for upos in ("PUNCT", *UPOS, "")]).ljust(_CLASSES, b"\0")
        self.poll = Poll(new_sheet(), listed, slots, classes, Settings(combine))

    def mark(self, sentence: Sentence, for_lemmas: bool = False) -> None:
        """Give each homograph its OPTION. With `for_lemmas`, only those whose lemma may depend on it."""
        self.poll.run(sentence, self._ballot, self._follow, for_lemmas)

    def decisions(self, sentence: Sentence) -> dict[int, Decision]:
        """After `mark`: by each homograph's place."""
        found = {}
        for place, (scores, cues, tense) in self.poll.outcomes(sentence, self._ballot).items():
            ways, best = self.ways(sentence.words, sentence.get(place, layout.ROW)), sentence.get(place, layout.OPTION)
            assert ways
            found[place] = Decision(ways.options[best], shares(scores)[best], _evidence(ways, best, cues[best], tense))
        return found

    def ways(self, words: Words, row: int) -> Ways | None:
        """None for a word that is no homograph."""
        ways: Ways | None = words.cached(self._ways, row)
        return ways

    def _ways(self, words: Words, row: int) -> Ways | None:
        form = Form(words, row)
        options = options_of(form, self.lists, self.sounds)
        return Ways(form, options, self._table(options)) if options else None

    def _table(self, options: list[Option]) -> CueTable | None:
        key = tuple([("" if option.entry is None else option.entry.word, option.sense) for option in options])
        if key not in self.tables:
            rows = [
                (number, cue.weight, cue.text)
                for number, option in enumerate(options)
                for cue in (option.entry.cues if option.entry else ())
                if cue.pron == option.sense
            ]
            numbers, weights, texts = map(list, zip(*rows, strict=True)) if rows else ([], [], [])
            self.tables[key] = CueTable(numbers, weights, texts, "\u200c") if rows else None
        return self.tables[key]

    def _ballot(self, words: Words, number: int) -> Ballot | None:
        """None if the word, or the reading that the tagger chose, is no homograph."""
        row, reading, _, _, _, tag_class = words.candidate(number)
        if not may_have_options(spelling_of(words, row), Reading(words, reading), self.lists):
            return None
        if (ways := self.ways(words, row)) is None:
            return None
        fitting = [reading in [own.number for own in option.readings] for option in ways.options]
        if not ways.is_listed and not any(fitting):
            return None
        upos = UPOS[tag_class - 1] if tag_class <= len(UPOS) else ""
        # A sense that the lexicon lacks can stand for any word but a function word whose own sound is known.
        is_open = upos in _NOMINALS or upos in _VERBS or not any(fitting)
        options = []
        for option, score, fits in zip(ways.options, ways.priors, fitting, strict=True):
            classes = tenses = 0
            if option.is_listed or ways.tenses:
                score += _agreement(ways, option, upos, fits and not ways.tenses)
                classes = class_bits(*map(broad, option.classes))
                tenses = sum({1 << tense_number(tense) for tense in _tenses(option)}) if ways.tenses else 0
            else:  # it arises from inflection, which the tagger has settled
                score += SETTLED * fits
            options.append(
                (score, classes, tenses, option.classes[0] in _VERBS, fits or (is_open and not option.readings))
            )
        return Ballot(options, ways.table, [number for number, option in enumerate(options) if option[4]])

    def _follow(self, sentence: Sentence, place: int, ballot: Ballot, best: int) -> int:
        """
        The token's tag, lemma and pronunciation come from one reading. So either the evidence overrules the tagger,
        and the candidate that agrees with it is chosen, or the best option of the tagger's reading is.
        """
        words, tagged = sentence.words, sentence.get(place, layout.TAGGED)
        alike, other = words.cached(self._followers, tagged)[best]
        if alike is not None:
            return int(alike)
        ways, scores = self.ways(words, sentence.get(place, layout.ROW)), self.poll.outcome()[0]
        assert ways and isinstance(ballot.ways, list)
        agreeing: list[int] = ballot.ways
        if other is not None and (ways.by_marks or not agreeing or shares(scores)[best] > SURE):
            return int(other)
        if agreeing and not ways.by_marks:
            sentence.set(place, layout.OPTION, max(agreeing, key=scores.__getitem__))
        return tagged

    def _followers(self, words: Words, number: int) -> list[tuple[int | None, int | None]]:
        """For each option, a candidate of the same class and clitics, and else one of the tagger's others."""
        chosen = Candidate(words, number)
        ways, own = self.ways(words, chosen.row), chosen.reading.signature
        assert ways
        first = words.word(chosen.row, layout.FIRST_CANDIDATE)
        rivals = {first + n: words.candidate(first + n)[1] for n in range(words.word(chosen.row, layout.CANDIDATES))}
        followers = []
        for option in ways.options:
            readings = {reading.number: reading for reading in option.readings}
            alike = [
                r.number for r in option.readings if (r.signature.upos, r.signature.after) == (own.upos, own.after)
            ]
            others = [
                other
                for other, its in rivals.items()
                if its in readings and lemma_as(readings[its], Candidate(words, other).upos) == readings[its].lemma
            ]
            unweighed = [reading for reading in option.readings if reading.signature.upos in self.tags]
            if unweighed and not alike and not others:  # the tagger passes over a word's rare readings
                signature = unweighed[0].signature
                tag, tag_class = self.tags.index(signature.upos), class_number(signature.upos)
                others.append(words.with_tag(number, unweighed[0].number, tag, signature.kind, tag_class))
            followers.append((words.with_reading(number, alike[0]) if alike else None, others[0] if others else None))
        return followers


def _agreement(ways: Ways, option: Option, upos: str, fits: bool) -> float:
    score = SAME_CLASS * _same_class(upos, option.classes) + SAME_READING * fits
    # The tagger leans to the commoner reading, so when it goes against it, it has good reason.
    if fits and not _same_class(upos, ways.commonest.classes):
        score += SURPRISE + PRIOR * max(ways.commonest.prior - option.prior, 0)
    return score


def _same_class(upos: str, classes: tuple[str, ...]) -> float:
    if upos in classes:
        return 1.0
    # The tagger often confuses these, and seldom any of them with a verb.
    return 0.7 if any(upos in group and not group.isdisjoint(classes) for group in (_NOMINALS, _VERBS)) else 0.0


def _tenses(option: Option) -> list[str]:
    return [reading.signature.tense for reading in option.readings if reading.signature.tense]


def _evidence(ways: Ways, best: int, cue: int, nearest_tense: int) -> str:
    if ways.by_marks:
        return "vowel marks"
    if cue and ways.table is not None:
        return ways.table.text(cue)
    for tense in _tenses(ways.options[best]):
        if tense_number(tense) == nearest_tense:
            return f"Tense={tense}"
    return "commonest reading" if ways.priors[best] == max(ways.priors) else "analysis"
