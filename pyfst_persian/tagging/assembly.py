"""The tagger that a model needs, and its use on a corpus's own tokens."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from .joining import Joiner
from .lattices import Lattice
from .model import Model
from .reading import FormReader
from .tagger import Choice, Tagger

if TYPE_CHECKING:
    from .methods.constraints import Constraints


def make_tagger(model: Model, reader: FormReader, joiner: Joiner | None, rules: "Constraints | None" = None) -> Tagger:
    if rules is None and not model.revises:
        return Tagger(model, reader, joiner)
    from .methods.revising import RevisingTagger

    return RevisingTagger(model, reader, joiner, rules)


def tag_tokens(tagger: Tagger, tokens: Sequence[str]) -> list[Choice]:
    """Tag a sentence that is already cut, one choice for each token."""
    bounds, start = [], 0
    for token in tokens:
        bounds += [start, start + len(token)]
        start += len(token) + 1
    lattice = Lattice(" ".join(tokens), bounds)
    tagger.lattices.fill([lattice], 0, None)
    return tagger.choose(lattice, False)
