"""The grammar that the lab works with: the newest one that loaded."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from shutil import copyfile
from tempfile import TemporaryDirectory

from ..errors import Error
from ..morphology.analyzer import Analyzer, parts_of
from ..morphology.grammar import FILE_NAME, FORMAT
from ..pipeline import Pipeline

MakeAnalyzer = Callable[[Path, str, bool], Analyzer]  # from a grammar's folder, variants and guess


class Edition:
    """
    One version of the grammar, read from a private copy: an analyser with other options is made when it is
    asked for, and by then the file may hold another version.
    """

    def __init__(self, source: Path, make_analyzer: MakeAnalyzer) -> None:
        self._folder = TemporaryDirectory(prefix="pyfst-persian-lab-", ignore_cleanup_errors=True)
        folder = Path(self._folder.name)
        self.analyzer = lru_cache(maxsize=16)(lambda variants, guess: make_analyzer(folder, variants, guess))
        try:
            copyfile(source, folder / FILE_NAME)
            self.usual = self.analyzer("auto", False)
            self.usual.analyze("")  # loads now what would otherwise fail later
            with FORMAT.open(folder / FILE_NAME) as (header, _):
                # For each variant, its definitions as they were written. Release 0.1.0 did not store them.
                self.rule_texts = {entry["name"]: dict(entry.get("texts", {})) for entry in header["variants"]}
        except OSError as error:
            self.close()
            raise Error(f"{error.filename or source}: cannot read it: {error.strerror}") from None
        except Error as error:
            self.close()
            raise Error(str(error).replace(str(folder / FILE_NAME), str(source))) from None
        self.grammar = parts_of(self.usual).grammar
        self.pipeline = Pipeline(self.usual)

    def close(self) -> None:
        self._folder.cleanup()


class Bench:
    """For one thread at a time."""

    def __init__(self, folder: Path, make_analyzer: MakeAnalyzer, lexicons: Sequence[Path] = ()) -> None:
        self.path = folder / FILE_NAME
        self._make_analyzer = make_analyzer
        self._watched = [self.path, *lexicons]
        self._seen = self._stamps()
        self.edition = Edition(self.path, make_analyzer)
        self.version = 1
        self.problem = ""

    def refresh(self) -> None:
        """Take up changed files. If they do not load, `problem` says why and the old edition stays."""
        if (stamps := self._stamps()) == self._seen:
            return
        self._seen = stamps
        try:
            edition = Edition(self.path, self._make_analyzer)
        except Error as error:
            self.problem = str(error)
            return
        self.edition.close()
        self.edition, self.version, self.problem = edition, self.version + 1, ""

    def close(self) -> None:
        self.edition.close()

    def _stamps(self) -> list[tuple[int, ...]]:
        return [_stamp(path) for path in self._watched]


def _stamp(path: Path) -> tuple[int, ...]:
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_mtime_ns, status.st_ctime_ns, status.st_size
