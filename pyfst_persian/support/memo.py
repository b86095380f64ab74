"""A dict that fills itself: quicker to ask than a cached function."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    def __init__(self, compute: Callable[[Key], Value], limit: int = 100_000) -> None:
        """On reaching `limit` entries it starts again, which bounds its memory."""
        self.compute = compute
        self.limit = limit

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self.limit:
            self.clear()
        value = self[key] = self.compute(key)
        return value
