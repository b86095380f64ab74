"""Install as users do, into fresh environments without hfst, and run away from the checkout."""

import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[1]
LEFT_BY_TOOLS = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "__pycache__", "*.so", "*.pyd")
JOBS = [
    (["analyze", "--input", "text", "--format", "jsonl"], "نمیدونم كتابامون کجاس؟ بچه\u200cها ۱۲ بار برنگشتند."),
    (["generate"], "رفتن+V+Neg+Pres+1Sg"),
    (["paradigm", "--register", "informal"], "آمدن"),
]


def run(*command, cwd, text="", **settings):
    environment = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHONPATH", "PYFST_PERSIAN", "GIT_"))}
    result = subprocess.run(
        command, cwd=cwd, input=text, env=environment | settings, capture_output=True, encoding="utf-8"
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def pip(programs):
    """The tests' own, since to give each environment one takes seconds."""
    return sys.executable, "-m", "pip", "--python", programs / "python"


def install(requirement, folder, **settings):
    """The programs of a fresh environment that holds one requirement."""
    run(sys.executable, "-m", "venv", "--without-pip", "env", cwd=folder)
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(*pip(programs), "install", "--no-cache-dir", requirement, cwd=folder, **settings)
    return programs


def check_installation(programs, folder, kernel):
    assert f"({kernel} kernel)" in run(programs / "pyfst-persian", "--version", cwd=folder)
    assert "hfst" not in run(*pip(programs), "freeze", cwd=folder).replace(str(folder), "")
    script = "import pyfst_persian as fa; print(fa.__file__, fa.analyze('کتابامون')[0].lemma, sep='\\n')"
    location, lemma = run(programs / "python", "-X", "utf8", "-c", script, cwd=folder).splitlines()
    assert lemma == "کتاب"
    assert Path(location).resolve().is_relative_to(programs.parent.resolve())
    assert Path(location).with_name("py.typed").exists()
    for arguments, text in JOBS:
        expected = run(sys.executable, "-m", "pyfst_persian", *arguments, cwd=ROOT, text=text)
        assert expected.strip()
        assert run(programs / "pyfst-persian", *arguments, cwd=folder, text=text) == expected


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    """An sdist, and a wheel that was built from it."""
    folder = tmp_path_factory.mktemp("dist")
    tree = shutil.copytree(ROOT, folder / "tree", ignore=LEFT_BY_TOOLS)
    settings = {}
    if os.name != "nt":  # optimising takes most of the time; CFLAGS would come before setup.py's -O2, and lose
        (folder / "cc").write_text('#!/bin/sh\nexec cc "$@" -O0\n')
        (folder / "cc").chmod(0o755)
        settings["CC"] = str(folder / "cc")
    run(install("build", folder) / "pyproject-build", "--outdir", folder, tree, cwd=folder, **settings)
    return folder


def test_the_sdist_holds_the_sources_of_the_data(dist):
    with tarfile.open(next(dist.glob("*.tar.gz"))) as archive:
        packed = {name.partition("/")[2] for name in archive.getnames()}
    patterns = ["build.py", "LICENSE", "NOTICE", "licenses/*", "grammars/**/*.*", "lexicon/*", "docs/*.md"]
    patterns += ["pyfst_persian/**/*.pxd", "pyfst_persian/data/*.fst", "tests/**/*.py", "tools/*.py"]
    tree = dist / "tree"
    assert {path.relative_to(tree).as_posix() for pattern in patterns for path in tree.glob(pattern)} <= packed


def test_a_wheel_has_the_compiled_kernel(dist, tmp_path):
    if not shutil.which("cc"):
        pytest.skip("needs a C compiler")
    check_installation(install(next(dist.glob("*.whl")), tmp_path), tmp_path, "compiled")


def test_a_git_url_installs_without_a_c_compiler(tmp_path):
    if not shutil.which("git") or os.name == "nt":
        pytest.skip("needs git, and a system that takes its compiler from CC")
    tree = shutil.copytree(ROOT, tmp_path / "tree", ignore=LEFT_BY_TOOLS)
    for name in (".gitattributes", ".gitignore"):
        if (ROOT / name).exists():
            shutil.copy(ROOT / name, tree)
    for path in tree.glob("pyfst_persian/kernel/*.pxd"):  # to translate one module is enough to reach the compiler
        if path.stem not in ("inline", "weights"):
            path.unlink()
    run("git", "init", cwd=tree)
    run("git", "add", ".", cwd=tree)
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    run("git", *settings, "commit", "-m", "Copy the tree", cwd=tree)
    check_installation(install(f"git+{tree.as_uri()}", tmp_path, CC="false"), tmp_path, "plain Python")
