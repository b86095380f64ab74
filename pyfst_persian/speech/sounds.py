"""The sounds of a reading: those of its stems from the lexicon, joined to its affixes' by the sound grammar."""

import re
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..morphology.readings import without_gaps
from ..support.memo import Memo
from .alignment import Aligner
from .compiled import PHONEMES, SOUNDS, SOUNDS_FILE, Cascade, Stem, Stems, found_in
from .guessing import Guesser

STRESS = "'"
_MORPH = re.compile("([-=]?)([^-=]+)")
_NO_PHONEME = re.compile(f"[^{PHONEMES} ]")
_VERBS = ("+V+", "+Aux+")
_REMEMBERED = 4096

Affixes = dict[str, list[list[str]]]  # for each morph, the rows of affixes.tsv: a tag, a sound and a stem's class


class Parts(NamedTuple):
    """A word in the terms of grammars/sounds/joining.xfst."""

    before: str
    stem: str  # as the lexicon spells it
    stem_sounds: list[str]  # the likeliest first; none if the lexicon lacks it
    after: str
    ezafe: str  # its sound if it is written

    def around(self, stem_sound: str) -> str:
        return self.before + stem_sound + self.after


class Sounds:
    """Not for two threads. `folder` is a user's compiled grammar."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder
        self.own: dict[str, list[Stem]] = {}  # the stems of a user's lexicon
        with SOUNDS.open(found_in(folder, SOUNDS_FILE)) as (header, arrays):
            self.lexicon = Stems(header, arrays)
            self.joining = Cascade(header, arrays, "joining")
            self.alphabets = {name: Cascade(header, arrays, name) for name in ("ipa", "latin")}
            self.letters: dict[str, list[str]] = header["letters"]
            self.ambiguous_verbs: frozenset[str] = frozenset(header["ambiguous_verbs"])
            self.affixes: dict[str, Affixes] = header["affixes"]
            self.shapes: list[list[str]] = header["shapes"]
            self.unwritten_ezafe: str = self.affixes["ezafe"][""][0][1]
        self.stems = Memo[str, list[Stem]](lambda form: self.own.get(form, []) + self.lexicon.get(form), _REMEMBERED)
        self.parts = lru_cache(64)(self._parts)  # a word is asked for again soon, or not at all
        self._fitting = lru_cache(_REMEMBERED)(self._first_fitting)
        self._of_lemma = lru_cache(_REMEMBERED)(self._stems_of_lemma)
        self.joined = Memo(self._joined, _REMEMBERED)

    @cached_property
    def aligner(self) -> Aligner:
        return Aligner(self.letters)

    @cached_property
    def guesser(self) -> Guesser:
        return Guesser(self.folder)

    def _joined(self, marked: str) -> str:
        """With its stress. What the grammar cannot read only loses its marks."""
        return self.joining.run(marked) or _NO_PHONEME.sub("", marked)

    def plain(self, marked: str) -> str:
        return self.joined[marked].replace(STRESS, "")

    def marked(self, tags: str, morphemes: str) -> tuple[str, str]:
        """Of a whole path of the analyser: the input of `joined`, and the sound of its ezafe if that is written."""
        if "#" in tags:
            words = [self.marked(*word) for word in zip(tags.split("#"), morphemes.split("#"), strict=False)]
            return "= ".join([sounds for sounds, _ in words]), words[-1][1]
        words_tags, leaning = tags.split("="), ""
        words_morphemes = morphemes.split("=", len(words_tags) - 1)
        for its_tags, its_morphemes in zip(words_tags[:-1], words_morphemes[:-1], strict=False):
            sounds = _NO_PHONEME.sub("", self._said(self.parts(its_tags, its_morphemes)))
            leaning += sounds + ("- " if its_morphemes.endswith(" ") else "-")
        parts = self.parts(words_tags[-1], words_morphemes[-1])
        return leaning + self._said(parts), parts.ezafe

    def _said(self, parts: Parts) -> str:
        return parts.around(parts.stem_sounds[0] if parts.stem_sounds else self.guesser.sounds(parts.stem))

    def _parts(self, word_tags: str, morphemes: str) -> Parts:
        """Of one word: its lemma and tags, and its morphemes."""
        lemma, _, tags = word_tags.replace("\u200c", "").replace(" ", "").partition("+")
        tags = f"+{tags}+"
        morphs: list[tuple[str, str]] = _MORPH.findall(morphemes.replace("\u200c", "")) or [("", "")]
        before = self._fitting("word", "", tags)[0]
        is_verb = tags.startswith(_VERBS)
        while len(morphs) > 1 and (prefix := self._prefix(morphs, lemma, tags, is_verb)):
            before += prefix
            lemma = lemma if is_verb else lemma.removeprefix(morphs[0][1])
            del morphs[0]
        ezafe = ""
        if self._fitting("ezafe", "", tags)[0] and len(morphs) > 1:
            written = morphs.pop()[1]
            ezafe = self._fitting("ezafe", written, tags)[0] or self.unwritten_ezafe
        count, spelling, sounds = self._stem(morphs, lemma, tags, is_verb)
        after, so_far = "", "".join([morph for _, morph in morphs[:count]])
        for boundary, morph in morphs[count:]:
            gap = " " * so_far.endswith(" ")
            so_far += morph
            sound = self._fitting("suffix", boundary + morph.strip(), tags)[0] or self._member(morph.strip(), tags)
            # An affix that makes the lemma can take the stress.
            is_derivation = not is_verb and boundary == "-" and lemma.endswith(morph) and len(so_far) <= len(lemma) + 1
            after += ("-" if is_derivation else sound[0]) + gap + sound[1:]
        return Parts(before, spelling, sounds, after, ezafe)

    def _first_fitting(self, place: str, morph: str, tags: str) -> tuple[str, str]:
        for tag, sound, stem_class in self.affixes[place].get(morph, ()):
            if f"{tag}+" in tags:
                return sound, stem_class
        return "", ""

    def _prefix(self, morphs: list[tuple[str, str]], lemma: str, tags: str, is_verb: bool) -> str:
        """The sound of the first morph, if it is a prefix."""
        morph, (boundary, following) = morphs[0][1], morphs[1]
        if not is_verb:
            is_inside = boundary == "-" and lemma.startswith(morph + following[:2]) and len(following) > 1
            is_base = is_inside and boundary + following not in self.affixes["suffix"]
            return self._fitting("prefix", morph, tags)[0] if is_base else ""
        sound = self._fitting("verb", morph, tags)[0]
        # A few stems are spelt like a prefix, and are none where only endings follow.
        if sound and self._of_lemma(morph, lemma) and not any(self._of_lemma(m, lemma) for _, m in morphs[1:]):
            return ""
        return sound

    def _stem(self, morphs: list[tuple[str, str]], lemma: str, tags: str, is_verb: bool) -> tuple[int, str, list[str]]:
        """How many morphs the stem covers, its spelling in the lexicon, and its sounds."""
        word_class = tags[: tags.index("+", 1)]
        for count in range(1 if is_verb else len(morphs), 0, -1):
            spelling = "".join([morph for _, morph in morphs[:count]])
            # A verb's tags tell a stem of verse from one that lost its first letter to a prefix.
            found = self._of_lemma(spelling.strip(), lemma, tags) if is_verb else None
            if found := found or self._of_lemma(spelling.strip(), lemma, as_it_stands=count > 1):
                spelling, start, end, stems = found
                sound = _of_class(stems, word_class)
                return count, spelling, [start + rival + end for rival in sound.split(",")]
        # The stem of a derived word, or one that the lexicon has under another lemma
        spelling = morphs[0][1].strip()
        boundary, following = morphs[1] if len(morphs) > 1 else ("", "")
        wanted = self._fitting("suffix", boundary + following, tags)[1] if following else word_class
        for _, written, listed, _, before in self.shapes:
            longer = spelling.removesuffix(written) + listed
            if following and (following in before.split(",") or longer == lemma) and before:
                spelling = longer if self.stems[longer] or longer == lemma else spelling
        stems = [stem for stem in self.stems[spelling] if stem.tags or stem.lemma == spelling]
        return 1, spelling, _of_class(stems, wanted).split(",")[:1] if stems else []

    def _stems_of_lemma(
        self, morph: str, lemma: str, tags: str = "", as_it_stands: bool = False
    ) -> tuple[str, str, str, list[Stem]] | None:
        """The lemma's stems that may be written so: their spelling, and the sounds that their edges gain."""
        if stems := self._spelt(morph, lemma, tags):
            return morph, "", "", stems
        if as_it_stands:
            return None
        starts, ends = [(morph, "")], [("", "", "")]
        for edge, written, listed, sound, _ in self.shapes:
            if edge == "start" and morph.startswith(written):
                starts.append((listed + morph.removeprefix(written), sound))
            elif edge == "end" and morph.endswith(written):
                ends.append((written, listed, sound))
        for spelling, start in starts:
            for written, listed, end in ends:
                whole = spelling.removesuffix(written) + listed
                if stems := self._spelt(whole, lemma, tags):
                    return whole, start, end, stems
        return None

    def _spelt(self, spelling: str, lemma: str, tags: str) -> list[Stem]:
        return [s for s in self.stems[spelling] if s.lemma == lemma and (not tags or tags.startswith(s.tags))]

    def _member(self, morph: str, tags: str) -> str:
        """A later part of a compound. It may have lost a silent letter."""
        longer = [morph.removesuffix(written) + listed for _, written, listed, _, before in self.shapes if before]
        found = [stems for spelling in (morph, *longer) if (stems := self.stems[spelling])]
        if not found:
            return "-" + self.guesser.sounds(morph)
        heads = [stem for stems in found for stem in stems if "+Der" in stem.tags and "+Der+" in tags]
        return "-" + (heads or found[0])[0].sound.partition(",")[0]

    def of_spelling(self, word: str) -> str:
        """Of a word that has no reading."""
        stems = self.stems[without_gaps(word)]
        return stems[0].sound.partition(",")[0] if stems else self.guesser.sounds(word)

    def letter_name(self, letter: str) -> str:
        return next((stem.sound for stem in self.stems[without_gaps(letter)] if stem.tags == "+Initials"), "")


def _of_class(stems: list[Stem], word_class: str) -> str:
    """A user's stem has no tags, and comes first."""
    for stem in stems:
        if not stem.tags or f"{stem.tags}+".startswith(f"{word_class}+"):
            return stem.sound
    return stems[0].sound
