"""Print the figures of docs/treebank.md: python -m tools.measure_treebank CORPORA"""

import argparse
from dataclasses import replace
from pathlib import Path

from pyfst_persian.errors import Error
from pyfst_persian.text.reading import numbered_lines
from pyfst_persian.treebank.converting import Converter
from pyfst_persian.treebank.dependencies import read_sentences
from pyfst_persian.treebank.learning import Pair, learn, paired
from pyfst_persian.treebank.rules import Rules, read_rules
from pyfst_persian.treebank.scoring import Parseval
from pyfst_persian.treebank.trees import Tree, read_trees

from .corpora import require


def gum(corpora: Path, part: str) -> list[Pair]:
    sentences = read_sentences(numbered_lines(corpora / f"constituency/gum-{part}.conllu"))
    return list(paired(sentences, read_trees(numbered_lines(corpora / f"constituency/gum-{part}.ptb"))))


def settings(rules: Rules) -> dict[str, Converter]:
    """The paper's improvements and ours, added one by one; then each taken alone from the whole."""
    whole = Converter(rules)
    plain = Rules(rules.tags, {kind: [x for x in levels if not x.votes] for kind, levels in rules.tables.items()})
    steps = {"base: level d, lowest place": Converter(plain.with_levels("d"), "left-first", "off", False, False)}
    last = next(iter(steps.values()))
    steps["+ default pattern"] = last = replace(last, default=True)
    steps["+ back-off from d to a"] = last = replace(last, rules=plain)
    steps["+ place by label, left first"] = last = replace(last, chains="labels")
    steps["the same, right first"] = replace(last, order="right-first")
    steps["+ chain table"] = last = replace(last, chains="table")
    steps["+ votes of the context"] = replace(last, rules=rules)
    return steps | {
        "+ moves (the default)": whole,
        "--order right-first": replace(whole, order="right-first"),
        "--chains labels": replace(whole, chains="labels"),
        "--chains off": replace(whole, chains="off"),
        "--levels d": replace(whole, rules=rules.with_levels("d")),
        "--no-default": replace(whole, default=False),
        "--no-projections": replace(whole, projections=False),
        "--prune": replace(whole, prune=True),
    }


def own_rules(pairs: list[Pair]) -> list[Tree]:
    return [Converter(learn([pair])).convert(pair[0]) for pair in pairs]


def f1(pairs: list[Pair], trees: list[Tree], labelled: bool = True) -> float:
    score = Parseval(labelled)
    for (_, gold), tree in zip(pairs, trees, strict=True):
        score.add(gold, tree)
    return score.f1


def coverage(path: Path) -> tuple[int, int, Converter]:
    """How many sentences the file has, and how many the Persian rules convert with their words in order."""
    converter, total, converted = Converter(read_rules()), 0, 0
    for words in read_sentences(numbered_lines(path)):
        total += 1
        if not isinstance(words, Error):
            converted += [leaf.word for leaf in converter.convert(words).leaves()] == [word.form for word in words]
    return total, converted, converter


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder that holds constituency/ and treebanks/")
    corpora = parser.parse_args().corpora
    require(corpora, "constituency/*", "treebanks/*.conllu")
    dev = gum(corpora, "dev")

    def report(name: str, trees: list[Tree]) -> None:
        print(f"| {name} | {f1(dev, trees):.2f} | {f1(dev, trees, labelled=False):.2f} |", flush=True)

    report("each sentence with its own rules", own_rules(dev))
    for name, converter in settings(learn(gum(corpora, "train"))).items():
        report(name, [converter.convert(words) for words, _ in dev])
    for path in sorted(corpora.glob("treebanks/*.conllu")):
        total, converted, used = coverage(path)
        share = f"{used.unmatched} of {used.attachments} ({used.unmatched / (used.attachments or 1):.2%})"
        print(f"| {path.stem} | {converted} of {total} | {share} |")


if __name__ == "__main__":
    main()
