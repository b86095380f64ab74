"""The rows of one token, made once for each candidate."""

import re
from unicodedata import normalize

from ..morphology.grammar import Grammar
from ..morphology.readings import standard_form, written
from ..morphology.tags import Features
from ..tagging.kernel.forms import Candidate, Form
from ..tagging.kernel.signatures import UPOS
from ..tagging.words import converted, lemma_as, pieces_of
from .gaps import has_space

_SPACES = re.compile(r"[^\S\t]{2,}")
_BLANK = "\t_" * 7 + "\t"


class Row:
    """`columns` are those between ID and MISC, with a tab on either side. `RowMaker` makes one."""

    columns: bytes
    misc: bytes
    span: int  # of a multiword token: how many words it has
    is_host: bool
    next: "Row | None"


class RowMaker:
    def __init__(self, grammar: Grammar, tags: list[str], errors: str) -> None:
        """`errors` says how to encode a lone surrogate."""
        self.grammar = grammar
        self.tags = tags
        self.errors = errors
        # UD Persian's lemma of a verb is the past stem: the infinitive without this.
        infinitive = [tag for tag in grammar.tagset.tags.values() if tag.more_feats.get("VerbForm") == "Inf"]
        self.infinitive_ending = infinitive[0].lemma if infinitive else ""

    def rows(self, form: Form, candidate: Candidate, lead: str, tail: str) -> Row:
        """The first of them. `lead` and `tail` are unseen characters that widen the form."""
        reading, role, text = candidate.reading, candidate.role, form.text
        signature = reading.signature
        note = self._standard(text, candidate)
        if signature.before or signature.after or not reading.morphemes:
            return self._words(form, candidate, note, lead, tail)
        # A role serves the readings of one signature, and those that a homograph's evidence puts in their place.
        if role.columns is None or role.columns[0] is not signature:
            feats = converted(signature.meaning.host_feats, signature.meaning, role.upos)
            role.columns = signature, self._classes(role.upos, self.tags[role.tag], feats)
        lemma = reading.lemma if role.upos == signature.upos else lemma_as(reading, role.upos)
        lemma = self._lemma(lemma, signature.is_verb_form and role.upos in ("VERB", "AUX"))
        classes: str = role.columns[1]
        return self._row(f"\t{lead}{text}{tail}\t{lemma}{classes}", note, True, None)

    def _standard(self, text: str, candidate: Candidate) -> str:
        reading = candidate.reading
        if not reading.morphemes:
            return ""
        if reading.signature.is_standard:
            standard = written(reading.morphemes)
        else:
            standard = standard_form(self.grammar, reading.tags, reading.morphemes)
        return "" if standard == text or standard == normalize("NFC", text) else "Standard=" + standard

    def _words(self, form: Form, candidate: Candidate, note: str, lead: str, tail: str) -> Row:
        text = form.text
        pieces = pieces_of(form, candidate, self.grammar.tagset)
        host = min(len(candidate.reading.signature.before), len(pieces) - 1)
        # CoNLL-U allows no space in a multiword token, so the words of such a token stand alone.
        is_multiword = len(pieces) > 1 and not has_space(text)
        row = None
        for index in range(len(pieces) - 1, -1, -1):
            start, end, lemma, upos, feats, is_verb = pieces[index]
            word = text[start:end]
            misc = note if index == host and not is_multiword else ""
            if not is_multiword:
                word = (_kept(text[pieces[index - 1][1] : start])[1] if index else lead) + word
                gap = text[end : pieces[index + 1][0]] if index + 1 < len(pieces) else ""
                word += _kept(gap)[0] if index + 1 < len(pieces) else tail
                if index + 1 < len(pieces) and not has_space(gap):
                    misc = "SpaceAfter=No|" + misc if misc else "SpaceAfter=No"
            classes = self._classes(upos, self.tags[candidate.role.tag] if index == host else "_", feats)
            row = self._row(f"\t{word}\t{self._lemma(lemma, is_verb)}{classes}", misc, index == host, row)
        if is_multiword:
            row = self._row(f"\t{lead}{text}{tail}{_BLANK}", note, False, row)
            row.span = len(pieces)
        assert row is not None
        return row

    def _lemma(self, lemma: str, is_verb: bool) -> str:
        return lemma.removesuffix(self.infinitive_ending) if is_verb else lemma

    def _classes(self, upos: str, tag: str, feats: Features) -> str:
        return f"\t{upos}\t{'_' if tag in UPOS else tag}\t{feats}\t_\t_\t_\t"

    def _row(self, columns: str, misc: str, is_host: bool, following: Row | None) -> Row:
        row = Row.__new__(Row)  # an __init__ would be a call through Python
        row.columns = self.encoded(columns)
        row.misc = self.encoded(misc) if misc else b""
        row.span = 0
        row.is_host = is_host
        row.next = following
        return row

    def encoded(self, text: str) -> bytes:
        """The format allows NFC alone, and no two spaces in a row."""
        last = 0
        for character in text:
            code = ord(character)
            # One Arabic mark on a letter that is no seat for it is as harmless as a plain letter.
            if not _never_composes(code) and not (0x64B <= code <= 0x654 and 0x628 <= last <= 0x647):
                return normalize("NFC", _SPACES.sub(" ", text)).encode("utf-8", self.errors)
            last = code
        return text.encode("utf-8")


def _never_composes(code: int) -> bool:
    return (
        0x61B <= code <= 0x64A
        or code < 0x300
        or 0x679 <= code <= 0x6D5
        or code in (0x60C, 0x200C)
        or 0x6F0 <= code <= 0x6F9
    )


def _kept(gap: str) -> tuple[str, str]:
    """The half-spaces of a gap between two words that go to the first, and those that go to the second."""
    after_first = gap[: len(gap) - len(gap.lstrip("\u200c"))]
    return after_first, gap[len(gap.rstrip("\u200c")) :] if has_space(gap) else ""
