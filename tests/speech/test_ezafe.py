import unicodedata
from pathlib import Path

import pyfst_persian as fa
from pyfst_persian.compiler.sources import Sources
from pyfst_persian.compiler.stems import read_stems
from pyfst_persian.pipeline import engine_of

ROOT = Path(__file__).parents[2]


def test_the_ezafe_is_a_letter_only_after_the_letters_that_the_grammar_names():
    engine = engine_of(fa.Pipeline())
    stems = [stem for path in sorted(ROOT.glob("lexicon/*.tsv")) for stem in read_stems(path, Sources(ROOT))[::20]]
    readings = [reading for stem in stems for reading in engine.tagger.form(stem.form).readings]
    gliding = [reading for reading in readings if not unicodedata.combining(engine.ezafe.spelling(reading)[0])]
    letters = tuple(engine.grammar.letter_sets["TakesGlide"])
    assert len(gliding) > 100
    assert [r.tags for r in gliding if not r.morphemes.endswith(letters) and not r.lemma.endswith(letters)] == []
