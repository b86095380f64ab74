"""
Train the letter-to-sound model on the lexicon, or measure it on held-out stems.

It is a joint n-gram model of letters with their sounds (Bisani and Ney 2008), laid out as a weighted transducer.
"""

import argparse
import math
import tempfile
import zlib
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.speech import listed_stems, read_letters
from pyfst_persian.kernel.layout import COST_UNIT, MAX_SYMBOLS
from pyfst_persian.language_models.model import END, START, BackoffModel, Gram
from pyfst_persian.morphology.automaton import Automaton
from pyfst_persian.speech.alignment import VOWELS, Aligner
from pyfst_persian.speech.compiled import LETTERS, LETTERS_FILE
from pyfst_persian.speech.guessing import Guesser
from pyfst_persian.speech.options import same_sound

from .lexicon_files import ROOT

ORDER = 6
DISCOUNTS = (0.95, 1.4, 1.9)  # of what was seen once, twice and more often
LEAST_GAIN = 1.15  # what an n-gram must add to the likelihood of the lexicon, as a natural logarithm
STEP = 25  # costs are rounded to this, so that the file compresses
UNSPEAKABLE = 600  # the cost of a cluster of consonants that no two syllables can hold
Lexicon = Mapping[str, list[str]]


def read_lexicon() -> dict[str, list[str]]:
    """The pronunciations of each spelling."""
    lexicon: dict[str, list[str]] = {}
    for stem in listed_stems(Sources(ROOT)):
        if stem.past and stem.lemma[:-1] == stem.past and stem.pronunciations:  # the infinitive
            lexicon.setdefault(stem.lemma, []).append(stem.pronunciations[0].partition("/")[0] + "an")
        elif not (stem.past or stem.present or "+Abbr" in stem.tags or "-" in stem.form):
            for pron in stem.pronunciations:
                if pron not in lexicon.setdefault(stem.form, []):
                    lexicon[stem.form].append(pron)
    return lexicon


def train(lexicon: Lexicon) -> bytes:
    aligner = Aligner(read_letters(Sources(ROOT)))
    aligned = [(word, pieces) for word, prons in lexicon.items() for p in prons if (pieces := aligner.align(word, p))]
    letters = sorted({letter for word, _ in aligned for letter in word})
    counts = Counter(piece for _, pieces in aligned for piece in pieces if piece)
    sounds = sorted(piece for piece, _ in counts.most_common(MAX_SYMBOLS - len(letters) - 1))
    known = {"", *sounds}
    words = [list(map(str.__add__, word, pieces)) for word, pieces in aligned if known.issuperset(pieces)]
    symbols = ["", *letters, *sounds]
    grams: Counter[Gram] = Counter()
    for word in words:
        tokens = (START, *word, END)
        grams.update(tokens[a:b] for b in range(2, len(tokens) + 1) for a in range(max(b - ORDER, 0), b))
    automaton = _as_transducer(_pruned(_smoothed(grams), grams))
    arrays = automaton.flatten("letters", {symbol: code for code, symbol in enumerate(symbols)})
    return LETTERS.pack({"symbols": {"letters": symbols}, "stages": {"letters": ["letters"]}}, arrays)


def _smoothed(counts: Mapping[Gram, int]) -> BackoffModel:
    """Modified Kneser-Ney (Chen and Goodman 1999). Every n-gram that was seen is listed, and no weight is."""
    continued = Counter(gram[1:] for gram in counts)
    tables: dict[Gram, dict[Gram, int]] = {}
    for gram in sorted(counts, key=len):
        tables.setdefault(gram[:-1], {})[gram] = continued[gram] or counts[gram]
    shares: dict[Gram, float] = {(): 1 / len(tables[()])}
    for seen in tables.values():
        total, discounts = sum(seen.values()), {gram: DISCOUNTS[min(count, 3) - 1] for gram, count in seen.items()}
        spare = sum(discounts.values())
        for gram, count in seen.items():
            shares[gram] = (count - discounts[gram] + spare * shares[gram[1:]]) / total
    return BackoffModel(ORDER, {gram: math.log10(share) for gram, share in shares.items() if gram}, {})


