"""A sentence's lines: each token's rows, with their numbers and with what the context adds to MISC."""

import re

from ..kernel import layout
from ..kernel.text import Output
from ..kernel.words import Sentence, Words
from ..morphology.grammar import Grammar
from ..speech.deciding import Decider
from ..tagging.conventions import Convention
from .conllu_gaps import edges_of
from .conllu_rows import RowMaker

# What may be a combining mark at the start of a token. The Arabic script's own marks always belong to a word.
_find_mark = re.compile(
    "[^\0-\u02ff\u060c\u061b-\u06d5\u06f0-\u06f9\u200c]|[^\u0620-\u06d5][\u064b-\u065f\u0670]"
).search


class ConlluWriter:
    def __init__(
        self, grammar: Grammar, tags: list[str], convention: Convention, decider: Decider, errors: str
    ) -> None:
        """`errors` says how to encode a lone surrogate."""
        self.maker = RowMaker(grammar, tags, convention, errors)
        self.decider = decider
        self.output = Output(self.maker.pattern, self._prons, b"Ezafe=Yes|", b"SpaceAfter=No|")

    def sentence(self, sentence: Sentence, spaced: bool) -> bytes:
        """The `text` comment and the rows. `spaced` says that a space follows the last token, whatever the text has."""
        text, end = sentence.text, sentence.get(len(sentence) - 1, layout.END)
        if self.output.is_plain(sentence) and not text[end:].strip() and not _find_mark(text):
            return b"# text = %b\n%b\n" % (self.maker.encoded(text[:end]), self.output.write(sentence, None, None))
        edges = edges_of(text, sentence.column(layout.START), sentence.column(layout.END), spaced)
        patterns = {
            place: self.maker.pattern(sentence.words, sentence.get(place, layout.CHOSEN), lead, tail)
            for place, (lead, tail, _) in enumerate(edges)
            if lead or tail
        }
        forms = zip(sentence.texts(), edges, strict=True)
        typed = "".join([f"{lead}{form}{tail}{'' if touches else ' '}" for form, (lead, tail, touches) in forms])
        rows = self.output.write(sentence, patterns, [touches for _, _, touches in edges])
        return b"# text = %b\n%b\n" % (self.maker.encoded(typed.removesuffix(" ")), rows)

    def _prons(self, words: Words, candidate: int) -> list[bytes]:
        ways = self.decider.ways(words, words.candidate(candidate)[0])
        return [f"Pron={option.pron}|".encode("ascii") for option in ways.options] if ways else []
