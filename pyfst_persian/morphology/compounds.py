"""The list of compound verbs, from lexicon/compounds/verbs.tsv and a user's lexicon."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path

from ..errors import Error
from .readings import without_gaps

FILE_NAME = "compounds.tsv"
COLUMNS = ("lemma", "class", "source")
PRODUCTIVE = 200  # a verb with this many compounds makes one with any noun or adjective


class Compounds:
    def __init__(self, classes: Mapping[str, str]) -> None:
        """The class of each lemma, which is mostly empty."""
        self.classes = classes

    @classmethod
    def load(cls, path: Path, own: Mapping[str, str]) -> "Compounds":
        """The build has checked the file, so it is only cut up here: `tag` waits for this."""
        try:
            lines = path.read_text(encoding="utf-8").splitlines()
        except (OSError, UnicodeError) as error:
            raise Error(f"{path}: cannot read the compound verbs: {error}; run build.py") from None
        classes = dict.fromkeys(lines, "")
        for line in [line for line in lines if "\t" in line]:
            del classes[line]
            lemma, _, classes[lemma] = line.partition("\t")
        return cls(classes | {lemma: name or classes.get(lemma, "") for lemma, name in own.items()})

    def text(self) -> str:
        """As `load` reads it."""
        return "".join(f"{lemma}\t{name}\n" if name else f"{lemma}\n" for lemma, name in self.classes.items())

    def find(self, words: Iterable[str]) -> str | None:
        """The listed lemma with these words, however they are spaced."""
        *part, verb = words
        lemma = " ".join([*part, verb])
        return lemma if lemma in self.classes else self._by_letters.get((without_gaps("".join(part)), verb))

    @cached_property
    def light_verbs(self) -> Counter[str]:
        return Counter(lemma.rpartition(" ")[2] for lemma in self.classes)

    @cached_property
    def _by_letters(self) -> dict[tuple[str, str], str]:
        halves = ((lemma, *lemma.rpartition(" ")[::2]) for lemma in self.classes)
        return {(without_gaps(part), verb): lemma for lemma, part, verb in halves}
