"""Choose among a token's options: by typed marks, by the tagger's analysis, and by the decision lists."""

from array import array

from ..tagging.kernel.forms import Candidate, Form, new_candidate
from ..tagging.kernel.signatures import UPOS, upos_bits, upos_number
from ..tagging.tagger import Choice
from .cues import CueTable
from .lists import Lists
from .options import Option, obeys, options_of, shares, without_marks
from .sentence import FlatSentence

# The weights were fitted on the training sentences, balanced and natural ones together.
PRIOR = 0.35  # the weight of a reading's share, against the cues'
SAME_CLASS = 0.1
SAME_READING = 0.1
SETTLED = 6.0  # for the reading that the tagger chose, where the ambiguity comes from inflection
SURPRISE = 1.0
ONLY_VERB = 2.5  # for a verb, in a sentence that has no other
SLOT = 0.45
SAME_TENSE = 1.0
SURE = 0.9
CLASSES = len(UPOS) + 1
VERBS = upos_bits("VERB", "AUX")
NOMINALS = upos_bits("NOUN", "PROPN", "ADJ", "ADV")
PUNCT = upos_number("PUNCT")
_BROAD = {"PROPN": "NOUN", "AUX": "VERB", "SCONJ": "CCONJ"}


def broad(upos: str) -> str:
    return _BROAD.get(upos, upos)


class Ways:
    """A word's options, with the cues of all of them."""

    def __init__(self, form: Form, options: list[Option], table: CueTable | None) -> None:
        allowed = [obeys(form.text, option) for option in options]
        self.options = options
        self.table = table
        self.by_marks = allowed.count(True) == 1
        self.priors = [
            PRIOR * options[n].prior - 100 * (True in allowed and not allowed[n]) for n in range(len(options))
        ]
        self.commonest = options[self.priors.index(max(self.priors))]
        self.verbs = [n for n in range(len(options)) if broad(options[n].classes[0]) == "VERB"]
        self.is_listed = options[0].is_listed
        self.tenses = len({reading.signature.tense for option in options for reading in option.readings} - {""}) > 1
        # For each option that its neighbours' tags bear on, the numbers of its classes
        self.slotted = [
            bytes([upos_number(broad(upos)) for upos in option.classes]) if option.is_listed or self.tenses else b""
            for option in options
        ]
        self.starts: dict[Candidate, list[float]] = {}


class Decision:
    """The decider makes one. `cue` is the strongest in the table for the best option, and 0 if it has none."""

    ways: Ways
    scores: list[float]
    best: int
    option: Option
    cue: int
    tense: str

    @property
    def pron(self) -> str:
        return self.option.pron

    @property
    def confidence(self) -> float:
        return shares(self.scores)[self.best]

    @property
    def evidence(self) -> str:
        ways = self.ways
        if ways.by_marks:
            return "vowel marks"
        if self.cue and ways.table is not None:
            return ways.table.text(self.cue)
        if self.tense and _has_tense(self.option, self.tense):
            return f"Tense={self.tense}"
        return "commonest reading" if ways.priors[self.best] == max(ways.priors) else "analysis"


