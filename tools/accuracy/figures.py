"""The tasks, and the files and options that give the manual's figures."""

from collections.abc import Callable
from typing import NamedTuple

from . import rewriting, speech, tagging, words
from .measures import Scores
from .trial import Trial

TASKS: dict[str, Callable[[Trial], Scores]] = {
    "lemmas": words.lemmas,
    "misspelt": words.misspelt,
    "tags": tagging.tags,
    "compounds": tagging.compounds,
    "spacing": rewriting.spacing,
    "formal": rewriting.formal,
    "untouched": rewriting.untouched,
    "checking": rewriting.checking,
    "homographs": speech.homographs,
    "ezafe": speech.ezafe,
    "vowel-ezafe": speech.vowel_ezafe,
    "pronounce": speech.pronounce,
}


class Figure(NamedTuple):
    task: str
    file: str
    options: tuple[str, ...] = ()


_TREEBANKS = {name: f"treebanks/{name}-dev.conllu" for name in ("perdt", "seraji", "iperudt")}
_PERDT = _TREEBANKS["perdt"]
FIGURES = [
    *(Figure("lemmas", file) for file in _TREEBANKS.values()),
    Figure("misspelt", _PERDT),
    *(Figure("tags", file) for file in _TREEBANKS.values()),
    *(Figure("tags", file, ("--convention", name)) for name, file in _TREEBANKS.items()),
    *(Figure("compounds", file) for file in _TREEBANKS.values()),
    Figure("spacing", _PERDT),
    Figure("formal", "colloquial/shekasteh-dev.tsv"),
    Figure("untouched", _PERDT),
    Figure("checking", "spelling/non-word-dev.tsv"),
    Figure("checking", "spelling/real-word-dev.tsv"),
    Figure("homographs", "homographs/parshomo-dev.jsonl"),
    Figure("ezafe", "vowelled/updt-dev.txt"),
    Figure("vowel-ezafe", "pronunciation/ge2pe-dev.tsv"),
    Figure("pronounce", "pronunciation/ge2pe-dev.tsv"),
]
