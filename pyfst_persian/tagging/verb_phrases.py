"""The verb phrases of a tagged sentence."""

from collections.abc import Container, Sequence
from copy import copy
from functools import cached_property
from typing import NamedTuple

from ..kernel import layout
from ..kernel.linking import Linker
from ..kernel.weights import text_key
from ..kernel.words import Sentence, Words
from ..morphology.analysis import Analysis
from ..morphology.readings import without_gaps
from ..morphology.tags import Features
from ..morphology.tense_matching import Match, Matcher, Word
from ..morphology.verbs import VERB_CLASSES, Verbs
from ..storage.container import SHIPPED
from ..support.memo import Memo
from . import light_verbs
from .forms import Candidate
from .signatures import UPOS, Signature
from .words import converted

Link = tuple[int, int, int, int, int, bool]  # see the kernel's
_LONGEST_PART = 3
_OF_FINITE = ("Aspect", "Mood", "Number", "Person", "Tense")


class Phrase(NamedTuple):
    places: tuple[int, ...]
    main: int
    lemma: str
    feats: Features


def as_short_infinitive(feats: Features) -> Features:
    return Features({name: value for name, value in feats.items() if name not in _OF_FINITE} | {"VerbForm": "Inf"})


def shortened(analysis: Analysis) -> Analysis:
    """The reading of a past tense as that of the short infinitive, which the grammar has no tag for."""
    changed = copy(analysis)
    vars(changed).update(feats=as_short_infinitive(analysis.feats))
    return changed


