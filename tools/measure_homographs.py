"""Accuracy on the homographs of natural text: the development part of the vowelled corpus."""

import argparse
from pathlib import Path

from pyfst_persian import Pipeline
from pyfst_persian.pipeline import engine_of
from pyfst_persian.speech.evaluation import METHODS, Report
from pyfst_persian.text.reading import read_lines

from .corpora import require
from .vowelled import vowelled_cases


def measure(vowelled: Path) -> Report:
    """A token counts if its word is listed and its marks fit exactly one reading."""
    pipeline, report = Pipeline(), Report()
    cases = list(vowelled_cases(read_lines(vowelled), engine_of(pipeline).tagger, engine_of(pipeline).lists))
    report.add(engine_of(pipeline).lists, cases)
    return report


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with vowelled/")
    parser.add_argument("--errors", type=int, default=0, metavar="N", help="list the N commonest confusions")
    options = parser.parse_args()
    require(options.corpora, "vowelled/updt-dev.txt")
    report = measure(options.corpora / "vowelled" / "updt-dev.txt")
    if not report.total:
        parser.error("the text has no vowelled homograph")
    for method in METHODS:
        print(f"{method:10}{report.accuracy(method):7.2f}% of {report.total:,}")
    for (word, gold, said), count in report.confusions.most_common(options.errors):
        print(f"{count:6}  {gold} read {said}\t{word}")


if __name__ == "__main__":
    main()
