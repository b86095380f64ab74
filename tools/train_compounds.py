"""Train the model that links compound verbs, on the shipped tagger's output. The same input gives the same bytes."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from pyfst_persian import Analyzer, Error, Pipeline
from pyfst_persian.compiler.verb_files import COMPOUNDS
from pyfst_persian.kernel.linking import pair_key, part_key
from pyfst_persian.kernel.weights import Rows, pack_rows, text_key
from pyfst_persian.morphology.compounds import COLUMNS, Compounds
from pyfst_persian.morphology.readings import without_gaps
from pyfst_persian.pipeline import engine_of
from pyfst_persian.tagging import light_verbs
from pyfst_persian.tagging.templates import Templates
from pyfst_persian.tagging.training.corpus import GoldToken, GoldWord, Sentence, read_corpus
from pyfst_persian.tagging.training.lessons import NONE, Lessons, Settings, fit_odds
from pyfst_persian.tagging.verb_phrases import Link
from pyfst_persian.text.reading import numbered_lines, read_lines
from pyfst_persian.text.tables import read_table

from .corpora import plain
from .lexicon_files import ROOT

# The first is half the size of the second, and so is read twice.
TREEBANKS = ("perdt-train.conllu", "perdt-train.conllu", "iperudt-train.conllu")
SETTINGS = Settings(soft=True, rate=0.1, epochs=8, runs=3, least_weight=2)
EXAMPLES = "training/compounds.txt"
CAUTION = 50  # by which the odds are lowered: a wrong link is worse than none
_TOKEN = re.compile(r"[\w\u200c\u064b-\u0654]+|\S")


def raw_counts(corpora: Path, verbs: Iterable[str]) -> dict[int, dict[int, int]]:
    """How often each word stands right before each light verb, and what share of the word's uses that is."""
    analyzer = Analyzer()
    forms: dict[str, str] = {}
    for verb in reversed(list(verbs)):  # the commonest has the last word
        for register in ("formal", "informal"):
            forms |= {without_gaps(form.word): verb for form in analyzer.paradigm(verb, "VERB", register=register)}
    words: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    auxiliaries = {form.word for form in analyzer.paradigm("خواستن", "AUX")}
    for path in sorted(corpora.glob("*raw/*.txt")):
        tokens = _TOKEN.findall(plain("".join(read_lines(path))).replace("\u200c", "").replace("\n", " . "))
        tokens = [token for token in tokens if token not in auxiliaries]
        words.update(tokens)
        pairs.update((word, forms[after]) for word, after in pairwise(tokens) if after in forms and word.isalpha())
    before_verbs: Counter[str] = Counter()
    counts = {}
    for (word, verb), count in pairs.items():
        before_verbs[word] += count
        if count > 1 and (share := _share(count, words[word])):
            counts[pair_key(text_key(verb), text_key(word))] = {0: min(count.bit_length(), 8) // 2, 1: share}
    for word, count in before_verbs.items():
        if words[word] > 2 and (share := _share(count, words[word])):
            counts[part_key(text_key(word))] = {0: share}
    return counts


def _share(count: int, total: int) -> int:
    """In steps from 0, for under one in sixty, to 6."""
    return max(round(6.5 + math.log2(count / (total + 2))), 0)


def gold_links(sentence: Sentence) -> Iterator[tuple[int, int]]:
    """The places of the tokens: the verb's, and its part's."""
    places = [place for place, token in enumerate(sentence) for _ in token.words]
    for place, word in zip(places, [word for token in sentence for word in token.words], strict=True):
        if word.relation == "compound:lvc" and 0 < word.head <= len(places):
            yield places[word.head - 1], place


def examples(path: Path) -> Iterator[Sentence]:
    for place, line in numbered_lines(path):
        if line.strip() and not line.startswith("#"):
            words = [GoldWord(token.removesuffix("*"), "") for token in line.split()]
            starred = [number for number, token in enumerate(line.split()) if token.endswith("*")]
            if len(starred) % 2:
                raise Error(f"{place}: a part has no verb")
            for part, verb in zip(starred[::2], starred[1::2], strict=True):
                words[part].head, words[part].relation = verb + 1, "compound:lvc"
            yield [GoldToken(word.form, [word]) for word in words]


def train(corpora: Path, sentences: Iterable[Sentence]) -> bytes:
    rows = [row for _, row in read_table(numbered_lines(ROOT / COMPOUNDS), COLUMNS[:1], COLUMNS[1:])]
    lemmas = [row["lemma"] for row in rows if row["source"] != "treebank"]
    counts = raw_counts(corpora, dict(Compounds(dict.fromkeys(lemmas, "")).light_verbs.most_common()))
    templates, engine, lessons = Templates.shipped("compounds"), engine_of(Pipeline()), Lessons()
    untrained, counted = Rows(pack_rows("rows", {}), "rows", 1), Rows(pack_rows("rows", counts), "rows", 2)
    linker = light_verbs.make_linker(templates, untrained, counted, lemmas)
    for gold in sentences:
        sentence = engine.tagger.tag_tokens([token.form.replace(" ", "\u200c") for token in gold])[0].sentence
        engine.mark(sentence)
        options: list[tuple[Link, list[int]]] = []
        linker.links(sentence, options)
        wanted = set(gold_links(gold))
        for verb in sorted({link[0] for link, _ in options}):
            rivals = [(keys, link[1], link[3]) for link, keys in options if link[0] == verb]
            right = [any((verb, place) in wanted for place in range(first, last + 1)) for _, first, last in rivals]
            lessons.add_token()
            for (keys, _, _), is_right in zip(rivals, right, strict=True):
                lessons.add_candidate(NONE, 0, is_right, (0,), single=lessons.span(keys))
            lessons.add_candidate(NONE, -CAUTION, not any(right), (0,))
            lessons.end_sentence()
    return light_verbs.packed(templates, fit_odds(lessons, SETTINGS), counts)


def train_compounds(corpora: Path) -> bytes:
    sentences = [sentence for name in TREEBANKS for sentence in read_corpus(corpora / "treebanks" / name)]
    return train(corpora, sentences + 2 * list(examples(ROOT / EXAMPLES)))
