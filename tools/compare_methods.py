"""Train every tagging method, and print the table of docs/methods.md. Nothing is trained on the test file."""

import argparse
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from pyfst_persian import Analyzer
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.tagging.assembly import make_tagger
from pyfst_persian.tagging.methods.unsupervised import ALGORITHMS, train_unsupervised
from pyfst_persian.tagging.model import RECURRENT, Model
from pyfst_persian.tagging.reading import FormReader
from pyfst_persian.tagging.training import evaluation, methods
from pyfst_persian.tagging.training.corpus import Sentence, read_corpus

ROWS = (*(method for method in methods.METHODS if method != "unsupervised"), *ALGORITHMS)
LEVELS = ("word", "morpheme")
EITHER = "either"  # the level of the LSTMs, which are given no neighbour's tag
MAIN_TAGS = {"PROPN": "NOUN", "AUX": "VERB", "PART": "ADP", "SCONJ": "CCONJ", "SYM": "PUNCT"}
# Overall, known and unknown words, each on the paper's own corpus; docs/methods.md names the sources.
PAPERS = {
    ("bigram", "word"): "95.7 / 96.2 / 68.7",
    ("bigram", "morpheme"): "95.6 / 96.0 / 43.3",
    ("hmm", "word"): "95.8 / 96.4 / 68.7",
    ("hmm", "morpheme"): "96.1 / 96.4 / 58.2",
    ("memory", "word"): "93.8 / 94.8 / 44.8",
    ("memory", "morpheme"): "98.2 / 98.4 / 66.0",
    ("neural", "word"): "94.7 / 94.9 / 65.0",
    ("lstm", EITHER): "95.2 / 95.5 / 50.5",
    ("bilstm", EITHER): "95.2 / 95.6 / 50.8",
}
COLUMNS = (
    "Method",
    "Level",
    "Main tags",
    "Overall",
    "Known",
    "Unknown",
    "Morphemes",
    "Training, s",
    "Tokens/s",
    "Paper",
)


def main_tags(report: evaluation.Report) -> float:
    """Accuracy when a confusion inside one main class is no error."""
    errors = Counter({pair: n for pair, n in report.confusions.items() if len({MAIN_TAGS.get(t, t) for t in pair}) > 1})
    return 100 - 100 * errors.total() / report.total["overall"]


def train(name: str, by_morpheme: bool, corpora: Sequence[Sequence[Sentence]], reader: FormReader) -> Model:
    if name not in ALGORITHMS:
        return methods.train(corpora, name, reader, by_morpheme)
    texts = [[token.form for token in sentence] for corpus in corpora for sentence in corpus]
    return train_unsupervised(texts, reader, by_morpheme=by_morpheme, algorithm=name)


def speed(model: Model, test: Sequence[Sentence], reader: FormReader) -> float:
    """Tokens in a second of processor time, for a new tagger that has to analyse each word once."""
    tagger, start = make_tagger(model, reader, None), time.process_time()
    for sentence in test:
        tagger.tag_tokens([token.form for token in sentence])
    return sum(map(len, test)) / max(time.process_time() - start, 1e-6)


def table(
    corpora: Sequence[Sequence[Sentence]], test: Sequence[Sentence], names: Sequence[str], levels: Sequence[str]
) -> Iterator[str]:
    reader = FormReader(parts_of(Analyzer()).reader)
    yield f"| {' | '.join(COLUMNS)} |"
    yield "|---|---|" + "--:|" * (len(COLUMNS) - 3) + "---|"
    for name in names:
        for level in [EITHER] if name in RECURRENT else levels:
            start = time.process_time()
            model = train(name, level != "word", corpora, reader)
            seconds = time.process_time() - start
            report = evaluation.evaluate(model, [test], reader)
            figures = [main_tags(report), *map(report.accuracy, evaluation.GROUPS)]
            cells = [f"`{name}`", level, *("-" if figure is None else f"{figure:.1f}" for figure in figures)]
            cells += [f"{seconds:.0f}", f"{round(speed(model, test, reader), -2):,.0f}", PAPERS.get((name, level), "")]
            yield f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("train", nargs="+", type=Path, help="tagged corpora")
    parser.add_argument("--test", required=True, type=Path)
    parser.add_argument("--only", nargs="+", choices=ROWS, default=ROWS)
    parser.add_argument("--levels", nargs="+", choices=LEVELS, default=LEVELS)
    options = parser.parse_args()
    for line in table(list(map(read_corpus, options.train)), read_corpus(options.test), options.only, options.levels):
        print(line, flush=True)


if __name__ == "__main__":
    main()
