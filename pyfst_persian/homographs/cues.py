"""The cues that a sentence offers for one of its words, as keys for deciding and as text for training."""

from ..morphology.readings import without_gaps
from ..tagging.kernel.rows import mix, text_key
from ..tagging.tagger import Choice

WINDOW = 5
FARTHEST = 20
# The prefixes of a cue's text, longest first; a key starts from the prefix's place here.
PREFIXES = ("<<", ">>", "<>", "<", ">", "~", "")
EDGE = "^"


def cue_key(text: str) -> int:
    kind = 0
    while not text.startswith(PREFIXES[kind]):
        kind += 1
    key = kind
    for word in text[len(PREFIXES[kind]) :].split():
        key = mix(key, text_key(without_gaps(word)))
    return key


class Context:
    """A sentence's words, lemmas and tags as keys, with two edges on either side."""

    def __init__(self, choices: list[Choice], upos: list[str]) -> None:
        edges = [EDGE, EDGE]
        self.words = edges + [choice.form.spelling for choice in choices] + edges
        self.lemmas = edges + [without_gaps(choice.candidate.reading.lemma) for choice in choices] + edges
        self.tags = edges + upos + edges
        self.word_keys = [text_key(text) for text in self.words]
        self.lemma_keys = [text_key(text) for text in self.lemmas]

    def keys(self, token: int) -> list[int]:
        """The key of every cue that holds for a token."""
        at = token + 2
        words, lemmas = self.word_keys, self.lemma_keys
        keys = [
            mix(mix(0, words[at - 2]), words[at - 1]),
            mix(mix(1, words[at + 1]), words[at + 2]),
            mix(mix(2, words[at - 1]), words[at + 1]),
            mix(3, text_key(self.tags[at - 1])),
            mix(4, text_key(self.tags[at + 1])),
        ]
        for other in range(max(at - FARTHEST, 1), min(at + FARTHEST, len(words) - 1)):
            if other != at:
                for kind in range(_nearest_kind(other - at), 7):
                    if kind != 4 or other > at:
                        keys.append(mix(kind, lemmas[other]))
                        if words[other] != lemmas[other]:
                            keys.append(mix(kind, words[other]))
        return keys

    def texts(self, token: int) -> list[str]:
        """The cues worth learning: pairs, neighbours, and the lemmas of content words in the window."""
        at = token + 2
        words, lemmas, tags = self.words, self.lemmas, self.tags
        texts = [f"<<{words[at - 2]} {words[at - 1]}", f">>{words[at + 1]} {words[at + 2]}"]
        texts += [f"<>{words[at - 1]} {words[at + 1]}", f"<{tags[at - 1]}", f">{tags[at + 1]}"]
        texts += [f"<{lemmas[at - 1]}", f">{lemmas[at + 1]}"]
        for other in range(max(at - WINDOW, 2), min(at + WINDOW + 1, len(words) - 2)):
            if other != at and tags[other] in ("NOUN", "PROPN", "ADJ", "VERB"):
                texts.append(f"~{lemmas[other]}")
        return [text for text in dict.fromkeys(texts) if "\t" not in text and text.count(" ") == (text[1:2] in "<>")]


def _nearest_kind(distance: int) -> int:
    return 3 if distance == -1 else 4 if distance == 1 else 5 if abs(distance) <= WINDOW else 6
