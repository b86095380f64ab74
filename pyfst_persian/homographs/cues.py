"""The cues that a sentence offers for one of its words, as keys for deciding and as text for training."""

from collections.abc import Iterable

from ..morphology.readings import without_gaps
from ..tagging.kernel.rows import mix, text_key
from ..tagging.tagger import Choice

WINDOW = 5
FARTHEST = 20
# The prefixes of a cue's text, longest first; a key starts from the prefix's place here.
PREFIXES = ("<<", ">>", "<>", "<", ">", "~", "")
EDGE = "^"
EDGE_KEY = text_key(EDGE)
FILTER_BITS = 8192


def cue_key(text: str) -> int:
    kind = 0
    while not text.startswith(PREFIXES[kind]):
        kind += 1
    key = kind
    for word in text[len(PREFIXES[kind]) :].split():
        key = mix(key, text_key(without_gaps(word)))
    return key


class CueFilter:
    """A bit for each of a word's cues, which spares nearly all look-ups in its table."""

    def __init__(self, keys: Iterable[int]) -> None:
        self.bits = bytearray(FILTER_BITS // 8)
        for key in keys:
            self._admit(key)

    def _admit(self, key: int) -> None:
        self.bits[(key & (FILTER_BITS - 1)) >> 3] |= 1 << (key & 7)

    def offer(self, key: int, found: list[int]) -> None:
        if self.bits[(key & (FILTER_BITS - 1)) >> 3] >> (key & 7) & 1 and key not in found:
            found.append(key)

    def keys(self, sentence: list[Choice], at: int) -> list[int]:
        """The keys of the cues that hold for a token, as far as the filter lets them through."""
        found: list[int] = []
        before, after = _word(sentence, at - 1), _word(sentence, at + 1)
        self.offer(mix(mix(0, _word(sentence, at - 2)), before), found)
        self.offer(mix(mix(1, after), _word(sentence, at + 2)), found)
        self.offer(mix(mix(2, before), after), found)
        for other in range(max(at - FARTHEST, -1), min(at + FARTHEST, len(sentence) + 1)):
            tag = lemma = word = EDGE_KEY
            if 0 <= other < len(sentence):
                choice = sentence[other]
                tag, lemma, word = choice.candidate.upos_key, choice.candidate.reading.lemma_key, choice.form.word
            nearest = _nearest_kind(other - at) if other != at else 7
            if nearest < 5:
                self.offer(mix(nearest, tag), found)
            for kind in range(nearest, 7):
                if kind != 4 or other > at:
                    self.offer(mix(kind, lemma), found)
                    self.offer(mix(kind, word), found)
        return found


def _word(sentence: list[Choice], place: int) -> int:
    if not 0 <= place < len(sentence):
        return EDGE_KEY
    choice = sentence[place]
    return choice.form.word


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


def _nearest_kind(distance: int) -> int:
    return 3 if distance == -1 else 4 if distance == 1 else 5 if abs(distance) <= WINDOW else 6
