"""Try the installed package, as cibuildwheel does with each wheel: python tools/try_install.py"""

import subprocess
import sys
import sysconfig
from importlib.resources import files
from pathlib import Path

import pyfst_persian as fa

PROGRAM = Path(sysconfig.get_path("scripts"), "pyfst-persian")


def run(*arguments: str, text: str = "") -> str:
    return subprocess.check_output([PROGRAM, *arguments], input=text, encoding="utf-8").strip()


def main() -> None:
    lines = ["كتاب ها را خواندم."] * 12_000  # enough for two workers
    trials = {
        "the kernel": (run("--version").endswith("(compiled kernel)"), True),
        "the lab's pages": (files("pyfst_persian").joinpath("lab/static/index.html").is_file(), True),
        "analyze": (fa.analyze("کتابامون")[0].lemma, "کتاب"),
        "parse": ([token.upos for token in fa.parse("کتاب خوبی خریدم.").tokens], ["NOUN", "ADJ", "VERB", "PUNCT"]),
        "generate": (run("generate", text="رفتن+V+Past+1Sg"), "رفتم"),
        "formalize": (run("formalize", text="نمیدونم"), "نمی\u200cدانم"),
        "workers": (
            set(run("normalize", "--jobs", "2", text="\n".join(lines)).splitlines()),
            {"کتاب\u200cها را خواندم."},
        ),
    }
    if faults := [f"{name}: {found!a}, not {wanted!a}" for name, (found, wanted) in trials.items() if found != wanted]:
        sys.exit("\n".join(faults))
    print(f"{len(trials)} trials passed in {Path(fa.__file__).parent}")


if __name__ == "__main__":
    main()
