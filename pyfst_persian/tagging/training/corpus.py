"""Reading tagged corpora: CoNLL-U, a word and its tag on each line, or lines of word/TAG."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from ...errors import Error
from ...text.cells import tab_cells, without_conllu_heading
from ...text.reading import Source, numbered_lines, source_name
from .tagged_text import Line, checked_tag, is_comment, names_word_and_tag, tagged_sentences

_ID = re.compile(r"(\d{1,9})(?:([-.])(\d{1,9}))?")
_SAMPLE = 8  # rows that decide the format


@dataclass
class GoldWord:
    form: str
    tag: str
    lemma: str = ""
    xpos: str = ""
    head: int = 0
    relation: str = ""


@dataclass
class GoldToken:
    form: str
    words: list[GoldWord] = field(default_factory=list)


Sentence = list[GoldToken]


def read_corpus(
    source: Source, encoding: str | None = None, warn: Callable[[str], object] = lambda _: None
) -> list[Sentence]:
    """`warn` is told of each line that is passed over as a title, and of tags that seem mistyped."""
    lines = list(numbered_lines(source, encoding))
    first_rows = islice((tab_cells(line) for _, line in lines if line.strip() and not is_comment(line)), _SAMPLE)
    rows = [row for row in first_rows if any(row)]
    if any(len(row) > 2 and _ID.fullmatch(row[0]) for row in rows) and not names_word_and_tag(rows):
        sentences = list(_conllu(without_conllu_heading(lines, warn)))
    else:
        tagged = tagged_sentences(lines, warn)
        sentences = [[GoldToken(word, [GoldWord(word, tag)]) for word, tag in sentence] for sentence in tagged]
    if not sentences:
        raise Error(f"{source_name(source)}: there are no tagged words in it")
    tags = Counter(word.tag for sentence in sentences for token in sentence for word in token.words)
    for tag, usual in _lookalikes(tags):
        cell = re.compile(rf'(?<![^\s/_|,;"]){re.escape(tag)}(?![^\s,;"])')
        place = next((place for place, line in lines if cell.search(line)), source_name(source))
        warn(f"{place}: {tag!r} is taken as another tag than {usual!r}; if they are one, spell them alike")
    return sentences


def _lookalikes(tags: Counter[str]) -> Iterator[tuple[str, str]]:
    """Each tag that differs from a commoner one only in case or by a final stop, with that one."""
    commonest: dict[str, str] = {}
    for tag, _ in tags.most_common():
        usual = commonest.setdefault(tag.upper().rstrip(".") or tag, tag)
        if usual != tag:
            yield tag, usual


def _conllu(lines: Iterable[Line]) -> Iterator[Sentence]:
    sentence: Sentence = []
    count = last_of_token = 0
    token_place = ""
    for place, line in chain(lines, [("", "")]):
        row = tab_cells(line)
        if not row:
            if count < last_of_token:
                raise Error(f"{token_place}: the sentence ends before the last word of this token")
            if sentence:
                yield sentence
            sentence, count, last_of_token = [], 0, 0
            continue
        if row[0].startswith("#"):
            continue
        if len(row) != 10:
            raise Error(f"{place}: a CoNLL-U row has 10 tab-separated columns, but this has {len(row)}")
        if not (number := _ID.fullmatch(row[0])):
            raise Error(f"{place}: {row[0]!r} is not a word number")
        if number[2] == ".":
            continue
        if int(number[1]) != count + 1 or (number[2] and (count < last_of_token or int(number[3]) <= count)):
            raise Error(f"{place}: the word number {row[0]} is out of order; is a blank line missing?")
        if not row[1] or (not number[2] and row[3] in ("", "_")):
            raise Error(f"{place}: the word has no {'UPOS tag' if row[1] else 'form'}")
        if number[2] or count >= last_of_token:
            sentence.append(GoldToken(row[1]))
        if number[2]:
            last_of_token, token_place = int(number[3]), place
            continue
        count += 1
        head = int(row[6]) if row[6].isdecimal() and len(row[6]) < 10 else 0
        tag = checked_tag(place, row[3])
        sentence[-1].words.append(GoldWord(row[1], tag, "" if row[2] == "_" else row[2], row[4], head, row[7]))
