"""Choose among a token's options: by typed marks, by the tagger's analysis, and by the decision lists."""

from ..memo import Memo
from ..tagging.kernel.forms import Candidate, Form, Reading
from ..tagging.tagger import Choice
from .cues import CueFilter, cue_key
from .lists import Lists
from .options import Option, obeys, options_of, shares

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
_MARKS = dict.fromkeys(range(0x64B, 0x653))
Table = dict[int, list[tuple[int, float, str]]]  # for a cue's key: each option that it speaks for, its weight, its text
_BROAD = {"PROPN": "NOUN", "AUX": "VERB", "SCONJ": "CCONJ"}


class Choices:
    """A word's options, with the cues of all of them under one key each."""

    def __init__(self, form: Form, options: list[Option], table: Table, cue_filter: CueFilter) -> None:
        allowed = [obeys(form.text, option) for option in options]
        self.options = options
        self.table = table
        self.cue_filter = cue_filter
        self.by_marks = allowed.count(True) == 1
        self.priors = [
            PRIOR * option.prior - 100 * (True in allowed and not ok)
            for option, ok in zip(options, allowed, strict=True)
        ]
        self.commonest = options[self.priors.index(max(self.priors))]
        self.verbs = [number for number, option in enumerate(options) if broad(option.classes[0]) == "VERB"]
        self.is_listed = options[0].is_listed
        self.tenses = len({tense_of(reading) for option in options for reading in option.readings} - {""}) > 1
        self.starts: dict[tuple[Candidate, str, str], list[float]] = {}


class Decision:
    def __init__(self, choices: Choices, scores: list[float], cues: list[str]) -> None:
        self.choices = choices
        self.scores = scores
        self.cues = cues
        self.best = scores.index(max(scores))
        self.pron = choices.options[self.best].pron

    @property
    def option(self) -> Option:
        return self.choices.options[self.best]

    @property
    def confidence(self) -> float:
        return shares(self.scores)[self.best]

    @property
    def evidence(self) -> str:
        priors = self.choices.priors
        if self.choices.by_marks:
            return "vowel marks"
        return self.cues[self.best] or ("commonest reading" if priors[self.best] == max(priors) else "analysis")


def broad(upos: str) -> str:
    return _BROAD.get(upos, upos)


def tense_of(reading: Reading) -> str:
    feats = reading.signature.meaning.feats
    return feats.get("Tense", "") if feats.get("Mood") == "Ind" else ""