class Decider:
    """With `combine` off it is a plain decision list: the strongest cue decides. Not for two threads."""

    def __init__(self, lists: Lists, combine: bool = True) -> None:
        self.lists = lists
        self.combine = combine
        self.listed = {*lists.parsed, *lists.unparsed}
        self.two_verbs = {lemma for (lemma, _), prons in lists.verbs.items() if len(prons) > 1}
        self.tables: dict[tuple[tuple[str, str], ...], CueTable | None] = {}
        self.flat = FlatSentence()
        self.broad = bytes([upos_number(broad(upos)) for upos in (*UPOS, "")])
        self.slots = array("d", [0]) * CLASSES**3
        for tags, weight in lists.slots.items():
            before, after, upos = upos_number(tags[0]), upos_number(tags[1]), upos_number(tags[2])
            if max(before, after, upos) < len(UPOS):
                self.slots[(before * CLASSES + after) * CLASSES + upos] = weight
        self._make_room(0)

    def _make_room(self, options: int) -> None:
        self.scores = array("d", [0]) * options
        self.strongest = array("d", [0]) * options  # the weight of each option's strongest cue
        self.cues = array("q", [0]) * options  # and that cue

    def ways(self, form: Form) -> Ways | None:
        """None for a word that is no homograph."""
        if form.decider is not self:
            options = options_of(form, self.lists) if self._may_be_homograph(form) else []
            form.ways = Ways(form, options, self._table(options)) if options else None
            form.decider = self
        ways: Ways | None = form.ways
        return ways

    def _may_be_homograph(self, form: Form) -> bool:
        """A quick test that most words fail: the word or its stem is listed, or it may be two verb forms."""
        verbs, last = 0, ""
        for reading in form.readings:
            if reading.morphemes and reading.morphemes is not last and _first_morph(reading.morphemes) in self.listed:
                return True
            last = reading.morphemes
            if reading.morphemes and reading.signature.is_verb_form:
                verbs += 2 if reading.lemma in self.two_verbs else 1
        return verbs > 1 or without_marks(form.spelling) in self.listed

    def _table(self, options: list[Option]) -> CueTable | None:
        key = tuple([("" if option.entry is None else option.entry.word, option.sense) for option in options])
        if key not in self.tables:
            rows = []
            for number in range(len(options)):
                option = options[number]
                if option.entry is not None:
                    rows += [(number, cue) for cue in option.entry.cues if cue.pron == option.sense]
            self.tables[key] = CueTable(rows) if rows else None
        return self.tables[key]

    def mark(self, sentence: list[Choice]) -> None:
        self.flat.fill(sentence)
        for place in range(len(sentence)):
            choice = sentence[place]
            ways = self.ways(choice.form)
            if ways is None:
                continue
            start = ways.starts.get(choice.candidate)
            if start is None:
                start = ways.starts[choice.candidate] = _start(ways, choice.candidate)
            if start:
                choice.homograph = decision = self._decide(sentence, place, ways, start)
                _follow(choice, decision)
                self.flat.update(place, choice)

    def _decide(self, sentence: list[Choice], place: int, ways: Ways, start: list[float]) -> Decision:
        count = len(start)
        if len(self.scores) < count:
            self._make_room(count)
        slot = (self._class_at(sentence, place - 1) * CLASSES + self._class_at(sentence, place + 1)) * CLASSES
        for number in range(count):
            # The tagger is swayed by the word's commoner reading; its neighbours' tags are not.
            self.scores[number] = start[number]
            self.scores[number] += SLOT * self._slot_weight(slot, ways.slotted[number])
            self.strongest[number] = self.cues[number] = 0
        # Two tenses that are written alike: the nearest other verb usually has the right one.
        tense = _nearest_tense(sentence, place) if ways.tenses else ""
        for number in range(count if tense else 0):
            self.scores[number] += SAME_TENSE * _has_tense(ways.options[number], tense)
        if ways.verbs and _lacks_verb(sentence, place):
            for number in ways.verbs:
                self.scores[number] += ONLY_VERB
        if ways.table is not None:
            self._add_cues(ways.table, place, count)
        best = 0
        for number in range(1, count):
            if self.scores[number] > self.scores[best]:
                best = number
        decision = Decision.__new__(Decision)  # an __init__ would be a call through Python
        decision.ways = ways
        decision.scores = [self.scores[number] for number in range(count)]
        decision.best = best
        decision.option = ways.options[best]
        decision.cue = self.cues[best]
        decision.tense = tense
        return decision

    def _class_at(self, sentence: list[Choice], place: int) -> int:
        if not 0 <= place < len(sentence):
            return PUNCT
        choice = sentence[place]
        return self.broad[choice.candidate.role.upos_number]

    def _slot_weight(self, slot: int, classes: bytes) -> float:
        weight = self.slots[slot + classes[0]] if classes else 0.0
        for place in range(1, len(classes)):
            weight = max(weight, self.slots[slot + classes[place]])
        return weight

    def _add_cues(self, table: CueTable, place: int, count: int) -> None:
        greatest = 0.0
        for found in range(table.match(self.flat, place)):
            cue = table.found[found]
            number = table.option(cue)
            weight = table.weight(cue)
            self.scores[number] += weight * self.combine
            greatest = max(greatest, weight)
            if weight > self.strongest[number]:
                self.strongest[number] = weight
                self.cues[number] = cue
        if not self.combine and greatest > 0:
            for number in range(count):
                self.scores[number] += 20 * (self.strongest[number] == greatest)


