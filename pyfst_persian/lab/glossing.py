"""Which morpheme of a reading each of its tags belongs to."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from ..kernel.layout import NEVER
from ..kernel.search import Path
from ..morphology.grammar import Grammar
from ..morphology.readings import GAPS, without_gaps
from ..morphology.tags import TAG, Tag
from ..morphology.variants import BITS

Pair = tuple[str, str]  # the upper and the lower symbol of an arc
_BOUNDARIES = ("-", "=")


@dataclass
class Morpheme:
    typed: str
    standard: str
    is_clitic: bool = False
    lemma: str = ""  # on a word's stem
    tags: list[str] = field(default_factory=list)


def morphemes(grammar: Grammar, word: str, path: Path) -> list[Morpheme]:
    _, tags, lower, cuts, via = path
    typed = (word[start:end].strip(GAPS) for start, end in pairwise((0, *cuts, len(word))))
    found = []
    for its_tags, its_lower in zip(tags.split("#"), lower.split("#"), strict=True):
        pieces = its_lower.replace("=", "-=").split("-")
        row = [Morpheme(next(typed, ""), without_gaps(piece).lstrip("="), piece.startswith("=")) for piece in pieces]
        pairs = _pairs(grammar, "guesser" if via & BITS["guess"] else "analyser", its_tags, its_lower)
        _gloss(row, its_tags, _places(pairs), grammar)
        found += row
    return found


def _pairs(grammar: Grammar, name: str, upper: str, lower: str) -> list[Pair]:
    """The arcs of a path with these two sides."""
    first, final, below, above, target = (
        grammar.arrays[f"{name}.{column}"] for column in ("first", "final", "lower", "upper", "target")
    )

    def onward(state: int, upper: str, lower: str) -> list[Pair] | None:
        if not upper and not lower and final[state] != NEVER:
            return []
        for arc in range(first[state], first[state + 1]):
            a, b = grammar.symbols[above[arc]], grammar.symbols[below[arc]]
            fits = upper.startswith(a) and lower.startswith(b)
            if fits and (rest := onward(target[arc], upper[len(a) :], lower[len(b) :])) is not None:
                return [(a, b), *rest]
        return None

    return onward(0, upper, lower) or []


def _places(pairs: list[Pair]) -> Iterator[int]:
    """For each tag, the number of the morpheme that it stands beside; beside a gap, it is the next one's."""
    place = 0
    for upper, lower in pairs:
        place += lower in _BOUNDARIES
        if upper.startswith("+"):
            yield place + (lower in tuple(GAPS))


def _gloss(row: list[Morpheme], tags: str, places: Iterator[int], grammar: Grammar) -> None:
    """A word that leans on the next, or a contraction, is one entry of the grammar, in which tags stand anywhere."""
    words = tags.split("=")
    clitics = [place for place, morpheme in enumerate(row) if morpheme.is_clitic]
    edges = [0, *clitics[: len(words) - 1], *[len(row)] * len(words)]
    for word, (start, end) in zip(words, pairwise(edges), strict=False):
        start = min(start, end - 1)
        host_end = next((place for place in clitics if start < place < end), end)
        low, high = start, host_end - 1
        placed = []
        for tag in map(grammar.tagset.tags.__getitem__, TAG.findall(word)):
            if "clitic" in tag.kinds:
                low, high = min(host_end, end - 1), end - 1
            placed.append((tag, min(max(next(places, low), low), high)))
        stem = placed[0][1]
        row[stem].lemma = lemma = word.partition("+")[0]
        prefixes = [] if any("derived" in tag.kinds for tag, _ in placed) else _prefixes(row[start:stem], lemma)
        for tag, place in placed:
            takes_prefix = prefixes and place == stem and _is_inflection(tag)
            (prefixes.pop(0) if takes_prefix else row[place]).tags.append(tag.name)


def _prefixes(before_stem: list[Morpheme], lemma: str) -> list[Morpheme]:
    """Their tags follow the stem, in the same order. A preverb is part of the lemma, and has none."""
    return [m for m in before_stem if not (len(m.standard) > 1 and without_gaps(lemma).startswith(m.standard))]


def _is_inflection(tag: Tag) -> bool:
    return tag.kinds == {"feature"} and "Person" not in tag.feats
