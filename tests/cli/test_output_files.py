"""-o: descriptors, drafts, signals and compression. Also pipes as options, lack of memory, and Windows."""

import bz2
import errno
import gzip
import io
import lzma
import os
import signal
import stat
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import pyfst_persian as fa
from pyfst_persian.cli import main as command_line
from pyfst_persian.cli import streams, words
from pyfst_persian.cli.main import main
from pyfst_persian.storage.container import SHIPPED, replacing
from pyfst_persian.support import workers

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "pyfst_persian"]
linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's descriptors, signals and modes")


@pytest.fixture
def source(tmp_path):
    (tmp_path / "in").write_text("کتاب+N+Pl\n", encoding="utf-8")
    return str(tmp_path / "in")


@pytest.fixture
def piped():
    ends = []

    def piped(text):
        reader, writer = os.pipe()
        with open(writer, "wb") as file:
            file.write(text.encode())
        ends.append(reader)
        return f"/dev/fd/{reader}"

    yield piped
    for end in ends:
        os.close(end)


@linux
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/dev/stderr", "/proc/self/fd/2", "link", "ours"])
def test_a_descriptor_is_written_to_and_not_replaced(tmp_path, source, name):
    (log := tmp_path / "log").write_text("old\n")
    (tmp_path / "link").symlink_to("/dev/stdout")
    with log.open("ab") as file:
        path = f"/proc/{os.getpid()}/fd/{file.fileno()}" if name == "ours" else tmp_path / name
        subprocess.run([*COMMAND, "generate", source, "-o", path], cwd=ROOT, stdout=file, stderr=file, check=True)
    assert log.read_text(encoding="utf-8") == "old\nکتاب\u200cها\n"


