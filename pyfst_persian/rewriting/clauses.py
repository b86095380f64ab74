"""
Rules over a clause's tags that overrule the tagger, which has seen little colloquial text.
They only choose among the readings that the grammar gave.
"""

from collections.abc import Callable, Iterator

from ..tagging.forms import Choice, Reading

# How much more than the tagger's reading another may cost: as a rule, and for a copula where speech is in doubt.
REACH = 300
CAUTIOUS_REACH = 100
SHORT = 6  # tokens; with no other sign of speech, a longer clause without a verb is a title or a list
_STOPS = frozenset(".!?\u061f\u2026")
_PAUSES = frozenset(",;:\u060c\u061b")
_VERBS = ("VERB", "AUX")
_NOUNS = ("NOUN", "PROPN")
_NOMINALS = (*_NOUNS, "PRON")


def corrections(choices: list[Choice], colloquial: bool) -> dict[int, Reading]:
    """The better readings, by their place in the line."""
    found: dict[int, Reading] = {}
    for start, end in _clauses(choices, colloquial):
        clause = _Clause(choices[start:end], colloquial)
        if colloquial or end - start <= SHORT:
            is_open = end < len(choices) and choices[end].form.text[0] in _PAUSES
            clause.find_verb(REACH if colloquial and not is_open else CAUTIOUS_REACH)
        clause.find_ezafes()
        clause.find_prepositions()
        found |= {start + place: reading for place, reading in clause.changed.items()}
    return found


def _clauses(choices: list[Choice], colloquial: bool) -> Iterator[tuple[int, int]]:
    """In formal prose a comma parts the items of a list as often as it parts clauses."""
    start = 0
    for place, choice in enumerate(choices):
        mark = choice.form.text[0]
        if mark in _STOPS or (colloquial and mark in _PAUSES):
            if start < place:
                yield start, place
            start = place + 1
    if start < len(choices):
        yield start, len(choices)


class _Clause:
    def __init__(self, choices: list[Choice], colloquial: bool) -> None:
        self.choices = choices
        self.colloquial = colloquial
        self.readings = [choice.candidate.reading for choice in choices]
        self.changed: dict[int, Reading] = {}

    def find_verb(self, reach: int) -> None:
        """A clause needs a finite verb: a seeming infinitive is a plural verb, or else the last word has a copula."""
        if any(_is_finite(reading) and not self._may_be_ezafe(at) for at, reading in enumerate(self.readings)):
            return
        words = [place for place, reading in enumerate(self.readings) if reading.path is not None]
        for place in reversed(words):
            if self._may_be_plural_verb(place, place == words[-1]) and self._change(place, _is_verb):
                return
        if len(words) > 1 and not self._is_governed(words[-1]):
            self._change(words[-1], lambda reading: _has_copula(reading) and reading.signature.upos == "ADJ", reach)

    def find_ezafes(self) -> None:
        """A seeming copula before a modifier, in a clause that has another verb, is an ezafe."""
        for place in filter(self._may_be_ezafe, range(len(self.readings))):
            verb = next(filter(_is_finite, self.readings[place + 1 :]), None)
            # A subjunctive depends on the copula, as in "it is time we went".
            if verb and _feature(verb, "Mood") != "Sub" and not _is_subject_of(self.readings[place + 1], verb):
                self._drop_copula(place)

    def find_prepositions(self) -> None:
        """An object marker follows its object: one that opens a clause or follows its verb is a preposition."""
        for place, reading in enumerate(self.readings[:-1]):
            signature = reading.signature
            if signature.upos == "SCONJ" and place:
                return  # the object may end in a relative clause
            if signature.upos != "PART" or not signature.informal or self._upos(place + 1) not in _NOMINALS:
                continue
            # With a second verb close behind, all that went before may be its object.
            is_awaited = any(map(_is_verb, self.readings[place + 1 : place + 3]))
            if place == 0 or (_is_verb(self.readings[place - 1]) and not is_awaited):
                self._change(place, lambda other: other.signature.upos == "ADP")

    def _may_be_ezafe(self, place: int) -> bool:
        """A noun with a copula, but no subject before it and a modifier or a possessor after it."""
        return (
            self._upos(place) in _NOUNS
            and _has_copula(self.readings[place])
            and place + 1 < len(self.readings)
            and self._upos(place + 1) in (*_NOMINALS, "ADJ")
            and not self._has_subject(place)
        )

    def _may_be_plural_verb(self, place: int, is_last: bool) -> bool:
        """Titles are made of infinitives too, so it takes a plural subject, or the end of a colloquial clause."""
        if _feature(self.readings[place], "VerbForm") != "Inf" or self._is_governed(place):
            return False
        subjects = [at for at in range(place) if self._upos(at) in _NOMINALS and not self._is_governed(at)]
        if not self.colloquial:
            subjects = [at for at in subjects if at == 0 and _is_everyday_subject(self.readings[at])]
        has_plural = any(self.readings[at].signature.meaning.host_feats.get("Number") == "Plur" for at in subjects)
        return has_plural or (self.colloquial and is_last)

    def _drop_copula(self, place: int) -> None:
        """The definite ending is typed the same way, and the standard language leaves it out as it does the ezafe."""
        lemma = self.readings[place].lemma
        self._change(place, lambda other: other.lemma == lemma and _feature(other, "Definite") == "Def")

    def _has_subject(self, place: int) -> bool:
        for at in reversed(range(place)):
            if _is_finite(self.readings[at]) or self._upos(at) == "SCONJ":
                break
            if self._upos(at) in (*_NOMINALS, "DET"):
                return True
        return False

    def _is_governed(self, place: int) -> bool:
        return place > 0 and (
            self._upos(place - 1) == "ADP" or "Ezafe" in self.readings[place - 1].signature.meaning.feats
        )

    def _upos(self, place: int) -> str:
        return self.readings[place].signature.upos

    def _change(self, place: int, is_wanted: Callable[[Reading], bool], reach: int = REACH) -> bool:
        limit = self.readings[place].cost + reach
        for reading in self.choices[place].form.readings:
            if reading.cost <= limit and reading.signature.informal and not reading.via and is_wanted(reading):
                self.readings[place] = self.changed[place] = reading
                return True
        return False


def _feature(reading: Reading, name: str) -> str | None:
    return reading.signature.meaning.feats.get(name)


def _is_verb(reading: Reading) -> bool:
    return reading.signature.upos in _VERBS


def _is_finite(reading: Reading) -> bool:
    return reading.signature.upos in _VERBS or "AUX" in reading.signature.after


def _has_copula(reading: Reading) -> bool:
    """Of the third person singular, and nothing else after the host."""
    is_third = (_feature(reading, "Person[cop]"), _feature(reading, "Number[cop]")) == ("3", "Sing")
    return is_third and reading.signature.after == ("AUX",)


def _is_everyday_subject(reading: Reading) -> bool:
    """A pronoun or the plain plural. A title is likelier to begin with a learned plural or an ezafe."""
    tags = {tag.name for tag in reading.signature.meaning.tags}
    return reading.signature.upos == "PRON" or ("+Pl" in tags and "+Ez" not in tags)


def _is_subject_of(word: Reading, verb: Reading) -> bool:
    """Only a pronoun of the first or second person shows it."""
    own, verbs = word.signature.meaning.host_feats, verb.signature.meaning.host_feats
    agrees = all(own.get(name) == verbs.get(name) for name in ("Person", "Number"))
    return agrees and word is not verb and own.get("Person") in ("1", "2")
