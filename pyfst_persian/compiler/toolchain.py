"""Run xfst scripts through hfst: its Python package, or else its programs."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path

from ..errors import Error
from .xfst import Statement

STACK = ""  # in place of a regex: what the setup left on the stack
_TIMEOUT = 300
# xfst's own `write att` leaves the weights out, so scripts save binary files, which are then converted.
_RUN_WITH_PACKAGE = """
import hfst, sys
if hfst.compile_xfst_file("script.xfst"):
    sys.exit(1)
for name in sys.argv[1:]:
    with open(name + ".att", "w", encoding="utf-8", newline="") as file:
        file.write(str(hfst.HfstInputStream(name).read()))
"""
_MISSING = (
    "compiling the grammar needs hfst. Run `pip install '.[build]'` (Python 3.11 or 3.12, on Linux x86-64 or macOS), "
    "or install the hfst programs, for example with `apt install hfst`"
)


def commands(outputs: Sequence[str] = ()) -> list[list[str]]:
    if find_spec("hfst"):
        return [[sys.executable, "-X", "utf8", "-c", _RUN_WITH_PACKAGE, *outputs]]
    if not (shutil.which("hfst-xfst") and shutil.which("hfst-fst2txt")):
        raise Error(_MISSING)
    conversions = [["hfst-fst2txt", "--print-weights", name, "-o", f"{name}.att"] for name in outputs]
    return [["hfst-xfst", "--silent", "--format", "openfst-tropical", "--scriptfile", "script.xfst"], *conversions]


def compile_regexes(
    rules: Sequence[Statement], regexes: Sequence[str], setup: Sequence[str] = (), files: Mapping[str, str] = {}
) -> list[str]:
    """The AT&T text of each regex, after the definitions of a rule file and the commands of `setup`."""
    definitions = [str(rule) for rule in rules if rule.name]
    texts, message = _attempt([*definitions, *setup], regexes, files)
    if texts:
        return texts
    # hfst does not say where it failed, so find the first statement that it refuses.
    for count, statement in enumerate(rules):
        if not statement.parameter and not _attempt(definitions[:count], [statement.body], {})[0]:
            raise Error(f"{statement.place}: syntax error: hfst cannot compile {statement.name or 'the regex'}")
    raise Error(f"{rules[-1].place}: hfst failed: {message}" if rules else f"hfst failed: {message}")


def _attempt(setup: Sequence[str], regexes: Sequence[str], files: Mapping[str, str]) -> tuple[list[str], str]:
    outputs = [f"result{number}" for number in range(len(regexes))]
    script = ["set quit-on-fail ON", *setup]
    for regex, name in zip(regexes, outputs, strict=True):
        script += [f"regex {regex} ;"] * (regex != STACK) + [f"save stack {name}", "clear stack"]
    return _run(script, files, outputs)


def _run(script: Sequence[str], files: Mapping[str, str], outputs: Sequence[str]) -> tuple[list[str], str]:
    # A process of its own, because hfst aborts or hangs on some input.
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        for name, text in {**files, "script.xfst": "\n".join([*script, ""])}.items():
            (folder / name).write_text(text, encoding="utf-8", newline="\n")
        for command in commands(outputs):
            try:
                result = subprocess.run(command, cwd=folder, input=b"", capture_output=True, timeout=_TIMEOUT)
            except subprocess.TimeoutExpired:
                raise Error(f"hfst did not finish in {_TIMEOUT} s; look for a weight inside a repetition") from None
            if result.returncode:
                return [], " ".join((result.stdout + result.stderr).decode(errors="replace").split())[-300:]
        return [(folder / f"{name}.att").read_bytes().decode() for name in outputs], ""