@linux
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_draft(tmp_path, name):
    (target := tmp_path / "private").write_text("old")
    target.chmod(0o640)
    os.mkfifo(pipe := tmp_path / "pipe")
    command, number = [*COMMAND, "generate", pipe, "-o", target], getattr(signal, name)
    with (
        subprocess.Popen(command, cwd=ROOT, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process,
        pipe.open("wb"),  # which returns once the verb reads, and so has its draft
    ):
        assert [stat.S_IMODE(draft.stat().st_mode) for draft in tmp_path.glob(".*")] == [0o640]
        process.send_signal(number)
        assert process.wait() == -number
    assert (target.read_text(), list(tmp_path.glob(".*"))) == ("old", [])


@linux
def test_an_ignored_signal_stays_ignored(tmp_path):
    before = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with replacing(target := tmp_path / ("x" * 255)) as file:
        signal.raise_signal(signal.SIGHUP)
        file.write(b"new")
    assert signal.signal(signal.SIGHUP, before) == signal.SIG_IGN
    assert target.read_bytes() == b"new"


@pytest.mark.parametrize(("suffix", "module"), [("gz", gzip), ("bz2", bz2), ("xz", lzma)])
def test_a_trained_model_is_compressed_and_read_again(tmp_path, suffix, module):
    (corpus := tmp_path / "corpus").write_text("آن\tD\nمرد\tN\nآمد\tV\n\n" * 3, encoding="utf-8")
    for name in ("m", f"m.{suffix}"):
        assert main(["train", "tagger", str(corpus), "--method", "hmm", "-o", str(tmp_path / name)]) == 0
    assert module.decompress((tmp_path / name).read_bytes()) == (tmp_path / "m").read_bytes()
    assert fa.Pipeline(model=tmp_path / name).parse("مرد آمد") == fa.Pipeline(model=tmp_path / "m").parse("مرد آمد")


def test_trained_lists_are_compressed_and_read_again(tmp_path, capsys):
    (cases := tmp_path / "in.jsonl").write_text('{"word": "مرد", "pron": "mard", "sentence": "آن مرد آمد"}', "utf-8")
    assert main(["train", "homographs", str(cases), "-o", str(lists := tmp_path / "lists.gz")]) == 0
    assert b"\nword\t" in gzip.decompress(lists.read_bytes())
    assert main(["homographs", "--homographs", str(lists), "--field", "sentence", str(cases)]) == 0
    assert "\\tmard\\t" in capsys.readouterr().out


def test_files_may_be_written_over_once_they_are_loaded(tmp_path):
    """In a process of its own, since the fault was SIGBUS."""
    for name in ("grammar.fst", "tagger.model"):
        (tmp_path / name).write_bytes((SHIPPED / name).read_bytes())
    script = """if True:
        import pathlib, sys, pyfst_persian as fa
        folder, text = pathlib.Path(sys.argv[1]), "نمیدونم کتابامون کجاس"
        pipeline = fa.Pipeline(fa.Analyzer(grammar=folder), model=folder / "tagger.model")
        pipeline.parse("آب")
        for path in folder.iterdir():
            path.write_bytes(b"less")
        assert pipeline.parse(text) == fa.parse(text)
    """
    assert subprocess.run([sys.executable, "-c", script, tmp_path], cwd=ROOT).returncode == 0


@linux
def test_a_piped_lexicon_reaches_workers_that_are_not_forked(piped, monkeypatch, capsys):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert main(["analyze", piped("ژپسکها\n"), "--jobs", "2", "--lexicon", piped("lemma,upos\nژپسک,NOUN\n")]) == 0
    assert "ژپسک+N+Pl" in capsys.readouterr().out
    assert main(["analyze", piped("آب\n"), "--lexicon", bad := piped("lemma,upos\nژپسک\n")]) == 1
    assert capsys.readouterr().err == f"pyfst-persian: {bad}:2: the upos is missing\n"


def test_joined_files_of_json_lines(tmp_path, capsys):
    (tmp_path / "in").write_text('\ufeff{"text": "آب"}\n' * 2, encoding="utf-8")
    assert main(["normalize", "--field", "text", str(tmp_path / "in")]) == 0
    assert capsys.readouterr().out == '{"text": "آب"}\n' * 2


@pytest.mark.parametrize("jobs", ["1", pytest.param("2", marks=linux)])
@pytest.mark.parametrize("error", [MemoryError(), OSError(errno.ENOMEM, "Cannot allocate memory")])
def test_lack_of_memory_is_one_line(source, monkeypatch, capfd, jobs, error):
    def exhaust(*arguments):
        raise error

    monkeypatch.setitem(words._FORMATS, "table", exhaust)
    assert main(["analyze", source, "--jobs", jobs]) == 1
    (message,) = capfd.readouterr().err.splitlines()
    assert message.startswith("pyfst-persian: out of memory")


@linux
@pytest.mark.parametrize("waiting_bytes", [0, 5])
def test_on_windows_a_pipe_is_asked_although_it_says_it_is_seekable(source, monkeypatch, waiting_bytes):
    monkeypatch.setattr(streams, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=int))
    monkeypatch.setitem(sys.modules, "_winapi", SimpleNamespace(PeekNamedPipe=lambda handle: (waiting_bytes, 0)))
    reader, writer = os.pipe()
    with open(reader, "rb"), open(writer, "wb"), open(source, "rb") as file:
        pipe = SimpleNamespace(fileno=lambda: reader, seekable=lambda: True, isatty=lambda: False)
        assert streams._would_wait(pipe, 0) == (not waiting_bytes)
        assert not streams._would_wait(file, 0)


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 1)])
def test_on_windows_a_closed_pipe_is_an_invalid_argument(tmp_path, source, monkeypatch, platform, status):
    class Closed(io.FileIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    with io.TextIOWrapper(Closed(tmp_path / "out", "w")) as stdout:
        monkeypatch.setattr(sys, "stdout", stdout)
        monkeypatch.setattr(command_line, "sys", SimpleNamespace(**vars(sys) | {"platform": platform}))
        assert main(["generate", source]) == status
