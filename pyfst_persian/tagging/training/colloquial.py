"""
More colloquial training text: formal sentences, said as in speech by the generator.

Little colloquial text is tagged, and the tagger must learn which of a colloquial form's readings fits.
"""

import random
from collections.abc import Sequence
from dataclasses import replace

from ...memo import Memo
from ...morphology.generation import inflect
from ..kernel.forms import Reading
from ..reading import FormReader
from .corpus import GoldToken, Sentence
from .examples import Example, make_examples

WORD_SHARE = 0.85
CLITIC_SHARE = 0.7
EZAFE_SHARE = 0.08  # of likely ezafes, typed with the letter that also spells the colloquial article


def spoken(sentences: Sequence[Sentence], reader: FormReader, share: float) -> list[Sentence]:
    """A share of the sentences, in colloquial form. Their tags must be universal ones."""
    dice = random.Random(1)
    forms = Memo(lambda key: inflect(reader.reader.grammar, key[0], key[1], "informal", dict(key[2])))

    def say(reading: Reading, more: dict[str, str]) -> list[str]:
        meaning = reading.signature.meaning
        if reading.path is None or reading.via or reading.signature.before or meaning.derived:
            return []
        return forms[reading.lemma, meaning.tags[0].upos, tuple((meaning.feats | more).items())]

    result = []
    chosen = [sentence for sentence in sentences if len(sentence) <= 25 and dice.random() < share]
    for sentence in make_examples([chosen], reader, outvote=False):
        tokens: Sentence = []
        place = 0
        while place < len(sentence):
            example, following = sentence[place], sentence[place + 1] if place + 1 < len(sentence) else None
            reading = example.likeliest()[0]
            words = [
                replace(word, lemma=word.lemma or _lemma(reading, example, n))
                for n, word in enumerate(example.gold.words)
            ]
            clitic = _as_clitic(following, reader) if following and words[0].tag not in ("VERB", "AUX") else {}
            if following and clitic and dice.random() < CLITIC_SHARE and (said := say(reading, clitic)):
                if " " not in said[0]:
                    tokens.append(GoldToken(said[0], words + following.gold.words))
                    place += 2
                    continue
            has_ezafe = following and len(words) == 1 and words[0].tag == "NOUN" and following.tags[0] & {"ADJ", "PRON"}
            said = say(reading, {"Definite": "Def"} if has_ezafe and dice.random() < EZAFE_SHARE else {})
            changes = said and " " not in said[0] and dice.random() < WORD_SHARE
            tokens.append(
                GoldToken(
                    said[0] if changes else example.gold.form,
                    words if changes and said[0] != example.gold.form else example.gold.words,
                )
            )
            place += 1
        result.append(tokens)
    return result


def _lemma(reading: Reading, example: Example, place: int) -> str:
    """The formal word shows which lemma its colloquial form has."""
    return (
        reading.lemma
        if place == len(reading.signature.before) and reading.signature.upos in example.head_tags(reading)
        else ""
    )


def _as_clitic(example: Example, reader: FormReader) -> dict[str, str]:
    """The features of the clitic that a word can become, if any."""
    reading = example.form.readings[0]
    if len(example.tags) > 1 or reading.signature.informal or len(reading.signature.meaning.tags) > 3:
        return {}
    tags = [tag for tag in reader.tagset.tags.values() if "clitic" in tag.kinds and tag.upos in ("AUX", "PART")]
    matches = [
        tag
        for tag in tags
        if tag.lemma == reading.lemma and tag.feats.items() <= reading.signature.meaning.feats.items()
    ]
    return dict(matches[0].more_feats) if matches and "PRON" not in example.tags[0] else {}
