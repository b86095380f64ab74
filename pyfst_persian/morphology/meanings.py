"""What the tags after one lemma say."""

from ..support.memo import Memo
from .tags import Features, Tag

_ANALYSIS_FIELDS = (
    "word", "lemma", "upos", "feats", "morphs", "tags", "standard", "register", "via", "weight", "_inflecting",
)  # fmt: skip
_FEATURES: Memo[tuple[tuple[str, str], ...], Features] = Memo(Features)


class Meaning:
    def __init__(self, tags: list[Tag]) -> None:
        self.tags = tuple(tags)
        self.clitics = tuple([tag for tag in tags if "clitic" in tag.kinds])
        host = [tag for tag in tags if "clitic" not in tag.kinds]
        self.upos = ["X", *[tag.upos for tag in host if tag.upos]][-1]
        of_host = tuple([item for tag in host for item in tag.feats.items()])
        self.host_feats = _FEATURES[of_host]  # of the host alone, as the treebanks have them
        self.feats = _FEATURES[of_host + tuple([item for tag in tags for item in tag.more_feats.items()])]
        self.informal = True in ["colloquial" in tag.kinds for tag in tags]
        self.derived = True in ["derived" in tag.kinds for tag in tags]
        self.styled = True in [tag.is_style for tag in tags]  # whether the standard form has other tags
        self.standard = "".join([tag.name for tag in tags if not tag.is_style])  # those tags
        self.essence = "".join([tag.name for tag in tags if not tag.only_style])  # what tells readings apart
        self.fields: dict[str, object] | None = None

    def blank_fields(self) -> dict[str, object]:
        """Of an Analysis; copying is quicker than building."""
        if self.fields is None:
            self.fields = dict.fromkeys(_ANALYSIS_FIELDS) | {"upos": self.upos, "feats": self.feats}
        return self.fields.copy()
