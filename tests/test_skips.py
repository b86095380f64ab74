"""The switch that makes CI fail where a test would be skipped."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize("source", ["def test_corpus(shared): pass", "import pytest; pytest.importorskip('absent')"])
def test_a_skip_fails_only_under_the_switch(tmp_path, source):
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    (tmp_path / "test_skipping.py").write_text(source)
    (tmp_path / "test_passing.py").write_text("def test_passing(): pass")
    for switch in ("", "1"):
        environment = os.environ | {"PYFST_PERSIAN_NO_SKIPS": switch, "PYFST_PERSIAN_SHARED": ""}
        result = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, env=environment, capture_output=True)
        assert (result.returncode != 0) == (b"allows no skip" in result.stdout) == bool(switch)
