"""Persian morphology, formal and colloquial, on finite-state transducers."""

from .errors import Error
from .morphology.analysis import Analysis
from .morphology.analyzer import Analyzer

__version__ = "0.1.0"
__all__ = ["Analysis", "Analyzer", "Error", "analyze", "analyze_many", "generate", "paradigm"]

_analyzer = Analyzer()
analyze = _analyzer.analyze
analyze_many = _analyzer.analyze_many
generate = _analyzer.generate
paradigm = _analyzer.paradigm
