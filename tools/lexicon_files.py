"""Writing the files of lexicon/."""

import re
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OPEN_CLASSES = {"NOUN": ("nouns", "+N"), "ADJ": ("adjectives", "+Adj"), "ADV": ("adverbs", "+Adv")}
OPEN_CLASSES["PROPN"] = ("names", "+Prop")
_PART = "[\u0621-\u0624\u0626-\u0628\u062a-\u063a\u0641\u0642\u0644-\u0648\u067e\u0686\u0698\u06a9\u06af\u06cc]+"
_WELL_FORMED = re.compile(f"{_PART}(?:\u200c{_PART})*\u064b?")
_CLASS_BY_ENDING = {"اه": "ketab", "ای": "ketab", "ا": "darya", "و": "ahu", "ی": "mahi", "ه": "xane"}


def is_well_formed(word: str) -> bool:
    return len(word) > 1 and bool(_WELL_FORMED.fullmatch(word))


def inflection_class(word: str) -> str:
    """The likeliest class, by the spelling alone."""
    if word.endswith("\u200cای"):
        return "mahi"
    return next((name for ending, name in _CLASS_BY_ENDING.items() if word.endswith(ending)), "ketab")


def write_open_class(folder: Path, upos: str, rows: Iterable[tuple[str, str, str, str]]) -> None:
    name, tag = OPEN_CLASSES[upos]
    lines = [f"# word class: {tag}", "lemma\tclass\tplural\tfrequency", *sorted(map("\t".join, rows)), ""]
    (folder / f"{name}.tsv").write_text("\n".join(lines), encoding="utf-8", newline="\n")
