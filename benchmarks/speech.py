"""`pronounce` beside eSpeak NG, as whole processes. Needs Linux, and espeak-ng on the path."""

import argparse
import resource
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from .pipeline import OURS

COMMANDS = {
    "pyfst-persian pronounce": [*OURS, "pronounce"],
    "pyfst-persian pronounce --alphabet ipa": [*OURS, "pronounce", "--alphabet", "ipa"],
    "espeak-ng -q --ipa": ["espeak-ng", "-v", "fa", "-q", "--ipa", "-f"],
}


def processor_seconds(command: Sequence[str]) -> float:
    """Unlike the time on the clock, this hardly changes with what else the machine is doing."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="Persian text in UTF-8")
    parser.add_argument("--runs", type=int, default=3, metavar="N", help="the quickest counts")
    options = parser.parse_args()
    if not shutil.which("espeak-ng"):
        sys.exit("espeak-ng is not on the path: install it, for example with `apt install espeak-ng`")
    words = len(options.text.read_text(encoding="utf-8").split())
    print(f"| {words:,} words | Seconds | Words a second |\n|---|--:|--:|")
    for name, command in COMMANDS.items():
        seconds = min(processor_seconds([*command, str(options.text)]) for _ in range(options.runs))
        print(f"| `{name}` | {seconds:.2f} | {words / seconds:,.0f} |")


if __name__ == "__main__":
    main()
