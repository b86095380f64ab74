"""A sentence's lines: each token's rows, with their numbers and with what the context adds to MISC."""

import re

from ..kernel import layout
from ..kernel.linking import note_links
from ..kernel.text import Output, Screen
from ..kernel.words import Sentence, Words
from ..morphology.grammar import Grammar
from ..speech.deciding import Decider
from ..tagging.conventions import Convention
from ..tagging.forms import Candidate
from ..tagging.verb_phrases import Link, PhraseFinder, as_short_infinitive
from ..tagging.words import pieces_of
from ..text.shapes import INVISIBLE
from .conllu_gaps import edges_of, is_mark
from .conllu_rows import RowMaker

_GAP = f"[\\s{INVISIBLE}]"
# No unseen character lies before a sentence, or after it.
_starts_plainly = re.compile(f"(?<!{_GAP})|(?<=\\s)(?<!{_GAP}.)", re.DOTALL).match
_ends_plainly = re.compile(f"\\s+(?!{_GAP})|\\Z").match
_FUSING = Screen(lambda pair: is_mark(pair[1]))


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

    def sentences(self, sentences: list[Sentence], spaced: bool) -> list[bytes]:
        """Each one's `text` comment and rows. `spaced` says that a space follows it, whatever the text has."""
        links = [self.link(sentence, None) for sentence in sentences]
        return [self._sentence(sentence, its, spaced) for sentence, its in zip(sentences, links, strict=True)]

    def _sentence(self, sentence: Sentence, links: list[Link], spaced: bool) -> bytes:
        text, start, end = sentence.text, sentence.get(0, layout.START), sentence.get(len(sentence) - 1, layout.END)
        if self.output.is_plain(sentence, _FUSING) and _starts_plainly(text, start) and _ends_plainly(text, end):
            rows = self.output.write(sentence, self._with_verbs(sentence, links, {}), None)
            return b"# text = %b\n%b\n" % (self.maker.encoded(text[start:end].replace("\n", " ")), rows)
        edges = edges_of(text, sentence.column(layout.START), sentence.column(layout.END), spaced)
        patterns = {
            place: self.maker.pattern(sentence.words, sentence.get(place, layout.CHOSEN), lead, tail)
            for place, (lead, tail, _) in enumerate(edges)
            if lead or tail
        }
        forms = zip(sentence.texts(), edges, strict=True)
        typed = "".join([f"{lead}{form}{tail}{'' if touches else ' '}" for form, (lead, tail, touches) in forms])
        touching = [touches for _, _, touches in edges]
        rows = self.output.write(sentence, self._with_verbs(sentence, links, patterns), touching)
        return b"# text = %b\n%b\n" % (self.maker.encoded(typed.removesuffix(" ")), rows)

    def _with_verbs(self, sentence: Sentence, links: list[Link], patterns: dict[int, bytes]) -> dict[int, bytes] | None:
        """Adds the patterns of the tokens that a verb phrase changes."""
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
