"""Run the `! accept:` and `! reject:` examples that stand beside the rules."""

import re

from ..morphology.analyzer import Analyzer
from .sources import EXAMPLE, Sources


def run_examples(analyzer: Analyzer, sources: Sources) -> None:
    """An example is a word, and optionally the tag string that it must have or must not have."""
    for place, line in sources.examples:
        match = EXAMPLE.match(line)
        assert match
        word, tags = re.fullmatch(r"(.*?)\s*(\S*\+\S*)?", match[2].strip()).groups()  # type: ignore[union-attr]
        readings = [analysis.tags for analysis in analyzer.analyze(word)]
        found = tags in readings if tags else bool(readings)
        if found != (match[1] == "accept"):
            sources.report(
                place, f"{match[1]}: {match[2].strip()} fails; the readings are: {' '.join(readings) or 'none'}"
            )
