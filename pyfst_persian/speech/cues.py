"""The cues that a sentence offers for one of its words, as text for training."""

from ..morphology.readings import without_gaps
from ..tagging.forms import Choice

WINDOW = 5
EDGE = "^"


def cue_texts(sentence: list[Choice], token: int) -> list[str]:
    """The cues worth learning: pairs, neighbours, and the lemmas of content words in the window."""
    at = token + 2
    words = [EDGE, EDGE, *[choice.form.spelling for choice in sentence], EDGE, EDGE]
    lemmas = [EDGE, EDGE, *[without_gaps(choice.candidate.reading.lemma) for choice in sentence], EDGE, EDGE]
    tags = [EDGE, EDGE, *[choice.candidate.upos for choice in sentence], EDGE, EDGE]
    texts = [f"<<{words[at - 2]} {words[at - 1]}", f">>{words[at + 1]} {words[at + 2]}"]
    texts.append(f"<>{words[at - 1]} {words[at + 1]}")
    texts = [text for text in texts if EDGE not in text]  # such a pair only repeats a neighbour
    texts += [f"<{tags[at - 1]}", f">{tags[at + 1]}"]
    texts += [f"<{lemmas[at - 1]}", f">{lemmas[at + 1]}"]
    for other in range(max(at - WINDOW, 2), min(at + WINDOW + 1, len(words) - 2)):
        if other != at and tags[other] in ("NOUN", "PROPN", "ADJ", "VERB"):
            texts.append(f"~{lemmas[other]}")
    return [text for text in dict.fromkeys(texts) if "\t" not in text and text.count(" ") == (text[1:2] in "<>")]
