"""The verbs that try a grammar on a corpus: diff and coverage."""

import argparse
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from pathlib import Path

from ..errors import Error
from ..kernel.search import Path as Reading
from ..morphology import evidence
from ..morphology.analyzer import Analyzer, parts_of
from ..morphology.grammar import FILE_NAME, Grammar
from ..morphology.readings import is_one_word, words_of, written
from ..morphology.user_lexicon import usual_class
from ..storage.container import SHIPPED
from ..text.shapes import shape
from ..text.tokenizer import token_spans, tokenize
from .streams import Runner, add_streams, input_lines, output, warn
from .words import add_analyzer, add_variants, make_analyzer

Stem = tuple[str, str, str]  # a row of a user lexicon: lemma, upos, class
_CHANGES = ("gained", "lost", "changed")
_MOST_PIECES = 4  # of one word typed with spaces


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
            words = _word_counts(options, parts_of(analyzer).grammar, _Joiner(analyzer).words)
            unknown, doubtful = {}, {}
            for word, count in words:
                if not (paths := parts_of(analyzer).reader.read(word)):
                    unknown[word] = count
                elif paths[0][0] >= evidence.FAR_FETCHED and not _is_bare_stem(paths[0], parts_of(analyzer).grammar):
                    doubtful[word] = count, paths[0][1]
            stems = {word: _possible_stems(analyzer, word) for word in (*unknown, *doubtful)}
            costs: dict[Stem, list[int]] = {}
            for possible in stems.values():
                for stem, cost in possible.items():
                    costs.setdefault(stem, []).append(cost)

            def best_stem(word: str) -> Stem:
                """The one that explains the most words; of those, the likeliest."""
                return min(stems[word], key=lambda stem: (-len(costs[stem]), sum(costs[stem])), default=("", "", ""))

            write("count\tword\tlemma\tupos\tclass\treading\n")
            for word, count in unknown.items():
                write("\t".join([str(count), word, *best_stem(word)]) + "\n")
            for word, (count, reading) in doubtful.items():
                write("\t".join([str(count), word, *best_stem(word), reading]) + "\n")
        if total := sum(count for _, count in words):
            known = total - sum(unknown.values())
            summary = f"{known:,} of {total:,} words are known ({known / total:.2%}); {len(unknown):,} distinct are not"
            warn(summary + f", and {len(doubtful):,} have only far-fetched readings" * bool(doubtful))

    return run


def _is_bare_stem(path: Reading, grammar: Grammar) -> bool:
    """A listed word is known, however rare."""
    words = words_of(path[1], grammar.tagset)
    return len(words) == 1 and not path[4] and not words[0][1].derived and words[0][0] == written(path[2])


class _Joiner:
    """Joins the pieces of a word that were typed apart, by the grammar's weights alone, so that any grammar will do."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.reader = parts_of(analyzer).reader
        self.tagset = parts_of(analyzer).grammar.tagset
        self.plain = lru_cache(20000)(self.reader.plain)
        self.belong_together = lru_cache(200000)(self._belong_together)

    def words(self, line: str) -> Iterator[str]:
        word, pieces, last_end = "", 0, 0
        for start, end in token_spans(line):
            token = line[start:end]
            if 0 < pieces < _MOST_PIECES and line[last_end:start] == " " and self.belong_together(word, token):
                word, pieces = f"{word}\u200c{token}", pieces + 1
            else:
                if word:
                    yield word
                word, pieces = token, 1
            last_end = end
        if word:
            yield word

    def _belong_together(self, left: str, right: str) -> bool:
        if shape(left) or shape(right):
            return False
        at_gap = partial(self._has_affix_at, len(left))
        text, apart = f"{left} {right}", [self.plain(left)[:1], self.plain(right)[:1]]
        if joined := list(filter(at_gap, self.reader.plain(text))):
            return not all(apart) or joined[0][0] < apart[0][0][0] + apart[1][0][0]
        # An unknown stem takes only a standard affix, since any short word could pass for a clitic.
        guesses = [] if all(apart) else filter(at_gap, self.reader.guesses(text))
        return any("=" not in path[2] and not words_of(path[1], self.tagset)[0][1].informal for path in guesses)

    def _has_affix_at(self, gap: int, path: Reading) -> bool:
        """Two words that make a compound or a phrase are still two words."""
        _, tags, morphemes, cuts, _ = path
        if " " in morphemes or not is_one_word(tags) or not {gap, gap + 1}.intersection(cuts):
            return False
        return not words_of(tags, self.tagset)[0][1].derived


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


def _word_counts(
    options: argparse.Namespace, grammar: Grammar, words_in: Callable[[str], Iterable[str]] = tokenize
) -> list[tuple[str, int]]:
    """The Persian words of the input, commonest first. Other shapes of the same letters count as one word."""
    tokens: Counter[str] = Counter()
    for _, line in input_lines(options):
        tokens.update(words_in(line))
    words: Counter[str] = Counter()
    for token, count in tokens.items():
        if not shape(token) and any(map(str.isalpha, word := token.translate(grammar.letters))):
            words[word] += count
    if tokens and not words:
        warn("the input has no Persian words")
    return sorted(words.items(), key=lambda item: (-item[1], item[0]))