class Decider:
    """With `combine` off it is a plain decision list: the strongest cue decides, or else the analysis and the shares."""

    def __init__(self, lists: Lists, tags: list[str], combine: bool = True) -> None:
        self.lists = lists
        self.tags = tags
        self.combine = combine
        self.words = Memo(self._choices, 60000)
        self.two_verbs = {lemma for (lemma, _), prons in lists.verbs.items() if len(prons) > 1}
        self.tables = Memo(self._table, 5000)

    def _choices(self, form: Form) -> Choices | None:
        options = options_of(form, self.lists) if self._may_be_homograph(form) else []
        if not options:
            return None
        return Choices(
            form, options, *self.tables[tuple([(o.entry.word if o.entry else "", o.sense) for o in options])]
        )

    def _may_be_homograph(self, form: Form) -> bool:
        """A quick test that most words fail: the word or its stem is listed, or it may be two verb forms."""
        verbs = 0
        for reading in form.readings:
            if reading.path is not None:
                stem = reading.path[2].partition("-")[0].partition("=")[0].replace("\u200c", "")
                if stem in self.lists.unparsed or stem in self.lists.parsed:
                    return True
                if reading.signature.meaning.tags[0].upos in ("VERB", "AUX"):
                    verbs += 2 if reading.lemma in self.two_verbs else 1
        return verbs > 1 or self.lists.get(form.spelling.translate(_MARKS)) is not None

    def _table(self, senses: tuple[tuple[str, str], ...]) -> tuple[Table, CueFilter]:
        table: Table = {}
        for number, (word, pron) in enumerate(senses):
            entry = self.lists.get(word.replace("\u200c", ""))
            for cue in entry.cues if entry else ():
                if cue.pron == pron:
                    table.setdefault(cue_key(cue.text), []).append((number, cue.weight, cue.text))
        return table, CueFilter(table)

    def mark(self, sentence: list[Choice]) -> None:
        for place in range(len(sentence)):
            choice = sentence[place]
            choices = self.words[choice.form]
            if choices is None:
                continue
            key = choice.candidate, self._tag_at(sentence, place - 1), self._tag_at(sentence, place + 1)
            scores = choices.starts.get(key)
            if scores is None:
                scores = choices.starts[key] = self._start(choices, key[0], key[1], key[2])
            scores = scores.copy()
            if not scores:
                continue
            cues = [""] * len(scores)
            if choices.tenses:
                _add_tense(sentence, place, choices, scores, cues)
            if choices.verbs and _lacks_verb(sentence, place):
                for number in choices.verbs:
                    scores[number] += ONLY_VERB
            if choices.table:
                self._add_cues(choices.cue_filter.keys(sentence, place), choices.table, scores, cues)
            choice.homograph = decision = Decision(choices, scores, cues)
            self._follow(choice, decision)

    def _tag_at(self, sentence: list[Choice], place: int) -> str:
        return broad(sentence[place].candidate.upos) if 0 <= place < len(sentence) else "PUNCT"

    def _start(self, choices: Choices, candidate: Candidate, before: str, after: str) -> list[float]:
        """The scores before any cue; none if the tagger chose a reading that is no homograph."""
        upos, reading = candidate.upos, candidate.reading
        if not choices.is_listed and True not in [reading in option.readings for option in choices.options]:
            return []
        scores = []
        for option, prior in zip(choices.options, choices.priors, strict=True):
            if option.is_listed or choices.tenses:
                fits = reading in option.readings and not choices.tenses
                scores.append(prior + SAME_CLASS * _same_class(upos, option.classes) + SAME_READING * fits)
                # The tagger leans to the commoner reading, so when it goes against it, it has good reason.
                if fits and not _same_class(upos, choices.commonest.classes):
                    scores[-1] += SURPRISE + max(choices.priors) - prior
                # The tagger is swayed by the word's commoner reading; its neighbours' tags are not.
                scores[-1] += SLOT * max([self.lists.slots.get((before, after, broad(c)), 0) for c in option.classes])
            else:  # it arises from inflection, which the tagger has settled
                scores.append(prior + SETTLED * (reading in option.readings))
        return scores

    def _add_cues(self, keys: list[int], table: Table, scores: list[float], cues: list[str]) -> None:
        strongest = None
        for key in keys:
            found = table.get(key)
            if found is None:
                continue
            if strongest is None:
                strongest = [0.0] * len(scores)
            for number, weight, text in found:
                scores[number] += weight * self.combine
                if weight > strongest[number]:
                    strongest[number], cues[number] = weight, text
        if strongest is not None and not self.combine and max(strongest) > 0:
            for number in range(len(scores)):
                scores[number] += 20 * (strongest[number] == max(strongest))

    def _follow(self, choice: Choice, decision: Decision) -> None:
        """Where the evidence overrules the tagger's reading, the analysis follows the pronunciation."""
        readings, chosen = decision.choices.options[decision.best].readings, choice.candidate
        if not readings or chosen.reading in readings:
            return
        for reading in readings:
            if (
                reading.signature.upos == chosen.reading.signature.upos
                and reading.signature.after == chosen.reading.signature.after
            ):
                choice.candidate = Candidate(reading, chosen.tag, chosen.label, chosen.kind)
                choice.candidate.upos, choice.candidate.upos_key = chosen.upos, chosen.upos_key
                return
        if decision.choices.by_marks or decision.confidence > SURE:
            for candidate in choice.form.candidates:
                if candidate.reading in readings:
                    choice.candidate = candidate
                    return


def _same_class(upos: str, classes: tuple[str, ...]) -> float:
    if upos in classes:
        return 1.0
    # The tagger often confuses these, and seldom any of them with a verb.
    for kin in (("NOUN", "PROPN", "ADJ", "ADV"), ("VERB", "AUX")):
        if upos in kin and set(kin) & set(classes):
            return 0.7
    return 0.0


def _lacks_verb(sentence: list[Choice], place: int) -> bool:
    """Whether no other token is a verb, in a sentence that is no mere heading."""
    for other in range(len(sentence)):
        candidate = sentence[other].candidate
        if other != place and (candidate.upos in ("VERB", "AUX") or "AUX" in candidate.reading.signature.after):
            return False
    return len(sentence) > 2


def _add_tense(sentence: list[Choice], place: int, choices: Choices, scores: list[float], cues: list[str]) -> None:
    """Two tenses that are written alike: the nearest other verb usually has the right one."""
    for other in sorted(range(len(sentence)), key=lambda other: abs(other - place))[1:]:
        tense = tense_of(sentence[other].candidate.reading)
        if tense and sentence[other].form.word != sentence[place].form.word:
            for number, option in enumerate(choices.options):
                if tense in map(tense_of, option.readings):
                    scores[number] += SAME_TENSE
                    cues[number] = f"Tense={tense}"
            return
