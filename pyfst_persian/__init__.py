"""Persian morphology, formal and colloquial, on finite-state transducers."""

from .checking.findings import Finding
from .document import Document, Homograph, Sentence, Token, VerbPhrase, Word
from .errors import Error
from .morphology.analysis import Analysis
from .morphology.analyzer import Analyzer
from .pipeline import Pipeline
from .rewriting.edits import Edit

__version__ = "0.2.0"
__all__ = [
    "Analysis",
    "Analyzer",
    "Document",
    "Edit",
    "Error",
    "Finding",
    "Homograph",
    "Pipeline",
    "Sentence",
    "Token",
    "VerbPhrase",
    "Word",
    "analyze",
    "analyze_many",
    "check",
    "correct",
    "formalize",
    "generate",
    "lemmatize",
    "normalize",
    "paradigm",
    "parse",
    "parse_many",
    "pronounce",
    "sentences",
    "terms",
    "tokenize",
]

_analyzer = Analyzer()
analyze = _analyzer.analyze
analyze_many = _analyzer.analyze_many
generate = _analyzer.generate
paradigm = _analyzer.paradigm

_pipeline = Pipeline(_analyzer)
parse = _pipeline.parse
parse_many = _pipeline.parse_many
tokenize = _pipeline.tokenize
sentences = _pipeline.sentences
lemmatize = _pipeline.lemmatize
terms = _pipeline.terms
pronounce = _pipeline.pronounce
normalize = _pipeline.normalize
formalize = _pipeline.formalize
check = _pipeline.check
correct = _pipeline.correct
