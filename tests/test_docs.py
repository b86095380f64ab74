"""The docs agree with the product."""

import doctest
import re
from pathlib import Path

import pytest

from pyfst_persian.morphology.grammar import FORMAT
from pyfst_persian.morphology.tags import COLUMNS
from pyfst_persian.text.reading import numbered_lines
from pyfst_persian.text.tables import read_table

ROOT = Path(__file__).parents[1]


def page(name):
    return (ROOT / name).read_text(encoding="utf-8")


def tag_rows():
    for _, row in read_table(numbered_lines(ROOT / "grammars/tags.tsv"), COLUMNS[:2], COLUMNS[2:]):
        cells = [row[column].replace("|", ", ") for column in COLUMNS[1:] if column != "lemma"]
        yield f"| `{row['tag']}` | {' | '.join(cells)} |"


def test_the_tag_table_is_the_tag_list():
    assert [line for line in page("docs/tags.md").splitlines() if line.startswith("| `+")] == list(tag_rows())


def test_the_format_version_is_the_current_one():
    assert f"Format version, 32 bits: {FORMAT.version} |" in page("docs/formats.md")


@pytest.mark.parametrize(
    "name",
    ["README.md", "docs/usage.md", "docs/variants.md", "docs/tagging.md", "docs/quickstart-fa.md", "docs/verbs.md"],
)
def test_the_python_examples_run(name):
    result = doctest.testfile(str(ROOT / name), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


def test_every_link_leads_to_a_page():
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\((?!http)([\w./-]+\.(?:md|png))[#)]", path.read_text(encoding="utf-8")):
            assert (path.parent / target).exists(), f"{path.name} links to {target}"


def test_the_readme_names_every_page():
    assert [path.name for path in ROOT.glob("docs/*.md") if f"docs/{path.name}" not in page("README.md")] == []
