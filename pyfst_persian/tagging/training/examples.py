"""From corpora that disagree to training examples in one convention: the analyser's word classes."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ...kernel.weights import Rows, pack_rows
from ...morphology.readings import without_gaps, written
from ...support.tracking import tracked
from ..forms import Candidate, Form, Reading
from ..inventory import Inventory, stored_profiles
from ..reading import FormReader, Vocabulary
from ..signatures import UPOS
from .corpus import GoldToken, GoldWord, Sentence

Profiles = Mapping[int, Mapping[int, int]]  # the rows of Inventory.profiles
# Treebanks differ on which of two classes these words belong to.
_SIBLING = {"ADP": "PART", "VERB": "AUX", "AUX": "VERB"}
_SAME_CLASS_REACH, _CONVERTED_REACH = 1000, 60
_LEAST_CONVERSIONS = 4
_LEAST_CONVERSION_SHARE = 0.004


@dataclass
class Example:
    form: Form
    gold: GoldToken
    tags: list[frozenset[str]]  # for each word, those that count as right; none if the token has no label
    corpus: int
    readings: frozenset[int] = frozenset()  # those that have the right standard form, if that is known
    convention: int = 0

    def head_tags(self, reading: Reading) -> frozenset[str]:
        return self.tags[len(reading.signature.before) if self._words_match(reading) else 0]

    def _words_match(self, reading: Reading) -> bool:
        return len(reading.signature.before) + 1 + len(reading.signature.after) == len(self.tags)

    def fit(self, reading: Reading) -> tuple[bool, bool, bool]:
        """Whether the reading has the gold's words, the classes of its clitics, and its lemma."""
        signature = reading.signature
        if not self._words_match(reading):
            return False, False, not signature.before and _same_lemma(reading, self.gold.words[0])
        head = len(signature.before)
        clitics = zip((*signature.before, *signature.after), self.tags[:head] + self.tags[head + 1 :], strict=True)
        return True, all(upos in tags for upos, tags in clitics), _same_lemma(reading, self.gold.words[head])

    def right(self, candidates: Sequence[Candidate], tags: Sequence[str]) -> list[bool]:
        """Which candidates agree best with the gold. Where it has no lemmas, several may."""
        ranks: list[tuple[bool, ...]] = []
        for candidate in candidates:
            is_named = candidate.reading.number in self.readings
            if not self.tags:
                ranks.append((is_named,))
                continue
            reading, tag = candidate.reading, tags[candidate.tag]
            words, clitics, lemma = self.fit(reading)
            # Without a lemma to go by, a likely reading of the right class beats a conversion.
            unconverted = reading.signature.upos == tag and reading.cost <= self.form.least_cost + 600
            ranks.append((tag in self.head_tags(reading), is_named, words, clitics, lemma, unconverted))
        best = max(ranks)
        if not self.tags:
            return [rank == best for rank in ranks]
        # A tag that fits several readings says nothing for the unlikely ones.
        costs = [candidate.reading.cost for candidate in candidates]
        most = min(cost for cost, rank in zip(costs, ranks, strict=True) if rank == best)
        most += _SAME_CLASS_REACH if best[-1] else _CONVERTED_REACH
        return [rank == best and cost <= most for cost, rank in zip(costs, ranks, strict=True)]

    def likeliest(self) -> tuple[Reading, str]:
        """The reading and the tag to count."""
        reading = max(self.form.readings, key=lambda r: (self.fit(r), r.signature.upos in self.head_tags(r)))
        tags = self.head_tags(reading)
        return reading, reading.signature.upos if reading.signature.upos in tags else min(tags)


def _same_lemma(reading: Reading, word: GoldWord) -> bool:
    """Treebanks give a verb's past stem, perhaps without its preverb."""
    gold, lemma = without_gaps(word.lemma.partition("#")[0]), without_gaps(reading.lemma)
    return bool(gold) and (lemma == gold or (word.tag in ("VERB", "AUX") and lemma[:-1].endswith(gold)))


