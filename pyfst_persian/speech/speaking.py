"""Say the tokens of a tagged sentence, in each of the alphabets."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from unicodedata import normalize

from ..kernel import layout
from ..kernel.search import Path
from ..kernel.words import Sentence, Words
from ..morphology.reader import Reader
from ..morphology.readings import without_gaps, written
from ..morphology.variants import BITS
from ..support.memo import Memo
from ..tagging.forms import Reading
from ..text.shapes import INNER, LETTERS
from ..text.word_sets import word_set
from .alignment import MARK_OF
from .alphabets import ALPHABETS
from .deciding import Decider
from .ezafe import KASRA, Ezafe
from .numbers import Numbers
from .options import has_marks, with_marks
from .sounds import STRESS

_PERSIAN = re.compile(f"[{LETTERS}]+(?:[{INNER}]+[{LETTERS}]+)*")
_NO_PLAIN_WORD = re.compile(f"[^{LETTERS}\\s\u200c.!:\u060c\u061b\u061f\u00ab\u00bb]|[{LETTERS}]\\.[{LETTERS} ]\\b")
_PUNCTUATION = str.maketrans("\u060c\u061b\u061f\u00ab\u00bb\u066a", ',;?""%')
_GAP = re.compile("[ \u200c]")
_MARKS = re.compile("[\u064c-\u0652]")
# These variants respell a word and leave its sounds alone.
_SAME_SOUNDS = BITS["expressive"] | BITS["homophone"]


class Speaker:
    """Its methods take sentences whose homographs and ezafes are decided. Not for two threads."""

    def __init__(self, decider: Decider, ezafe: Ezafe, reader: Reader, numbers: Callable[[], Numbers]) -> None:
        self.decider = decider
        self.sounds = decider.sounds
        self.ezafe = ezafe
        self.reader = reader
        self.load_numbers = numbers
        self.links = {word: rows[0][1] for word, rows in self.sounds.affixes["link"].items()}
        self.of_words = Memo(self._of_word, 5000)
        # For each candidate, what it has come to with each option and ezafe
        self.stores = {alphabet: partial(_new_store) for alphabet in ALPHABETS}

    @cached_property
    def numbers(self) -> Numbers:
        return self.load_numbers()

    def line(self, text: str, sentences: Iterable[Sentence], alphabet: str) -> str:
        """The text with each word in the alphabet. Words are parted by spaces, and all else stays where it is."""
        parts, done, was_word = [], 0, False
        for sentence in sentences:
            starts, ends = sentence.column(layout.START), sentence.column(layout.END)
            for start, end, said in zip(starts, ends, self.tokens(sentence, alphabet), strict=True):
                gap = text[done:start]
                if alphabet == "vowelled":
                    parts += [gap, said or text[start:end]]
                elif said is None:
                    typed = text[start:end]
                    is_word = typed[:1].isalnum()
                    parts += [" " if is_word and was_word and not gap else gap, typed.translate(_PUNCTUATION)]
                    was_word = is_word
                elif said:
                    parts += [gap if gap.isspace() or not was_word else " ", said]
                    was_word = True
                done = end
        return "".join([*parts, text[done:]])

    def tokens(self, sentence: Sentence, alphabet: str) -> list[str | None]:
        """None for a token that is not said, and nothing for one that is said with another."""
        words, chosen = sentence.words, sentence.column(layout.CHOSEN)
        options, flags = sentence.column(layout.OPTION), sentence.column(layout.FLAG)
        said: list[str | None] = []
        for place, store in enumerate(sentence.cached(self.stores[alphabet], layout.CHOSEN)):
            if (key := 2 * options[place] + flags[place]) not in store:
                store[key] = self._token(words, chosen[place], options[place], bool(flags[place]), alphabet)
            said.append(store[key])
        texts = sentence.texts()
        if not self.links.keys().isdisjoint(texts):
            self._link_numerals(sentence, texts, said, alphabet)
        start, end = sentence.get(0, layout.START), sentence.get(len(said) - 1, layout.END)
        if alphabet != "vowelled" and _NO_PLAIN_WORD.search(sentence.text, start, end):
            self._read_numbers(sentence, texts, said, alphabet)
        return said

    def _token(self, words: Words, candidate: int, option: int, has_ezafe: bool, alphabet: str) -> str | None:
        row, number, _, _, _, _ = words.candidate(candidate)
        typed, reading = words.texts[row], Reading(words, number)
        if not reading.morphemes:
            return self._no_word(typed, has_ezafe, alphabet)
        marked, ezafe = self.sounds.marked(reading.tags, reading.morphemes)
        plain = normalize("NFC", typed).translate(self.reader.grammar.letters)
        ways = self.decider.ways(words, row) if option >= 0 else None
        if ways is not None:
            marked = ways.options[option].marked(marked, self.sounds)
        elif apart := self._said_apart(plain, reading):
            marked, ezafe = apart, ""
        elif self._is_repair(plain, reading, marked + ezafe):
            marked, ezafe = self.sounds.of_spelling(plain), ""
        is_written = reading.signature.has_ezafe or bool(words.word(row, layout.MARKED))
        if not ezafe and not reading.signature.has_ezafe and (has_ezafe or is_written):
            ezafe = self.sounds.unwritten_ezafe
        if has_marks(typed):
            marked = self._obeying(typed, marked, ezafe)
        if alphabet != "vowelled":
            return self._spelt(marked + ezafe, alphabet)
        if ways is not None and ways.options[option].is_listed:
            vowelled = with_marks(typed, ways.options[option])
        else:
            vowelled = self._vowelled(typed, marked, ezafe)
        is_said = self.sounds.joined[marked + ezafe] != self.sounds.joined[marked]
        return vowelled + (self.ezafe.spelling(reading) if is_said and not is_written else "")

    def _is_repair(self, word: str, reading: Reading, marked: str) -> bool:
        """Whether the reading is of a word that sounds otherwise than what was typed."""
        if reading.via & _SAME_SOUNDS or without_gaps(written(reading.morphemes)) == without_gaps(word):
            return False
        return self.sounds.aligner.align(word, self.sounds.plain(marked).replace(" ", "")) is None

    def _said_apart(self, word: str, reading: Reading) -> str:
        """Where a half-space joins what the lexicon knows only as two words, or does not know, each is said alone."""
        is_guess = reading.via & BITS["guess"] and "\u200c" in reading.lemma
        if not is_guess and word.count("\u200c") <= len(_GAP.findall(reading.morphemes)):
            return ""
        pieces = [""]
        for piece in word.split("\u200c"):
            if pieces[-1] and len(piece) > 1 and piece not in word_set("ending"):
                pieces.append(piece)
            else:
                pieces[-1] += "\u200c" * bool(pieces[-1]) + piece
        if len(pieces) == 1 or reading.signature.has_ezafe or not (is_guess or all(map(self.reader.plain, pieces))):
            return ""
        *first, last = [self._of_paths(piece, self.reader.plain(piece)) for piece in pieces]
        return "-".join([*map(self.sounds.plain, first), last.lstrip("_^")])

    def _standard_letters(self, typed: str) -> str:
        """Letter for letter, with the vowel marks."""
        letters = self.reader.grammar.letters
        return "".join([c if _MARKS.match(c) else c.translate(letters)[:1] or "\u200c" for c in typed])

    def _obeying(self, typed: str, marked: str, ezafe: str) -> str:
        typed = self._standard_letters(normalize("NFC", typed)).removesuffix(KASRA)
        sounds = self.sounds.plain(marked).replace(" ", "")
        obeying = self.sounds.aligner.obeying(typed, sounds)
        if ezafe and self.sounds.aligner.align(_MARKS.sub("", typed), sounds) is None:  # its last letter is the ezafe
            obeying = self.sounds.aligner.obeying(typed[:-1], sounds)
        return marked if obeying == sounds else obeying

    def _vowelled(self, typed: str, marked: str, ezafe: str) -> str:
        """A letter that has a mark keeps it alone, and so does a word whose letters do not fit its sounds."""
        letters = re.findall(".[\u064c-\u0652]*", typed, re.DOTALL)
        spelling = self._standard_letters("".join([letter[0] for letter in letters]))
        for sounds in (marked, marked + ezafe):
            if marks := self.sounds.aligner.marks(spelling, self.sounds.plain(sounds).replace(" ", "")):
                marks[-1] = marks[-1] if sounds == marked else ""
                return "".join(
                    [letter + mark * (len(letter) == 1) for letter, mark in zip(letters, marks, strict=True)]
                )
        return typed

    def _spelt(self, marked: str, alphabet: str) -> str:
        sounds = self.sounds.joined[marked]
        if alphabet == "ascii":
            return sounds.replace(STRESS, "")
        return self.sounds.alphabets[alphabet].run(sounds) or sounds

    def _no_word(self, typed: str, has_ezafe: bool, alphabet: str) -> str | None:
        """Initials, a hashtag, or letters that the grammar cannot read."""
        pieces = _PERSIAN.findall(typed)
        if not pieces or alphabet == "vowelled" or "/" in typed:
            return None
        said = [self.of_words[piece, len(piece) == 1] for piece in pieces]
        said[-1] += self.sounds.unwritten_ezafe * has_ezafe
        return " ".join([self._spelt(marked, alphabet) for marked in said if marked])

    def _of_word(self, key: tuple[str, bool]) -> str:
        """Of a word without a sentence, as a numeral if it can be one, or of a letter by its name."""
        word, is_letter = key
        plain = normalize("NFKC", word).translate(self.reader.grammar.letters)
        if is_letter and (name := self.sounds.letter_name(plain)):
            return name
        paths = self.reader.plain(word)
        return self._of_paths(plain, [path for path in paths if "+Num" in path[1] or "+Ord" in path[1]] or paths)

    def _of_paths(self, word: str, paths: list[Path]) -> str:
        return "".join(self.sounds.marked(paths[0][1], paths[0][2])) if paths else self.sounds.of_spelling(word)

    def _link_numerals(self, sentence: Sentence, texts: list[str], said: list[str | None], alphabet: str) -> None:
        """The conjunction inside a number that is written in words leans on the word before it."""
        for place in range(1, len(texts) - 1):
            link = self.links.get(texts[place])
            if not link or not self.numbers.is_one_number(" ".join(texts[place - 1 : place + 2])):
                continue
            if alphabet == "vowelled":
                said[place] = texts[place] + MARK_OF.get(link[-1], "")
                continue
            before, after = self.of_words[texts[place - 1], False], self.of_words[texts[place + 1], False]
            after += self.sounds.unwritten_ezafe * sentence.get(place + 1, layout.FLAG)
            said[place - 1 : place + 2] = self._spelt(before + link, alphabet), "", self._spelt(after, alphabet)

    def _read_numbers(self, sentence: Sentence, texts: list[str], said: list[str | None], alphabet: str) -> None:
        starts, ends = sentence.column(layout.START), sentence.column(layout.END)
        bounds = [bound - starts[0] for pair in zip(starts, ends, strict=True) for bound in pair]
        for first, last, text in self.numbers.in_words(sentence.text[starts[0] : ends[-1]], bounds, True):
            ending = ""
            touches = last + 1 < len(texts) and not sentence.text[ends[last] : starts[last + 1]].strip("\u200c")
            if touches and texts[last + 1].partition("\u200c")[0] in word_set("ending"):
                last += 1
                ending = texts[last]
            has_ezafe = sentence.get(last, layout.FLAG) and not text.endswith(KASRA)
            is_joined = not ending or self.reader.plain(text.rpartition(" ")[2] + ending)
            phrase = self._phrase(text + "\u200c" * (not is_joined) + ending + KASRA * has_ezafe, alphabet)
            said[first : last + 1] = [" ".join(phrase), *[""] * (last - first)]

    def _phrase(self, text: str, alphabet: str) -> Iterator[str]:
        """Of the words that the number grammar wrote."""
        words = text.split()
        for word, following in zip(words, [*words[1:], ""], strict=True):
            if word not in self.links:
                marked = self.of_words[word.rstrip(KASRA + "\u060c"), False]
                ending = self.sounds.unwritten_ezafe if KASRA in word else self.links.get(following, "")
                yield self._spelt(marked + ending, alphabet) + "," * word.endswith("\u060c")


def _new_store(words: Words, candidate: int) -> dict[int, str | None]:
    return {}
