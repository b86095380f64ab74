"""Each section of the page of recipes runs by itself."""

import doctest
import re
from pathlib import Path

import pytest

import pyfst_persian as fa

PAGE = (Path(__file__).parents[1] / "docs/recipes.md").read_text(encoding="utf-8")
SECTIONS = {section.partition("\n")[0]: section for section in PAGE.split("\n## ")[1:] if ">>>" in section}


@pytest.mark.parametrize("title", SECTIONS)
def test_the_recipe_runs(title, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for module in re.findall(r">>> (?:import|from) (\w+)", SECTIONS[title]):
        pytest.importorskip(module)
        if module == "spacy":
            pytest.importorskip("pyfst_persian.spacy")  # as an installed package's entry points do
    recipe = doctest.DocTestParser().get_doctest(SECTIONS[title], {"fa": fa}, title, "docs/recipes.md", 0)
    result = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(recipe)
    assert result.attempted
    assert not result.failed


def test_the_calls_that_replace_hazm_s_run():
    rows = [line.split(" | ") for line in PAGE.partition("## Coming from hazm")[2].splitlines() if line[:3] == "| `"]
    calls = [call for row in rows for call in re.findall("`(.+?)`", row[1])]
    names = {"fa": fa, "text": "کتابها رو خوندم.", "word": "کتابها", "words": ["کتابها", "را"], "verb": "رفتن"}
    assert len(calls) > 10
    for call in calls:
        assert eval(call, names), call
