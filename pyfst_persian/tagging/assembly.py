"""The tagger that a model needs."""

from typing import TYPE_CHECKING

from .joining import Joiner
from .model import Model
from .reading import FormReader
from .tagger import Tagger

if TYPE_CHECKING:
    from .methods.constraints import Constraints


def make_tagger(model: Model, reader: FormReader, joiner: Joiner | None, rules: "Constraints | None" = None) -> Tagger:
    if rules is None and not model.revises:
        return Tagger(model, reader, joiner)
    from .methods.revising import RevisingTagger

    return RevisingTagger(model, reader, joiner, rules)
