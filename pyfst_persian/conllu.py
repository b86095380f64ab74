"""Tagged sentences as CoNLL-U."""

import re
from unicodedata import is_normalized, normalize

from .memo import Memo
from .morphology.grammar import Grammar
from .morphology.readings import standard_form
from .tagging.kernel.signatures import UPOS
from .tagging.tagger import Choice
from .tagging.words import pieces_of, upos_of
from .tokens.shapes import INVISIBLE

# The row of the multiword token, if it is one, and its MISC; each word's row and MISC; which word is the host
Rows = tuple[str, str, list[tuple[str, str]], int]
_NUMBERS = Memo(str)
_GAP = re.compile(f"[\\s{INVISIBLE}]+")


class ConlluWriter:
    def __init__(self, grammar: Grammar, tags: list[str]) -> None:
        self.grammar = grammar
        self.tags = tags
        self.feats = Memo(str)
        # UD Persian's lemma of a verb is the past stem: the infinitive without this.
        infinitive = [tag for tag in grammar.tagset.tags.values() if tag.more_feats.get("VerbForm") == "Inf"]
        self.infinitive_ending = infinitive[0].lemma if infinitive else ""

    def sentence(self, text: str, choices: list[Choice], spaced: bool) -> str:
        """The `text` comment and the rows. `spaced` says that a space follows the last token, whatever `text` has."""
        parts = ["# text = ", "", "\n"]
        typed = []
        number = 1
        first = choices[0]
        lead = _unseen_before(text, first.start)
        for place in range(len(choices)):
            choice = choices[place]
            candidate = choice.candidate
            if candidate.output is None:
                candidate.output = self._rows(choice)
            whole, note, words, host = candidate.output
            is_last = place + 1 == len(choices)
            if is_last:
                gap = _gap_at(text, choice.end)
            else:
                following = choices[place + 1]
                gap = text[choice.end : following.start]
            joined, tail, next_lead = not gap, "", ""
            if gap and gap != " ":
                joined = not _has_space(gap)
                tail, next_lead = _unseen_in(gap, choice.end + len(gap) == len(text))
            if is_last and (spaced or choice.end + len(gap) == len(text)):
                joined = False
            form = choice.form.text
            if lead or tail:
                form = lead + form + tail
                whole, words = _widened(whole, words, lead, tail)
            lead = next_lead
            typed.append(form)
            if not joined and not is_last:
                typed.append(" ")
            if whole:
                parts.append(f"{number}-{number + len(words) - 1}{whole}")
                parts.append((_unspaced(note) if joined else note or "_") + "\n")
            for index in range(len(words)):
                row, misc = words[index]
                if joined and not whole and index == len(words) - 1:
                    misc = _unspaced(misc)
                if index == host and (choice.ezafe or choice.homograph is not None):
                    misc = _with_context(choice, misc)
                parts.append(_NUMBERS[number])
                parts.append(row)
                parts.append(misc or "_")
                parts.append("\n")
                number += 1
        parts[1] = "".join(typed)
        parts.append("\n")
        # The format allows NFC alone. Lemmas and standard forms are made so; the rest is in the text.
        return "".join(parts) if is_normalized("NFC", parts[1]) else normalize("NFC", "".join(parts))

    def _rows(self, choice: Choice) -> Rows:
        candidate, text = choice.candidate, choice.form.text
        reading = candidate.reading
        tag, upos = self.tags[candidate.tag], upos_of(candidate, self.tags)
        pieces = pieces_of(choice.form, candidate, upos, self.grammar.tagset)
        standard = text if reading.path is None else standard_form(self.grammar, reading.path[1], reading.path[2])
        note = "" if standard in (text, normalize("NFC", text)) else "Standard=" + normalize("NFC", standard)
        host = min(len(reading.signature.before), len(pieces) - 1)
        # CoNLL-U allows no space in a multiword token, so the words of such a token stand alone.
        is_multiword = len(pieces) > 1 and not _has_space(text)
        words = []
        for index in range(len(pieces)):
            start, end, lemma, its_upos, feats, is_verb = pieces[index]
            misc = note if index == host and not is_multiword else ""
            if not is_multiword and index + 1 < len(pieces):
                gap = text[end : pieces[index + 1][0]]
                end += len(gap) - len(gap.lstrip("\u200c"))
                if not _has_space(gap):
                    misc = _unspaced(misc)
                else:
                    unseen = len(gap) - len(gap.rstrip("\u200c"))
                    pieces[index + 1] = (pieces[index + 1][0] - unseen, *pieces[index + 1][1:])
            lemma = lemma.removesuffix(self.infinitive_ending) if is_verb else normalize("NFC", lemma)
            xpos = tag if index == host and tag not in UPOS else "_"
            words.append((f"\t{text[start:end]}\t{lemma}\t{its_upos}\t{xpos}\t{self.feats[feats]}\t_\t_\t_\t", misc))
        return f"\t{text}\t_\t_\t_\t_\t_\t_\t_\t" if is_multiword else "", note, words, host


def _gap_at(text: str, start: int) -> str:
    match = _GAP.match(text, start)
    return match[0] if match else ""


def _unseen_in(gap: str, is_final: bool) -> tuple[str, str]:
    """
    Half-spaces and direction marks between tokens: those for the token before, and those for the one after.
    They belong to no token, but the forms of a CoNLL-U file must add up to its text.
    """
    runs = gap.split()
    touching = len(runs) if is_final else 0 if gap[0].isspace() else 1
    return "".join(runs[:touching]), "".join(runs[touching:])


def _unseen_before(text: str, end: int) -> str:
    start = end
    while start and _GAP.match(text, start - 1, start):
        start -= 1
    if start == end:
        return ""
    return _unseen_in(text[start:end], False)[1] if start else "".join(text[:end].split())


def _widened(whole: str, words: list[tuple[str, str]], lead: str, tail: str) -> tuple[str, list[tuple[str, str]]]:
    if whole:
        return _around_form(whole, lead, tail), words
    words = list(words)
    last = len(words) - 1
    words[0] = _around_form(words[0][0], lead, ""), words[0][1]
    words[last] = _around_form(words[last][0], "", tail), words[last][1]
    return whole, words


def _around_form(row: str, lead: str, tail: str) -> str:
    _, form, rest = row.split("\t", 2)
    return f"\t{lead}{form}{tail}\t{rest}"


def _unspaced(misc: str) -> str:
    return "SpaceAfter=No|" + misc if misc else "SpaceAfter=No"


def _has_space(text: str) -> bool:
    for character in text:  # noqa: SIM110 (a generator would not compile)
        if character.isspace():
            return True
    return False


def _with_context(choice: Choice, misc: str) -> str:
    notes = ["Ezafe=Yes"] if choice.ezafe else []
    if choice.homograph is not None:
        notes.append("Pron=" + choice.homograph.pron)
    return "|".join([*notes, misc] if misc else notes)
