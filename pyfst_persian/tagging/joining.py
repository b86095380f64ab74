"""Which neighbours may be one word typed with spaces: the analyser offers them, and a small model gives the odds."""

import re

from ..kernel.decoding import Joiner
from ..kernel.features import Scorer
from ..kernel.search import Search
from ..storage.container import Format
from ..text.shapes import INVISIBLE
from .odds import Odds
from .reading import FormReader

FORMAT = Format("spacing model", b"PFSTJOIN", 2, oldest=1)
FILE_NAME = "spacing.model"
# Keys that mark a common word which never stands on that side of a half-space.
NEVER_LEADS = 60
NEVER_FOLLOWS = 61
# Keys that mark a word which often does.
PREFIX = 58
SUFFIX = 59
_ONE_SPACE = re.compile(f"[{INVISIBLE}]*[ \u00a0][{INVISIBLE}]*")


def make_joiner(reader: FormReader, odds: Odds) -> Joiner:
    grammar, marks = reader.reader.grammar, (NEVER_LEADS, NEVER_FOLLOWS, PREFIX, SUFFIX)
    scorer = Scorer(odds.templates.program("join"), odds.weights)
    return Joiner(Search(grammar.orthography), grammar.lexicon, scorer, marks, reader.join, _ONE_SPACE.fullmatch)
