"""The rows of one token, as a pattern for the kernel's output. They are made once for each candidate."""

import re
from unicodedata import combining, is_normalized, normalize

from ..kernel import layout
from ..kernel.text import Screen
from ..kernel.words import Words
from ..morphology.grammar import Grammar
from ..morphology.readings import standard_form, written
from ..morphology.tags import Features
from ..support.memo import Memo
from ..tagging.conventions import Convention
from ..tagging.forms import Candidate, Reading
from ..tagging.signatures import UPOS, Signature
from ..tagging.words import converted, lemma_as, pieces_of
from .conllu_gaps import has_space

_BLANK = "\t_" * 7 + "\t"
_SPACES = re.compile(r"[^\S\t]{2,}")
_may_change = Screen(
    lambda pair: not is_normalized("NFC", pair) or all(map(combining, pair)) or _SPACES.match(pair)
).finds
_NUMBER = bytes([layout.NEXT_NUMBER])
_OF_HOST = bytes([layout.NOTE_FLAG, layout.NOTE_OPTION])
_TOUCH = bytes([layout.NOTE_TOUCH])
_END = bytes([layout.END_NOTES]) + b"\n"


class RowMaker:
    def __init__(self, grammar: Grammar, tags: list[str], convention: Convention, errors: str) -> None:
        """`errors` says how to encode a lone surrogate."""
        self.grammar = grammar
        self.tags = tags
        self.convention = convention
        self.errors = errors
        self.columns = Memo(self._columns)
        # UD Persian's lemma of a verb is the past stem: the infinitive without this.
        infinitive = [tag for tag in grammar.tagset.tags.values() if tag.more_feats.get("VerbForm") == "Inf"]
        self.infinitive_ending = infinitive[0].lemma if infinitive else ""

    def pattern(self, words: Words, number: int, lead: str = "", tail: str = "") -> bytes:
        """`lead` and `tail` are unseen characters that widen the form."""
        text, signature, lemma, tag, tag_class, is_as_typed = words.outline(number)
        note = b""
        if signature.is_word and not (signature.is_standard and is_as_typed):
            note = self._standard(text, Reading(words, words.candidate(number)[1]))
        if signature.before or signature.after or not signature.is_word or self.convention:
            return self._words(text, Candidate(words, number), note, lead, tail)
        upos, columns = self.columns[signature, tag, tag_class]
        if upos != signature.upos:
            lemma = lemma_as(Reading(words, words.candidate(number)[1]), upos)
        if signature.is_verb_form and upos in ("VERB", "AUX"):
            lemma = lemma.removesuffix(self.infinitive_ending)
        return b"".join([_NUMBER, self.encoded(f"\t{lead}{text}{tail}\t{lemma}"), columns, note, _END])

    def encoded(self, text: str) -> bytes:
        """The format allows NFC alone, and no two spaces in a row."""
        if _may_change(text):
            text = normalize("NFC", _SPACES.sub(" ", text))
        return text.encode("utf-8", self.errors)

    def _columns(self, key: tuple[Signature, int, int]) -> tuple[str, bytes]:
        """The class of a token of one word, and what follows its lemma."""
        signature, tag, tag_class = key
        upos = UPOS[tag_class - 1] if tag_class <= len(UPOS) else signature.upos
        feats = converted(signature.meaning.host_feats, signature.meaning, upos)
        return upos, self.encoded(_classes(upos, self.tags[tag], feats)) + _OF_HOST + _TOUCH

    def _standard(self, text: str, reading: Reading) -> bytes:
        morphemes, is_standard = reading.morphemes, reading.signature.is_standard
        standard = written(morphemes) if is_standard else standard_form(self.grammar, reading.tags, morphemes)
        return b"" if standard == text or standard == normalize("NFC", text) else self.encoded(f"Standard={standard}|")

    def _words(self, text: str, candidate: Candidate, note: bytes, lead: str, tail: str) -> bytes:
        pieces = pieces_of(text, candidate, self.grammar.tagset, self.convention)
        host = min(len(candidate.reading.signature.before), len(pieces) - 1)
        # CoNLL-U allows no space in a multiword token, so the words of such a token stand alone.
        is_multiword = len(pieces) > 1 and not has_space(text)
        parts = []
        if is_multiword:
            parts += [bytes([layout.NUMBER_RANGE, len(pieces)]), self.encoded(f"\t{lead}{text}{tail}{_BLANK}")]
            parts += [_TOUCH, note, _END]
        for index, (start, end, lemma, upos, feats, is_verb) in enumerate(pieces):
            word, notes = text[start:end], _OF_HOST if index == host else b""
            if not is_multiword:
                is_last = index + 1 == len(pieces)
                gap = "" if is_last else text[end : pieces[index + 1][0]]
                word = (_kept(text[pieces[index - 1][1] : start])[1] if index else lead) + word
                word += tail if is_last else _kept(gap)[0]
                notes += _TOUCH if is_last else b"" if has_space(gap) else b"SpaceAfter=No|"
                notes += note if index == host else b""
            lemma = lemma.removesuffix(self.infinitive_ending) if is_verb else lemma
            classes = _classes(upos, self.tags[candidate.tag] if index == host else "_", feats)
            parts += [_NUMBER, self.encoded(f"\t{word}\t{lemma}{classes}"), notes, _END]
        return b"".join(parts)


def _classes(upos: str, tag: str, feats: Features) -> str:
    return f"\t{upos}\t{'_' if tag in UPOS else tag}\t{feats}\t_\t_\t_\t"


def _kept(gap: str) -> tuple[str, str]:
    """The half-spaces of a gap between two words that go to the first, and those that go to the second."""
    after_first = gap[: len(gap) - len(gap.lstrip("\u200c"))]
    return after_first, gap[len(gap.rstrip("\u200c")) :] if has_space(gap) else ""
