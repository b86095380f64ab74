"""Verbs of several words as an analyser's results."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import islice, product

from ..errors import unknown
from ..kernel.layout import COST_UNIT
from ..support.memo import Memo
from . import generation
from .analysis import Analysis, Inflector
from .compounds import PRODUCTIVE
from .conjugation import Cell, Conjugator, Phrase, Verb
from .readings import GAPS, standard_form, without_gaps, words_of, written
from .tags import TAG, Features
from .tense_matching import Match, Matcher, Word
from .verbs import VERB_CLASSES, Verbs

# Asking for another tense or mood must not drag along what belonged to the old one.
VERB_FORM = ("Tense", "Mood", "Aspect", "VerbForm", "Evident")
_MOST_WORDS = 9
_MOST_WAYS = 300  # of choosing a reading for each word
_UNLISTED = 4.0  # the weight of a compound that the list lacks
_UNKNOWN = 18.0  # and of a word of a listed one that the lexicon lacks
_PARTS = ("NOUN", "ADJ")


class Phrases:
    def __init__(
        self,
        verbs: Verbs,
        analyze: Callable[[str], list[Analysis]],
        inflector: Callable[[Verb, tuple[Analysis, ...]], Inflector],
    ) -> None:
        """`analyze` reads one word."""
        self.verbs = verbs
        self.grammar = verbs.grammar
        self.analyze_word = Memo(analyze, 1000).__getitem__
        self.inflector = inflector
        self.conjugator = Conjugator(verbs)

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.verbs)

    def features(self, wanted: Mapping[str, object]) -> dict[str, str]:
        """As `TagSet.features`, with those that only phrases have."""
        values, features = self.conjugator.values, {}
        for keyword, value in wanted.items():
            name = self.feature_name(keyword)
            features[name] = "Yes" if value is True else str(value)
            if features[name] not in values[name]:
                raise unknown(f"value of {name}", value, sorted(values[name]))
        return features

    def feature_name(self, keyword: str) -> str:
        name, _, layer = keyword.partition("_")
        name += f"[{layer}]" if layer else ""
        if name not in self.conjugator.values:
            raise unknown("feature", keyword, sorted(self.conjugator.values))
        return name

    def inflect(self, verb: Verb, register: str, features: Mapping[str, str]) -> list[str]:
        forms = self.conjugator.inflect(verb, register, features)
        if forms or not verb.part or features.get("Tense") == "Fut":
            return forms
        # The grammar has rare forms that the tenses do not name.
        rare = generation.inflect(self.grammar, verb.simple, verb.tag.upos, register, features)
        return [f"{verb.part} {form}" for form in rare]

    def paradigm(self, verb: Verb, register: str, clitics: bool, longer: bool) -> list[Analysis]:
        """Those that are not single words; with `longer`, also those with an auxiliary."""
        simple = {tense.tags for tense in self.verbs.tenses.rows if len(tense.slots) == 1 and not tense.voice}
        found = []
        for phrase in self.conjugator.paradigm(verb, register, clitics):
            tense = phrase.cell.tense
            if (verb.part and tense.tags in simple) or (longer and len(tense.slots) > 1):
                found.append(self._generated(verb, phrase))
        return found

    def analyze(self, text: str) -> list[Analysis]:
        """The readings of the whole text as one verb, best first."""
        typed = text.split()
        if not 1 < len(typed) <= _MOST_WORDS:
            return []
        found: dict[tuple[str, Features], Analysis] = {}
        for words in self._groupings(typed):
            for analysis in self._readings(text, words):
                key = analysis.lemma, analysis.feats
                if key not in found or analysis.weight < found[key].weight:
                    found[key] = analysis
        return sorted(found.values(), key=lambda analysis: analysis.weight)

    def _groupings(self, typed: list[str]) -> Iterator[list[str]]:
        """A verb may have been typed with a space after its prefix, or before its ending."""
        yield typed
        for start in range(len(typed) - 1):
            for end in range(start + 2, min(start + 3, len(typed)) + 1):
                joined = " ".join(typed[start:end])
                if end - start < len(typed) and self._is_one_verb(joined):
                    yield [*typed[:start], joined, *typed[end:]]

    def _is_one_verb(self, text: str) -> bool:
        is_plain = self.grammar.search(text, self.grammar.lexicon, [], 0, 0, 1)
        return bool(is_plain) and any(analysis.upos in VERB_CLASSES for analysis in self.analyze_word(text))

    def _readings(self, text: str, typed: list[str]) -> Iterator[Analysis]:
        readings = [[a for a in self.analyze_word(word) if "#" not in a.tags] for word in typed]
        options = [self._options(word, its) for word, its in zip(typed, readings, strict=True)]
        for chosen in islice(product(*options), _MOST_WAYS):
            words = [word for word, _ in chosen]
            start = next((place for place, word in enumerate(words) if word.tags), None)
            for match in self.matcher.matches(words, start) if start is not None else ():
                between = range(match.places[match.tense.gap - 1] + 1 if match.tense.gap else 0, match.start)
                if len(match.places) + len(between) != len(words):
                    continue
                ways = [(match.verb, between)]
                if between and (prefixed := self.matcher.with_preverb(words, match)):
                    ways.append((prefixed, between[:-1]))
                for simple, part in ways:
                    compound = self._compound(
                        [typed[place] for place in part], [readings[place] for place in part], simple
                    )
                    if compound and self.verbs.tenses.is_read(match.tense, self.verbs.kind(compound[0])):
                        own = [analysis for _, analysis in chosen]
                        if part:
                            own[part[-1]] = compound[1]
                        cost = sum(
                            readings[at][0].weight if readings[at] else _UNKNOWN for at in between if not own[at]
                        )
                        yield self._read(text, typed, compound[0], match, own, part, cost + compound[2])

    def _options(self, typed: str, readings: list[Analysis]) -> list[tuple[Word, Analysis | None]]:
        """Its readings as a verb, and one as something else."""
        options: dict[Word, Analysis | None] = {}
        for analysis in readings:
            if (word := self.matcher.word(analysis.tags, "VERB")).tags:
                options.setdefault(word, analysis)
        return [*options.items(), (Word(self._spelling(typed), "NOUN"), None)]

    def _spelling(self, typed: str) -> str:
        return typed.translate(self.grammar.letters).strip(GAPS)

    def _compound(
        self, typed: list[str], readings: list[list[Analysis]], verb: str
    ) -> tuple[str, Analysis | None, float] | None:
        """The lemma, the reading of the part's last word, and what it costs to be unlisted."""
        if not typed:
            return verb, None, 0.0
        compounds = self.verbs.compounds
        *before, last = map(self._spelling, typed)
        if lemma := compounds.find([*before, last, verb]):
            return lemma, None, 0.0
        nominal = [reading for reading in readings[-1] if reading.upos not in VERB_CLASSES]
        for reading in nominal:
            if lemma := compounds.find([*before, reading.lemma, verb]):
                return lemma, reading, 0.0
        if not before and compounds.light_verbs[verb] >= PRODUCTIVE:
            for reading in nominal:
                if reading.upos in _PARTS and len(reading.morphs) == 1 and not reading.via:
                    return f"{reading.lemma} {verb}", None, _UNLISTED
        return None

    def _read(
        self,
        text: str,
        typed: list[str],
        lemma: str,
        match: Match,
        own: list[Analysis | None],
        part: range,
        cost: float,
    ) -> Analysis:
        known = [analysis for analysis in own if analysis]
        cell = Cell(match.tense, match.negated, match.person, self.matcher.feats(match))
        meanings = [words_of(analysis.tags, self.grammar.tagset)[-1][1] for analysis in known]
        verbal = [meaning for meaning in meanings if meaning.tags[0].upos in VERB_CLASSES]
        endings = tuple(tag for meaning in verbal for tag in meaning.tags if tag.kinds & {"clitic", "ending"})
        clitics = [tag for meaning in meanings for tag in meaning.tags if tag.kinds & {"clitic", "ending"}]
        feats = Features(cell.feats | {name: value for tag in clitics for name, value in tag.more_feats.items()})
        informal = any(analysis.register == "informal" for analysis in known)
        standard = [a.standard if a else self._spelling(word) for a, word in zip(own, typed, strict=True)]
        simple = lemma.rpartition(" ")[2]
        verb = Verb(
            lemma,
            " ".join(standard[place] for place in part),
            simple,
            self.verbs.class_tag(simple) or verbal[0].tags[0],
        )
        analysis = Analysis(
            word=text,
            lemma=lemma,
            upos="VERB",
            feats=feats,
            morphs=tuple(morph for a, word in zip(own, typed, strict=True) for morph in (a.morphs if a else (word,))),
            tags=self.conjugator.tags_of(verb, cell, informal, endings),
            standard=self._closed_up(standard, match, lemma),
            register="informal" if informal else "formal",
            via=tuple(dict.fromkeys(name for analysis in known for name in analysis.via)),
            weight=round(sum(analysis.weight for analysis in known) + cost, 2),
        )
        vars(analysis)["_inflecting"] = self.inflector(verb, tuple(known))
        return analysis

    def _closed_up(self, words: list[str], match: Match, lemma: str) -> str:
        """A preverb that was typed apart is written with the next word."""
        before, after = " ".join(words[: match.start]), " ".join(words[match.start :])
        is_apart = lemma.rpartition(" ")[2] != match.verb
        is_one = is_apart and self._is_one_verb(words[match.start - 1] + words[match.start])
        return before + after if is_one else f"{before} {after}".strip()

    def _generated(self, verb: Verb, phrase: Phrase) -> Analysis:
        informal = any(form.meaning.informal for form in phrase.forms)
        standard = phrase.text
        for form in phrase.forms if informal else ():
            before, found, after = standard.rpartition(written(form.morphemes))
            standard = before + standard_form(self.grammar, form.tags, form.morphemes) + after if found else standard
        styles = {name: value for name, value in phrase.forms[-1].meaning.feats.items() if name == "Style"}
        endings = {name: value for tag in phrase.endings for name, value in tag.more_feats.items()}
        pieces = "-".join(phrase.words).replace("=", "-").replace("#", "-").split("-")
        analysis = Analysis(
            word=phrase.text,
            lemma=verb.lemma,
            upos="VERB",
            feats=Features(phrase.cell.feats | endings | styles),
            morphs=tuple(piece.strip(GAPS) for piece in pieces if without_gaps(piece)),
            tags=self.conjugator.tags_of(
                verb, phrase.cell, informal or "informal" in phrase.cell.tense.uses, phrase.endings
            ),
            standard=standard,
            register="informal" if informal else "formal",
            via=(),
            weight=sum(form.cost for form in phrase.forms) / COST_UNIT,
        )
        vars(analysis)["_inflecting"] = self.inflector(verb, ())
        return analysis

    def of_verb(self, analysis: Analysis) -> dict[str, str]:
        """A phrase's features without those of the clitics on its first part, which stay where they are."""
        tags = [self.grammar.tagset.tags.get(name) for name in TAG.findall(analysis.tags)]
        names = {name for tag in tags if tag for name in (*tag.feats, *tag.more_feats)}
        names.update(name for tense in self.verbs.tenses.rows for name in tense.feats)
        return {name: value for name, value in analysis.feats.items() if name in names}

    def changed(self, feats: Mapping[str, str], changes: Mapping[str, object]) -> dict[str, str]:
        """The features of a verb after `Analysis.inflect`'s changes."""
        wanted = self.features({name: value for name, value in changes.items() if value is not None})
        dropped = {self.feature_name(name) for name in changes}
        if dropped.intersection(VERB_FORM):
            dropped.update(VERB_FORM)
            if wanted.get("Aspect") == "Prog":  # which has a present and a past
                dropped.discard("Tense")
            if feats.get("Person") == "0" or "VerbForm" in wanted:
                dropped.update(("Person", "Number"))
        if wanted.get("Person") == "0" or wanted.get("Mood") in self._impersonal_moods:
            dropped.update(("Person", "Number"))
        return {name: value for name, value in feats.items() if name not in dropped} | wanted

    @cached_property
    def _impersonal_moods(self) -> set[str]:
        return {tense.feats.get("Mood", "") for tense in self.verbs.tenses.rows if tense.feats.get("Person") == "0"}
