"""Which tense a run of words is in."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from ..support.memo import Memo
from .meanings import Meaning
from .readings import words_of
from .tags import Features
from .tenses import Slot, Tense
from .verbs import VERB_CLASSES, Verbs, is_inflection

_LONGEST_GAP = 15
_ENDS_CLAUSE = ("CCONJ", "SCONJ", "PUNCT")


class Word(NamedTuple):
    """One reading. Only a verb's form has `tags`: those that tell its tense."""

    lemma: str
    upos: str
    tags: frozenset[str] = frozenset()
    person: str = ""
    negated: bool = False
    preverb: str = ""  # a preposition that leans on it, or the next verb's preverb on an auxiliary


class Match(NamedTuple):
    tense: Tense
    places: tuple[int, ...]  # of the tense's words
    main: int  # the place of the verb itself
    verb: str
    person: str
    negated: bool

    @property
    def start(self) -> int:
        """The place before which a compound's first part stands."""
        return self.places[self.tense.gap]


class Matcher:
    def __init__(self, verbs: Verbs) -> None:
        self.verbs = verbs
        self.tags = verbs.grammar.tagset.tags
        self.wanted = Memo(self._wanted)
        self.starting = Memo(self._starting, 5000)
        self.auxiliaries = {slot.lemma for tense in verbs.tenses.rows for slot in tense.slots}

    def word(self, tags: str, upos: str) -> Word:
        """From a reading's tag string."""
        *leaning, (lemma, meaning) = words_of(tags, self.verbs.grammar.tagset)
        if meaning.tags[0].upos not in VERB_CLASSES or "#" in tags:
            return Word(lemma, upos)
        preverb = leaning[-1][0] if leaning and meaning.tags[0].upos == "AUX" else ""
        return Word(lemma, upos, *self._told(_inflection(meaning)), preverb)

    def feats(self, match: Match) -> Features:
        person = self.tags[match.person].feats if match.person else {}
        return Features({**match.tense.feats, **person, **({"Polarity": "Neg"} if match.negated else {})})

    def matches(self, words: Sequence[Word], start: int, light: Container[int] = ()) -> Iterator[Match]:
        """Longest first, and without regard to the verbs that a tense is for. A `light` verb is no auxiliary."""
        first = words[start]
        for tense, main in self.starting[first.lemma if first.lemma in self.auxiliaries else "", first.tags]:
            places, person, negated = [], "", False
            place = start
            for number, slot in enumerate(tense.slots):
                if number and number == tense.gap:
                    place = _after_gap(words, place)
                if place == len(words) or not self.fits(words[place], slot) or (slot.lemma and place in light):
                    break
                if slot.agrees and (person := person or words[place].person) != words[place].person:
                    break
                negated |= words[place].negated
                places.append(place)
                place += 1
            else:
                verb = "".join([words[place].preverb for place in places]) + words[places[main]].lemma
                if verb != words[places[main]].lemma and not self.verbs.preverbs[verb]:
                    verb = words[places[main]].lemma
                yield Match(tense, tuple(places), places[main], verb, person, negated)

    def fits(self, word: Word, slot: Slot) -> bool:
        tags, person, _ = self.wanted[slot.tags]
        if word.tags != tags or slot.lemma not in ("", word.lemma) or (word.negated and not slot.negates):
            return False
        return bool(word.person) if slot.agrees else word.person == person

    def with_preverb(self, words: Sequence[Word], match: Match) -> str | None:
        """The prefixed verb, if the word before is its preverb."""
        if not match.start or words[match.start - 1].tags:
            return None
        preverb = words[match.start - 1].lemma
        verb = preverb + match.verb
        return verb if len(preverb) < 5 and self.verbs.preverbs[verb] == preverb else None

    def _wanted(self, names: frozenset[str]) -> tuple[frozenset[str], str, bool]:
        return self._told([name for name in names if name in self.tags])

    def _told(self, names: list[str]) -> tuple[frozenset[str], str, bool]:
        """A tag without features, as that of a missing prefix, changes no tense."""
        person = next((name for name in names if name in self.verbs.persons), "")
        telling = {name for name in names if self.tags[name].feats or self.tags[name].more_feats}
        return frozenset(telling - {person, self.verbs.negation}), person, self.verbs.negation in names

    def _starting(self, key: tuple[str, frozenset[str]]) -> list[tuple[Tense, int]]:
        lemma, tags = key
        found = [
            (tense, main)
            for tense in self.verbs.tenses.rows
            if tense.slots and tense.slots[0].lemma in ("", lemma) and self.wanted[tense.slots[0].tags][0] == tags
            if (main := tense.main) is not None
        ]
        return sorted(found, key=lambda pair: -len(pair[0].slots))


def _inflection(meaning: Meaning) -> list[str]:
    return [tag.name for tag in meaning.tags if is_inflection(tag)]


def _after_gap(words: Sequence[Word], start: int) -> int:
    """The place of the clause's next verb, or the end of the words."""
    if start < len(words) and words[start].upos not in _ENDS_CLAUSE:
        for place in range(start, min(start + _LONGEST_GAP + 1, len(words))):
            word = words[place]
            if word.upos in VERB_CLASSES or (word.tags and place + 1 == len(words)):
                return place
            if word.upos == "SCONJ":
                break
    return len(words)
