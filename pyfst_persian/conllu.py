"""Tagged sentences as CoNLL-U."""

from .memo import Memo
from .morphology.grammar import Grammar
from .morphology.readings import standard_form
from .tagging.kernel.signatures import UPOS
from .tagging.tagger import Choice
from .tagging.words import pieces_of, upos_of

# The row of the multiword token, if it is one, and its MISC; each word's row and MISC; which word is the host
Rows = tuple[str, str, list[tuple[str, str]], int]
_NUMBERS = Memo(str)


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
        first, last = choices[0], choices[len(choices) - 1]
        parts = ["# text = ", self._text(text, choices, first.start, last.end), "\n"]
        number = 1
        for place in range(len(choices)):
            choice = choices[place]
            candidate = choice.candidate
            if candidate.output is None:
                candidate.output = self._rows(choice)
            whole, note, words, host = candidate.output
            end = choice.end
            if place + 1 < len(choices):
                following = choices[place + 1]
                joined = end == following.start or (text[end] != " " and not _has_space(text[end : following.start]))
            else:
                joined = not spaced and end < len(text) and not text[end].isspace()
            if whole:
                parts.append(f"{number}-{number + len(words) - 1}{whole}")
                parts.append((_unspaced(note) if joined else note or "_") + "\n")
            for index in range(len(words)):
                row, misc = words[index]
                if index == host and (choice.ezafe or choice.homograph is not None):
                    misc = _with_context(choice, misc)
                if joined and not whole and index == len(words) - 1:
                    misc = _unspaced(misc)
                parts.append(_NUMBERS[number])
                parts.append(row)
                parts.append(misc or "_")
                parts.append("\n")
                number += 1
        parts.append("\n")
        return "".join(parts)

    def _text(self, text: str, choices: list[Choice], start: int, end: int) -> str:
        """The tokens with one space wherever there was any, since the comment must match the rows."""
        for place in range(len(choices) - 1):
            left, right = choices[place], choices[place + 1]
            if right.start - left.end > 1 or (right.start > left.end and text[left.end] != " "):
                break
        else:
            return text[start:end]
        parts = []
        for choice in choices:
            parts.append(" " + choice.form.text if _has_space(text[start : choice.start]) else choice.form.text)
            start = choice.end
        return "".join(parts)

    def _rows(self, choice: Choice) -> Rows:
        candidate, text = choice.candidate, choice.form.text
        reading = candidate.reading
        tag, upos = self.tags[candidate.tag], upos_of(candidate, self.tags)
        pieces = pieces_of(choice.form, candidate, upos, self.grammar.tagset)
        standard = text if reading.path is None else standard_form(self.grammar, reading.path[1], reading.path[2])
        note = "" if standard == text else "Standard=" + standard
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
                start_of_next = pieces[index + 1][0]
                if not _has_space(gap):
                    misc = _unspaced(misc)
                elif text[start_of_next - 1] == "\u200c":
                    pieces[index + 1] = (start_of_next - 1, *pieces[index + 1][1:])
            lemma = lemma.removesuffix(self.infinitive_ending) if is_verb else lemma
            xpos = tag if index == host and tag not in UPOS else "_"
            words.append((f"\t{text[start:end]}\t{lemma}\t{its_upos}\t{xpos}\t{self.feats[feats]}\t_\t_\t_\t", misc))
        return f"\t{text}\t_\t_\t_\t_\t_\t_\t_\t" if is_multiword else "", note, words, host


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
