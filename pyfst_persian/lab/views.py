"""What the page asks for, as JSON values."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict
from typing import Any, TypeVar

from ..errors import Error, unknown
from ..morphology.analysis import Analysis, Register
from ..morphology.tags import TAG
from ..morphology.variants import ORDER, USUAL
from ..rewriting.edits import Edit
from . import drawing
from .bench import Bench

Json = dict[str, Any]
Request = Mapping[str, object]
T = TypeVar("T")
_REGISTERS: tuple[Register, ...] = ("formal", "informal")
MOST_READINGS = 30  # explaining one takes several searches


def status(bench: Bench, request: Request) -> Json:
    return {"version": bench.version, "problem": bench.problem}


def grammar(bench: Bench, request: Request) -> Json:
    loaded = bench.edition.grammar
    variants = [loaded.variants[name] for name in ORDER if name in loaded.variants]
    return {
        "tags": {name: {"english": tag.english, "persian": tag.persian} for name, tag in loaded.tagset.tags.items()},
        "variants": [
            {"name": variant.name, "usual": variant.name in USUAL, "rules": [rule[0] for rule in variant.rules]}
            for variant in variants
        ],
    }


def word(bench: Bench, request: Request) -> Json:
    typed = _field(request, "word", str).strip()
    analyzer = bench.edition.analyzer(_field(request, "variants", str, "auto"), _field(request, "guess", bool, False))
    found = analyzer.analyze(typed)
    readings = [_reading(a) | {"rules": list(map(asdict, analyzer.explain(a)))} for a in found[:MOST_READINGS]]
    return {"word": typed, "readings": readings, "total": len(found)}


def text(bench: Bench, request: Request) -> Json:
    typed, pipeline = _field(request, "text", str), bench.edition.pipeline
    sentences = [
        [
            _reading(token.analysis)
            | {"word": token.text, "ezafe": token.ezafe, "homograph": token.homograph and asdict(token.homograph)}
            for token in sentence
        ]
        for sentence in pipeline.parse(typed)
    ]
    return {
        "sentences": sentences,
        "normalized": _pieces(typed, pipeline.normalize_edits(typed)),
        "formal": _pieces(typed, pipeline.formalize_edits(typed)),
    }


def paradigm(bench: Bench, request: Request) -> Json:
    """A table for each word class, with a row for each string of tags. For an inflected word, its lemmas instead."""
    lemma, clitics = _field(request, "lemma", str).strip(), _field(request, "clitics", bool, False)
    analyzer, tagset = bench.edition.usual, bench.edition.grammar.tagset
    tables: dict[str, dict[tuple[str, ...], Json]] = {}
    for register in _REGISTERS:
        for form in analyzer.paradigm(lemma, register=register, clitics=clitics):
            word_class, *tags = (tag.name for tag in tagset.parse(form.tags) if not tag.only_style)
            row = tables.setdefault(word_class, {}).setdefault(
                tuple(tags), {"tags": tags, "formal": [], "informal": []}
            )
            row[register].append(form.word)
    lemmas = [] if tables else [a.lemma for a in analyzer.analyze(lemma) if a.lemma != lemma and "#" not in a.tags]
    return {
        "tables": [{"class": name, "rows": list(rows.values())} for name, rows in tables.items()],
        "lemmas": list(dict.fromkeys(lemmas)),
    }


def rule(bench: Bench, request: Request) -> Json:
    name, loaded = _field(request, "rule", str), bench.edition.grammar
    sources = {f"{variant.name}.{r[0]}": r[1] for variant in loaded.variants.values() for r in variant.rules}
    if name not in sources:
        raise unknown("rule", name, sources)
    sketch = drawing.sketch(loaded, name)
    answer = {"source": sources[name], **asdict(sketch)}
    try:
        return answer | {"svg": drawing.svg(sketch)}
    except Error as error:
        return answer | {"svg": "", "problem": str(error)}


VIEWS: dict[str, Callable[[Bench, Request], Json]] = {
    view.__name__: view for view in (status, grammar, word, text, paradigm, rule)
}


def _field(request: Request, name: str, kind: type[T], default: T | None = None) -> T:
    value = request.get(name, default)
    if not isinstance(value, kind):
        raise Error(f"the request needs {name!r} as a {kind.__name__}")
    return value


def _reading(analysis: Analysis) -> Json:
    fields = ("lemma", "upos", "morphs", "standard", "register", "via", "weight")
    # The lemma of a non-word, such as a link, may itself hold a plus sign.
    tags = TAG.findall(analysis.tags.removeprefix(analysis.lemma))
    return {name: getattr(analysis, name) for name in fields} | {"tags": tags}


def _pieces(original: str, edits: Iterable[Edit]) -> list[Json]:
    """The text cut at its edits. Offsets would not do: a browser counts an emoji as two characters."""
    pieces: list[Json] = []
    done = 0
    for edit in edits:
        pieces.append({"text": original[done : edit.start]})
        pieces.append({"text": edit.replacement, "was": original[edit.start : edit.end], "reason": edit.reason})
        done = edit.end
    return [*pieces, {"text": original[done:]}]
