"""The command line of build.py."""

import argparse
import gc
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from ..errors import Error
from ..morphology.grammar import FILE_NAME, Grammar
from ..storage.container import replacing
from . import export
from .building import Progress, build, plain_sources
from .comparing import holds
from .speech import build_speech
from .verb_files import hand_over
from .watching import Steps, changes


def main(root: Path, arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="build.py", description="Compile grammars/ and lexicon/.")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="write nothing; fail if the compiled data is stale")
    mode.add_argument("--watch", action="store_true", help="build again whenever a source is saved, until Ctrl-C")
    mode.add_argument("--export", type=Path, metavar="DIR", help="also write transducers and sources for hfst there")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR", help="default: pyfst_persian/data")
    options = parser.parse_args(arguments)
    path = (options.output or root / "pyfst_persian" / "data") / FILE_NAME
    steps = Steps()
    try:
        if not options.watch:
            return 0 if _build_once(root, path, options, steps) else 1
        for _ in changes(root):
            kept = "" if _build_once(root, path, options, steps) else "the build failed, so the grammar is unchanged; "
            print(f"{kept}watching grammars/ and lexicon/ (Ctrl-C stops)", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 0


def _hand_over(path: Path, data: bytes, only_check: bool, progress: Progress) -> None:
    if path.is_file() and (path.read_bytes() == data or (only_check and holds(path, data))):
        progress(f"{path} is current")
    elif only_check:
        raise Error(f"{path} is stale: run build.py and commit the result")
    else:
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(data)
        progress(f"wrote {path} ({len(data) / 1e6:.1f} MB)")


def _build_once(root: Path, path: Path, options: argparse.Namespace, steps: Steps) -> bool:
    start = time.monotonic()

    def progress(step: str) -> None:
        print(f"[{time.monotonic() - start:4.1f} s] {step}", file=sys.stderr)

    gc.disable()  # a build makes millions of small objects, which the collector would scan again and again
    try:
        if options.export:
            options.export.mkdir(parents=True, exist_ok=True)
        data = build(root, progress, steps=steps)
        speech = build_speech(root, steps)
        _hand_over(path, data, options.check, progress)
        for name, speech_data in speech.items():
            _hand_over(path.with_name(name), speech_data, options.check, progress)
        hand_over(root, path.parent, options.check)
        if options.export:
            progress("exporting")
            for written in export.write_all(Grammar(path), plain_sources(root, steps), options.export):
                progress(f"wrote {written} ({written.stat().st_size / 1e6:.1f} MB)")
    except (Error, OSError) as error:
        print(error, file=sys.stderr)
        return False
    except MemoryError:
        print("out of memory", file=sys.stderr)
        return False
    finally:
        gc.enable()
    return True
