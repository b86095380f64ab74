"""Train a tagger by any of the methods."""

from collections.abc import Mapping, Sequence
from importlib import import_module

from ...errors import unknown
from ..model import LINEAR, RECURRENT, REVISING, Model
from ..reading import FormReader
from ..templates import Templates
from .corpus import Sentence
from .counting import train_by_counting
from .examples import Example, Profiles, make_examples, make_inventory
from .linear import train_linear

METHODS = ("bigram", "hmm", *LINEAR, *REVISING, "unsupervised")


def train(
    corpora: Sequence[Sequence[Sentence]],
    method: str,
    reader: FormReader,
    by_morpheme: bool = True,
    profiles: Profiles | None = None,
) -> Model:
    if method not in METHODS:
        raise unknown("method", method, METHODS)
    if method == "unsupervised":
        from ..methods.unsupervised import train_unsupervised

        texts = [[token.form for token in sentence] for corpus in corpora for sentence in corpus]
        return train_unsupervised(texts, reader, by_morpheme=by_morpheme)
    # Imported first, so that a missing package is reported before the work.
    module, settings = ("recurrent_training", [RECURRENT[method]]) if method in RECURRENT else (method, [])
    reviser = import_module(f"..methods.{module}", __package__) if method in REVISING else None
    sentences = make_examples(corpora, reader)
    if method in LINEAR:
        return train_on(sentences, method, reader, by_morpheme, profiles)
    inventory, header, arrays = make_inventory(sentences, by_morpheme, profiles)
    templates = Templates.shipped("tagger")
    if reviser:
        from ..methods.lessons import lexicon, make_lessons

        learnt_header, learnt_arrays = reviser.learn(
            make_lessons(sentences, (header, arrays), inventory, reader), inventory, *settings
        )
        more_header, more_arrays = lexicon(sentences, inventory)
        more_header, more_arrays = more_header | learnt_header, more_arrays | learnt_arrays
    else:
        more_header, more_arrays = train_by_counting(sentences, inventory, 2 if method == "bigram" else 3)
    return Model({"method": method, "templates": templates.text, **header, **more_header}, arrays | more_arrays)


def train_on(
    sentences: Sequence[Sequence[Example]],
    method: str,
    reader: FormReader,
    by_morpheme: bool = True,
    profiles: Profiles | None = None,
    repeats: Mapping[int, int] | None = None,
    conventions: Sequence[str] = (),
) -> Model:
    """By a linear method, which can learn from partly labelled sentences. `repeats` says how often a corpus counts."""
    inventory, header, arrays = make_inventory(sentences, by_morpheme, profiles)
    templates = Templates.shipped("tagger")
    more_header, more_arrays = train_linear(sentences, inventory, reader, templates, method, repeats)
    header |= {"method": method, "templates": templates.text, "conventions": list(conventions)}
    return Model(header | more_header, arrays | more_arrays)
