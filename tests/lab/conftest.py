"""A lab started as users start it, on a copy of the grammar."""

import http.client
import json
import os
import re
import shutil
import subprocess
import sys
from array import array
from contextlib import ExitStack, closing
from importlib.util import find_spec
from pathlib import Path

import pytest

from pyfst_persian.morphology.grammar import FILE_NAME, FORMAT
from pyfst_persian.storage.container import SHIPPED


class Lab:
    def __init__(self, folder, **environment):
        self.grammar = Path(shutil.copy(SHIPPED / FILE_NAME, folder))
        command = [sys.executable, "-m", "pyfst_persian", "lab", "--port", "0", "--no-browser", "--grammar", folder]
        environment = os.environ | {"TMPDIR": str(folder)} | environment
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, text=True, env=environment, cwd=Path(__file__).parents[2]
        )
        address = re.search(r"http://127\.0\.0\.1:(\d+)/", self.process.stdout.readline())
        self.url, self.port = address[0], int(address[1])

    def request(self, method, path, body=None, **headers):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return response.status, response.read().decode()

    def ask(self, view, **request):
        status, body = self.request("POST", f"/api/{view}", json.dumps(request))
        assert status == 200, body
        return json.loads(body)

    def rebuild(self, noun_gloss):
        """Write over the grammar with one in which +N has another English gloss."""
        with FORMAT.open(SHIPPED / FILE_NAME) as (header, arrays):
            next(row for row in header["tags"] if row["tag"] == "+N")["english"] = noun_gloss
            copies = {name: array(values.format, values.tobytes()) for name, values in arrays.items()}
        self.grammar.write_bytes(FORMAT.pack(header, copies))

    def close(self):
        self.process.terminate()
        self.process.wait()
        self.process.stdout.close()


@pytest.fixture(scope="session")
def lab(tmp_path_factory):
    with closing(Lab(tmp_path_factory.mktemp("lab"))) as running:
        yield running


@pytest.fixture
def start_lab(tmp_path):
    """For tests that change the lab's grammar or environment."""
    with ExitStack() as stack:
        yield lambda **environment: stack.enter_context(closing(Lab(tmp_path, **environment)))


@pytest.fixture
def can_draw():
    if not (find_spec("pyfoma") and shutil.which("dot")):
        pytest.skip("needs pyfoma (the lab extra) and Graphviz")
