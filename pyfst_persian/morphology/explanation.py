"""Find the rules behind a reading, by searching again with each rule as a stage of its own."""

from ..kernel.layout import COST_UNIT
from ..kernel.search import Stage
from .grammar import Grammar
from .variants import Rule

_BEAM = 3000
_MOST = 500
_ORTHOGRAPHIC = "grammars/variants/orthographic.xfst"


def explain(grammar: Grammar, word: str, tags: str, via: tuple[str, ...]) -> list[Rule]:
    rules = [
        (variant.name, *rule)
        for variant in grammar.variants.values()
        if variant.name in via
        for rule in reversed(variant.rules)
    ]
    # The run of a stretched letter is shortened under the first rule's bit.
    shortening = int("expressive" in via)

    def search(stages: list[Stage]) -> tuple[int, int]:
        paths = grammar.search(word, grammar.lexicon, stages, shortening, _BEAM, _MOST)
        return next(((path[0], path[4]) for path in paths if path[1] == tags), (0, 0))

    stages = [(transducer, 1 << place, 1) for place, (*_, transducer) in enumerate(rules[:63])]
    total, fired = search(stages)
    # A rule that only adds a cost changes no letter, so the search cannot tell that it fired.
    fired |= sum(1 << place for place, rule in enumerate(rules) if _only_weighs(grammar, f"{rule[0]}.{rule[1]}"))
    stages = [stage for stage in stages if stage[1] & fired]
    explained = []
    for stage in stages:
        # What the reading saves when a rule is free is what the rule cost.
        free = [(transducer, bit, 0 if bit == stage[1] else 1) for transducer, bit, _ in stages]
        variant, name, source, _ = rules[stage[1].bit_length() - 1]
        if (cost := total - search(free)[0]) or not _only_weighs(grammar, f"{variant}.{name}"):
            explained.append((variant, name, cost, source))
    listed = sum(min((path[0] for path in grammar.write(part)), default=total) for part in tags.split("#"))
    if (lenient := total - listed - sum(rule[2] for rule in explained)) > 0:
        explained.append(("orthographic", "Orthographic", lenient, f"{_ORTHOGRAPHIC}:1"))
    return [Rule(variant, name, cost / COST_UNIT, source) for variant, name, cost, source in explained]


def _only_weighs(grammar: Grammar, rule: str) -> bool:
    return bool(grammar.arrays[f"{rule}.lower"] == grammar.arrays[f"{rule}.upper"])
