"""Every tool that takes the folder of corpora says what it lacks, before any work."""

import sys
from importlib import import_module

import pytest

COMMANDS = [
    "choices.measure .",
    "import_lexicon . --hunspell a --hazm a --compounds a --counts a -o a",
    "measure_checker .",
    "measure_homographs .",
    "measure_treebank .",
    "reweigh .",
    "teacher.__main__ train . model",
    "train_models . -o .",
    "variant_costs .",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_an_empty_folder_is_refused(command, tmp_path, monkeypatch):
    main = import_module(f"tools.{command.split()[0]}").main
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", command.split())
    with pytest.raises(SystemExit, match=r"is missing; make it from github\.com/.*docs/corpora\.md"):
        main()
    assert not list(tmp_path.iterdir())
