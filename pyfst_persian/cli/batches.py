"""Run a verb over its input piece by piece: plain text or a field of records, in one process or several."""

import argparse
import codecs
import gc
import sys
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..errors import Error
from ..text.lines import lines_of
from ..text.records import Record
from ..text.sheets import Row
from .blocks import Block, Place, Unit, blocks_of_file, blocks_of_text, keeps_byte_order_mark
from .streams import add_streams, binary_output, encoded, input_files, positive

BATCH = 96_000  # characters of input that are worked on, and written, at once
_PATIENCE = 0.02  # seconds to wait for a pipe before letting the workers run dry


Render = Callable[[list[Block]], Iterable[str | bytes]]  # bytes are UTF-8
Result = tuple[list[bytes], bool, Error | None]  # the items, whether the verb made any, and what stopped it


def add_batches(parser: argparse.ArgumentParser) -> None:
    add_streams(parser)
    parser.add_argument("--field", metavar="NAME", help="work on this field of JSON Lines, or column of CSV or TSV")
    parser.add_argument("--jobs", type=positive, default=1, metavar="N", help="processes to use; default: 1")


def each_block(render: Callable[[str, Place], Iterable[str]]) -> Render:
    return lambda blocks: (item for block in blocks for item in render(*block))


@dataclass
class Work:
    """`prepare` loads the data and returns what renders blocks. It is a module's function, so that it pickles."""

    options: argparse.Namespace
    prepare: Callable[[argparse.Namespace], Render]
    unit: Unit = "piece"
    numbered: bool = False
    """Each item gets a sent_id."""
    rewrites: bool = False
    """The result takes the place of the text in a field."""

    def __getstate__(self) -> dict[str, Any]:
        options = argparse.Namespace(**vars(self.options) | {"run": None})
        return {name: value for name, value in vars(self).items() if name != "render"} | {"options": options}

    @cached_property
    def render(self) -> Render:
        return self.prepare(self.options)

    def __call__(self, batch: list[Block]) -> Result:
        items: list[str | bytes] = []
        found, failure = False, None
        try:
            if self.options.field is None:
                for item in self.render(batch):
                    items.append(item)
                    found = True
            else:
                for text, place in batch:
                    line, made = self._record(text, place)
                    items.append(line)
                    found |= made
        except Error as error:
            failure = error
        return [item if isinstance(item, bytes) else encoded(item) for item in items], found, failure

    def _record(self, line: str, place: Place) -> tuple[str, bool]:
        field, where, sheet = self.options.field, f"{place.name}:{place.line}", place.sheet
        target = field if self.rewrites else f"{field}_{self.options.verb}"
        if not line.strip() or (sheet and place.line < sheet.header_line):
            return line, False
        record = Row(sheet, line, where) if sheet else Record(line, where)
        if sheet and place.line == sheet.header_line:
            return line if target in sheet.columns else record.with_text(target, target), False
        if (text := record.text(field)) is None:
            return line, False
        blocks = blocks_of_text(lines_of(text), Place(where, 1, 0, 0, place.markup), self.unit, self.options)
        rendered = [item for item in self.render(list(blocks)) if item]
        items = [item.decode(errors="surrogatepass") if isinstance(item, bytes) else item for item in rendered]
        if self.numbered:
            items = [f"# sent_id = {place.line}-{number}\n{item}" for number, item in enumerate(items, 1)]
        result = "".join(items)
        if getattr(self.options, "format", None) == "jsonl":
            result = "[" + ", ".join(item.rstrip("\n") for item in items) + "]"
            if isinstance(record, Record):
                return record.with_member(target, result), bool(items)
        return line if self.rewrites and result == text else record.with_text(target, result), bool(items)

    def run(self) -> bool:
        """Whether the verb had anything to say."""
        options, plain = self.options, self.options.field is None
        self.render  # noqa: B018 - a bad option or model is reported before any input is read
        if gc.get_freeze_count():
            # The command line's own process: the loaded data stays for good, as freeing it at exit takes long.
            (kept := [self.render]).append(kept)  # type: ignore[arg-type]
            gc.freeze()
        with ExitStack() as stack:
            sink = _Sink(self, stack.enter_context(binary_output(options)), self.numbered and plain)
            if options.jobs > 1:
                from ..support.workers import Workers

                workers = stack.enter_context(closing(Workers(self, options.jobs, sink.deliver)))
                sink.submit, sink.drain = workers.submit, workers.drain
            files = input_files(options, sink.catch_up, _PATIENCE * (options.jobs > 1))
            try:
                for name, lines in files:
                    if self.rewrites and keeps_byte_order_mark(name, options):
                        sink.write(codecs.BOM_UTF8)
                    for block in blocks_of_file(name, lines, self.unit, options):
                        sink.add(block)
            except Error:
                if not sink.failed and not options.output:
                    sink.catch_up()  # what came before the unreadable place
                raise
            sink.catch_up()
        return sink.found


class _Sink:
    """Gathers blocks into batches, and writes their results."""

    def __init__(self, work: Work, write: Callable[[bytes], object], numbered: bool) -> None:
        self.write = write
        self.numbered = numbered
        self.submit: Callable[[list[Block]], None] = lambda batch: self.deliver(work(batch))
        self.drain: Callable[[], None] = lambda: None
        # At a terminal, the first answers should not wait for the rest.
        self.limit = BATCH // 100 if not work.options.output and sys.stdout.isatty() else BATCH
        if getattr(work.options, "format", None) == "jsonl":  # which is some hundred times as long as its input
            self.limit = min(self.limit, BATCH // 24)
        self.batch: list[Block] = []
        self.size = self.count = 0
        self.found = self.failed = False

    def add(self, block: Block) -> None:
        self.batch.append(block)
        self.size += len(block[0])
        if self.size >= self.limit:
            self._send()

    def catch_up(self) -> None:
        if self.batch:
            self._send()
        self.drain()

    def _send(self) -> None:
        batch, self.batch, self.size = self.batch, [], 0
        self.submit(batch)

    def deliver(self, result: Result) -> None:
        items, found, failure = result
        first, self.count = self.count + 1, self.count + len(items)
        if self.numbered:
            items = [part for number, item in enumerate(items, first) for part in (b"# sent_id = %d\n" % number, item)]
        self.found |= found
        self.write(b"".join(items))
        if failure:
            self.failed = True
            raise failure
