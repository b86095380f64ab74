"""
Estimate the `frequency` column of the open word classes again, and rewrite it in place.

Each word of the raw text, of wordfreq and of an optional list of web counts shares its count
among its readings, by their weights and by the word classes that the treebanks give it. The sums
become the new frequencies, and the step is repeated (expectation-maximisation). Build first.
"""

import argparse
import math
from collections import Counter, defaultdict
from pathlib import Path

import wordfreq

import pyfst_persian as fa
from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.stems import Stem, read_stems
from pyfst_persian.text.reading import read_lines

from .corpora import TRAINING_TEXT, plain, raw_counts, require, tagged_words
from .lexicon_files import ROOT

FILES = ("nouns", "adjectives", "adverbs", "names", "verbs", "broken-plurals", "colloquial", "spellings")
FLOOR = 1.5
ROUNDS = 4
Reading = tuple[Stem | None, float]  # the stem that it uses, and its probability apart from that stem's


def word_shares(corpora: Path, web_counts: Path | None) -> dict[str, float]:
    sources: list[tuple[dict[str, float], float]] = [(dict(raw_counts(corpora)), 0.6)]
    sources.append((wordfreq.get_frequency_dict("fa"), 0.25))
    if web_counts:
        rows = (line.split(",") for line in read_lines(web_counts))
        sources.append(({word: float(count) for word, count in rows}, 0.15))
    shares: dict[str, float] = defaultdict(float)
    for counts, weight in sources:
        total = sum(counts.values())
        for word, count in counts.items():
            shares[plain(word)] += weight * count / total
    return shares


def stem_of(analysis: fa.Analysis, stems: dict[str, list[Stem]]) -> Stem | None:
    """The row whose tags begin the reading's; of several, the one with the most tags and the form that was typed."""

    def fit(stem: Stem) -> tuple[bool, int]:
        forms = (stem.past, stem.present) if stem.past or stem.present else (stem.form,)
        return any(form and form.lstrip("آا") in analysis.word for form in forms), len(stem.tags)

    rows = [s for s in stems.get(analysis.lemma, ()) if f"{analysis.tags}+".startswith(f"{s.lemma}{s.tags}+")]
    return max(rows, key=fit) if rows and "+Der" not in analysis.tags else None


def readings_of(word: str, stems: dict[str, list[Stem]], classes: Counter[str]) -> list[Reading]:
    readings = []
    for analysis in fa.analyze(word):
        stem = stem_of(analysis, stems)
        seen = classes[analysis.upos] + (0.5 * classes["NOUN"] if analysis.upos == "PROPN" else 0)
        readings.append((stem, math.exp((stem.weight if stem else 0) - analysis.weight) * (seen + 0.3)))
    return readings


def estimate(words: list[tuple[float, list[Reading]]], stems: list[Stem]) -> dict[str, float]:
    share = {stem.place: math.exp(-stem.weight) for stem in stems}
    for _ in range(ROUNDS):
        totals = dict.fromkeys(share, 10 ** (FLOOR - 9))
        for count, readings in words:
            # The root keeps a stem from starving its rivals in the later rounds.
            odds = [p * (math.sqrt(share[stem.place] * count) if stem else 1) for stem, p in readings]
            for (stem, _), part in zip(readings, odds, strict=True):
                if stem:
                    totals[stem.place] += count * part / sum(odds)
        share = totals
    return {place: 9 + math.log10(value) for place, value in share.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder with treebanks/ and raw/")
    parser.add_argument("--counts", type=Path, help="word,count lines, such as vocab.csv of shekar")
    options = parser.parse_args()
    require(options.corpora, *TRAINING_TEXT)
    stems = [stem for name in FILES for stem in read_stems(ROOT / f"lexicon/{name}.tsv", Sources(ROOT))]
    by_lemma: dict[str, list[Stem]] = defaultdict(list)
    for stem in stems:
        by_lemma[stem.lemma].append(stem)
    classes: dict[str, Counter[str]] = defaultdict(Counter)
    for form, _, upos in tagged_words(options.corpora):
        classes[form][upos] += 1
    shares = word_shares(options.corpora, options.counts)
    words = [(share, readings_of(word, by_lemma, classes[word])) for word, share in shares.items() if share]
    frequencies = estimate(words, stems)
    for name in FILES:
        path = ROOT / f"lexicon/{name}.tsv"
        lines = path.read_text(encoding="utf-8").split("\n")
        for index, line in enumerate(lines):
            if (frequency := frequencies.get(f"lexicon/{name}.tsv:{index + 1}")) is not None:
                lines[index] = line.rpartition("\t")[0] + f"\t{frequency:.1f}"
        path.write_text("\n".join(lines), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
