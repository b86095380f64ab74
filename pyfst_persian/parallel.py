"""Parse in several processes. Whole documents take longer to send than to make, so only their outlines are sent."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import cache, partial
from typing import Any

from .document import Document, Sentence, tokens_of
from .support.workers import Workers

BATCH = 100_000  # characters
SENT = ("start", "end", "lemma", "upos")
Outline = list[dict[str, list[Any]]]  # for each sentence, those fields of its tokens
Parse = Callable[[str], Document]


class _Received:
    """The source of a sentence's tokens. For a field that was not sent, the text is parsed again here."""

    def __init__(self, text: str, fields: dict[str, list[Any]], number: int, parsed: Callable[[], Document]) -> None:
        self.text = text
        self.fields = fields
        self.number = number
        self.parsed = parsed

    def __len__(self) -> int:
        return len(self.fields["start"])

    def conllu(self) -> str:
        return self.parsed()[self.number].to_conllu()

    def lemma(self, place: int) -> str:
        return str(self.fields["lemma"][place])

    def field(self, name: str, place: int) -> Any:
        if name == "text":
            return self.text[self.fields["start"][place] : self.fields["end"][place]]
        if name in self.fields:
            return self.fields[name][place]
        return getattr(self.parsed().sentences[self.number].tokens[place], name)


def parse_in_workers(parse: Callable[..., Document], texts: Iterable[str], jobs: int, input: str) -> Iterator[Document]:
    parse = partial(parse, input=input)
    waiting: deque[str] = deque()
    outlines: deque[Outline] = deque()

    def ready() -> Iterator[Document]:
        while outlines:
            yield _document(parse, waiting.popleft(), outlines.popleft())

    with closing(Workers(partial(_outlines, parse), jobs, outlines.extend)) as workers:
        for batch in _batches(texts):
            waiting += batch
            workers.submit(batch)
            yield from ready()
        workers.drain()
        yield from ready()


def _batches(texts: Iterable[str]) -> Iterator[list[str]]:
    batch, size = [], 0
    for text in texts:
        batch.append(text)
        size += len(text) + 1
        if size >= BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _outlines(parse: Parse, texts: list[str]) -> list[Outline]:
    return [
        [{name: [getattr(token, name) for token in sentence] for name in SENT} for sentence in parse(text)]
        for text in texts
    ]


def _document(parse: Parse, text: str, outline: Outline) -> Document:
    parsed, sentences = cache(partial(parse, text)), []
    for number, fields in enumerate(outline):
        start, end = fields["start"][0], fields["end"][-1]
        tokens = tokens_of(_Received(text, fields, number, parsed), len(fields["start"]))
        sentences.append(Sentence(text[start:end], start, end, tokens))
    return Document(text, tuple(sentences))
