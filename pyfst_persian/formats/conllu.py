"""A sentence's lines: each token's rows, with their numbers and with what the context adds to MISC."""

import re

from ..kernel import layout
from ..kernel.linking import note_links
from ..kernel.text import Output
from ..kernel.words import Sentence, Words
from ..morphology.grammar import Grammar
from ..speech.deciding import Decider
from ..tagging.conventions import Convention
from ..tagging.forms import Candidate
from ..tagging.verb_phrases import PhraseFinder, as_short_infinitive
from ..tagging.words import pieces_of
from .conllu_gaps import edges_of
from .conllu_rows import RowMaker

# What may be a combining mark at the start of a token. The Arabic script's own marks always belong to a word.
_find_mark = re.compile(
    "[^\0-\u02ff\u060c\u061b-\u06d5\u06f0-\u06f9\u200c]|[^\u0620-\u06d5][\u064b-\u065f\u0670]"
).search


class ConlluWriter:
    def __init__(
        self,
        grammar: Grammar,
        tags: list[str],
        convention: Convention,
        decider: Decider,
        finder: PhraseFinder,
        errors: str,
    ) -> None:
        """`errors` says how to encode a lone surrogate."""
        self.maker = RowMaker(grammar, tags, convention, errors)
        self.decider = decider
        self.finder = finder
        self.link, self.pattern = finder.linker.links, self.maker.pattern
        self.output = Output(self.maker.pattern, self._prons, b"Ezafe=Yes|", b"SpaceAfter=No|")

    def sentence(self, sentence: Sentence, spaced: bool) -> bytes:
        """The `text` comment and the rows. `spaced` says that a space follows the last token, whatever the text has."""
        text, end = sentence.text, sentence.get(len(sentence) - 1, layout.END)
        if self.output.is_plain(sentence) and not text[end:].strip() and not _find_mark(text):
            rows = self.output.write(sentence, self._with_verbs(sentence, {}), None)
            return b"# text = %b\n%b\n" % (self.maker.encoded(text[:end]), rows)
        edges = edges_of(text, sentence.column(layout.START), sentence.column(layout.END), spaced)
        patterns = {
            place: self.maker.pattern(sentence.words, sentence.get(place, layout.CHOSEN), lead, tail)
            for place, (lead, tail, _) in enumerate(edges)
            if lead or tail
        }
        forms = zip(sentence.texts(), edges, strict=True)
        typed = "".join([f"{lead}{form}{tail}{'' if touches else ' '}" for form, (lead, tail, touches) in forms])
        rows = self.output.write(sentence, self._with_verbs(sentence, patterns), [touches for _, _, touches in edges])
        return b"# text = %b\n%b\n" % (self.maker.encoded(typed.removesuffix(" ")), rows)

    def _with_verbs(self, sentence: Sentence, patterns: dict[int, bytes]) -> dict[int, bytes] | None:
        """Adds the patterns of the tokens that a verb phrase changes."""
        links = self.link(sentence, None)
        for place in self.finder.short_infinitives(sentence, links):
            words = sentence.words
            candidate = sentence.get(place, layout.CHOSEN)
            pattern = patterns.get(place) or words.cached(self.pattern, candidate)
            past, short = words.cached(self._short_feats, candidate)
            patterns[place] = pattern.replace(past, short, 1)
        if links:
            note_links(sentence, links, self.pattern, patterns, b"LightVerb=%d|")
        return patterns or None

    def _prons(self, words: Words, candidate: int) -> list[bytes]:
        ways = self.decider.ways(words, words.candidate(candidate)[0])
        return [f"Pron={option.pron}|".encode("ascii") for option in ways.options] if ways else []

    def _short_feats(self, words: Words, number: int) -> tuple[bytes, bytes]:
        """The column of a past tense's features, and that of the short infinitive which looks like it."""
        candidate, maker = Candidate(words, number), self.maker
        feats = pieces_of(words.texts[candidate.row], candidate, maker.grammar.tagset, maker.convention)[0][4]
        return f"\t{feats}\t".encode(), f"\t{as_short_infinitive(feats)}\t".encode()
