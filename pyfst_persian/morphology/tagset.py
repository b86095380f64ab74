"""A grammar's tags as a whole: reading a string of them, and checking the features that a user names."""

import re
from collections.abc import Iterable, Mapping

from ..errors import unknown
from ..support.memo import Memo
from .meanings import Meaning
from .tags import TAG, Features, Tag


class TagSet:
    def __init__(self, rows: Iterable[Mapping[str, str]]) -> None:
        self.tags = {row["tag"]: _tag(row) for row in rows}
        self.upos = sorted({tag.upos for tag in self.tags.values() if tag.upos})
        self.misspelt = [tag.name for tag in self.tags.values() if "misspelt" in tag.kinds]
        self.marked = [tag.name for tag in self.tags.values() if "marked" in tag.kinds]
        self.values: dict[str, set[str]] = {}
        for tag in self.tags.values():
            for name, value in (tag.more_feats if "clitic" in tag.kinds else tag.feats | tag.more_feats).items():
                self.values.setdefault(name, set()).add(value)
        self.meanings: Memo[str, Meaning] = Memo(lambda tags: Meaning(self.parse(tags)))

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
