"""Traps of working in a checkout: stale binaries, and `python -m build`."""

import os
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def python(folder, *arguments):
    return subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)


class Checkout:
    """With one compiled module, whose binary is junk, so that importing it fails."""

    def __init__(self, root):
        self.root, self.package = root, root / "package"
        self.binary = self.package / f"kernel/fast{EXTENSION_SUFFIXES[0]}"
        for name in ("setup.py", "grammars/root.lexc", "package/kernel/fast.py", "package/kernel/fast.pxd"):
            self.edit(root / name)
        self.edit(self.package / "kernel/header.pxd")
        self.edit(self.binary)
        (self.package / "kernel/__init__.py").write_text("from . import binaries")
        shutil.copy(ROOT / "pyfst_persian/kernel/binaries.py", self.package / "kernel")

    def edit(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a") as file:
            file.write("# a line\n")

    def record(self):
        script = f"from package.kernel.binaries import *; record(checksums(), [{str(self.binary)!r}])"
        assert python(self.root, "-c", script).returncode == 0

    def load(self):
        """What runs, and the messages."""
        script = "import importlib.util; print(importlib.util.find_spec('package.kernel.fast').origin)"
        result = python(self.root, "-c", script)
        return Path(result.stdout.strip()).name, result.stderr


@pytest.mark.parametrize("name", ["fast.py", "fast.pxd", "header.pxd"])
def test_an_edited_source_runs_until_it_is_compiled_again(tmp_path, name):
    (checkout := Checkout(tmp_path)).record()
    os.utime(checkout.binary, (0, 0))
    assert checkout.load() == (checkout.binary.name, "")
    checkout.edit(checkout.package / "kernel" / name)
    runs, message = checkout.load()
    assert runs == "fast.py"
    assert f"{name} has changed" in message and "pip install -e ." in message and message.count("\n") == 1
    checkout.record()
    assert checkout.load() == (checkout.binary.name, "")


def test_nothing_is_compiled_again_until_a_source_changes(tmp_path):
    script = "from package.kernel.binaries import *; print(are_current())"
    checkout = Checkout(tmp_path)
    assert python(tmp_path, "-c", script).stdout == "False\n"
    checkout.record()
    assert python(tmp_path, "-c", script).stdout == "True\n"
    checkout.edit(checkout.package / "kernel/fast.py")
    assert python(tmp_path, "-c", script).stdout == "False\n"


def test_a_binary_without_a_record_goes_by_its_age(tmp_path):
    checkout = Checkout(tmp_path)
    assert checkout.load() == (checkout.binary.name, "")
    os.utime(checkout.binary, (0, 0))
    assert checkout.load()[0] == "fast.py"
    shutil.rmtree(tmp_path / "grammars")  # as in an installed wheel, whose files have any age
    assert checkout.load() == (checkout.binary.name, "")


def test_a_build_removes_the_binaries_that_it_no_longer_makes(tmp_path):
    checkout = Checkout(tmp_path)
    checkout.edit(old := checkout.package / f"moved{EXTENSION_SUFFIXES[0]}")
    checkout.record()
    assert (old.exists(), checkout.binary.exists()) == (False, True)


def test_build_as_a_module_only_says_what_to_run(tmp_path):
    shutil.copy(ROOT / "build.py", tmp_path)
    result = python(tmp_path, "-B", "-m", "build", "--wheel")
    assert result.returncode == 1
    assert "python -P -m build" in result.stderr and "python build.py" in result.stderr
    assert os.listdir(tmp_path) == ["build.py"]
