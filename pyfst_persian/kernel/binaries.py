"""
In a checkout, a compiled module hides its source. If a source has changed since, importing this makes the sources run.
setup.py runs this file too, outside the package, to see what is compiled and to record it.
"""

import os
import sys
import warnings
import zlib
from importlib.machinery import EXTENSION_SUFFIXES, SOURCE_SUFFIXES, FileFinder, SourceFileLoader
from pathlib import Path

PACKAGE = Path(__file__).parent
_ROOT = PACKAGE.parent.parent
_SUFFIX = EXTENSION_SUFFIXES[0]  # each Python has binaries of its own
_RECORD = PACKAGE / f"{_SUFFIX}.sources"


def checksums() -> str:
    """A line for each file that the compiler reads."""
    names = [path.name for path in sorted(PACKAGE.glob("*.p*")) if path.suffix in (".py", ".pxd")]
    return "".join(f"{_checksum(name)} {name}\n" for name in names)


def record(sources: str, built: list[str]) -> None:
    """After a build in place. What an earlier one left of other modules would hide their sources."""
    for binary in {path.resolve() for path in PACKAGE.parent.rglob(f"*{_SUFFIX}")} - {
        Path(path).resolve() for path in built
    }:
        binary.unlink()
    _RECORD.write_text(sources, encoding="utf-8")


def are_current() -> bool:
    """Whether a build in place would make what is there."""
    return bool(_binaries()) and _RECORD.exists() and _RECORD.read_text(encoding="utf-8") == checksums()


def _checksum(name: str) -> str:
    try:
        with open(os.path.join(PACKAGE, name), "rb", buffering=0) as file:
            return f"{zlib.crc32(file.read()):08x}"
    except FileNotFoundError:
        return "absent"


def _binaries() -> list[Path]:
    return list(PACKAGE.glob(f"*{_SUFFIX}"))


def _changed() -> list[str]:
    try:
        lines = _RECORD.read_text(encoding="utf-8").splitlines()
    except FileNotFoundError:
        return _newer_than_their_binaries()
    return [name for checksum, _, name in (line.partition(" ") for line in lines) if _checksum(name) != checksum]


def _newer_than_their_binaries() -> list[str]:
    """For binaries without a record, as when they were copied."""
    return [
        source.relative_to(PACKAGE).as_posix()
        for binary in _binaries()
        for source in (binary.with_name(binary.name.replace(_SUFFIX, suffix)) for suffix in (".py", ".pxd"))
        if source.exists() and source.stat().st_mtime > binary.stat().st_mtime
    ]


def _sources_only(folder: str) -> FileFinder:
    if not Path(folder).is_relative_to(PACKAGE):
        raise ImportError
    return FileFinder(folder, (SourceFileLoader, SOURCE_SUFFIXES))


def _pass_over_stale_binaries() -> bool:
    """All of them, since they use each other's C types. Whether there were any."""
    in_checkout = (_ROOT / "setup.py").exists() and (_ROOT / "grammars").exists()
    if in_checkout and (changed := _changed()) and _binaries():
        sys.path_hooks.insert(0, _sources_only)
        sys.path_importer_cache.pop(str(PACKAGE), None)
        message = (
            f"{changed[0]} has changed since it was compiled, so pyfst-persian runs as plain Python, which is slow. "
            f"To compile it again, run in {_ROOT}: pip install -e ."
        )
        warnings.warn_explicit(message, RuntimeWarning, PACKAGE.parent.name, 0)
        return True
    return False


ARE_STALE = bool(__package__) and _pass_over_stale_binaries()
