"""What the page asks for, as JSON values."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict
from typing import Any, TypeVar, cast

from ..checking.findings import Finding
from ..compiler.sources import EXAMPLE, parse_example
from ..document import Sentence
from ..errors import Error, unknown
from ..morphology.analysis import Analysis, Register
from ..morphology.analyzer import parts_of
from ..morphology.generation import REGISTERS
from ..morphology.tags import TAG
from ..morphology.variants import ORDER, USUAL
from ..rewriting.edits import Edit
from . import drawing, glossing, grids
from .bench import Bench

Json = dict[str, Any]
Request = Mapping[str, object]
T = TypeVar("T")
MOST_READINGS = 30  # explaining one takes several searches
FAR_BEHIND = 5.0  # in weight: a reading that is 150 times less likely than the best is folded away


def status(bench: Bench, request: Request) -> Json:
    return {"version": bench.version, "problem": bench.problem}


def grammar(bench: Bench, request: Request) -> Json:
    loaded = bench.edition.grammar
    variants = [loaded.variants[name] for name in ORDER if name in loaded.variants]
    return {
        "tags": {name: {"english": tag.english, "persian": tag.persian} for name, tag in loaded.tagset.tags.items()},
        "persons": [tag.name for tag in grids.persons(loaded.tagset.tags)],
        "variants": [
            {"name": variant.name, "usual": variant.name in USUAL, "rules": [rule[0] for rule in variant.rules]}
            for variant in variants
        ],
    }


def word(bench: Bench, request: Request) -> Json:
    typed = _field(request, "word", str).strip()
    analyzer = bench.edition.analyzer(_field(request, "variants", str, "auto"), _field(request, "guess", bool, False))
    found = analyzer.analyze(typed)
    loaded, reader, _ = parts_of(analyzer)
    paths = {path[1]: path for path in reversed(reader.read(typed))}
    readings = []
    for analysis in found[:MOST_READINGS]:
        reading = _reading(analysis)
        if path := paths.get(analysis.tags):
            morphemes = glossing.morphemes(loaded, typed, path)
        else:  # not a word of the grammar
            morphemes = [glossing.Morpheme(typed, typed, lemma=analysis.lemma, tags=reading["tags"])]
        reading["morphemes"] = list(map(asdict, morphemes))
        reading["rules"] = list(map(asdict, analyzer.explain(analysis)))
        reading["far_fetched"] = analysis.weight > found[0].weight + FAR_BEHIND
        readings.append(reading)
    return {"word": typed, "readings": readings, "total": len(found)}


def text(bench: Bench, request: Request) -> Json:
    typed, pipeline = _field(request, "text", str), bench.edition.pipeline
    findings = pipeline.check(typed)
    return {
        "sentences": [_sentence(sentence, findings) for sentence in pipeline.parse(typed)],
        "findings": list(map(asdict, findings)),
        "normalized": _pieces(typed, pipeline.normalize_edits(typed)),
        "formal": _pieces(typed, pipeline.formalize_edits(typed)),
    }


def paradigm(bench: Bench, request: Request) -> Json:
    """The grids of each word class. For an inflected word, its lemmas instead."""
    lemma, clitics = _field(request, "lemma", str).strip(), _field(request, "clitics", bool, False)
    if (register := _field(request, "register", str, "formal")) not in REGISTERS:
        raise unknown("register", register, REGISTERS)
    analyzer, tags = bench.edition.usual, bench.edition.grammar.tagset.tags
    forms = formal = analyzer.paradigm(lemma, clitics=clitics)
    if register != "formal":
        forms = analyzer.paradigm(lemma, register=cast(Register, register), clitics=clitics)
    tables = grids.grids(forms, tags, _field(request, "negative", bool, False), {form.word for form in formal})
    lemmas = [] if tables else [a.lemma for a in analyzer.analyze(lemma) if a.lemma != lemma and "#" not in a.tags]
    return {"tables": tables, "lemmas": list(dict.fromkeys(lemmas))}


def rule(bench: Bench, request: Request) -> Json:
    name, loaded = _field(request, "rule", str), bench.edition.grammar
    sources = {f"{variant.name}.{r[0]}": r[1] for variant in loaded.variants.values() for r in variant.rules}
    if name not in sources:
        raise unknown("rule", name, sources)
    sketch = drawing.sketch(loaded, name)
    variant, _, own = name.partition(".")
    texts = bench.edition.rule_texts[variant]
    lines = texts.get(own, "").splitlines()
    answer = {
        "source": sources[name],
        "text": "\n".join(line for line in lines if not EXAMPLE.match(line)),
        "uses": [_code(texts[used]) for used in _used_by(own, texts)],
        "examples": [_example(found[1], found[2]) for found in map(EXAMPLE.match, lines) if found],
        **asdict(sketch),
    }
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


def _sentence(sentence: Sentence, findings: list[Finding]) -> Json:
    near = [finding for finding in findings if finding.start < sentence.end and sentence.start < finding.end]
    phrases = {token.start: number for number, verb in enumerate(sentence.verbs, 1) for token in verb.tokens}
    tokens = [
        _reading(token.analysis)
        | {
            "word": token.text,
            "sounds": token.sounds,
            "ezafe": token.ezafe,
            "homograph": token.homograph and asdict(token.homograph),
            "phrase": phrases.get(token.start),
            "misspelt": any(finding.start < token.end and token.start < finding.end for finding in near),
        }
        for token in sentence
    ]
    verbs = [{"text": verb.text, "lemma": verb.lemma, "feats": verb.feats} for verb in sentence.verbs]
    return {"tokens": tokens, "verbs": verbs}


def _code(text: str) -> str:
    return "\n".join(line for line in text.splitlines() if not line.lstrip().startswith("!"))


def _used_by(rule: str, texts: Mapping[str, str]) -> list[str]:
    """The definitions that a rule builds on, in the order of their file."""
    needed = {rule}
    for name in reversed(list(texts)):
        if name in needed:
            needed.update(re.findall(r"(?<![\w^])\w+", _code(texts[name])))
    return [name for name in texts if name in needed and name != rule]


def _example(verdict: str, example: str) -> Json:
    word, expected, _ = parse_example(example)
    return {"accepted": verdict == "accept", "word": word, "expected": expected}


def _pieces(original: str, edits: Iterable[Edit]) -> list[Json]:
    """The text cut at its edits. Offsets would not do: a browser counts an emoji as two characters."""
    pieces: list[Json] = []
    done = 0
    for edit in edits:
        pieces.append({"text": original[done : edit.start]})
        pieces.append({"text": edit.replacement, "was": original[edit.start : edit.end], "reason": edit.reason})
        done = edit.end
    return [*pieces, {"text": original[done:]}]
