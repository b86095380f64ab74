"""Which tokens of a tagged sentence carry the ezafe, which is seldom written."""

import unicodedata

from ..kernel.decoding import Marker
from ..kernel.features import Scorer
from ..kernel.words import Words
from ..morphology.grammar import Grammar
from ..storage.container import Format
from ..tagging.forms import Reading
from ..tagging.model import new_sheet
from ..tagging.odds import Odds

FORMAT = Format("ezafe model", b"PFSTEZAF", 2, oldest=1)
FILE_NAME = "ezafe.model"
KASRA = "\u0650"


class Ezafe:
    """`mark` sets each token's FLAG. Not for two threads."""

    def __init__(self, grammar: Grammar, odds: Odds) -> None:
        self.grammar = grammar
        self.tag_name = next((name for name, tag in grammar.tagset.tags.items() if "Ezafe" in tag.more_feats), "")
        self.glides_after = tuple(grammar.letter_sets.get("TakesGlide", ""))
        self.gate = Scorer(odds.templates.values(["written", "possible"]), None)
        self.scorer = Scorer(odds.templates.program("ezafe"), odds.weights)
        self.mark = Marker(self.gate, self.scorer, new_sheet(), self._is_unseen).mark

    def spelling(self, reading: Reading, otherwise: str = KASRA) -> str:
        """What the grammar writes for this reading's ezafe."""
        for lexicon in (self.grammar.lexicon, self.grammar.guesser) if reading.morphemes else ():
            if lexicon is not None:
                for _, _, morphemes in self.grammar.scratch.writer.run(lexicon, reading.tags + self.tag_name, b""):
                    if morphemes.startswith(reading.morphemes + "-"):
                        return morphemes[len(reading.morphemes) + 1 :]
        return otherwise

    def _is_unseen(self, words: Words, number: int) -> bool:
        """Where the ezafe would be a letter of its own, its absence can be seen. Some such words can have none."""
        _, lemma, morphemes, _, _, _ = words.reading(number)
        letters = self.glides_after
        # The lemma counts too, since another spelling of it may end in another letter.
        if letters and not morphemes.endswith(letters) and not lemma.endswith(letters):
            return True
        spelling = self.spelling(Reading(words, number), "")
        return bool(spelling) and unicodedata.combining(spelling[0]) > 0
