"""The verb lm: train, score, sample and vocabulary."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from ..errors import Error
from ..language_models import smoothing
from ..language_models.arpa import arpa_lines, read_arpa
from ..language_models.model import MARKERS, BackoffModel, Score
from ..language_models.sampling import Sampler
from ..language_models.units import Units
from ..text.records import to_json
from .streams import Runner, add_streams, input_lines, output, positive, warn


def _lines(options: argparse.Namespace) -> Iterator[str]:
    return (line for _, line in input_lines(options))


def _units(options: argparse.Namespace) -> Units:
    return Units(as_typed=options.input == "tokens")


def _model(options: argparse.Namespace) -> BackoffModel:
    model = read_arpa(options.model)
    of_letters = all(len(token) == 1 or token in MARKERS for token in model.vocabulary)
    if options.letters and not of_letters:
        raise Error(f"{options.model}: a model of words; leave out --letters")
    if of_letters and not options.letters:
        warn(f"{options.model} seems to be a model of letters; if so, add --letters")
    return model


def _train(options: argparse.Namespace) -> Iterator[str]:
    units, lines = _units(options), _lines(options)
    if options.letters:
        words = [word for word, _ in units.frequencies(lines, options.min_count)]
        if not words:
            raise Error(f"nothing to train on: no word occurs {options.min_count} or more times")
        return arpa_lines(smoothing.train(words, options.order, options.smoothing))
    sentences = (sentence for line in lines for sentence in units.sentences(line))
    return arpa_lines(smoothing.train(sentences, options.order, options.smoothing, options.min_count))


def _score(options: argparse.Namespace) -> Iterator[str]:
    def row(score: Score, text: str) -> str:
        if options.format == "jsonl":
            numbers = {"log10": round(score.log10, 4), "perplexity": round(score.perplexity, 4)}
            return to_json(numbers | {"tokens": score.tokens, "unknown": score.unknown, "text": text}) + "\n"
        return f"{score.log10:.4f}\t{score.perplexity:.6g}\t{score.tokens}\t{score.unknown}\t{text}\n"

    model, units, total = _model(options), _units(options), Score()
    for line in _lines(options):
        for text in units.words(line) if options.letters else [line]:
            if sentences := [list(text)] if options.letters else units.sentences(text):
                score = sum(map(model.score, sentences), Score())
                total += score
                if not options.total:
                    yield row(score, text)
    if options.total and total.tokens:
        yield row(total, "total")


def _sample(options: argparse.Namespace) -> Iterator[str]:
    sampler = Sampler(_model(options), options.seed)
    for _ in range(options.count):
        yield ("" if options.letters else " ").join(sampler.sample()) + "\n"


def _vocabulary(options: argparse.Namespace) -> Iterator[str]:
    for word, count in _units(options).frequencies(_lines(options), options.min_count):
        yield f"{word}\t{count}\n"


def lm(parser: argparse.ArgumentParser) -> Runner:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    train, score, sample, vocabulary = (
        actions.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        for name, summary in (
            ("train", "write an ARPA model of a text that has a sentence a line"),
            ("score", "print log10 probability, perplexity, tokens and unknown tokens of each line"),
            ("sample", "draw sentences or words from a model"),
            ("vocabulary", "list the words of a text with their counts"),
        )
    )
    for action, produce in ((train, _train), (score, _score), (sample, _sample), (vocabulary, _vocabulary)):
        action.set_defaults(produce=produce)
    for action in (score, sample):
        action.add_argument("model", metavar="MODEL", help="an ARPA file")
    for action in (train, score, vocabulary):
        add_streams(action)
        action.add_argument("--input", choices=("lines", "tokens"), default="lines", help="tokens: cut at spaces only")
    for action in (train, score, sample):
        action.add_argument("--letters", action="store_true", help="a model of the letters of words")
    for action in (train, vocabulary):
        action.add_argument("--min-count", type=positive, default=1, metavar="N", help="leave out rarer words")
    train.add_argument("--order", type=positive, default=3, metavar="N", help="default: 3")
    train.add_argument("--smoothing", choices=smoothing.METHODS, default="kneser-ney", help="default: kneser-ney")
    score.add_argument("--total", action="store_true", help="one row for the whole input")
    score.add_argument("--format", choices=("tsv", "jsonl"), default="tsv")
    sample.add_argument("--count", type=positive, default=10, metavar="N", help="default: 10")
    sample.add_argument("--seed", type=int, help="the same seed gives the same samples")
    sample.add_argument("-o", "--output", type=Path, metavar="FILE", help="replaced only when all went well")
    sample.set_defaults(files=[])

    def run(options: argparse.Namespace) -> None:
        with output(options) as write:
            for text in options.produce(options):
                write(text)

    return run
