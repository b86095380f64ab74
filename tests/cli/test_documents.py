"""Whole files on the command line: markup by extension, sheets, warnings and very long lines."""

import json
import subprocess
import sys

import pytest

import pyfst_persian as fa
from pyfst_persian.cli.main import main
from pyfst_persian.text import lines


@pytest.fixture
def run(tmp_path, capsysbinary, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(name, text, *arguments):
        (tmp_path / name).write_bytes(text.encode())
        status = main([*arguments, name])
        out, err = capsysbinary.readouterr()
        return status, out.decode(), err.decode()

    return run


def test_the_extension_names_the_markup(run):
    text = "ميز\n\n    ميز\n"
    assert run("a.md", text, "normalize") == (0, "میز\n\n    ميز\n", "")
    assert run("a.txt", text, "normalize", "--markup", "markdown")[1] == "میز\n\n    ميز\n"
    assert run("a.md", text, "normalize", "--markup", "none")[1] == "میز\n\n    میز\n"


def test_a_fence_in_plain_text_is_kept_across_lines(run):
    assert run("a.txt", "ميز\n```\nميز\n```\nميز\n", "normalize")[1] == "میز\n```\nميز\n```\nمیز\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("a.md", "---\ntitle: يك\n---\n\nميز\n"),
        ("a.ass", "; يك\n[Events]\nDialogue: 0,0:00:01.00,0:00:02.00,Default,يك,0,0,0,,ميز\n"),
    ],
)
def test_any_line_end_parts_prose_from_the_rest(run, name, typed, end):
    typed = typed.replace("\n", end)
    assert run(name, typed, "normalize") == (0, typed.replace("ميز", "میز"), "")


@pytest.mark.parametrize("name", ["a.txt", "a.md"])
def test_a_terminals_colours_are_marks(run, name):
    typed = "\x1b[32mاو \x1b[01;31m\x1b[Kكتاب\x1b[m\x1b[Kش را برد.\x1b[0m\n"
    assert run(name, typed, "normalize") == (0, typed.replace("ك", "ک"), "")


def test_the_header_of_a_joined_sheet_is_no_text(run):
    sheet = "\ufeffid,كالا\n1,ميز\n"
    assert run("a.csv", sheet * 2, "normalize", "--field", "كالا") == (0, "id,كالا\n1,میز\n" * 2, "")


@pytest.mark.parametrize("typed", ['[\n{"text": "a"}\n]\n', '[{"text": "a"}]', '{\n  "text": "a"\n}\n'])
def test_a_json_document_is_told_to_become_lines(run, typed):
    status, _, err = run("a.json", typed, "normalize", "--field", "text")
    assert status == 1
    assert "a.json:1: not" in err and "a whole object on each line" in err


def test_findings_and_edits_have_the_places_of_the_source(run):
    text = "<pre>دانشگاع</pre>\r\n<p>او به <b>دانشگاع</b> رفت و ميز را برد.</p>"
    findings = list(map(json.loads, run("a.html", text, "check", "--format", "jsonl")[1].splitlines()))
    assert [(f["line"], f["column"], text[f["start"] : f["end"]]) for f in findings] == [(2, 13, "دانشگاع")]
    assert run("a.html", text, "normalize", "--diff")[1] == 'a.html:2:31\tletters\t"ميز"\t"میز"\n'


def test_a_field_may_hold_markup(run):
    line = '{"body": "<p title=ميز>ميز</p>"}\n'
    assert run("a.jsonl", line, "normalize", "--field", "body", "--markup", "html")[1] == line.replace(">ميز", ">میز")


@pytest.mark.parametrize("name", ["fa.php", "fa.json", "fa.csv", "fa.yaml"])
def test_code_or_data_without_a_field_gets_a_warning(run, name):
    assert "--field NAME" in run(name, "میز\n", "normalize")[2]
    assert run(name, "میز\n", "normalize", "--markup", "none")[2] == ""


