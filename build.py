#!/usr/bin/env python3
"""Compile grammars/ and lexicon/ into pyfst_persian/data/. See docs/grammar.md."""

import sys
from pathlib import Path

if __name__ == "__main__":
    if __spec__:
        sys.exit(
            "Here `python -m build` finds build.py, and not the package builder. Nothing was written.\n"
            "To build a wheel and an sdist: python -P -m build\n"
            "To compile the grammar: python build.py"
        )
    from pyfst_persian.compiler.main import main

    sys.exit(main(Path(__file__).resolve().parent))
