#!/usr/bin/env python3
"""Compile grammars/ and lexicon/ into pyfst_persian/data/. See docs/grammar.md."""

import sys
from pathlib import Path

from pyfst_persian.compiler.main import main

if __name__ == "__main__":
    sys.exit(main(Path(__file__).resolve().parent))
