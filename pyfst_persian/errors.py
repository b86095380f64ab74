"""The errors that the library raises for bad input."""

from collections.abc import Iterable


class Error(ValueError):
    """Bad input: an unknown option, a malformed file, or damaged data. The message names the cause."""


def unknown(what: str, value: object, valid: Iterable[object]) -> Error:
    return Error(f"unknown {what} {value!r}; valid: {', '.join(map(str, valid))}")
