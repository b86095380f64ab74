"""How many of UniMorph's verb forms of several words get their verb and tense from `analyze`."""

import argparse
import re
from collections import Counter
from pathlib import Path

from pyfst_persian import Analysis, Analyzer
from pyfst_persian.morphology.readings import without_gaps
from pyfst_persian.text.reading import read_lines

# UniMorph's PFV is the subjunctive without its prefix.
TENSES = {
    "FUT": "Mood=Ind Tense=Fut",
    "IMP": "Mood=Imp",
    "NFIN": "VerbForm=Inf",
    "PFV": "Mood=Sub Tense=Pres",
    "PRS;IPFV": "Mood=Ind Tense=Pres",
    "PRS;PRF": "Aspect=Perf Mood=Ind Tense=Pres",
    "PRS;PROG": "Aspect=Prog Mood=Ind Tense=Pres",
    "PST": "Mood=Ind Tense=Past",
    "PST;IPFV": "Aspect=Imp Mood=Ind Tense=Past",
    "PST;PRF": "Aspect=Perf Mood=Ind Tense=Past",
    "PST;PROG": "Aspect=Prog Mood=Ind Tense=Past",
    "SBJV;PRS": "Mood=Sub Tense=Pres",
    "SBJV;PST": "Aspect=Perf Mood=Sub Tense=Past",
    "V.PTCP;PRS": "Tense=Pres VerbForm=Part",
    "V.PTCP;PST": "VerbForm=Part",
}
# What is not Persian, as patterns of the lemma, a tab and the form
EXCLUDED = {
    "a misspelt verb": "^(خندسن|رختن)\t",
    "a prefix before the first part or the preverb": "[\t ](میبه کار|ببه کار|میبو |ببو |میبر(خاست|خیز|گش))",
    "a noun conjugated as a verb": "[\t ](میصبر|صبره)|^صبر کردن\t.*صبر(ی|م|یم|ید|ین|ند|ن)?$",
    "the verb itself as the future's auxiliary": "\tنویس\\w+ نوشت$",
    "a colloquial stem of one sound without a prefix": "^.* (گفتن\t.* گ|آمدن\t.* آ)(م|ی|ه|د|یم|ین|ن)$",
}
AGREEMENT = {"1": "Person=1", "2": "Person=2", "3": "Person=3", "SG": "Number=Sing", "PL": "Number=Plur"}


def wanted_features(cell: str) -> dict[str, str]:
    labels = [label for label in cell.split(";")[1:] if label != "COL"]
    tense = TENSES[";".join(label for label in labels if label not in AGREEMENT)]
    items = [*tense.split(), *(AGREEMENT[label] for label in labels if label in AGREEMENT)]
    return dict(item.split("=") for item in items)


def is_right(analysis: Analysis, lemma: str, features: dict[str, str]) -> bool:
    """The file has no half-spaces, and the perfect of one word has no tense or mood."""
    feats = dict(analysis.feats)
    if feats.get("Aspect") == "Perf" and "VerbForm" in feats:
        del feats["VerbForm"]
        feats |= {"Mood": "Ind", "Tense": "Pres"}
    return without_gaps(analysis.lemma) == without_gaps(lemma) and feats == features


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="unimorph-fas.tsv")
    parser.add_argument("--errors", action="store_true", help="list each lemma's misses")
    options = parser.parse_args()
    rows = {tuple(row) for line in read_lines(options.table) if len(row := line.rstrip("\r\n").split("\t")) == 3}
    rows = {row for row in rows if " " in row[1]}
    for name, pattern in EXCLUDED.items():
        excluded = {row for row in rows if re.search(pattern, f"{row[0]}\t{row[1]}")}
        print(f"excluded {len(excluded)}: {name}")
        rows -= excluded
    analyzer, misses = Analyzer(), Counter[str]()
    example = {}
    for lemma, form, cell in sorted(rows):
        if not any(is_right(analysis, lemma, wanted_features(cell)) for analysis in analyzer.analyze(form)):
            misses[lemma] += 1
            example[lemma] = f"{form}\t{cell}"
    print(f"{len(rows) - misses.total()} of {len(rows)} forms: {100 - 100 * misses.total() / len(rows):.2f}%")
    for lemma, count in misses.most_common() if options.errors else ():
        print(count, lemma, example[lemma], sep="\t")


if __name__ == "__main__":
    main()