def _pruned(model: BackoffModel, counts: Mapping[Gram, int]) -> BackoffModel:
    """Drop the n-grams that say little more than their shorter ends (Seymore and Rosenfeld 1996)."""
    kept: dict[Gram, float] = {}
    needed: set[Gram] = set()
    for gram, logarithm in sorted(model.probabilities.items(), key=lambda item: -len(item[0])):
        gain = counts[gram] * (logarithm - model.probabilities.get(gram[1:], 0)) * math.log(10)
        if len(gram) == 1 or gram in needed or gain >= LEAST_GAIN:
            kept[gram] = logarithm
            needed.add(gram[:-1])
    following: dict[Gram, list[Gram]] = {}
    for gram in sorted(kept, key=len):
        following.setdefault(gram[:-1], []).append(gram)
    pruned = BackoffModel(ORDER, kept, {})
    for history, grams in following.items():
        if history:
            left = 1 - sum(10 ** kept[gram] for gram in grams)
            left_below = 1 - sum(10 ** pruned.log_probability(gram[1:]) for gram in grams)
            pruned.backoffs[history] = math.log10(min(max(left, 1e-9) / max(left_below, 1e-9), 1))
    return pruned


def _as_transducer(model: BackoffModel) -> Automaton:
    """
    A state for each history, with an empty arc to the next shorter one. A state also counts the consonants since
    the last vowel, or backing off would make clusters that Persian lacks. A word starts as if after two.
    """
    following: dict[Gram, list[tuple[str, float]]] = {}
    for gram, logarithm in model.probabilities.items():
        following.setdefault(gram[:-1], []).append((gram[-1], logarithm))
    pending: list[tuple[Gram, int]] = [((START,), 2)]
    states = {pending[0]: 0}

    def state_of(history: Gram, consonants: int) -> int:
        key = next(history[n:] for n in range(len(history) + 1) if history[n:] in following), consonants
        if key not in states:
            states[key] = len(states)
            pending.append(key)
        return states[key]

    def cost(logarithm: float) -> int:
        return STEP * round(-logarithm * math.log(10) * COST_UNIT / STEP)

    automaton = Automaton({}, {})
    for state, (history, consonants) in enumerate(pending):
        automaton.arcs[state] = arcs = []
        if history:
            arcs.append(("", "", cost(model.backoffs[history]), state_of(history[1:], consonants)))
        for token, logarithm in following[history]:
            if token == END:
                automaton.finals[state] = cost(logarithm) + UNSPEAKABLE * (consonants == 3)
            else:
                run, extra = consonants, 0
                for sound in token[1:]:
                    extra += UNSPEAKABLE * (run == (0 if sound in VOWELS else 3))
                    run = 0 if sound in VOWELS else min(run + 1, 3)
                arcs.append((token[0], token[1:], cost(logarithm) + extra, state_of((*history, token), run)))
    return automaton


def measure(lexicon: Lexicon, errors: int = 0) -> dict[str, float]:
    """On a tenth of the spellings, after training on the others."""
    held = [word for word in lexicon if zlib.crc32(word.replace("\u200c", "").encode()) % 10 == 0]
    data = train({word: lexicon[word] for word in sorted(lexicon.keys() - held)})
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        Path(folder, LETTERS_FILE).write_bytes(data)
        guess = Guesser(Path(folder)).sounds
    said = {word: guess(word) for word in held}
    wrong = [word for word in held if said[word] not in lexicon[word]]
    for word in wrong[:: max(len(wrong) // errors, 1)] if errors else ():
        print(f"{lexicon[word][0]} read {said[word]}\t{word}")
    unlike = [word for word in wrong if same_sound(said[word]) not in map(same_sound, lexicon[word])]
    return {
        "stems": len(held),
        "right, %": round(100 - 100 * len(wrong) / len(held), 2),
        "right but for glottal stops, doubling and ow, %": round(100 - 100 * len(unlike) / len(held), 2),
        "compressed bytes": len(zlib.compress(data)),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the letter-to-sound model on held-out stems.")
    parser.add_argument("--errors", type=int, default=0, metavar="N", help="list about N of the misses")
    for name, figure in measure(read_lexicon(), parser.parse_args().errors).items():
        print(f"{name}: {figure:,}")


if __name__ == "__main__":
    main()
