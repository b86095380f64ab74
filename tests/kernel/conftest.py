import random
from pathlib import Path

import pytest

from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.stems import read_stems
from pyfst_persian.morphology.grammar import load
from pyfst_persian.storage.container import SHIPPED

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def grammar():
    return load(SHIPPED)


@pytest.fixture(scope="session")
def lexicon_words():
    """A seeded sample of lemmas, some with an ending that may or may not fit."""
    dice = random.Random(3)
    words = []
    for name in ("nouns", "adjectives", "verbs", "colloquial", "names"):
        lemmas = [stem.lemma for stem in read_stems(ROOT / f"lexicon/{name}.tsv", Sources(ROOT))]
        words += [
            lemma + dice.choice(["", "", "ها", "\u200cها", "ی", "شون", "م"]) for lemma in dice.sample(lemmas, 600)
        ]
    dice.shuffle(words)
    return words
