"""Run the `! accept:` and `! reject:` examples that stand beside the rules."""

from collections.abc import Collection
from functools import cache
from pathlib import Path

from ..morphology.analyzer import Analyzer
from ..morphology.tags import TAG
from ..morphology.variants import ORDER
from .sources import EXAMPLE, Sources, parse_example


def run_examples(grammar: Path, tag_names: Collection[str], sources: Sources) -> None:
    """
    An example is a word alone, a word and a tag string, or `word -> standard form`.
    In a variant's file, that variant is switched on.
    """

    @cache
    def analyzer(file: str) -> Analyzer:
        return Analyzer(grammar=grammar, variants=file if file in ORDER else "none")

    for place, line in sources.examples:
        match = EXAMPLE.match(line)
        assert match
        example = match[2].strip()
        word, expected, arrow = parse_example(example)
        if undeclared := [tag for tag in TAG.findall(expected) if tag not in tag_names]:
            sources.report(place, f"{undeclared[0]} in the example is not declared in grammars/tags.tsv")
            continue
        analyses = analyzer(Path(place.rpartition(":")[0]).stem).analyze(word)
        readings = [analysis.standard if arrow else analysis.tags for analysis in analyses]
        if (expected in readings if expected else bool(readings)) != (match[1] == "accept"):
            sources.report(place, f"{match[1]}: {example} fails; the readings are: {', '.join(readings[:8]) or 'none'}")
