"""The tags of grammars/tags.tsv, and what a string of them means."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NoReturn

from ..errors import unknown
from ..memo import Memo

COLUMNS = ("tag", "kind", "upos", "lemma", "feats", "more_feats", "english", "persian")
_ANALYSIS_FIELDS = (
    "word",
    "lemma",
    "upos",
    "feats",
    "morphs",
    "tags",
    "standard",
    "register",
    "via",
    "weight",
    "_analyzer",
)
_STYLES = ("colloquial", "variant")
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


_FEATURES: Memo[tuple[tuple[str, str], ...], Features] = Memo(Features)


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
        return not self.kinds.isdisjoint(_STYLES)

    @cached_property
    def only_style(self) -> bool:
        return self.is_style and not self.more_feats


@dataclass(eq=False)
class Meaning:
    """What the tags after one lemma say."""

    tags: tuple[Tag, ...]
    upos: str
    feats: Features  # of the whole word, clitics included
    host_feats: Features  # of the host alone, as the treebanks have them
    clitics: tuple[Tag, ...]
    informal: bool
    standard: str  # the tags of the standard form
    essence: str  # the tags that tell one reading from another
    derived: bool
    styled: bool  # whether the standard form has other tags

    @cached_property
    def blank_fields(self) -> dict[str, object]:
        """Of an Analysis; copying is quicker than building."""
        return dict.fromkeys(_ANALYSIS_FIELDS) | {"upos": self.upos, "feats": self.feats}


class TagSet:
    def __init__(self, rows: Iterable[Mapping[str, str]]) -> None:
        self.tags = {row["tag"]: _tag(row) for row in rows}
        self.upos = sorted({tag.upos for tag in self.tags.values() if tag.upos})
        self.values: dict[str, set[str]] = {}
        for tag in self.tags.values():
            for name, value in (tag.more_feats if "clitic" in tag.kinds else tag.feats | tag.more_feats).items():
                self.values.setdefault(name, set()).add(value)
        self.meanings: Memo[str, Meaning] = Memo(lambda tags: _meaning(self.parse(tags)))

    def parse(self, tags: str) -> list[Tag]:
        try:
            return [self.tags[name] for name in TAG.findall(tags)]
        except KeyError as error:
            raise unknown("tag", error.args[0], self.tags) from None

    def meaning(self, tags: str) -> Meaning:
        return self.meanings[tags]

    def feature_name(self, keyword: str) -> str:
        """As a keyword, Person_psor stands for Person[psor]."""
        name = re.sub(r"_(\w+)$", r"[\1]", keyword)
        if name not in self.values:
            raise unknown("feature", keyword, sorted(self.values))
        return name

    def features(self, wanted: Mapping[str, object]) -> dict[str, str]:
        features = {}
        for keyword, value in wanted.items():
            name = self.feature_name(keyword)
            features[name] = "Yes" if value is True else str(value)
            if features[name] not in self.values[name]:
                raise unknown(f"value of {name}", value, sorted(self.values[name]))
        return features


def _tag(row: Mapping[str, str]) -> Tag:
    feats, more_feats = Features.parse(row["feats"]), Features.parse(row["more_feats"])
    kinds = frozenset(row["kind"].split())
    return Tag(row["tag"], kinds, row["upos"], row["lemma"], feats, more_feats, row["english"], row["persian"])


def _meaning(tags: list[Tag]) -> Meaning:
    host = [tag for tag in tags if "clitic" not in tag.kinds]
    of_host = tuple([item for tag in host for item in tag.feats.items()])
    host_feats = _FEATURES[of_host]
    upos = ["X", *[tag.upos for tag in host if tag.upos]][-1]
    feats = _FEATURES[of_host + tuple([item for tag in tags for item in tag.more_feats.items()])]
    kinds = {kind for tag in tags for kind in tag.kinds}
    return Meaning(
        tags=tuple(tags),
        upos=upos,
        feats=feats,
        host_feats=host_feats,
        clitics=tuple([tag for tag in tags if "clitic" in tag.kinds]),
        informal="colloquial" in kinds,
        standard="".join([tag.name for tag in tags if not tag.is_style]),
        essence="".join([tag.name for tag in tags if not tag.only_style]),
        derived="derived" in kinds,
        styled=not kinds.isdisjoint(_STYLES),
    )
