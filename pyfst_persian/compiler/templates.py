"""The templates that users' own stems are inflected by; see morphology.user_lexicon."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..morphology.tags import TAG
from .flags import without_flags
from .lexc import Entry, Lexc
from .stems import Stem, continuation

ANY_STEM = "^UserStem"
_START = "user stems"  # no LEXICON can have a space in its name


def templates(
    lexc: Lexc, stems: Iterable[Stem], upos: Mapping[str, str], letters: Collection[str]
) -> tuple[dict[str, list[Entry]], dict[str, Any]]:
    """
    The flag-free lexicons, and the header that says which marker starts each template.
    A word class is open if the guesser has it. It offers the classes and plurals that its listed stems have;
    one whose stems are not plain lemmas, as with verbs, inflects as the guesser does.
    """
    lexicons: dict[str, list[Entry]] = {_START: []}
    markers: dict[tuple[str, str], str] = {}

    def marker(tag: str, following: str) -> str:
        if (tag, following) not in markers:
            name = markers[tag, following] = f"^Template{len(markers)}"
            lexicons[_START].append(Entry("", name, "", name))
            guesses = [entry._replace(weight=0) for entry in lexc.lexicons["Guesses"]]
            lexicons[name] = [Entry("", ANY_STEM + tag, ANY_STEM, following)] if tag else guesses
        return markers[tag, following]

    plain: dict[str, list[Stem]] = {}
    for stem in stems:
        if stem.form == stem.lemma and not (stem.past or stem.present):
            plain.setdefault(stem.tags, []).append(stem)
    guessed = without_flags(lexc, "Guesses")
    tables = {}
    for tag in _first_tags(guessed):
        listed = plain.get(tag, [])
        classes = {name: marker(tag, continuation(tag, name, lexc)) for name in sorted({s.inflection for s in listed})}
        counts = Counter((stem.lemma[-1], stem.inflection) for stem in listed)
        tables[upos[tag]] = {
            "tag": tag,
            "classes": classes or {"": marker("", "")},
            "plurals": {name: marker(tag, name) for name in sorted({name for s in listed for name in s.plurals})},
            "usual": dict(sorted(counts, key=lambda pair: (pair[0], counts[pair], pair[1]))),
        }
    header = {"upos": tables, "markers": list(markers.values()), "letters": "".join(sorted({*letters} - {"-", "="}))}
    return without_flags(replace(lexc, lexicons=lexc.lexicons | lexicons), _START), header


def _first_tags(lexicons: Mapping[str, list[Entry]]) -> list[str]:
    """The tags that can stand first in a word."""
    tags, reached = set(), [next(iter(lexicons))]
    for name in reached:
        for entry in lexicons.get(name, ()):
            if found := TAG.search(entry.upper):
                tags.add(found[0])
            elif entry.continuation not in reached:
                reached.append(entry.continuation)
    return sorted(tags)
