"""The tagger that a model's method needs. A method's module is imported only when such a model is used."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import Error
from ..kernel.decoding import Joiner
from .model import FORMAT, LINEAR, RECURRENT, REVISING, Model
from .reading import FormReader
from .tagger import Emissions, Tagger

if TYPE_CHECKING:
    from .methods.constraints import Constraints

_MODULES = {"bigram": "hmm", "hmm": "hmm", "unsupervised": "hmm"} | {name: f"methods.{name}" for name in REVISING}
_MODULES |= dict.fromkeys(RECURRENT, "methods.recurrent")


def load_model(path: Path) -> Model:
    with FORMAT.open(path) as (header, arrays):
        try:
            model = Model(header, arrays)
            emissions_of(model)  # refuses a damaged model now rather than in use
            return model
        except Error as error:  # such as a package that the method lacks, which is no damage to the file
            cause = error
    raise cause


def emissions_of(model: Model) -> Emissions | None:
    if model.method in LINEAR:
        return None
    emissions: Emissions = import_module(f".{_MODULES[model.method]}", __package__).MethodScorer(model)
    return emissions


def make_tagger(
    model: Model, reader: FormReader, joiner: Joiner | None, rules: "Constraints | None" = None, setting: int = 0
) -> Tagger:
    if rules is None and model.method not in REVISING:
        return Tagger(model, reader, joiner, emissions_of(model), setting)
    from .methods.revising import RevisingTagger

    return RevisingTagger(model, reader, joiner, emissions_of(model), rules, setting)
