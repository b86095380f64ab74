"""Lines whose right readings are known without a reader: edited text as it is, and as people would type it."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from pyfst_persian.morphology.generation import inflect
from pyfst_persian.morphology.readings import without_gaps, written
from pyfst_persian.support.memo import Memo
from pyfst_persian.tagging.forms import Form
from pyfst_persian.tagging.reading import Vocabulary
from pyfst_persian.tagging.words import standard_of

from .labels import Line, Slot

HALF = "\u200c"
CLOSE = 450  # the most by which a rival reading is behind the best
CLEAR_LEAD = 150
MOST_LINES_OF_WORD = 12
MOST_UNTOUCHED_LINES = 40
SPOKEN_RATE = 0.9
COPULA_RATE, CLITIC_RATE = 0.85, 0.35  # of being typed onto the word before
LOST_GAP_RATE = 0.6

Tokens = Sequence[str]


def is_edited(tokens: Tokens, forms: Vocabulary) -> bool:
    """Edited text quotes speech at times, and then has a common word with no formal reading."""
    return not any(
        form.least_cost < 1500 and all(reading.signature.informal for reading in form.readings)
        for form in map(forms.__getitem__, tokens)
    )


def untouched(sentences: Iterable[Tokens], forms: Vocabulary) -> Iterator[Line]:
    """Those with a word that might be taken for a colloquial or a misspelt one."""
    met: Counter[str] = Counter()
    for tokens in sentences:
        doubtful = [token for token in tokens if met[token] < MOST_UNTOUCHED_LINES and _is_doubtful(forms[token])]
        if doubtful:
            met.update(doubtful)
            yield Line("untouched", " ".join(tokens), [], True)


def _is_doubtful(form: Form) -> bool:
    return any(
        reading.cost <= form.least_cost + CLEAR_LEAD
        and reading.signature.informal
        and (not reading.via or reading is form.readings[0])
        for reading in form.readings
    )


def unspaced(sentences: Iterable[Tokens], forms: Vocabulary) -> Iterator[Line]:
    """Without their half-spaces, if a word can then be spaced in two ways."""
    met: Counter[str] = Counter()
    for tokens in sentences:
        typed = [token.replace(HALF, "") for token in tokens]
        doubtful = [word for word in typed if met[word] < MOST_LINES_OF_WORD and _has_two_spacings(forms[word])]
        if doubtful:
            met.update(doubtful)
            yield _line("unspaced", zip(typed, tokens, strict=True))


def _has_two_spacings(form: Form) -> bool:
    close = [reading for reading in form.readings if reading.cost <= form.least_cost + CLOSE and not reading.via]
    spellings = {written(reading.morphemes) for reading in close}
    return len({spelling for spelling in spellings if without_gaps(spelling) == form.text}) > 1


class Speaker:
    """Says edited sentences word for word, through the generator."""

    def __init__(self, forms: Vocabulary) -> None:
        self.forms = forms
        self.dice = random.Random(1)
        self.spoken: Memo[str, list[str]] = Memo(self._spoken, 10**6)

    def line(self, tokens: Tokens) -> Line:
        pairs, place, drops_gaps = [], 0, self.dice.random() < LOST_GAP_RATE
        while place < len(tokens):
            standard = tokens[place]
            if place + 1 < len(tokens) and self._leans(standard, tokens[place + 1]):
                place += 1
                standard += " " + tokens[place]
            ways = self.spoken[standard] if " " in standard or self.dice.random() < SPOKEN_RATE else []
            typed = self.dice.choice(ways) if ways else standard
            pairs.append((typed.replace(HALF, "") if drops_gaps else typed, standard))
            place += 1
        return _line("spoken", pairs)

    def _leans(self, host: str, word: str) -> bool:
        upos, hosts = self.forms[word].readings[0].signature.upos, self.forms[host].readings[0].signature.upos
        if upos not in ("AUX", "PART", "ADV") and (hosts, upos) != ("ADP", "PRON"):
            return False
        rate = COPULA_RATE if upos == "AUX" else CLITIC_RATE
        return len(word) <= 3 and self.dice.random() < rate and bool(self.spoken[f"{host} {word}"])

    def _spoken(self, standard: str) -> list[str]:
        best, *others = self.forms[standard].readings
        feats = best.signature.meaning.feats
        if best.via or not best.signature.is_standard or written(best.morphemes) != standard:
            return []
        # The spoken perfect is typed as the simple past, which `formalize` then keeps.
        if "Aspect" in feats and feats["Aspect"] == "Perf":
            return []
        if any(other.lemma != best.lemma and other.cost < best.cost + CLEAR_LEAD for other in others):
            return []
        grammar = self.forms.reader.reader.grammar
        ways = inflect(grammar, best.lemma, best.signature.upos, "informal", feats)[:2]
        ways = [way for way in ways if way != standard and " " not in way]
        return [way for way in ways if any(standard_of(r, grammar) == standard for r in self.forms[way].readings)]


def _line(source: str, pairs: Iterable[tuple[str, str]]) -> Line:
    text, slots = "", []
    for typed, standard in pairs:
        if typed != standard:
            slots.append(Slot(len(text), len(text) + len(typed), standard))
        text += typed + " "
    return Line(source, text.rstrip(), slots, True)
