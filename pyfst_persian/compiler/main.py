"""The command line of build.py."""

import argparse
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from ..datafile import replacing
from ..errors import Error
from ..morphology.grammar import FILE_NAME
from .building import build


def main(root: Path, arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="build.py", description="Compile grammars/ and lexicon/.")
    parser.add_argument("--check", action="store_true", help="write nothing; fail if the compiled data is stale")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", help="default: pyfst_persian/data")
    options = parser.parse_args(arguments)
    path = (options.output or root / "pyfst_persian" / "data") / FILE_NAME
    start = time.monotonic()

    def progress(step: str) -> None:
        print(f"[{time.monotonic() - start:4.1f} s] {step}", file=sys.stderr)

    try:
        data = build(root, progress)
        if options.check:
            if not path.exists() or path.read_bytes() != data:
                raise Error(f"{path} is stale: run build.py and commit the result")
            progress(f"{path} is current")
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as file:
                file.write(data)
            progress(f"wrote {path} ({len(data) / 1e6:.1f} MB)")
    except (Error, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
