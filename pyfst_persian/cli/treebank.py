"""The verb treebank: learn, convert and score."""

import argparse
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from ..errors import Error
from ..text.reading import numbered_lines
from ..treebank.converting import CHAINS, ORDERS, Converter
from ..treebank.dependencies import read_sentences
from ..treebank.drawing import svg
from ..treebank.learning import learn, paired
from ..treebank.rules import PERSIAN, read_rules
from ..treebank.scoring import Parseval
from ..treebank.trees import Tree, read_trees
from .streams import Runner, add_streams, input_files, output, warn


def _learn(options: argparse.Namespace) -> None:
    dependencies, trees = (numbered_lines(source, options.encoding) for source in _two_files(options))
    rules = learn(list(paired(read_sentences(dependencies), read_trees(trees))))
    with output(options) as write:
        write("".join(rules.lines()))


def _two_files(options: argparse.Namespace) -> list[str]:
    options.files = [options.first, options.second]
    if options.first == options.second == "-":
        raise Error("only one of the two files can be standard input")
    return list(options.files)


def _convert(options: argparse.Namespace) -> int:
    rules = read_rules(options.rules)
    if options.levels is not None:
        rules = rules.with_levels(options.levels.split(","))
    converter = Converter(
        rules, options.order, options.chains, options.default, options.moves, options.projections, options.prune
    )
    converted = skipped = 0

    def trees() -> Iterator[Tree]:
        nonlocal converted, skipped
        for name, lines in input_files(options):
            for words in read_sentences((f"{name}:{number}", line) for number, line in enumerate(lines, 1)):
                if isinstance(words, Error):
                    skipped += 1
                    warn(str(words))
                else:
                    converted += 1
                    yield converter.convert(words)
        if skipped and not converted:
            raise Error("no sentence could be converted")

    with output(options) as write:
        for text in [svg(trees())] if options.format == "svg" else (f"{tree}\n" for tree in trees()):
            write(text)
    if converter.unmatched:
        warn(f"no rule matched {converter.unmatched} of {converter.attachments} attachments")
    if skipped:
        warn(f"{skipped} of {converted + skipped} sentences were left out")
    return 1 if skipped else 0


def _score(options: argparse.Namespace) -> None:
    scores = {"labelled": Parseval(), "unlabelled": Parseval(labelled=False)}
    golds, tests = (read_trees(numbered_lines(source, options.encoding)) for source in _two_files(options))
    respelt = []
    for gold, test in zip_longest(golds, tests):
        if gold is None or test is None:
            raise Error(f"{(gold or test)[0]}: the other file ends before this tree")
        wanted, found = ([leaf.word for leaf in tree.leaves()] for _, tree in (gold, test))
        if len(wanted) != len(found):
            raise Error(f"{test[0]}: the tree has {len(found)} words, but {gold[0]} has {len(wanted)}")
        if wanted != found:
            respelt.append(test[0])
        for score in scores.values():
            score.add(gold[1], test[1])
    if not scores["labelled"].gold:
        raise Error(f"nothing to score: {options.first} has no phrases")
    if respelt:
        warn(f"trees whose words differ from the gold ones: {len(respelt)}, the first at {respelt[0]}")
    with output(options) as write:
        write("brackets\tprecision\trecall\tF1\tmatched\tgold\ttest\n")
        for name, score in scores.items():
            percentages = f"{score.precision:.2f}\t{score.recall:.2f}\t{score.f1:.2f}"
            write(f"{name}\t{percentages}\t{score.matched}\t{score.gold}\t{score.test}\n")


def treebank(parser: argparse.ArgumentParser) -> Runner:
    actions = parser.add_subparsers(required=True, metavar="ACTION")

    def action(name: str, runner: Runner, summary: str, *files: str) -> argparse.ArgumentParser:
        added = actions.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        added.set_defaults(action=runner)
        if files:
            added.add_argument("first", metavar=files[0])
            added.add_argument("second", metavar=files[1])
            added.add_argument("--encoding", help="of both files; default: as detected")
            added.add_argument("-o", "--output", type=Path, metavar="FILE", help="replaced only when all went well")
        return added

    action("learn", _learn, "extract rules from paired trees", "DEPS.conllu", "TREES.ptb")

    converting = action("convert", _convert, "turn CoNLL-U into one bracketed tree a line")
    add_streams(converting)
    add = converting.add_argument
    add("--rules", default=PERSIAN, help="default: the rules for Persian in Universal Dependencies")
    add("--format", choices=("brackets", "svg"), default="brackets")
    add("--order", choices=ORDERS, default=ORDERS[0], help="the side attached first; left means earlier words")
    add("--chains", choices=CHAINS, default=CHAINS[0], help="how the other side finds its place; default: table")
    add("--levels", metavar="NAME,...", help="use only these attach levels; a single one switches back-off off")
    add("--no-default", dest="default", action="store_false", help="label a phrase X where no rule matches")
    add("--no-moves", dest="moves", action="store_false", help="keep each word in the phrase of its own head")
    add("--no-projections", dest="projections", action="store_false", help="build no one-child phrases")
    add("--prune", action="store_true", help="drop the one-child phrases that the rules do not list")

    action("score", _score, "labelled and unlabelled PARSEVAL", "GOLD", "TEST")
    return lambda options: options.action(options)