@pytest.mark.parametrize(
    ("name", "typed", "expected"),
    [
        ("a.csv", 'sep=;\r\nid;text\r\n"ميز";"ميز"\r\n\r\n7\r\n', 'sep=;\r\nid;text\r\n"ميز";"میز"\r\n\r\n7\r\n'),
        ("a.csv", "ميز\n\ntext,b\nميز,ميز", "ميز\n\ntext,b\nمیز,ميز"),
        ("a.tsv", 'text\tb\n"ميز\tx\n"ميز" يك\ty\n', 'text\tb\n"میز\tx\n"میز" یک\ty\n'),
        ("a.csv", "text\n\u200c=ميز\n", "text\n\u200c=میز\n"),
    ],
)
def test_a_sheet_keeps_all_but_its_column(run, name, typed, expected):
    assert run(name, typed, "normalize", "--field", "text") == (0, expected, "")


def test_a_report_goes_into_a_new_column_and_is_no_formula(run):
    out = run("=a.csv", "text,b\nميز\nمیز,x\n", "normalize", "--field", "text", "--diff")[1]
    assert out == 'text,b,text_normalize\nميز,,"\'=a.csv:2:1:1\tletters\t""ميز""\t""میز""\n"\nمیز,x,\n'


def test_a_saved_sheet_keeps_its_byte_order_mark(run, tmp_path):
    run("a.csv", "\ufefftext\nميز\n", "normalize", "--field", "text", "-o", "a.csv")
    assert (tmp_path / "a.csv").read_bytes().decode() == "\ufefftext\nمیز\n"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("a,b\n1,2\n", "a.csv:1: not JSON, and no column is named 'text'; the first row has: 'a', 'b'"),
        ("text,text\n", "a.csv:1: 2 columns are named 'text'"),
        ("text,b\n1,2,3\n", "a.csv:2: 3 cells, but the header has 2"),
        ('text,b\n"1\n2",3\n"4,5\n6,7\n', "a.csv:4: a quoted cell is not closed"),
    ],
)
def test_a_malformed_sheet_is_refused_with_its_line(run, typed, cause):
    status, _, err = run("a.csv", typed, "normalize", "--field", "text")
    assert status == 1
    assert cause in err


@pytest.mark.parametrize("separator", "\u2028\u2029\x85\x0b\x0c")
def test_python_and_the_command_line_agree_on_other_separators(run, separator):
    text = f"میز{separator}در{separator}ديوار"
    for kind, count in (("text", 3), ("lines", 1)):
        out = run("a.txt", text, "tag", "--input", kind, "--format", "jsonl")[1]
        assert len(out.splitlines()) == len(fa.parse(text, input=kind)) == count
    out = run("a.jsonl", json.dumps({"t": text}), "normalize", "--field", "t")[1]
    assert list(map(json.loads, out.splitlines())) == [{"t": text.replace("ي", "ی")}]


def test_a_long_line_is_worked_in_pieces_with_true_places(run, monkeypatch):
    monkeypatch.setattr(lines, "LONGEST_PIECE", 200)
    text = "او به دانشگاع رفته بوده. " * 40
    findings = list(map(json.loads, run("a.txt", text, "check", "--format", "jsonl")[1].splitlines()))
    assert [(f["line"], f["column"] - 1) for f in findings if f["word"] == "دانشگاع"] == [
        (1, 6 + 25 * number) for number in range(40)
    ]
    sentences = list(map(json.loads, run("a.txt", text, "tag", "--format", "jsonl")[1].splitlines()))
    assert [(s["start"], s["end"]) for s in sentences] == [(s.start, s.end) for s in fa.parse(text)]
    assert len(sentences) == 40


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's count of peak memory")
@pytest.mark.parametrize(("verb", "size"), [("normalize", 3_000_000), ("tag --format jsonl", 500_000)])
def test_a_long_line_takes_little_memory(tmp_path, verb, size):
    if "compiled" not in subprocess.check_output([sys.executable, "-m", "pyfst_persian", "--version"], text=True):
        pytest.skip("takes too long without the compiled kernel")
    (tmp_path / "line").write_bytes(("كتابها را به مدرسه برد و " * (size // 25)).encode())
    script = "import sys; from pyfst_persian.cli.main import main; main(); print(open('/proc/self/status').read())"
    command = [sys.executable, "-c", script, *verb.split(), tmp_path / "line", "-o", tmp_path / "out"]
    peak = subprocess.check_output(command, text=True).partition("VmHWM:")[2].split()[0]
    assert int(peak) < 300_000
    assert (tmp_path / "out").stat().st_size > size
