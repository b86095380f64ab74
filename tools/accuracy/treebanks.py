"""CoNLL-U as surface tokens. It is read here, so that a fault of the product's own reader cannot raise a score."""

from dataclasses import dataclass, field

from .folding import PERSIAN_WORD

_CONTENT = {"NOUN", "ADJ", "ADV", "VERB"}


@dataclass
class Token:
    """Its lemma and tag are those of its first syntactic word."""

    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    words: int = 1
    misc: dict[str, str] = field(default_factory=dict)
    id: str = ""
    head: str = ""
    deprel: str = ""

    @property
    def is_content(self) -> bool:
        return self.upos in _CONTENT and self.lemma != "_" and bool(PERSIAN_WORD.fullmatch(self.form))


def read_conllu(text: str) -> list[list[Token]]:
    return [tokens for block in text.strip().split("\n\n") if (tokens := _tokens(block))]


def forms_of(sentences: list[list[Token]]) -> list[list[str]]:
    return [[token.form for token in sentence] for sentence in sentences]


def _tokens(block: str) -> list[Token]:
    tokens: list[Token] = []
    first = last = 0
    for line in block.splitlines():
        row = line.split("\t")
        if len(row) != 10 or not row[0].replace("-", "", 1).isdecimal():
            continue
        misc = dict(item.split("=", 1) for item in row[9].split("|") if "=" in item)
        if "-" in row[0]:
            first, last = map(int, row[0].split("-"))
            tokens.append(Token(row[1], words=last - first + 1, misc=misc))
            continue
        if int(row[0]) > last:
            tokens.append(Token(row[1]))
        token = tokens[-1]
        if int(row[0]) > last or int(row[0]) == first:
            token.lemma, token.upos, token.xpos = row[2:5]
            token.id, token.head, token.deprel = row[0], row[6], row[7]
        token.misc.update(misc)
    return tokens
