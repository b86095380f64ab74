"""Which tokens of a tagged sentence carry the ezafe, which is seldom written."""

import sys
import unicodedata
from array import array
from pathlib import Path

from ..datafile import Format
from ..morphology.grammar import Grammar
from ..tagging.kernel.dense import KeyTable
from ..tagging.kernel.forms import Reading
from ..tagging.kernel.mixing import mix
from ..tagging.kernel.rows import Rows
from ..tagging.kernel.signatures import upos_bits
from ..tagging.tagger import Choice
from .sentence import ROOM, FlatSentence

FORMAT = Format("ezafe model", b"PFSTEZAF", 1)
FILE_NAME = "ezafe.model"
KASRA = "\u0650"
KEYS = 34
NEVER, MAYBE, WRITTEN = 0, 1, 2
_NEVER, _MAYBE, _WRITTEN = NEVER, MAYBE, WRITTEN  # as C variables
MARGIN = ROOM
NEVER_TAGS = upos_bits("VERB", "AUX", "CCONJ", "SCONJ", "PART", "PUNCT", "SYM", "INTJ")
NEVER_BEFORE = upos_bits("AUX", "CCONJ", "SCONJ", "PART")


def load_weights(path: Path) -> Rows:
    with FORMAT.open(path) as (_, arrays):
        return Rows(arrays, "weights", 1)


class Ezafe:
    """Not for two threads."""

    def __init__(self, grammar: Grammar, weights: Rows) -> None:
        self.grammar = grammar
        self.weights = KeyTable(weights, True)
        self.tag_name = next((name for name, tag in grammar.tagset.tags.items() if "Ezafe" in tag.more_feats), "")
        self.glides_after = tuple(grammar.letter_sets.get("TakesGlide", ""))
        self.keys = array("q", [0]) * KEYS
        self.flat = FlatSentence()

    def mark(self, sentence: list[Choice]) -> None:
        self.flat.fill(sentence)
        for place in range(len(sentence)):
            choice = sentence[place]
            status = self.status_at(sentence, place)
            if status == _MAYBE:
                self._fill(sentence, place)
                odds = self.weights.total(self.keys, len(self.keys))
                choice.ezafe = odds > 0 and self._is_unseen(choice.candidate.reading)
            else:
                choice.ezafe = status == _WRITTEN
            self.flat.marked[MARGIN + place] = choice.ezafe

    def status_at(self, sentence: list[Choice], place: int) -> int:
        choice = sentence[place]
        signature = choice.candidate.reading.signature
        if signature.has_ezafe or choice.form.ends_in_ezafe:
            return _WRITTEN
        if signature.has_clitics or place + 1 == len(sentence) or choice.candidate.role.upos_bit & NEVER_TAGS:
            return _NEVER
        choice = sentence[place + 1]
        return _NEVER if choice.candidate.role.upos_bit & NEVER_BEFORE else _MAYBE

    def keys_at(self, sentence: list[Choice], place: int) -> list[int]:
        self.flat.fill(sentence)
        self._fill(sentence, place)
        return [self.keys[key] for key in range(len(self.keys))]

    def spelling(self, reading: Reading) -> str:
        """What the grammar writes for this reading's ezafe."""
        if reading.ezafe is None:
            reading.ezafe = self._written(reading) if reading.morphemes else KASRA
        return reading.ezafe

    def _written(self, reading: Reading) -> str:
        for lexicon in (self.grammar.lexicon, self.grammar.guesser):
            if lexicon is not None:
                for _, _, morphemes in self.grammar.scratch.writer.run(lexicon, reading.tags + self.tag_name, b""):
                    if morphemes.startswith(reading.morphemes + "-"):
                        return sys.intern(morphemes[len(reading.morphemes) + 1 :])
        return KASRA

    def _is_unseen(self, reading: Reading) -> bool:
        """Where the ezafe would be a letter of its own, its absence can be seen."""
        letters = self.glides_after
        # The lemma counts too, since another spelling of it may end in another letter.
        if letters and not reading.morphemes.endswith(letters) and not reading.lemma.endswith(letters):
            return True
        return unicodedata.combining(self.spelling(reading)[0]) > 0

    def _fill(self, sentence: list[Choice], place: int) -> None:
        choice, following = sentence[place], sentence[place + 1]
        flat = self.flat
        at = MARGIN + place
        tag, next_tag = flat.tags[at], flat.tags[at + 1]
        lemma, next_lemma = flat.lemmas[at], flat.lemmas[at + 1]
        third_lemma = flat.lemmas[at + 2]
        its_class, next_class = flat.classes[at], flat.classes[at + 1]
        pair = mix(tag, next_tag)
        before = mix(flat.tags[at - 1], flat.marked[at - 1])
        self.keys[0] = mix(0, pair)
        self.keys[1] = mix(mix(1, its_class), next_class)
        self.keys[2] = mix(mix(2, lemma), tag)
        self.keys[3] = mix(mix(3, choice.form.word), next_tag)
        self.keys[4] = mix(mix(4, following.form.word), next_tag)
        self.keys[5] = mix(mix(5, next_lemma), tag)
        self.keys[6] = mix(mix(6, lemma), next_lemma)
        self.keys[7] = mix(mix(7, pair), flat.tags[at + 2])
        self.keys[8] = mix(mix(8, pair), before)
        self.keys[9] = mix(mix(9, pair), flat.words[at - 1])
        self.keys[10] = mix(mix(10, pair), third_lemma)
        self.keys[11] = mix(mix(11, next_lemma), third_lemma)
        self.keys[12] = mix(mix(12, lemma), flat.words[at - 1])
        self.keys[13] = mix(mix(13, next_lemma), flat.tags[at + 2])
        self.keys[14] = mix(mix(14, next_class), flat.classes[at + 2])
        self.keys[15] = mix(mix(mix(15, pair), before), flat.tags[at - 2])
        self.keys[16] = mix(mix(mix(16, pair), flat.tags[at + 2]), flat.tags[at + 3])
        self.keys[17] = mix(mix(17, choice.form.classes), next_tag)
        self.keys[18] = mix(mix(18, following.form.classes), tag)
        self.keys[19] = mix(mix(19, following.form.ending), pair)
        self.keys[20] = mix(mix(20, lemma), third_lemma)
        self.keys[21] = mix(21, next_lemma)
        self.keys[22] = mix(mix(22, its_class), before)
        self.keys[23] = mix(mix(23, pair), min(place, 3))
        self.keys[24] = mix(mix(24, choice.form.least_cost // 200), pair)
        self.keys[25] = mix(mix(25, following.form.least_cost // 200), pair)
        # The phrase that the token is in: how it began, and what ends it.
        start = at
        while at - start < 6 and flat.marked[start - 1]:
            start -= 1
        end = at + 1
        while end - at < 8 and flat.bits[end] and not flat.bits[end] & NEVER_TAGS:
            end += 1
        self.keys[26] = mix(mix(mix(26, pair), at - start), flat.tags[start - 1])
        self.keys[27] = mix(mix(mix(27, pair), end - at), flat.tags[end])
        self.keys[28] = mix(mix(mix(28, next_tag), min(end - at, 4)), flat.lemmas[end])
        self.keys[30] = mix(mix(mix(30, choice.form.usage), following.form.usage), pair)
        self.keys[31] = mix(mix(31, following.form.cluster), tag)
        self.keys[32] = mix(mix(32, choice.form.cluster), next_tag)
        self.keys[33] = mix(mix(33, choice.form.group), following.form.group)
        self.keys[29] = mix(mix(mix(29, pair), flat.tags[start - 1]), flat.tags[at + 2])
