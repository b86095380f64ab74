from pathlib import Path

from pyfst_persian.datafile import SHIPPED
from pyfst_persian.text.word_sets import FILE_NAME


def test_the_shipped_lists_are_those_of_the_grammar():
    assert (SHIPPED / FILE_NAME).read_bytes() == (Path(__file__).parents[2] / "grammars" / FILE_NAME).read_bytes()
