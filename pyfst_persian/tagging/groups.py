"""Tag many sentences, reading the new words of a whole group of them at once."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ..tokens.sentences import MAX_TOKENS, bounded
from .lattices import Lattice, Study
from .tagger import Choice, Tagger

GROUP = 24000  # tokens
PART = 2 * MAX_TOKENS  # bounds; a longer sentence is tagged in parts

Located = tuple[int, list[int]]  # a sentence: the number of its text, and the bounds of its tokens there


def tag_sentences(
    tagger: Tagger,
    texts: Sequence[str],
    sentences: Iterable[Located],
    regroup: int,
    shares: bool,
    study: Study | None = None,
    mark: Callable[[list[Choice]], None] | None = None,
) -> Iterator[tuple[int, list[Choice]]]:
    """Each sentence with the number of its text. `mark` is given each part as soon as it is tagged."""
    choose = tagger.choose
    for group in _groups(sentences):
        lattices = [Lattice(texts[number], part) for number, bounds in group for part in bounded(bounds, PART)]
        tagger.lattices.fill(lattices, regroup, study)
        lattices.reverse()  # each is freed as soon as it is used
        for number, bounds in group:
            sentence: list[Choice] = []
            for _ in range(0, len(bounds), PART):
                choices = choose(lattices.pop(), shares)
                if mark:
                    mark(choices)
                sentence += choices
            yield number, sentence


def _groups(sentences: Iterable[Located]) -> Iterator[list[Located]]:
    group, size = [], 0
    for sentence in sentences:
        group.append(sentence)
        size += len(sentence[1]) // 2 + 1
        if size >= GROUP:
            yield group
            group, size = [], 0
    if group:
        yield group