def _first_morph(morphemes: str) -> str:
    end = 0
    while end < len(morphemes) and morphemes[end] not in "-=":
        end += 1
    return morphemes[:end].replace("\u200c", "")


def _start(ways: Ways, candidate: Candidate) -> list[float]:
    """The scores apart from the sentence; none if the tagger chose a reading that is no homograph."""
    upos, reading = candidate.role.upos, candidate.reading
    if not ways.is_listed and True not in [reading in option.readings for option in ways.options]:
        return []
    scores = []
    for number in range(len(ways.options)):
        option, score = ways.options[number], ways.priors[number]
        if option.is_listed or ways.tenses:
            fits = reading in option.readings and not ways.tenses
            score = score + SAME_CLASS * _same_class(upos, option.classes) + SAME_READING * fits
            # The tagger leans to the commoner reading, so when it goes against it, it has good reason.
            if fits and not _same_class(upos, ways.commonest.classes):
                score += SURPRISE + PRIOR * max(ways.commonest.prior - option.prior, 0)
        else:  # it arises from inflection, which the tagger has settled
            score += SETTLED * (reading in option.readings)
        scores.append(score)
    return scores


def _follow(choice: Choice, decision: Decision) -> None:
    """Where the evidence overrules the tagger's reading, the analysis follows the pronunciation."""
    readings, chosen = decision.option.readings, choice.candidate
    if not readings or chosen.reading in readings:
        return
    for reading in readings:
        if (
            reading.signature.upos == chosen.reading.signature.upos
            and reading.signature.after == chosen.reading.signature.after
        ):
            choice.candidate = new_candidate(reading, chosen.role)
            return
    if decision.ways.by_marks or decision.confidence > SURE:
        for candidate in choice.form.candidates:
            if candidate.reading in readings:
                choice.candidate = candidate
                return


def _same_class(upos: str, classes: tuple[str, ...]) -> float:
    if upos in classes:
        return 1.0
    # The tagger often confuses these, and seldom any of them with a verb.
    own = 1 << upos_number(upos)
    for other in classes:
        both = own | 1 << upos_number(other)
        if not both & ~NOMINALS or not both & ~VERBS:
            return 0.7
    return 0.0


def _lacks_verb(sentence: list[Choice], place: int) -> bool:
    """Whether no other token is a verb, in a sentence that is no mere heading."""
    for other in range(len(sentence) - 1, -1, -1):  # the verb usually comes last
        choice = sentence[other]
        candidate = choice.candidate
        if other != place and (candidate.role.upos_bit & VERBS or candidate.reading.signature.has_copula):
            return False
    return len(sentence) > 2


def _nearest_tense(sentence: list[Choice], place: int) -> str:
    own = sentence[place]
    for step in range(2, 2 * len(sentence)):
        other = place + step // 2 if step % 2 else place - step // 2
        if 0 <= other < len(sentence):
            choice = sentence[other]
            if choice.candidate.reading.signature.tense and choice.form.word != own.form.word:
                return choice.candidate.reading.signature.tense
    return ""


def _has_tense(option: Option, tense: str) -> bool:
    return tense in [reading.signature.tense for reading in option.readings]
