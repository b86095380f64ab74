"""The cues that a sentence offers for one of its words: matched by their keys, and as text for training."""

from array import array

from ..morphology.readings import without_gaps
from ..tagging.kernel.mixing import mix
from ..tagging.kernel.rows import text_key
from ..tagging.tagger import Choice
from . import sentence as flat
from .lists import Cue
from .sentence import FlatSentence

WINDOW = 5
FARTHEST = 20
# A key starts from the kind of its cue, whose text starts with <<, >>, <>, <, >, ~ or the word itself.
TWO_BEFORE, TWO_AFTER, AROUND, BEFORE, AFTER, NEAR, ANYWHERE = range(7)
MARGIN = flat.ROOM
EDGE = "^"
EDGE_KEY = text_key(EDGE)
FIELDS = 4  # of a cue: its key, its row, where its text starts there, and the last match that counted it


class CueTable:
    """The cues of a word's options under their keys. Not for two threads."""

    def __init__(self, rows: list[tuple[int, Cue]]) -> None:
        """Each row has the number of the option that it speaks for."""
        self.votes = array("d", [part for number, cue in rows for part in (number, cue.weight)])
        self.texts = [cue.text for _, cue in rows]
        count = sum([text.count("\t") + 1 for text in self.texts])
        self.mask = (2 << count.bit_length()) - 1
        self.slots = array("i", [0]) * (self.mask + 1)  # each holds a cue, counted from 1
        self.filter = bytearray(self.mask + 1)  # a bit for each cue, which spares nearly all look-ups
        self.cues = array("I", [0]) * (FIELDS * (count + 1))
        self.found = array("i", [0]) * count
        self.size = self.count = self.matches = 0
        for row in range(len(rows)):
            self._add_row(row)

    def _add_row(self, row: int) -> None:
        text = self.texts[row]
        start = 0
        while start < len(text):
            key = _kind(text, start)
            place = start + (2 if key < BEFORE else key < ANYWHERE)
            word = 0
            while place < len(text) and text[place] != "\t":
                if text[place] == " ":
                    key = mix(key, word) if word else key
                    word = 0
                elif text[place] != "\u200c":
                    word = mix(word, ord(text[place]))
                place += 1
            self._add(key, word, row, start)
            start = place + 1

    def _add(self, start: int, word: int, row: int, offset: int) -> None:
        """A key is the last word of a cue, mixed into what the cue starts with."""
        key = mix(start, word)
        bit = _bit(start, word)
        self.size += 1
        self.cues[FIELDS * self.size] = key
        self.cues[FIELDS * self.size + 1] = row
        self.cues[FIELDS * self.size + 2] = offset
        self.filter[(bit >> 3) & self.mask] |= 1 << (bit & 7)
        slot = key & self.mask
        while self.slots[slot]:
            slot = (slot + 1) & self.mask
        self.slots[slot] = self.size

    def match(self, sentence: FlatSentence, place: int) -> int:
        """Put the cues that hold for a token into `found`, each once, and say how many there are."""
        self.matches = self.matches % 0x7FFFFFFF + 1
        self.count = 0
        at = MARGIN + place
        before = sentence.words[at - 1] or EDGE_KEY
        after = sentence.words[at + 1] or EDGE_KEY
        self._offer(mix(TWO_BEFORE, sentence.words[at - 2] or EDGE_KEY), before)
        self._offer(mix(TWO_AFTER, after), sentence.words[at + 2] or EDGE_KEY)
        self._offer(mix(AROUND, before), after)
        for other in range(max(at - FARTHEST, MARGIN - 1), min(at + FARTHEST, MARGIN + sentence.size + 1)):
            lemma = sentence.lemmas[other] or EDGE_KEY
            word = sentence.words[other] or EDGE_KEY
            if abs(other - at) == 1:
                kind = BEFORE if other < at else AFTER
                self._offer(kind, sentence.tags[other] or EDGE_KEY)
                self._offer(kind, lemma)
                self._offer(kind, word)
            if other != at and self._has(ANYWHERE, lemma) | self._has(ANYWHERE, word):
                for kind in range(NEAR if abs(other - at) <= WINDOW else ANYWHERE, ANYWHERE + 1):
                    self._offer(kind, lemma)
                    self._offer(kind, word)
        return self.count

    def _has(self, start: int, word: int) -> int:
        bit = _bit(start, word)
        return self.filter[(bit >> 3) & self.mask] >> (bit & 7) & 1

    def _offer(self, start: int, word: int) -> None:
        if not self._has(start, word):
            return
        key = mix(start, word)
        slot = key & self.mask
        while self.slots[slot]:
            cue = self.slots[slot]
            if self.cues[FIELDS * cue] == key and self.cues[FIELDS * cue + 3] != self.matches:
                self.cues[FIELDS * cue + 3] = self.matches
                self.found[self.count] = cue
                self.count += 1
            slot = (slot + 1) & self.mask

    def option(self, cue: int) -> int:
        return int(self.votes[2 * self.cues[FIELDS * cue + 1]])

    def weight(self, cue: int) -> float:
        return self.votes[2 * self.cues[FIELDS * cue + 1] + 1]

    def text(self, cue: int) -> str:
        return self.texts[self.cues[FIELDS * cue + 1]][self.cues[FIELDS * cue + 2] :].partition("\t")[0]


def _bit(start: int, word: int) -> int:
    """One test serves for both kinds of cue that are no neighbours."""
    return word + 9973 * (ANYWHERE if start == NEAR else start)


def _kind(text: str, start: int) -> int:
    first = text[start]
    second = text[start + 1] if start + 1 < len(text) else first
    if first == "<":
        return TWO_BEFORE if second == "<" else AROUND if second == ">" else BEFORE
    if first == ">":
        return TWO_AFTER if second == ">" else AFTER
    return NEAR if first == "~" else ANYWHERE


def cue_texts(sentence: list[Choice], token: int) -> list[str]:
    """The cues worth learning: pairs, neighbours, and the lemmas of content words in the window."""
    at = token + 2
    words = [EDGE, EDGE, *[choice.form.spelling for choice in sentence], EDGE, EDGE]
    lemmas = [EDGE, EDGE, *[without_gaps(choice.candidate.reading.lemma) for choice in sentence], EDGE, EDGE]
    tags = [EDGE, EDGE, *[choice.candidate.upos for choice in sentence], EDGE, EDGE]
    texts = [f"<<{words[at - 2]} {words[at - 1]}", f">>{words[at + 1]} {words[at + 2]}"]
    texts += [f"<>{words[at - 1]} {words[at + 1]}", f"<{tags[at - 1]}", f">{tags[at + 1]}"]
    texts += [f"<{lemmas[at - 1]}", f">{lemmas[at + 1]}"]
    for other in range(max(at - WINDOW, 2), min(at + WINDOW + 1, len(words) - 2)):
        if other != at and tags[other] in ("NOUN", "PROPN", "ADJ", "VERB"):
            texts.append(f"~{lemmas[other]}")
    return [text for text in dict.fromkeys(texts) if "\t" not in text and text.count(" ") == (text[1:2] in "<>")]
