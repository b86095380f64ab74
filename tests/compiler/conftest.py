"""A tiny grammar in a folder of its own."""

import shutil
from importlib.util import find_spec

import pytest

from pyfst_persian.compiler.main import main

FILES = {
    "grammars/tags.tsv": "tag\tkind\tupos\tfeats\n+N\tclass\tNOUN\tNumber=Sing\n+Pl\tfeature\t\tNumber=Plur\n",
    "grammars/root.lexc": """\
Multichar_Symbols ^Half
LEXICON Root
nouns ;
! accept: باران\u200cها باران+N+Pl
! reject: بارانهاها
LEXICON N_baran
# ;
+Pl:^Half-ها # "weight: 2.5" ;
""",
    "grammars/spelling.xfst": r"""define Joining ب | ن | ه ;
define Gap "^Half" -> "\u200c" || Joining _ ;
define Tidy "^Half" -> 0 ;
regex Gap .o. Tidy ;
""",
    "grammars/variants/orthographic.xfst": r"""define Letter ا | ب | ر | ن | ه | ی | "\u200c" ;
define Shapes ی:"\u064a" ;
regex [ Letter | Shapes | "-":0 | "=":0 | ["\u200c":0]::1.0 ]* ;
""",
    "lexicon/nouns.tsv": "# word class: +N\nlemma\tclass\tfrequency\nباران\tbaran\t5\nنیرا\tbaran\t4\n",
}


class Project:
    def __init__(self, root, capsys):
        self.root, self.capsys = root, capsys
        self.data = root / "pyfst_persian/data/grammar.fst"
        for name, text in FILES.items():
            self.write(name, text)

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def edit(self, name, old, new):
        text = (self.root / name).read_text(encoding="utf-8")
        assert old in text
        self.write(name, text.replace(old, new, 1))

    def build(self, *arguments):
        """The status, and the messages without the progress lines."""
        status = main(self.root, arguments)
        return status, [line for line in self.capsys.readouterr().err.splitlines() if not line.startswith("[")]


@pytest.fixture
def sources(tmp_path, capsys):
    return Project(tmp_path, capsys)


@pytest.fixture
def project(sources):
    if not (find_spec("hfst") or shutil.which("hfst-xfst")):
        pytest.skip("needs hfst: pip install '.[build]'")
    return sources
