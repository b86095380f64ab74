"""The tags of grammars/tags.tsv."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

COLUMNS = ("tag", "kind", "upos", "lemma", "feats", "more_feats", "english", "persian")
TAG = re.compile(r"\+[^+=#]*")


class Features(dict[str, str]):
    """Universal Dependencies features: a read-only, hashable dict, sorted as CoNLL-U sorts them."""

    def __init__(self, features: Mapping[str, str] | Iterable[tuple[str, str]] = ()) -> None:
        super().__init__(sorted(dict(features).items(), key=lambda item: item[0].lower()))

    @classmethod
    def parse(cls, text: str) -> "Features":
        return cls(item.partition("=")[::2] for item in text.split("|") if "=" in item)

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        return "|".join(f"{name}={value}" for name, value in self.items()) or "_"

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Features, (dict(self),)

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("features are read-only; copy them with dict()")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse


@dataclass(frozen=True)
class Tag:
    name: str
    kinds: frozenset[str]
    upos: str
    lemma: str
    feats: Features
    more_feats: Features
    english: str
    persian: str

    @cached_property
    def is_style(self) -> bool:
        """Whether the standard form does without this tag."""
        return bool(self.kinds & {"colloquial", "variant"})

    @cached_property
    def only_style(self) -> bool:
        return self.is_style and not self.more_feats