def make_examples(
    corpora: Sequence[Sequence[Sentence]], reader: FormReader, outvote: bool = True, forms: Vocabulary | None = None
) -> list[list[Example]]:
    distinct = {token.form for corpus in corpora for sentence in corpus for token in sentence}
    # One table, with room for the pieces of words, for their clitics, and for all their candidates
    if forms is None:
        forms = Vocabulary(reader, 8 * len(distinct) + sum(map(len, distinct)) // 20 + 5000)
    tag_sets = [{w.tag for sentence in corpus for token in sentence for w in token.words} for corpus in corpora]
    universal = set().union(*tag_sets) <= set(UPOS)
    sentences = []
    for number, corpus in enumerate(corpora):
        lacks_names = "PROPN" not in tag_sets[number] and any("PROPN" in tags for tags in tag_sets)
        joined = any(len(token.words) > 1 for sentence in corpus for token in sentence)
        for sentence in tracked(corpus, "analysing"):
            examples = []
            for token in sentence if joined or not universal else attach_clitics(sentence, forms):
                form = forms[token.form]
                tags = [frozenset([word.tag]) for word in token.words]
                if universal and len(corpora) > 1:
                    tags = [_reconciled(word, place, form, lacks_names) for place, word in enumerate(token.words)]
                examples.append(Example(form, token, tags, number))
            sentences.append(examples)
    if universal and outvote:
        _follow_last_corpus([example for sentence in sentences for example in sentence], len(corpora))
    return sentences


def _follow_last_corpus(examples: Sequence[Example], corpora: int) -> None:
    """Where a corpus often gives a word a tag that the last corpus avoids, the last wins, unless all others agree."""
    counts: dict[int, list[Counter[str]]] = defaultdict(lambda: [Counter() for _ in range(corpora)])
    for example in examples:
        counts[example.form.word][example.corpus].update(example.tags[0])
    for example in examples:
        *others, last = counts[example.form.word]
        tag = min(example.tags[0])
        if example.corpus == corpora - 1 or last.total() < 5 or tag in ("AUX", "VERB", "PROPN"):
            continue
        usual = frozenset(name for name, count in last.items() if count >= 0.1 * last.total())
        share = others[example.corpus][tag] / others[example.corpus].total()
        # The last corpus must have had enough chances to use the tag.
        avoided = not example.tags[0] & usual and (1 - share) ** last.total() < 0.02
        agreed = len(others) > 1 and all(other and other.most_common(1)[0][0] == tag for other in others)
        if avoided and share >= 0.3 and others[example.corpus][tag] >= 4 and not agreed:
            example.tags[0] = usual


def attach_clitics(sentence: Sentence, forms: Vocabulary) -> Sentence:
    """Put back together the tokens whose clitics a corpus has on rows of their own."""
    tokens: Sentence = []
    for token in sentence:
        if tokens and (whole := _as_one(tokens[-1], token, forms)):
            tokens[-1] = GoldToken(whole, tokens[-1].words + token.words)
        else:
            tokens.append(token)
    return tokens


def _as_one(host: GoldToken, clitic: GoldToken, forms: Vocabulary) -> str | None:
    tag = clitic.words[0].tag
    if tag not in ("PRON", "AUX", "VERB", "DET") or len(clitic.form) > 4:
        return None
    for whole in (host.form + clitic.form, f"{host.form}\u200c{clitic.form}"):
        for reading in forms[whole].readings:
            signature = reading.signature
            if not reading.path or reading.via or written(reading.path[2]) != whole:
                continue
            if signature.after and signature.after[-1] in (tag, _SIBLING.get(tag)):
                if len(signature.after) == len(host.words) and clitic.form in whole[reading.path[3][-1] :]:
                    return whole
            elif signature.before == (host.words[0].tag,) == ("ADP",) and signature.upos == "PRON":
                return whole
    return None


def _reconciled(word: GoldWord, place: int, form: Form, lacks_names: bool) -> frozenset[str]:
    tag = word.tag
    classes = {r.signature.upos for r in form.readings if r.cost <= form.least_cost + 500}
    best = form.readings[0].signature.upos
    if place:
        return frozenset({tag, _SIBLING.get(tag, tag)})
    if tag == "PROPN" and word.xpos.startswith("ADJ"):  # an adjective inside a name
        return frozenset({"ADJ"})
    if tag == "PROPN" and "PROPN" not in classes and best == "NOUN":  # a common noun inside a name
        return frozenset({"NOUN", "PROPN"})
    if tag == "NOUN" and lacks_names and "PROPN" in classes:
        return frozenset({"NOUN", "PROPN"} if "NOUN" in classes else {"PROPN"})
    if tag == "VERB" and best == "AUX" and "VERB" not in classes:
        return frozenset({"AUX"})
    if tag == "AUX" and "AUX" not in classes and not word.lemma:
        return frozenset({"AUX", "VERB"})
    if tag == "ADP" and best == "PART" and "ADP" not in classes:
        return frozenset({"PART"})
    return frozenset({tag})


def make_inventory(
    sentences: Sequence[Sequence[Example]], by_morpheme: bool, profiles: Profiles | None = None
) -> tuple[Inventory, dict[str, Any], dict[str, Any]]:
    """The inventory, and the header and arrays that store it."""
    examples = [example for sentence in sentences for example in sentence if example.tags]
    tags = sorted({tag for example in examples for choices in example.tags for tag in choices})
    index = {tag: state for state, tag in enumerate(tags, 1)}
    seen: dict[int, Counter[int]] = defaultdict(Counter)
    converted: dict[str, Counter[int]] = defaultdict(Counter)
    known: dict[object, int] = {}
    for example in examples:
        key = example.form, example.gold.words[0].lemma, *example.tags
        tag = known[key] = known.get(key) or index[example.likeliest()[1]]
        if not seen[example.form.word][tag]:
            converted[example.form.readings[0].signature.upos][tag] += 1
            converted[""][tag] += 1
        seen[example.form.word][tag] += 1
    for example in (example for sentence in sentences for example in sentence if not example.tags):
        named = next((reading for reading in example.form.readings if reading.number in example.readings), None)
        if named and example.form.word in seen and named.signature.upos in index:
            seen[example.form.word][index[named.signature.upos]] += 1
    conversions = {
        upos: [
            tag
            for rank, (tag, count) in enumerate(counts.most_common(12))
            if rank == 0 or count >= max(_LEAST_CONVERSIONS, _LEAST_CONVERSION_SHARE * counts.total())
        ]
        for upos, counts in sorted(converted.items())
    }
    arrays = pack_rows("seen", seen) | (pack_rows("profiles", profiles) if profiles else {})
    inventory = Inventory(tags, conversions, Rows(arrays, "seen", len(tags) + 1), by_morpheme, stored_profiles(arrays))
    return inventory, {"tags": tags, "conversions": conversions, "by_morpheme": by_morpheme}, arrays
