"""The lab's HTTP server, which answers only its own page on this computer."""

import json
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from socketserver import ThreadingTCPServer
from typing import Any

from ..errors import Error
from .bench import Bench
from .views import VIEWS, Json, Request

ADDRESS = "127.0.0.1"
MOST_BYTES = 100_000
_MOST_DISCARDED = 20_000_000
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_FILES = {f"/{path.name}": path for path in Path(__file__).with_name("static").iterdir() if path.suffix in _TYPES}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Server(ThreadingTCPServer):
    daemon_threads = True
    allow_reuse_address = sys.platform != "win32"  # where it would let two programs share the port
    request_queue_size = 32

    def __init__(self, bench: Bench, port: int) -> None:
        self._bench = bench
        # Each connection has a thread, but one does all the work: a pipeline warms up for each thread that uses it.
        self._worker = ThreadPoolExecutor(max_workers=1)
        try:
            super().__init__((ADDRESS, port), _Handler)
        except OSError as error:
            raise Error(f"cannot listen on port {port}: {error.strerror}; choose another with --port") from None
        port = self.server_address[1]
        self.url = f"http://{ADDRESS}:{port}/"
        self.hosts = {name if port == 80 else f"{name}:{port}" for name in (ADDRESS, "localhost")}

    def answer(self, view: str, request: Request) -> Json:
        def work() -> Json:
            self._bench.refresh()
            return VIEWS[view](self._bench, request)

        return self._worker.submit(work).result()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # which only means that the page was closed
            super().handle_error(request, client_address)

    def server_close(self) -> None:
        super().server_close()
        self._worker.shutdown(cancel_futures=True)


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = 30

    def do_GET(self) -> None:
        path = self.path.partition("?")[0]
        if self._is_foreign():
            self._refuse_foreign()
        elif file := _FILES.get("/index.html" if path == "/" else path):
            self._send(HTTPStatus.OK, _TYPES[file.suffix], file.read_bytes())
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "no such page")

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not (length.isdecimal() and len(length) < 20):
            return self._refuse(HTTPStatus.LENGTH_REQUIRED, "the request needs a Content-Length")
        # Closing with a body unread would reset the connection before a refusal arrives.
        body = self.rfile.read(int(length)) if int(length) <= _MOST_DISCARDED else b""
        view = self.path.removeprefix("/api/")
        if self._is_foreign():
            self._refuse_foreign()
        elif int(length) > MOST_BYTES:
            message = f"the lab takes {MOST_BYTES:,} bytes at a time; use the command line for longer texts"
            self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, message)
        elif view not in VIEWS:
            self._refuse(HTTPStatus.NOT_FOUND, "no such view")
        else:
            self._answer(view, body)

    def log_message(self, format: str, *arguments: Any) -> None:
        """The page asks for the grammar's state every second, which would fill the terminal."""

    def _answer(self, view: str, body: bytes) -> None:
        try:
            request = json.loads(body)
        except (ValueError, RecursionError):
            request = None
        if not isinstance(request, dict):
            return self._refuse(HTTPStatus.BAD_REQUEST, "the request must be a JSON object")
        try:
            answer = self.server.answer(view, request)
        except Error as error:
            self._refuse(HTTPStatus.BAD_REQUEST, str(error))
        except Exception as error:
            traceback.print_exc()
            self._refuse(HTTPStatus.INTERNAL_SERVER_ERROR, f"a fault in the lab: {error!r}; the terminal has more")
        else:
            self._send(HTTPStatus.OK, "application/json", json.dumps(answer).encode())

    def _is_foreign(self) -> bool:
        """Another site's page names itself in Origin, or in Host if it has pointed its own name at this computer."""
        host = self.headers.get("Host", "").lower()
        return host not in self.server.hosts or self.headers.get("Origin") not in (None, f"http://{host}")

    def _refuse_foreign(self) -> None:
        self._refuse(HTTPStatus.FORBIDDEN, f"the lab answers only its own page, at {self.server.url}")

    def _refuse(self, status: HTTPStatus, message: str) -> None:
        self._send(status, "application/json", json.dumps({"error": message}).encode())

    def _send(self, status: HTTPStatus, kind: str, body: bytes) -> None:
        self.send_response(status)
        headers = _HEADERS | {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)
