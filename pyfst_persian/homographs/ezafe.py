"""Which tokens of a tagged sentence carry the ezafe, which is seldom written."""

import unicodedata
from array import array
from pathlib import Path

from ..datafile import Format
from ..memo import Memo
from ..morphology.grammar import Grammar
from ..tagging.kernel.dense import DenseRows
from ..tagging.kernel.forms import Reading
from ..tagging.kernel.rows import Rows, mix
from ..tagging.kernel.signatures import Signature
from ..tagging.tagger import Choice

FORMAT = Format("ezafe model", b"PFSTEZAF", 1)
FILE_NAME = "ezafe.model"
KASRA = "\u0650"
KEYS = 34
NEVER, MAYBE, WRITTEN = 0, 1, 2
MARGIN = 8
_NEVER_TAGS = frozenset(("VERB", "AUX", "CCONJ", "SCONJ", "PART", "PUNCT", "SYM", "INTJ"))
_NEVER_BEFORE = frozenset(("AUX", "CCONJ", "SCONJ", "PART"))


def load_weights(path: Path) -> Rows:
    with FORMAT.open(path) as (_, arrays):
        return Rows(arrays, "weights", 1)


class Ezafe:
    def __init__(self, grammar: Grammar, weights: Rows) -> None:
        self.grammar = grammar
        self.weights = DenseRows(weights, 1)
        self.tag_name = next((name for name, tag in grammar.tagset.tags.items() if "Ezafe" in tag.more_feats), "")
        self.status = Memo(self._status)
        self.spelling = Memo(self._spelling, 60000)
        self.keys = array("q", [0]) * KEYS
        self.tags = self.words = self.lemmas = self.classes = self.marked = self.closed = array("q", [0])

    def mark(self, sentence: list[Choice]) -> None:
        self._gather(sentence)
        for place in range(len(sentence)):
            choice = sentence[place]
            status = self.status_at(sentence, place)
            if status == MAYBE:
                self._fill(sentence, place)
                odds = 0
                for key in range(len(self.keys)):
                    odds += self.weights.cell(self.keys[key], 0)
                # Where the ezafe would be a letter of its own, its absence can be seen.
                choice.ezafe = odds > 0 and unicodedata.combining(self.spelling[choice.candidate.reading][0]) > 0
            else:
                choice.ezafe = status == WRITTEN
            self.marked[MARGIN + place] = choice.ezafe

    def status_at(self, sentence: list[Choice], place: int) -> int:
        choice = sentence[place]
        status = self.status[choice.candidate.reading.signature]
        text = choice.form.text
        is_marked = len(text) > 2 and text[len(text) - 1] in "\u0650\u0654\u06c0"
        # On an alef or a vav, the hamza is part of a decomposed letter.
        if status == WRITTEN or (is_marked and not text.endswith(("\u0627\u0654", "\u0648\u0654"))):
            return WRITTEN
        if place + 1 == len(sentence) or choice.candidate.upos in _NEVER_TAGS:
            return NEVER
        choice = sentence[place + 1]
        return NEVER if choice.candidate.upos in _NEVER_BEFORE else status

    def keys_at(self, sentence: list[Choice], place: int) -> list[int]:
        self._gather(sentence)
        self._fill(sentence, place)
        return [self.keys[key] for key in range(len(self.keys))]

    def _status(self, signature: Signature) -> int:
        meaning = signature.meaning
        return WRITTEN if "Ezafe" in meaning.feats else NEVER if meaning.clitics else MAYBE

    def _spelling(self, reading: Reading) -> str:
        """What the grammar writes for this reading's ezafe."""
        for lexicon in (self.grammar.lexicon, self.grammar.guesser) if reading.path is not None else ():
            if lexicon is not None and reading.path is not None:
                for path in self.grammar.scratch.writer.run(lexicon, reading.path[1] + self.tag_name, b""):
                    if path[2].startswith(reading.path[2] + "-"):
                        return path[2][len(reading.path[2]) + 1 :]
        return KASRA

    def _gather(self, sentence: list[Choice]) -> None:
        """Copy what the features need of each token into flat arrays, with room on either side."""
        if len(self.tags) < len(sentence) + 2 * MARGIN:
            self.tags, self.words, self.lemmas, self.classes, self.marked, self.closed = [
                array("q", [0]) * 2 * (len(sentence) + 2 * MARGIN) for _ in range(6)
            ]
        for place in range(len(sentence)):
            choice = sentence[place]
            candidate = choice.candidate
            self.tags[MARGIN + place] = candidate.upos_key
            self.words[MARGIN + place] = choice.form.word
            self.lemmas[MARGIN + place] = candidate.reading.lemma_key
            self.classes[MARGIN + place] = mix(candidate.upos_key, candidate.reading.signature.class_key)
            self.marked[MARGIN + place] = choice.ezafe
            self.closed[MARGIN + place] = candidate.upos in _NEVER_TAGS
        for place in range(MARGIN + len(sentence), 2 * MARGIN + len(sentence)):
            self.tags[place] = self.words[place] = self.lemmas[place] = self.classes[place] = 0
            self.closed[place] = True

    def _fill(self, sentence: list[Choice], place: int) -> None:
        choice, following = sentence[place], sentence[place + 1]
        at = MARGIN + place
        tag, next_tag = self.tags[at], self.tags[at + 1]
        lemma, next_lemma = self.lemmas[at], self.lemmas[at + 1]
        third_lemma = self.lemmas[at + 2]
        its_class, next_class = self.classes[at], self.classes[at + 1]
        pair = mix(tag, next_tag)
        before = mix(self.tags[at - 1], self.marked[at - 1])
        self.keys[0] = mix(0, pair)
        self.keys[1] = mix(mix(1, its_class), next_class)
        self.keys[2] = mix(mix(2, lemma), tag)
        self.keys[3] = mix(mix(3, choice.form.word), next_tag)
        self.keys[4] = mix(mix(4, following.form.word), next_tag)
        self.keys[5] = mix(mix(5, next_lemma), tag)
        self.keys[6] = mix(mix(6, lemma), next_lemma)
        self.keys[7] = mix(mix(7, pair), self.tags[at + 2])
        self.keys[8] = mix(mix(8, pair), before)
        self.keys[9] = mix(mix(9, pair), self.words[at - 1])
        self.keys[10] = mix(mix(10, pair), third_lemma)
        self.keys[11] = mix(mix(11, next_lemma), third_lemma)
        self.keys[12] = mix(mix(12, lemma), self.words[at - 1])
        self.keys[13] = mix(mix(13, next_lemma), self.tags[at + 2])
        self.keys[14] = mix(mix(14, next_class), self.classes[at + 2])
        self.keys[15] = mix(mix(mix(15, pair), before), self.tags[at - 2])
        self.keys[16] = mix(mix(mix(16, pair), self.tags[at + 2]), self.tags[at + 3])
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
        while at - start < 6 and self.marked[start - 1]:
            start -= 1
        end = at + 1
        while end - at < 8 and not self.closed[end]:
            end += 1
        self.keys[26] = mix(mix(mix(26, pair), at - start), self.tags[start - 1])
        self.keys[27] = mix(mix(mix(27, pair), end - at), self.tags[end])
        self.keys[28] = mix(mix(mix(28, next_tag), min(end - at, 4)), self.lemmas[end])
        self.keys[30] = mix(mix(mix(30, choice.form.usage), following.form.usage), pair)
        self.keys[31] = mix(mix(31, following.form.cluster), tag)
        self.keys[32] = mix(mix(32, choice.form.cluster), next_tag)
        self.keys[33] = mix(mix(33, choice.form.group), following.form.group)
        self.keys[29] = mix(mix(mix(29, pair), self.tags[start - 1]), self.tags[at + 2])
