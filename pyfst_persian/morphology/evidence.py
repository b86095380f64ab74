"""Which of the search's paths deserve belief, and which show a misspelling."""

from ..kernel.layout import COST_UNIT
from ..kernel.search import Path
from .grammar import Grammar
from .meanings import Meaning
from .readings import words_of, written
from .tagset import TagSet
from .user_lexicon import stem_weight
from .variants import BITS

LISTED = BITS["misspelling"]
RARE_STEM = round(stem_weight(2.0) * COST_UNIT)  # what costs more was seen in no corpus
UNCOMMON_STEM = round(stem_weight(3.5) * COST_UNIT)
SPLIT_LEAD = 200
FAR_FETCHED = 2300  # a reading as unlikely as this may well be an accident


def is_misspelt(tags: str, tagset: TagSet) -> bool:
    """Whether a tag string has a stem that the lexicon lists as a misspelling."""
    for name in tagset.misspelt:
        if name in tags:
            return any(tag.name == name for tag in tagset.parse(tags))
    return False


def with_misspellings_marked(paths: list[Path], tagset: TagSet) -> list[Path]:
    """A listed misspelling is found by the plain search, but is no plain reading."""
    return [(*path[:4], path[4] | LISTED) if is_misspelt(path[1], tagset) else path for path in paths]


def misspelling(paths: list[Path], tagset: TagSet) -> Path | None:
    """The reading by which a word is a listed misspelling, unless another word is the likelier reading."""
    for path in paths:
        if is_misspelt(path[1], tagset):
            # The lenient spelling rules may reach the standard word too, and more cheaply.
            return path if _standard_tags(path[1], tagset) == _standard_tags(paths[0][1], tagset) else None
    return None


def mended(grammar: Grammar, tags: str, morphemes: str) -> str:
    """A reading as written, with the standard stem for a listed misspelling. Its endings keep their register."""
    if "#" in tags:
        return " ".join(mended(grammar, *word) for word in zip(tags.split("#"), morphemes.split("#"), strict=True))
    if not is_misspelt(tags, grammar.tagset):
        return written(morphemes)
    right = tags
    for name in grammar.tagset.misspelt:
        right = right.replace(name, "")
    # The standard stem may be of another class, which lacks this spelling of an ending.
    paths = grammar.write(right) or grammar.write(_standard_tags(tags, grammar.tagset))
    return written(paths[0][2] if paths else morphemes).removesuffix("" if morphemes.endswith("\u0650") else "\u0650")


def credible(grammar: Grammar, paths: list[Path], guess_cost: int | None) -> list[Path]:
    """
    Without the splits and respellings that rest on a rare stem, and the respellings that lead to a misspelling.
    Given the cost of the word's best guess, a split into uncommon stems must also be clearly likelier than that.
    """

    def is_credible(path: Path) -> bool:
        if "#" not in path[1] and is_misspelt(path[1], grammar.tagset):
            return False
        rarest = max(_stem_cost(grammar, *word) for word in words_of(path[1], grammar.tagset))
        if "#" in path[1] and guess_cost is not None and rarest > UNCOMMON_STEM:
            return rarest <= RARE_STEM and path[0] + SPLIT_LEAD <= guess_cost
        return rarest <= RARE_STEM

    return [path for path in paths if not path[4] & ~LISTED or is_credible(path)]


def _stem_cost(grammar: Grammar, lemma: str, meaning: Meaning) -> int:
    """Nothing for a verb or a derived word, which has no bare form. A broken plural counts by itself too."""
    names = [tag.name for tag in meaning.tags]
    bare = grammar.write(lemma + "".join(names[:1]))
    inflected = grammar.write(lemma + "".join(names[:2])) if bare and len(names) > 1 else []
    return min((path[0] for path in bare + inflected), default=0)


def true_to_marks(grammar: Grammar, word: str, paths: list[Path]) -> list[Path]:
    """A typed tanwin rules out the readings that pass it over, if any has it."""
    for mark in grammar.letter_sets.get("Decisive", ""):
        if mark in word:
            paths = [path for path in paths if mark in path[2]] or paths
    return paths


def _standard_tags(tags: str, tagset: TagSet) -> str:
    return "=".join(lemma + meaning.standard for lemma, meaning in words_of(tags, tagset))
