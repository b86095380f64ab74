"""Train a tagger by any of the methods."""

from collections.abc import Sequence

from ...errors import unknown
from ..model import Model
from ..reading import FormReader
from .corpus import Sentence
from .counting import train_by_counting
from .examples import Profiles, make_examples, make_inventory
from .perceptron import train_perceptron

METHODS = ("bigram", "hmm", "perceptron")


def train(
    corpora: Sequence[Sequence[Sentence]],
    method: str,
    reader: FormReader,
    by_morpheme: bool = True,
    profiles: Profiles | None = None,
) -> Model:
    if method not in METHODS:
        raise unknown("method", method, METHODS)
    sentences = make_examples(corpora, reader)
    inventory, header, arrays = make_inventory(sentences, by_morpheme, profiles)
    if method == "perceptron":
        more_header, more_arrays = train_perceptron(sentences, inventory, reader)
    else:
        more_header, more_arrays = train_by_counting(sentences, inventory, 2 if method == "bigram" else 3)
    return Model({"method": method, **header, **more_header}, arrays | more_arrays)