class PhraseFinder:
    """It takes sentences whose ezafes are marked. Not for two threads."""

    def __init__(self, verbs: Verbs) -> None:
        self.verbs = verbs
        self.lemmas = list(verbs.compounds.classes)
        self.matcher = Matcher(verbs)
        short = [tense for tense in verbs.tenses.rows if "short" in tense.uses and not tense.voice]
        self.openers = {tense.slots[0] for tense in short}
        self.opening = {text_key(without_gaps(slot.lemma)): True for slot in self.openers}
        self.role, self.word = self._role, self._word  # bound once, since the table finds its results by them
        self.forms = Memo(self._form, 5000)
        self.closers = {tense.slots[-1] for tense in short}

    @cached_property
    def linker(self) -> Linker:
        return light_verbs.load_linker(SHIPPED / light_verbs.FILE_NAME, self.lemmas)

    def links(self, sentence: Sentence) -> list[Link]:
        return self.linker.links(sentence, None)

    def may_have_short_infinitive(self, sentence: Sentence) -> bool:
        """This needs no ezafes."""
        return bool(self.linker.spans(sentence, self.opening, self.role))

    def short_infinitives(self, sentence: Sentence, links: list[Link]) -> list[int]:
        """Their places. Only the few tokens around an auxiliary are read, since `tag` waits for this."""
        found = []
        for start, end in self.linker.spans(sentence, self.opening, self.role):
            if end - start == 2 and sentence.words.cached(self.word, sentence.get(start, layout.CHOSEN)).upos == "AUX":
                if not sentence.words.cached(self.word, sentence.get(end - 1, layout.CHOSEN)).negated:
                    found.append(end - 1)
                continue
            start = max(start - 1, 0)  # a participle may have a claim on the auxiliary
            words = [sentence.words.cached(self.word, sentence.get(at, layout.CHOSEN)) for at in range(start, end)]
            own = {link[0] - start: (link[1] - start, "") for link in links}
            for match in self._matches(words, own):
                if "short" in match.tense.uses and start + match.places[-1] == end - 1:
                    found.append(end - 1)
        return found

    def phrases(self, sentence: Sentence) -> list[Phrase]:
        """In the order of their verbs."""
        words: list[Word] = sentence.cached(self.word, layout.CHOSEN)
        links = {link[0]: link for link in self.links(sentence)}
        lemmas = {verb: self._compound(words, link) for verb, link in links.items()}
        phrases = []
        used: set[int] = set()
        for match in self._matches(words, {verb: (links[verb][1], lemmas[verb]) for verb in links}):
            places, lemma = list(match.places), match.verb
            if prefixed := self._prefixed(words, match):
                first, lemma = self._listed_before(words, match.start - 1, prefixed)
                places = [*range(first, match.start), *places]
            elif match.main in links and lemma == words[match.main].lemma:
                first, last = links[match.main][1], links[match.main][3]
                places, lemma = [*range(first, last + 1), *places], lemmas[match.main]
            used.update(match.places)
            if len(places) > 1 or words[match.main].upos in VERB_CLASSES:
                phrases.append(Phrase(tuple(sorted(set(places))), match.main, lemma, self.matcher.feats(match)))
        for place, word in enumerate(words):
            if place not in used and (word.upos in VERB_CLASSES or place in links):
                part = range(links[place][1], links[place][3] + 1) if place in links else ()
                feats = sentence.words.cached(self._own_feats, sentence.get(place, layout.CHOSEN))
                phrases.append(Phrase((*part, place), place, lemmas.get(place, word.lemma), feats))
        return sorted(phrases, key=lambda phrase: phrase.main)

    def with_phrases(self, sentence: Sentence, lemmas: list[str]) -> list[str]:
        """The tokens' lemmas, with one for each phrase, in its verb's place."""
        changed: dict[int, str] = {}
        for phrase in self.phrases(sentence):
            if len(phrase.places) > 1:
                changed |= dict.fromkeys(phrase.places, "") | {phrase.main: phrase.lemma}
        return [changed.get(place, lemma) for place, lemma in enumerate(lemmas) if changed.get(place) != ""]

    def _matches(self, words: Sequence[Word], links: dict[int, tuple[int, str]]) -> list[Match]:
        """`links` has the start of each light verb's part, and the compound if it matters."""
        found: list[Match] = []
        used: set[int] = set()
        for place, word in enumerate(words):
            if word.tags and place not in used and (match := self._best(words, place, links, used)):
                used.update(match.places)
                if found and self._are_joined(words, found[-1], match, links):
                    found[-1], match = self._shared(words, found[-1], match)
                found.append(match)
        return found

    def _best(
        self, words: Sequence[Word], place: int, links: dict[int, tuple[int, str]], used: Container[int]
    ) -> Match | None:
        """The longest, and of those one that is made for its verb."""
        best = None
        for match in self.matcher.matches(words, place, links):
            if best and len(match.places) < len(best.places):
                break
            kind = self.verbs.kind(links[match.main][1] or match.verb) if match.main in links else match.verb
            if self.verbs.tenses.is_read(match.tense, kind) and (
                best is None or (match.tense.verbs and not best.tense.verbs)
            ):
                best = match
        return best

    def _are_joined(self, words: Sequence[Word], one: Match, other: Match, links: dict[int, tuple[int, str]]) -> bool:
        between = one.places[-1] + 1
        start = min(other.places[0], links[other.main][0]) if other.main in links else other.places[0]
        if between >= start or words[between].lemma not in self.verbs.tenses.conjunctions:
            return False
        return start == between + 1 or len(one.places) == 1

    def _shared(self, words: Sequence[Word], one: Match, other: Match) -> tuple[Match, Match]:
        """Of two verbs that a conjunction joins, only one need have the auxiliary."""
        fits = self.matcher.fits
        if len(other.places) == 1 and "short" in one.tense.uses and one.tense.gap and not one.tense.voice:
            if fits(words[other.main]._replace(negated=False), one.tense.slots[-1]):
                return one, other._replace(
                    tense=one.tense._replace(gap=0), person="", negated=one.negated or other.negated
                )
        elif not one.tense.gap and self._lacks_auxiliary(one) and "Perf" in other.tense.feats.get("Aspect", ""):
            feats = {name: value for name, value in other.tense.feats.items() if name != "Voice"}
            feats |= {name: value for name, value in one.tense.feats.items() if name == "Voice"}
            return one._replace(tense=one.tense._replace(feats=Features(feats)), person=other.person), other
        return one, other

    def _lacks_auxiliary(self, match: Match) -> bool:
        feats = match.tense.feats
        return not match.person and feats.get("Aspect") == "Perf" and feats.get("Tense") == "Pres"

    def _prefixed(self, words: Sequence[Word], match: Match) -> str | None:
        """Next to its verb, an adverb that looks like a preverb was left apart for a reason."""
        if match.start and words[match.start - 1].upos == "ADV" and match.main == match.start:
            return None
        return self.matcher.with_preverb(words, match)

    def _listed_before(self, words: Sequence[Word], end: int, verb: str) -> tuple[int, str]:
        """The start and the lemma of a compound whose preverb was typed apart, which the linker cannot see."""
        for start in range(max(end - _LONGEST_PART, 0), end):
            if lemma := self.verbs.compounds.find([*(word.lemma for word in words[start:end]), verb]):
                return start, lemma
        return end, verb

    def _compound(self, words: Sequence[Word], link: Link) -> str:
        verb, _, _, last, number, _ = link
        leaning = words[last].preverb
        if leaning and (lemma := self.verbs.compounds.find([leaning, words[last].lemma, words[verb].lemma])):
            return lemma
        is_listed = number >= 0 and self.lemmas[number].endswith(words[verb].lemma)  # two keys may collide
        return self.lemmas[number] if is_listed else f"{words[last].lemma} {words[verb].lemma}"

    def _word(self, words: Words, number: int) -> Word:
        _, reading, _, _, _, tag_class = words.candidate(number)
        signature, lemma, _, _, _, _ = words.reading(reading)
        return Word(
            lemma, UPOS[tag_class - 1] if tag_class <= len(UPOS) else signature.upos, *self.forms[signature][2:]
        )

    def _form(self, signature: Signature) -> Word:
        """What a word has whatever its lemma."""
        if signature.is_verb_form:
            return self.matcher.word(signature.lead + signature.tail, "")
        return Word("", "", preverb=signature.lead.partition("+")[0])

    def _own_feats(self, words: Words, number: int) -> Features:
        """Of a form that the tenses do not name."""
        candidate = Candidate(words, number)
        meaning = candidate.reading.signature.meaning
        feats = converted(meaning.feats, meaning, candidate.upos)
        return Features({name: value for name, value in feats.items() if name in (*_OF_FINITE, "Polarity", "VerbForm")})

    def _role(self, words: Words, number: int) -> tuple[bool, bool]:
        """Whether it is an auxiliary that takes the short infinitive, and whether it may be one."""
        word: Word = words.cached(self.word, number)
        fits = self.matcher.fits
        opens = any(fits(word, slot) for slot in self.openers if slot.lemma == word.lemma)
        return opens, any(fits(word._replace(negated=False) if word.negated else word, slot) for slot in self.closers)
