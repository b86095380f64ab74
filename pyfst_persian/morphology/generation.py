"""From a lemma and features to forms."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from ..errors import unknown
from .grammar import Grammar
from .meanings import Meaning
from .readings import without_gaps, written
from .tags import TAG, Tag

REGISTERS = ("formal", "informal", "literary")
_LITERARY = ("Style", "Arch")


class Form(NamedTuple):
    cost: int
    tags: str
    morphemes: str
    meaning: Meaning

    @property
    def colloquial_pieces(self) -> int:
        return sum("colloquial" in tag.kinds for tag in self.meaning.tags)


def write(grammar: Grammar, tags: str) -> list[str]:
    """The morphemes of a tag string. It may leave out a tag such as +Lit where the form exists only with it."""
    if paths := grammar.write(tags):
        return [path[2] for path in paths]
    ends = [found.end() for found in TAG.finditer(tags)]
    completed = (tags[:end] + name + tags[end:] for name in grammar.tagset.marked for end in ends)
    return [path[2] for path in sorted(path for whole in completed for path in grammar.write(whole))]


def spellings(morpheme_strings: Iterable[str]) -> list[str]:
    """The written forms, in order; of those that differ only in spacing, the first."""
    forms: dict[str, str] = {}
    for morphemes in morpheme_strings:
        form = written(morphemes)
        forms.setdefault(without_gaps(form), form)
    return list(forms.values())


def inflect(grammar: Grammar, lemma: str, upos: str | None, register: str, features: Mapping[str, str]) -> list[str]:
    """The forms that have `features`; what is not asked for takes its plainest value."""

    def may_help(tag: Tag) -> bool:
        return not _is_optional(tag) or tag.more_feats.keys() & features.keys() != set()

    def unasked(form: Form) -> int:
        given = [tag.more_feats if "clitic" in tag.kinds else tag.feats | tag.more_feats for tag in form.meaning.tags]
        # A tag that says again what another has said, as a second plural does, was not asked for either.
        says = [feats for tag, feats in zip(form.meaning.tags[1:], given[1:], strict=True) if not tag.only_style]
        return sum(not feats.items() & features.items() or feats in says[:place] for place, feats in enumerate(says))

    forms = _forms(grammar, lemma, upos, register, may_help, features)
    forms = [form for form in forms if features.items() <= form.meaning.feats.items()]
    if not forms:  # a feature that only classical Persian has is a request for it
        return inflect(grammar, lemma, upos, "literary", features) if register == "formal" and features else []
    plainest = min(forms, key=lambda f: (unasked(f), written(f.morphemes) != lemma, f.cost, len(f.meaning.feats)))
    if register == "literary":
        cell = dict([*plainest.meaning.feats.items(), _LITERARY])
        if literary := [form for form in forms if form.meaning.feats == cell]:
            return spellings(form.morphemes for form in literary)
    alike = [f for f in forms if f.meaning.feats == plainest.meaning.feats and unasked(f) == unasked(plainest)]
    return spellings(form.morphemes for form in _most_colloquial(alike))


def paradigm(grammar: Grammar, lemma: str, upos: str | None, register: str, clitics: bool) -> list[Form]:
    """Every form, in the order of the tag list, but with the negatives of each word class after its other forms."""
    forms = _forms(grammar, lemma, upos, register, lambda tag: clitics or not _is_optional(tag), {})
    order = {name: place for place, name in enumerate(grammar.tagset.tags)}
    for name, tag in grammar.tagset.tags.items():
        if tag.feats.keys() == {"Number", "Person"}:  # so that a tense's persons come before its variants'
            order[name] -= len(order)
    cells: dict[tuple[int, ...], list[Form]] = {}
    for form in forms:
        word_class, *others = (order[tag.name] for tag in form.meaning.tags if not tag.only_style)
        cells.setdefault((word_class, form.meaning.feats.get("Polarity") == "Neg", *others), []).append(form)
    table: list[Form] = []
    for cell in sorted(cells):
        distinct: dict[str, Form] = {}
        for form in _most_colloquial(cells[cell]):
            distinct.setdefault(without_gaps(written(form.morphemes)), form)
        table += distinct.values()
    return table


def _is_optional(tag: Tag) -> bool:
    """Clitics, the ezafe and the articles: endings that no word needs."""
    return bool(tag.kinds & {"clitic", "ending"})


def _is_in_register(tag: Tag, register: str, features: Mapping[str, str]) -> bool:
    """A variant or a marked form is written only if its register or its own feature is asked for."""
    if "colloquial" in tag.kinds:
        return register == "informal"
    if not tag.kinds & {"variant", "marked"}:
        return True
    if not tag.more_feats:
        return register == "literary" and "marked" in tag.kinds
    return tag.more_feats.items() <= features.items() or (
        register == "literary" and _LITERARY in tag.more_feats.items()
    )


def _forms(
    grammar: Grammar,
    lemma: str,
    upos: str | None,
    register: str,
    allow: Callable[[Tag], bool],
    features: Mapping[str, str],
) -> list[Form]:
    tagset = grammar.tagset
    if register not in REGISTERS:
        raise unknown("register", register, REGISTERS)
    if upos is not None and upos not in tagset.upos:
        raise unknown("upos", upos, tagset.upos)
    allowed = {name for name, tag in tagset.tags.items() if _is_in_register(tag, register, features) and allow(tag)}
    paths = grammar.write(lemma, bytes(symbol in allowed for symbol in grammar.symbols)) if lemma else []
    forms = [Form(cost, lemma + tags, morphemes, tagset.meaning(tags)) for cost, tags, morphemes in paths if tags]
    forms = [form for form in forms if upos is None or upos in (form.meaning.upos, form.meaning.tags[0].upos)]
    return [form for form in forms if not form.meaning.derived] or forms


def _most_colloquial(forms: list[Form]) -> list[Form]:
    most = max(form.colloquial_pieces for form in forms)
    return [form for form in forms if form.colloquial_pieces == most]
