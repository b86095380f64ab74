"""A lemma's forms as grids: a row for each tense, and a column for each person."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ..morphology.analysis import Analysis
from ..morphology.tags import TAG, Tag

_SAYS_NEGATED = {"Polarity": "Neg"}
_OF_A_PERSON = {"Number", "Person"}


def persons(tags: Mapping[str, Tag]) -> list[Tag]:
    return [tag for tag in tags.values() if tag.feats.keys() == _OF_A_PERSON and not tag.upos]


def grids(
    forms: Iterable[Analysis], tags: Mapping[str, Tag], negative: bool, formal: Collection[str]
) -> list[dict[str, Any]]:
    """
    For each word class, the rows that have persons and the forms that have none. The columns are those of the
    last tag with a person: a verb's subject, or a clitic's. A class with one polarity shows that, whatever is asked.
    """
    classes: dict[str, dict[bool, list[Analysis]]] = {}
    for form in forms:
        polarities = classes.setdefault(TAG.findall(form.tags)[0], {})
        polarities.setdefault(_SAYS_NEGATED.items() <= form.feats.items(), []).append(form)
    return [
        {"class": name, **_grid(polarities.get(negative) or polarities[not negative], tags, formal)}
        for name, polarities in classes.items()
    ]


def _grid(forms: list[Analysis], tags: Mapping[str, Tag], formal: Collection[str]) -> dict[str, Any]:
    columns = persons(tags)
    rows: dict[tuple[str, ...], dict[str, Any]] = {}
    for form in forms:
        own = [tags[name] for name in TAG.findall(form.tags)[1:] if not tags[name].only_style]
        personal = [(tag, person) for tag in own for person in columns if tag.name.endswith(person.name[1:])]
        last, person = personal[-1] if personal else (None, None)
        glosses = [
            _without(tag, person if tag is last else None) for tag in own if tag is not last or last is not person
        ]
        key = (*(gloss["tag"] for gloss in glosses), "persons" * bool(person))
        row = rows.setdefault(key, {"glosses": glosses, "cells": [[] for _ in (columns if person else [None])]})
        cell = row["cells"][columns.index(person) if person else 0]
        if all(form.word != other["word"] for other in cell):
            cell.append({"word": form.word, "differs": form.word not in formal})
    return {
        "rows": [row for key, row in rows.items() if key[-1]],
        "others": [row for key, row in rows.items() if not key[-1]],
    }


def _without(tag: Tag, person: Tag | None) -> dict[str, str]:
    """A tag's name and glosses, less what its column says."""
    name, english, persian = (person.name[1:], person.english, person.persian) if person else ("", "", "")
    return {
        "tag": tag.name.removesuffix(name),
        "english": tag.english.removesuffix(english).strip(", "),
        "persian": tag.persian.removesuffix(persian).strip(),
    }
