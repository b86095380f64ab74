"""The pipeline that users construct."""

import threading
from functools import cached_property
from itertools import accumulate
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Unpack

from .datafile import SHIPPED
from .document import Document
from .errors import unknown
from .morphology.analyzer import Analyzer
from .rewriting.edits import Edit
from .rewriting.options import FORMALIZE, Steps, Switches
from .text.lines import lines_of
from .text.markup import Markup

if TYPE_CHECKING:
    from .engine import Engine
    from .homographs.lists import Lists
    from .tagging.model import Model

Input = Literal["text", "lines", "tokens"]


class Pipeline:
    """Works on running text. It loads on first use, pickles as its options, and can be shared by threads."""

    def __init__(
        self,
        analyzer: Analyzer | None = None,
        *,
        model: str | PathLike[str] | None = None,
        homographs: str | PathLike[str] | None = None,
    ) -> None:
        """`model` is a file that `pyfst-persian train tagger` wrote, and `homographs` one from `train homographs`."""
        if not isinstance(analyzer, Analyzer | None):
            raise TypeError(f"analyzer must be an Analyzer, not {type(analyzer).__name__}")
        self._options: dict[str, Any] = {"analyzer": analyzer or Analyzer(), "model": model, "homographs": homographs}
        self._local = threading.local()

    def __getstate__(self) -> dict[str, Any]:
        return self._options

    def __setstate__(self, options: dict[str, Any]) -> None:
        Pipeline.__init__(self, **options)

    @cached_property
    def _model(self) -> "Model":
        from .tagging.model import FILE_NAME, Model

        return Model.load(Path(self._options["model"] or SHIPPED / FILE_NAME))

    @cached_property
    def _lists(self) -> "Lists":
        from .homographs.lists import FILE_NAME, Lists

        own = self._options["homographs"]
        return Lists.load(own or SHIPPED / FILE_NAME, check=bool(own))

    @property
    def _engine(self) -> "Engine":
        # Imported here, so that a program which only analyses words does not wait for the tagger.
        from .engine import Engine

        if not hasattr(self._local, "engine"):
            self._local.engine = Engine(self._options["analyzer"], self._model, lambda: self._lists)
        engine: Engine = self._local.engine
        return engine

    def parse(self, text: str, *, input: Input = "text") -> Document:
        """
        Cut a text into sentences and tokens, and choose each token's reading.
        With `input` "lines", each line is a sentence; with "tokens" too, and it is cut at spaces only.
        """
        from . import results
        from .engine import INPUTS

        if input not in INPUTS:
            raise unknown("input", input, INPUTS)
        engine = self._engine
        blocks = list(engine.blocks(lines_of(_checked(text)), input))
        offsets = list(accumulate(map(len, blocks), initial=0))
        tagged = engine.tagged(blocks, input, shares=True)
        return Document(text, tuple(results.sentence(engine, blocks[n], offsets[n], choices) for n, choices in tagged))

    def normalize(self, text: str, *, markup: Markup = "auto", **switches: Unpack[Switches]) -> str:
        """
        Standard letters and spacing; the register stays. On by default: `letters`, `half_spaces`, `split`,
        `punctuation`. On request: `digits` ("persian" or "latin"), `strip_marks`, `respell`, `ezafe`, `quotes`.
        With `markup` "markdown", "html", "latex" or "subtitles", only the document's prose changes.
        """
        return next(self._engine.rewritten([_checked(text)], Steps.of(switches), markup))

    def normalize_edits(self, text: str, *, markup: Markup = "auto", **switches: Unpack[Switches]) -> list[Edit]:
        """What `normalize` changes, in order."""
        return next(self._engine.edits([_checked(text)], Steps.of(switches), markup))

    def formalize(self, text: str, *, markup: Markup = "auto") -> str:
        """Colloquial words and endings in standard written Persian, in the same order."""
        return next(self._engine.rewritten([_checked(text)], FORMALIZE, markup))

    def formalize_edits(self, text: str, *, markup: Markup = "auto") -> list[Edit]:
        """What `formalize` changes, in order."""
        return next(self._engine.edits([_checked(text)], FORMALIZE, markup))


def _checked(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}")
    return text
