"""Without the compiled kernel, long work warns once."""

import subprocess
import sys
from pathlib import Path

import pytest

from pyfst_persian.kernel import COMPILED

ROOT = Path(__file__).parents[2]
WITHOUT_BINARIES = """
import sys, warnings
from importlib.machinery import FileFinder, SourceFileLoader

def sources_only(path):
    if "pyfst_persian" not in path:
        raise ImportError
    return FileFinder(path, (SourceFileLoader, [".py"]))

sys.path_hooks.insert(0, sources_only)
warnings.simplefilter("always")
import pyfst_persian as fa
from pyfst_persian.kernel import slowness
"""
WORDS = "[fa.analyze(word) for word in 'کتابامون رفتند خانه\u200cها نمیدونم'.split()]"


def messages(script):
    done = subprocess.run([sys.executable, "-X", "utf8", "-"], input=script.encode(), cwd=ROOT, capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    return done.stderr.decode().splitlines()


def test_short_work_is_silent():
    assert messages(WITHOUT_BINARIES + WORDS) == []


def test_long_work_warns_once():
    (message,) = messages(WITHOUT_BINARIES + f"slowness.PATIENCE = 1e-6\n{WORDS}")
    assert "RuntimeWarning" in message and "about 25 times slower" in message


@pytest.mark.skipif(sys.platform != "linux", reason="the workers inherit the setting only through a fork")
def test_one_worker_speaks_for_all():
    script = """
from pyfst_persian import parallel
parallel.BATCH, slowness.PATIENCE = 1, 1e-6
assert len(list(fa.parse_many(["او آمد. من رفتم."] * 2, jobs=2))) == 2
"""
    assert len(messages(WITHOUT_BINARIES + script)) == 1


def test_the_compiled_kernel_is_not_watched():
    if not COMPILED:
        pytest.skip("the kernel is not compiled")
    script = f"import sys, pyfst_persian as fa; {WORDS}; assert 'pyfst_persian.kernel.slowness' not in sys.modules"
    assert messages(script) == []
