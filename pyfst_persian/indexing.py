"""The terms of a sentence, for a search index or a classifier."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple
from unicodedata import category, decimal, normalize

from .kernel import layout
from .kernel.words import Sentence, Words
from .morphology.tagset import TagSet
from .tagging.forms import Candidate
from .tagging.signatures import UPOS
from .tagging.words import pieces_of
from .text.shapes import trim
from .text.word_sets import look_alikes, word_set

NEGATED = "NOT_"  # in capitals, which no folded word has
_STOP_CLASSES = frozenset(UPOS) - {"NOUN", "PROPN", "ADJ", "ADV", "VERB", "NUM", "X"}
_NO_TERMS = ("+Punct", "+Symbol", "+Emoji")
_ADDRESSES = ("+Url", "+Email", "+Handle")
_GROUPED = re.compile(r"\d{1,3}(?:[,\u060c\u066c]\d{3})+(?:\.\d+)?")
_GROUP_MARK = re.compile("[,\u060c\u066c]")


class _Terms(NamedTuple):
    """Those of one candidate."""

    plain: tuple[str, ...]
    with_negation: tuple[str, ...]
    is_verb: bool = False
    negates_next: bool = False
    may_be_ending: bool = False


_NONE = _Terms((), ())


class Indexer:
    def __init__(self, tagset: TagSet, sentences_of: Callable[[str], Iterable[Sentence]]) -> None:
        """`sentences_of` tags a text and settles its lemmas."""
        self.tagset = tagset
        self.sentences_of = sentences_of

    def terms(self, sentence: Sentence, negation: bool) -> list[str]:
        of_tokens: list[_Terms] = sentence.cached(self._of_candidate, layout.CHOSEN)
        for place, token in enumerate(of_tokens):
            if token.may_be_ending and place and _is_tied(sentence, place):
                of_tokens[place] = _NONE
        if not negation:
            return [term for token in of_tokens for term in token.plain]
        for place, (token, following) in enumerate(pairwise(of_tokens)):
            if token.negates_next and following.is_verb:
                of_tokens[place : place + 2] = _NONE, _Terms((), (NEGATED + following.plain[-1],))
        return [term for token in of_tokens for term in token.with_negation]

    def _of_candidate(self, words: Words, number: int) -> _Terms:
        candidate = Candidate(words, number)
        text, reading = words.texts[candidate.row], candidate.reading
        signature = reading.signature
        if not reading.morphemes:
            return self._of_shape(trim(text), signature.tail)
        plain, with_negation, is_verb, negates_next = [], [], False, False
        for _, _, lemma, upos, feats, _ in pieces_of(text, candidate, self.tagset):
            term = _folded(lemma)
            is_negative = feats.get("Polarity") == "Neg"
            # The features tell the pro-forms and negative particles that a treebank counts among its adverbs.
            is_grammatical = "PronType" in feats or (is_negative and not signature.is_verb_form)
            # So does the grammar tell the copula where it counts as a verb.
            is_grammatical |= upos == "VERB" and signature.upos == "AUX"
            is_content = upos not in _STOP_CLASSES and not is_grammatical
            if term and is_content:
                plain.append(term)
                is_verb = upos == "VERB"
            if term and (is_content or is_negative or feats.get("PronType") == "Neg"):
                # A participle that has become an adjective keeps its negation in its lemma.
                is_lost = is_negative and signature.is_verb_form and lemma == reading.lemma
                with_negation.append(NEGATED + term if is_lost else term)
            # The future tense has its negation on the auxiliary.
            negates_next |= is_negative and feats.get("Tense") == "Fut"
        return _Terms(tuple(plain), tuple(with_negation), is_verb, negates_next, _folded(text) in word_set("ending"))

    def _of_shape(self, text: str, tag: str) -> _Terms:
        """Of a token that the grammar did not read. Its shape says more than the class that the tagger gave it."""
        if tag == "+Handle" and text.startswith("#"):
            sentences = list(self.sentences_of(text[1:].replace("_", " ")))
            plain, with_negation = (
                tuple([term for sentence in sentences for term in self.terms(sentence, negation)])
                for negation in (False, True)
            )
            return _Terms(plain, with_negation)
        term = text.casefold() if tag in _ADDRESSES else _folded(text)
        is_term = tag not in _NO_TERMS and any(map(str.isalnum, term))
        return _Terms((term,), (term,)) if is_term else _NONE


def _is_tied(sentence: Sentence, place: int) -> bool:
    """An ending on digits or on a Latin word is a token of its own, but no word."""
    gap = sentence.text[sentence.get(place - 1, layout.END) : sentence.get(place, layout.START)]
    return gap in ("", "\u200c") and sentence.text[sentence.get(place - 1, layout.END) - 1].isalnum()


def _folded(word: str) -> str:
    """With one form of each letter and digit, and without case, vowel marks, half-spaces or thousands' separators."""
    word = normalize("NFKC", word).casefold().translate(look_alikes()).replace("\u066b", ".")
    word = "".join([str(decimal(letter, letter)) for letter in word if not _is_ignored(letter)])
    return _GROUP_MARK.sub("", word) if _GROUPED.fullmatch(word) else word


def _is_ignored(character: str) -> bool:
    if "\u0600" <= character <= "\u06ff" and category(character) in ("Mn", "Lm"):  # vowel marks and the tatweel
        return True
    return category(character) in ("Cf", "Cc") or character.isspace()
