"""The verbs that try a grammar on a corpus: diff and coverage."""

import argparse
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from ..errors import Error
from ..morphology.analyzer import Analyzer, parts_of
from ..morphology.grammar import FILE_NAME, Grammar
from ..morphology.user_lexicon import usual_class
from ..storage.container import SHIPPED
from ..text.shapes import shape
from ..text.tokenizer import tokenize
from .streams import Runner, add_streams, input_lines, output, warn
from .words import add_analyzer, add_variants, make_analyzer

Stem = tuple[str, str, str]  # a row of a user lexicon: lemma, upos, class
_CHANGES = ("gained", "lost", "changed")


def diff(parser: argparse.ArgumentParser) -> Runner:
    add_streams(parser)
    parser.add_argument("--old", metavar="DIR", help="the grammar to compare with; default: the last commit's")
    add_analyzer(parser)
    add_variants(parser, "none")

    def run(options: argparse.Namespace) -> None:
        new = make_analyzer(options)
        rows: dict[str, list[str]] = {change: [] for change in _CHANGES}
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, output(options) as write:
            old = Analyzer(variants=options.variants, grammar=options.old or _committed(Path(folder)), cache_size=0)
            words = _word_counts(options, parts_of(new).grammar)
            for word, count in words:
                before, after = ([path[1] for path in parts_of(analyzer).reader.read(word)] for analyzer in (old, new))
                if before[:1] != after[:1] or set(before) != set(after):
                    change = "changed" if before and after else "lost" if before else "gained"
                    rows[change].append(f"{change}\t{count}\t{word}\t{_only(before, after)}\t{_only(after, before)}\n")
            write("change\tcount\tword\told\tnew\n" + "".join(row for change in _CHANGES for row in rows[change]))
        warn(", ".join(f"{len(rows[change]):,} {change}" for change in _CHANGES) + f" of {len(words):,} distinct words")

    return run


def _only(readings: list[str], others: list[str]) -> str:
    """The readings that the other grammar lacks, after the best one if the two disagree on that."""
    return "; ".join(tags for place, tags in enumerate(readings) if tags not in (others if place else others[:1]))


def _committed(folder: Path) -> Path:
    """Put the last commit's grammar in `folder`."""
    advice = "name the grammar to compare with: --old DIR"
    try:
        shown = subprocess.run(["git", "show", f"HEAD:./{FILE_NAME}"], cwd=SHIPPED, capture_output=True)
    except FileNotFoundError:
        raise Error(f"git is not installed; {advice}") from None
    if shown.returncode:
        cause = shown.stderr.decode(errors="replace").partition("\n")[0]
        raise Error(f"no commit holds {SHIPPED / FILE_NAME} ({cause}); {advice}")
    (folder / FILE_NAME).write_bytes(shown.stdout)
    return folder


def coverage(parser: argparse.ArgumentParser) -> Runner:
    add_streams(parser)
    add_analyzer(parser)
    add_variants(parser, "none")

    def run(options: argparse.Namespace) -> None:
        analyzer = make_analyzer(options)
        with output(options) as write:
            words = _word_counts(options, parts_of(analyzer).grammar)
            unknown = {word: count for word, count in words if not parts_of(analyzer).reader.read(word)}
            stems = {word: _possible_stems(analyzer, word) for word in unknown}
            costs: dict[Stem, list[int]] = {}
            for possible in stems.values():
                for stem, cost in possible.items():
                    costs.setdefault(stem, []).append(cost)
            write("count\tword\tlemma\tupos\tclass\n")
            for word, count in unknown.items():
                # The stem that explains the most unknown words; of those, the likeliest.
                stem = min(stems[word], key=lambda stem: (-len(costs[stem]), sum(costs[stem])), default=("", "", ""))
                write("\t".join([str(count), word, *stem]) + "\n")
        if total := sum(count for _, count in words):
            known = total - sum(unknown.values())
            warn(f"{known:,} of {total:,} words are known ({known / total:.2%}); {len(unknown):,} distinct are not")

    return run


def _possible_stems(analyzer: Analyzer, word: str) -> dict[Stem, int]:
    """Each with the cost of its best reading."""
    grammar = parts_of(analyzer).grammar
    stems: dict[Stem, int] = {}
    for path in parts_of(analyzer).reader.guesses(word):
        lemma, tag = path[1].split("+")[:2]
        lemma, upos = lemma.strip("\u200c"), grammar.tagset.tags[f"+{tag}"].upos
        inflection = usual_class(grammar, lemma, upos) if upos in grammar.templates["upos"] else ""
        stems.setdefault((lemma, upos, inflection), path[0])
    return stems


def _word_counts(options: argparse.Namespace, grammar: Grammar) -> list[tuple[str, int]]:
    """The Persian words of the input, commonest first. Other shapes of the same letters count as one word."""
    tokens: Counter[str] = Counter()
    for _, line in input_lines(options):
        tokens.update(tokenize(line))
    words: Counter[str] = Counter()
    for token, count in tokens.items():
        if not shape(token) and any(map(str.isalpha, word := token.translate(grammar.letters))):
            words[word] += count
    if tokens and not words:
        warn("the input has no Persian words")
    return sorted(words.items(), key=lambda item: (-item[1], item[0]))
