"""Reading tagged corpora: CoNLL-U, and files with a word and its tag on each line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from ...errors import Error
from ...text.reading import Source, numbered_lines, source_name

_ID = re.compile(r"(\d{1,9})(?:([-.])(\d{1,9}))?")
_SENTENCE_ENDS = {".", "?", "!", "\u061f"}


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


def read_corpus(source: Source, encoding: str | None = None) -> list[Sentence]:
    """The first row decides the format."""
    lines = numbered_lines(source, encoding)
    head = []
    for line in lines:
        head.append(line)
        if line[1].strip() and not _is_comment(line[1]):
            break
    first = head[-1][1].split("\t") if head else []
    read = _conllu if len(first) > 2 and _ID.fullmatch(first[0].strip()) else _word_and_tag
    sentences = list(read(chain(head, lines)))
    if not sentences:
        raise Error(f"{source_name(source)}: there are no tagged words in it")
    return sentences


def _is_comment(line: str) -> bool:
    """In the Bijankhan corpus, # is also a token, with its tag after it."""
    return line.startswith("#") and not re.fullmatch(r"#\S*(?:\t|  )\s*[A-Z]\S*\s*", line)


def _conllu(lines: Iterator[tuple[str, str]]) -> Iterator[Sentence]:
    sentence: Sentence = []
    count = last_of_token = 0
    token_place = ""
    for place, line in chain(lines, [("", "")]):
        if not line.strip():
            if count < last_of_token:
                raise Error(f"{token_place}: the sentence ends before the last word of this token")
            if sentence:
                yield sentence
            sentence, count, last_of_token = [], 0, 0
            continue
        if line.startswith("#"):
            continue
        row = [column.strip(" ") for column in line.rstrip("\t ").split("\t")]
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
        sentence[-1].words.append(GoldWord(row[1], row[3], "" if row[2] == "_" else row[2], row[4], head, row[7]))


def _word_and_tag(lines: Iterator[tuple[str, str]]) -> Iterator[Sentence]:
    """A blank line ends a sentence. A file without any is cut at its stops."""
    sentences: list[Sentence] = [[]]
    for place, line in lines:
        if not line.strip():
            sentences.append([])
        elif not _is_comment(line):
            fields = [field.strip() for field in line.strip().split("\t") if field.strip()]
            fields = fields if len(fields) > 1 else line.rsplit(None, 1)
            if len(fields) != 2 or not fields[1].isascii():
                raise Error(f"{place}: expected a word and then its tag, or a CoNLL-U row of 10 columns")
            sentences[-1].append(GoldToken(fields[0].strip(), [GoldWord(fields[0].strip(), fields[1])]))
    sentences = [sentence for sentence in sentences if sentence]
    if len(sentences) != 1:
        yield from sentences
        return
    tokens, start = sentences[0], 0
    for end, token in enumerate(tokens, 1):
        if token.form in _SENTENCE_ENDS or end == len(tokens):
            yield tokens[start:end]
            start = end
