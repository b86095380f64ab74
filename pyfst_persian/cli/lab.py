"""The verb that serves the linguist's workbench."""

import argparse
import signal
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path

from ..lab.bench import Bench
from ..lab.server import Server
from ..morphology.analyzer import Analyzer
from ..storage.container import SHIPPED
from .streams import Runner
from .words import add_analyzer, make_analyzer

DEFAULT_PORT = 8642


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 65535")
    return int(text)


def lab(parser: argparse.ArgumentParser) -> Runner:
    add_analyzer(parser)
    parser.add_argument("--port", type=_port, default=DEFAULT_PORT, help="default: %(default)s; 0 takes a free one")
    parser.add_argument("--no-browser", action="store_true", help="only print the page's address")

    def run(options: argparse.Namespace) -> None:
        def analyzer(grammar: Path, variants: str, guess: bool) -> Analyzer:
            return make_analyzer(
                argparse.Namespace(**vars(options) | {"grammar": grammar, "variants": variants}), guess
            )

        # Being killed or losing the terminal ends the lab as Ctrl+C does, so that its copy of the grammar goes too.
        for name in ("SIGTERM", "SIGHUP"):
            if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
                signal.signal(getattr(signal, name), signal.default_int_handler)
        lexicon = getattr(options, "lexicon", None)
        bench = Bench(Path(options.grammar or SHIPPED), analyzer, [Path(lexicon)] if lexicon else [])
        with closing(bench), Server(bench, options.port) as server, suppress(KeyboardInterrupt):
            print(f"The lab is at {server.url} (Ctrl+C stops it)", flush=True)
            if not options.no_browser:
                # A text-mode browser does not return until it is closed.
                threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
            server.serve_forever()

    return run
