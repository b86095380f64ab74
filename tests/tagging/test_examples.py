from pyfst_persian import Analyzer
from pyfst_persian.morphology.analyzer import parts_of
from pyfst_persian.tagging.reading import FormReader, Vocabulary
from pyfst_persian.tagging.training.corpus import GoldToken, GoldWord
from pyfst_persian.tagging.training.examples import attach_clitics


def test_only_a_clitic_is_put_back_on_its_host():
    rows = [("کتاب", "NOUN"), ("ش", "PRON"), ("را", "PART"), ("دید", "VERB"), ("این", "PRON"), ("است", "AUX")]
    sentence = [GoldToken(form, [GoldWord(form, tag)]) for form, tag in rows]
    tokens = attach_clitics(sentence, Vocabulary(FormReader(parts_of(Analyzer()).reader)))
    assert [token.form for token in tokens] == ["کتابش", "را", "دید", "این", "است"]
