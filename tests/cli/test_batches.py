"""--jobs, --field, pipes, interrupts and the progress bar."""

import gzip
import io
import json
import os
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import pyfst_persian as fa
from pyfst_persian.cli import batches, progress
from pyfst_persian.cli.main import main
from pyfst_persian.support import workers

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "pyfst_persian"]
WORDS = "نمیدونم کتابامون کجاس مي روم آن مرد به خانه رفت کتاب ها را آوردم ضندگی گل . ؟ 12"
VERBS = [
    "analyze --input text",
    "tag",
    "tag --input lines",
    "tag --format jsonl",
    "normalize",
    "formalize --diff",
    "homographs",
    "check --format jsonl",
]
posix = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's signals and list of child processes")


def text(lines):
    dice = random.Random(1)
    return "".join(" ".join(dice.choices(WORDS.split(), k=dice.randrange(20))) + "\n" for _ in range(lines))


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(command, data):
        Path("in").write_bytes(data if isinstance(data, bytes) else data.encode())
        verb, *options = command.split()
        return main([verb, "in", *options]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("verb", VERBS)
def test_jobs_and_batches_change_nothing(run, monkeypatch, verb):
    alone = run(verb, text(40))
    monkeypatch.setattr(batches, "BATCH", 100)
    assert alone[1]
    assert run(f"{verb} --jobs 3", text(40)) == alone


@pytest.mark.parametrize("verb", ["tag", "normalize"])
def test_workers_that_are_not_forked(run, monkeypatch, verb):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert run(f"{verb} --jobs 2", text(5)) == run(verb, text(5))


def test_findings_are_placed_in_the_whole_file(run):
    whole = text(30).replace("\n", "\r\n")
    findings = list(map(json.loads, run("check --format jsonl", whole)[1].splitlines()))
    assert findings[-1]["line"] > 20
    for found in findings:
        assert whole[found["start"] : found["end"]] == found["word"]
        assert whole.splitlines()[found["line"] - 1][found["column"] - 1 :].startswith(found["word"])


@pytest.mark.parametrize("verb", ["analyze --input text", "tag --input lines", "formalize", "homographs", "check"])
def test_every_way_to_save_a_file_gives_one_result(run, verb):
    plain = text(6).replace("ی", "ي")  # Windows-1256 has only the Arabic yeh
    expected = run(verb, plain)
    for data in (
        plain.replace("\n", "\r\n").encode("windows-1256"),
        gzip.compress(plain.replace("\n", "\r").encode("utf-16-be")),
    ):
        status, output, errors = run(verb, data)
        assert (status, output.splitlines(), errors) == (expected[0], expected[1].splitlines(), "")


def test_a_field_is_rewritten_and_every_other_character_stays(run):
    line = '{"n":1.10, "big":1e999,"in":{"text":"مي روم"}, "text" : %s ,"\\u0061":[]}\r\n'
    rest = '\n{"text": null}'
    result = run("normalize --field text", line % '"مي روم\\nكتاب \\ud800\\u0000"' + rest)
    assert result == (0, line % '"می\u200cروم\\nکتاب \\ud800\\u0000"' + rest, "")


def test_other_verbs_add_a_field(run):
    record = {"id": 7, "text": "رفتم. آمدی؟"}
    result = json.loads(run("tag --format jsonl --field text --jobs 2", json.dumps(record))[1])
    assert [(sentence["start"], sentence["text"]) for sentence in result.pop("text_tag")] == [
        (0, "رفتم."),
        (6, "آمدی؟"),
    ]
    assert result == record
    assert "# sent_id = 1-2\n" in json.loads(run("tag --field text", json.dumps(record))[1])["text_tag"]
    assert run("check --field text", json.dumps(record))[0] == 0
    assert run("check --field text", json.dumps({"text": "ضندگی"}))[0] == 1


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize(
    ("line", "cause"),
    [("{", "not JSON"), ("[]", "not a JSON object"), ('{"a": 1}', "no field 'text'; it has: 'a'"), ('{"text": 1}', "")],
)
def test_a_bad_record_stops_the_output_there(run, monkeypatch, jobs, line, cause):
    monkeypatch.setattr(batches, "BATCH", 30)
    good = '{"text": "a"}\n' * 9
    status, output, errors = run(f"normalize --field text --jobs {jobs}", f"{good}{line}\n{good}")
    assert (status, output) == (1, good)
    assert errors.startswith(f"pyfst-persian: in:10: {cause}")


def test_the_input_may_be_the_output(run):
    damaged = text(2000).encode() + b"\xff"
    assert run("analyze -o in --jobs 2", damaged)[0] == 1
    assert (os.listdir(), Path("in").read_bytes()) == (["in"], damaged)
    Path("a.gz").write_bytes(gzip.compress(text(5).encode()))
    assert main(["normalize", "a.gz", "-o", "a.gz"]) == 0
    assert gzip.decompress(Path("a.gz").read_bytes()).decode() == fa.normalize(text(5))


def test_progress_shows_on_a_terminal_only(run, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(progress, "DELAY", 0)
    monkeypatch.setattr(progress, "_INTERVAL", 0)
    assert run("normalize", text(5))[2] == ""
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    assert run("normalize", text(5))[1] == fa.normalize(text(5))
    assert "#] 100%" in terminal.getvalue()
    assert terminal.getvalue().endswith(" \r")


def start(*arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([*COMMAND, *map(str, arguments)], cwd=ROOT, **pipes, **options)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_slow_pipe_gets_each_answer_under_a_c_locale(jobs):
    c_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONUNBUFFERED": ""}
    with start("formalize", "--jobs", jobs, env=os.environ | c_locale) as process:
        for line in ("نمیدونم\n", "کتابامون\n"):
            process.stdin.write(line.encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == fa.formalize(line)
        assert (*process.communicate(), process.returncode) == (b"", b"", 0)


def test_a_closed_pipe_ends_the_workers_quietly(tmp_path):
    (tmp_path / "in").write_text(text(5000), encoding="utf-8")
    with start("tag", tmp_path / "in", "--jobs", 2) as process:
        assert process.stdout.readline() == b"# sent_id = 1\n"
        process.stdout.close()
        # The end of standard error also shows that no worker is left to hold it open.
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@posix
@pytest.mark.parametrize("ending", ["interrupt", "worker killed", "parent killed"])
def test_an_early_end_keeps_the_old_output_and_leaves_no_worker(tmp_path, ending):
    (old := tmp_path / "out").write_text("old")
    with start("tag", "--jobs", 2, "-o", old, start_new_session=True) as process:
        # More than a pipe, a block and two batches hold, so the workers have started when this returns.
        process.stdin.write(text(3000 + batches.BATCH // 10).encode())
        process.stdin.flush()
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        assert children
        if ending == "interrupt":
            os.killpg(process.pid, signal.SIGINT)
        else:
            for pid in map(int, children) if ending == "worker killed" else [process.pid]:
                os.kill(pid, signal.SIGKILL)
        errors = process.communicate(text(1000).encode())[1].decode()
    assert (process.returncode, errors) == {
        "interrupt": (130, ""),
        "worker killed": (1, "pyfst-persian: a worker process ended with status -9\n"),
        "parent killed": (-9, ""),
    }[ending]
    assert old.read_text() == "old"
    assert ending == "parent killed" or os.listdir(tmp_path) == ["out"]
