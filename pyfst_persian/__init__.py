"""Persian morphology, formal and colloquial, on finite-state transducers."""

from . import binaries  # noqa: F401 - first, as it decides whether the compiled modules are used
from .document import Document, Homograph, Sentence, Token, Word
from .errors import Error
from .morphology.analysis import Analysis
from .morphology.analyzer import Analyzer
from .pipeline import Pipeline
from .rewriting.edits import Edit

__version__ = "0.1.0"
__all__ = [
    "Analysis",
    "Analyzer",
    "Document",
    "Edit",
    "Error",
    "Homograph",
    "Pipeline",
    "Sentence",
    "Token",
    "Word",
    "analyze",
    "analyze_many",
    "formalize",
    "generate",
    "normalize",
    "paradigm",
    "parse",
]

_analyzer = Analyzer()
analyze = _analyzer.analyze
analyze_many = _analyzer.analyze_many
generate = _analyzer.generate
paradigm = _analyzer.paradigm

_pipeline = Pipeline(_analyzer)
parse = _pipeline.parse
normalize = _pipeline.normalize
formalize = _pipeline.formalize
