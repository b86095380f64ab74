import shutil
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.compiler.verb_files import COMPOUNDS, TENSES, hand_over
from pyfst_persian.storage.container import SHIPPED

ROOT = Path(__file__).parents[2]


@pytest.fixture
def root(tmp_path):
    (tmp_path / COMPOUNDS).parent.mkdir(parents=True)
    (tmp_path / TENSES).parent.mkdir()
    (tmp_path / COMPOUNDS).write_text("lemma\nیاد گرفتن\n", encoding="utf-8")
    shutil.copy(ROOT / TENSES, tmp_path / TENSES)
    shutil.copy(SHIPPED / "grammar.fst", tmp_path)
    return tmp_path


def append(path, line):
    path.write_text(path.read_text(encoding="utf-8") + line + "\n", encoding="utf-8")


def test_the_shipped_files_are_current():
    hand_over(ROOT, SHIPPED, check=True)


def test_a_linguist_adds_a_tense(root):
    append(root / TENSES, "prospective\t+Prosp\tAspect=Prosp\t\t\tخواستن+Neg?+Impf+Past+Person\t...\tVerb+Sub+Person")
    with pytest.raises(fa.Error, match="stale"):
        hand_over(root, root, check=True)
    hand_over(root, root, check=False)
    analyzer = fa.Analyzer(grammar=root)
    assert analyzer.generate("یاد گرفتن", Aspect="Prosp", Person=1) == ["می‌خواستم یاد بگیرم"]
    assert analyzer.analyze("نمی‌خواستند بروند")[0].tags == "رفتن+V+Neg+Prosp+3Pl"


@pytest.mark.parametrize(
    ("name", "line", "message"),
    [
        (COMPOUNDS, "یاد گرفتن", "verbs.tsv:3: duplicate"),
        (COMPOUNDS, "یاد گرفت", "verbs.tsv:3: .*infinitive"),
        (COMPOUNDS, "گرفتن", "verbs.tsv:3: .*several words"),
        (TENSES, "x\t+X\t\t\t\tVerb+Prs3", r"\+Prs3 is not a tag"),
        (TENSES, "x\t+X\t\t\t\tکتاب+Pres\tVerb+Part", "کتاب is not a verb"),
        (TENSES, "x\t+X\t\tspoken\t\tVerb+Part", "unknown use 'spoken'"),
        (TENSES, "x\t+X\t\t\t\tبودن+Past", "must be Verb"),
        (TENSES, "x\t+X\t\t\t\t...\tVerb+Part", "between two words"),
    ],
)
def test_a_fault_has_its_place(root, name, line, message):
    append(root / name, line)
    with pytest.raises(fa.Error, match=message):
        hand_over(root, root, check=False)
