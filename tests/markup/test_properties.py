"""In generated documents only the prose changes, as independent parsers see it."""

import csv
import io
import random
import re
from html.parser import HTMLParser
from itertools import pairwise

import pysubs2
import pytest
from markdown_it import MarkdownIt
from pylatexenc import latexwalker

import pyfst_persian as fa
from pyfst_persian.cli.main import main
from pyfst_persian.text.markup.formats import prose_of

WORDS = ["كتابها", "مي روم", "خونه", "رو", "ميز", "بزرگ تر", "۳روز", "12", "Python", "ها", "كتابمو", "نميدونم", "يك"]
MARKS = [" "] * 9 + [" , ", ",", " ؟ ", "! ", " . ", ": ", " ( علي ) ", "  "]
CODE = ["f('كتابها' ,ميز);", "x = 'خونه' ; y ?", "كتابها , ميز"]
REWRITES = [("normalize", {}), ("normalize", {"digits": "persian", "quotes": True, "ezafe": True}), ("formalize", {})]
ARABIC = re.compile("[يك]")
each_rewrite = pytest.mark.parametrize(("verb", "options"), REWRITES)


def prose(dice):
    return "".join(dice.choice(WORDS) + dice.choice(MARKS) for _ in range(dice.randint(0, 3))) + dice.choice(WORDS)


def mixed(dice, templates):
    """Prose with inline markup, in which @ stands for more prose and ¤ for code."""
    parts = [dice.choice([*templates, "@", "@"]) + dice.choice(MARKS) for _ in range(dice.randint(0, 3))]
    text = "@ " + "".join(parts) + "@"
    return re.sub("[@¤]", lambda slot: prose(dice) if slot[0] == "@" else dice.choice(CODE), text)


def documents(blocks, inline, separator, count=120):
    dice = random.Random(14)
    for _ in range(count):
        text = separator.join(dice.choices(blocks, k=dice.randint(1, 5)))
        yield re.sub("[@¤]", lambda slot: mixed(dice, inline) if slot[0] == "@" else dice.choice(CODE), text)


def markdown_parts(text):
    structure, texts = [], []
    for block in MarkdownIt("commonmark").enable(["table", "strikethrough"]).parse(text):
        for token in block.children or [block]:
            if token.type == "text":
                texts.append(token.content)
            else:
                structure.append((token.type, token.attrs, token.info, "" if token.type == "image" else token.content))
    return structure, "".join(texts)


@each_rewrite
def test_markdown(verb, options):
    inline = ["**@**", "*@*", "_@_", "~~@~~", "`¤`", "[@](./كتابها.md)", '![@](ميز.png "كتابها ,")', "<b>@</b>", "\\*"]
    blocks = [
        *["@", "@\n@", "@  \n@", "## @", "@\n===", "> @\n> @\n@", "- @\n  - @\n\n    @", "1. @\n2. @", "---"],
        *["```py\n¤\n\n¤\n```", "~~~\n¤\n```\n~~~", "> ```\n> ¤\n> ```", "- @\n\n      ¤", "***\n\n    ¤", "# @\n\t¤"],
        *["| @ | @ |\n|---|---|\n| @ | `¤` |", "[كتابها][ميز]\n\n[ميز]: /كتابها 'ميز ,'", "<!--\n¤\n\n¤\n-->"],
    ]
    for text in documents(blocks, inline, "\n\n"):
        structure, after = markdown_parts(getattr(fa, verb)(text, markup="markdown", **options))
        assert structure == markdown_parts(text)[0], text
        assert not ARABIC.search(after), text


class HtmlParts(HTMLParser):
    def __init__(self, text):
        super().__init__(convert_charrefs=False)
        self.structure, self.prose, self.in_code = [], "", False
        self.handle_comment = self.handle_entityref = self.handle_charref = self.handle_decl = self.structure.append
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.structure.append(self.get_starttag_text())
        self.in_code |= tag in ("script", "style", "code", "pre")

    def handle_endtag(self, tag):
        self.structure.append(tag)
        self.in_code &= tag not in ("script", "style", "code", "pre")

    def handle_data(self, data):
        if self.in_code:
            self.structure.append(data)
        else:
            self.prose += data


@each_rewrite
def test_html(verb, options):
    inline = ["<b>@</b>", "<a href='/كتابها?a=1,2' title=\"¤ >\">@</a>", "<code>¤</code>", "&amp;", "&#1610;", "<br>"]
    blocks = ["<p>@</p>", "<div\n class=ميز>@\n@</div>", "<script>\nif (a<b) ¤\n</script>", "<!-- ¤\n-->"]
    blocks += ["<pre>¤\n<i>¤</i></pre>", "<ul><li>@<li>@</ul>", "<!DOCTYPE html>", "<style>a{b:'¤'}</style>"]
    for text in documents(blocks, inline, "\n"):
        after = HtmlParts(getattr(fa, verb)(text, markup="html", **options))
        assert after.structure == HtmlParts(text).structure, text
        assert not ARABIC.search(after.prose), text


def latex_parts(text):
    structure, texts = [], []

    def walk(nodes):
        for node in filter(None, nodes):
            name = getattr(node, "macroname", None) or getattr(node, "environmentname", None)
            if isinstance(node, latexwalker.LatexCharsNode):
                texts.append(node.chars)
            elif isinstance(node, latexwalker.LatexGroupNode) or name in ("textbf", "emph", "section", "itemize"):
                structure.append(name)
                walk(node.nodelist if hasattr(node, "nodelist") else node.nodeargd.argnlist)
            else:
                structure.append(node.latex_verbatim().strip())

    walk(latexwalker.LatexWalker(text, tolerant_parsing=False).get_latex_nodes()[0])
    return structure, "".join(texts)


@each_rewrite
def test_latex(verb, options):
    inline = ["\\textbf{@}", "\\emph{@}", "{@}", "$¤$", "\\ref{¤}", "\\cite[ميز]{¤}", "\\%", "\\verb|¤|", "~"]
    blocks = ["@", "@ % ¤", "\\section{@}\\label{¤}", "\\begin{itemize}\n\\item @\n\\end{itemize}", "\\[ ¤ \\]"]
    blocks += ["\\begin{equation}¤\\end{equation}", "\\begin{verbatim}\n¤ }\n\\end{verbatim}", "@ \\\\[2mm] @"]
    for text in documents(blocks, inline, "\n\n"):
        structure, after = latex_parts(getattr(fa, verb)(text, markup="latex", **options))
        assert structure == latex_parts(text)[0], text
        assert not ARABIC.search(after), text


def subtitle_parts(text, kind):
    events = pysubs2.SSAFile.from_string(text, kind)
    structure = [(e.start, e.end, e.style, e.name, e.type, re.findall(r"\{.*?\}|\\N", e.text)) for e in events]
    spoken = "".join(event.plaintext for event in events if not event.is_comment)
    return (structure, list(events.styles), events.info), spoken


@each_rewrite
@pytest.mark.parametrize("kind", ["srt", "vtt", "ass", "ssa"])
def test_subtitles(verb, options, kind):
    for number, lines in enumerate(documents(["@", "@\\N@"], ["{\\i1}@{\\i0}", "{\\fnميز\\pos(1,2)}"], "\n", 30)):
        events = pysubs2.SSAFile()
        events.info["Title"], events.styles["ميز"] = "كتابها ,", pysubs2.SSAStyle()
        for place, line in enumerate(lines.split("\n")):
            events.append(pysubs2.SSAEvent(999 * place, 999 * place + number + 1, line, style="ميز", name="علي"))
        text = events.to_string(kind)
        structure, after = subtitle_parts(getattr(fa, verb)(text, markup="subtitles", **options), kind)
        assert structure == subtitle_parts(text, kind)[0], text
        assert not ARABIC.search(after), text


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_a_column(tmp_path, delimiter, quoting, end):
    def written(rows):
        sheet = io.StringIO(newline="")
        csv.writer(sheet, delimiter=delimiter, quoting=quoting, lineterminator=end).writerows(rows)
        return sheet.getvalue()

    cells = [*documents(["@", '"@"', "@;@", "@\t@"], ["@"], "\n", 90), "", "=ميز", "ميز"]
    rows = [["شناسه", "متن", "ديگر"], *(cells[start : start + 3] for start in range(0, len(cells), 3))]
    path = tmp_path / "sheet.txt"
    path.write_bytes(written(rows).encode())
    assert main(["normalize", "--field", "متن", str(path), "-o", str(path)]) == 0
    expected = [rows[0], *([first, fa.normalize(text), last] for first, text, last in rows[1:])]
    result = path.read_bytes().decode()
    assert list(csv.reader(io.StringIO(result, newline=""), delimiter=delimiter)) == expected
    assert quoting == csv.QUOTE_MINIMAL or result == written(expected)


BROKEN = [
    "<",
    "<a ",
    '<a b="',
    "<!--",
    "<code>",
    "[",
    "](",
    "](a(",
    "![",
    "`",
    "`` ` ",
    "*",
    "> ",
    "- ",
    "{",
    "{{",
    "$",
]
BROKEN += [
    "\\x{",
    "\\x[",
    "\\begin{",
    "\\verb|",
    "\\(",
    "&",
    "a(",
    "a/",
    "/",
    "%",
    "[a]: ",
    "```\n",
    "<pre>\n",
    "a.",
    "'",
]


@pytest.mark.parametrize("markup", ["none", "markdown", "html", "latex", "subtitles"])
def test_broken_or_deep_markup_loses_nothing(markup):
    """At this length, a scan of quadratic time would not end."""
    for unit in BROKEN:
        text = "0:1 --> 0:2\n" + unit * 20_000 + " میز"
        pieces = prose_of(text, markup).pieces
        assert all(a.start <= a.end <= b.start for a, b in pairwise(pieces)), unit
    dice = random.Random(14)
    for _ in range(500):
        text = "0:1 --> 0:2\n" + "".join(dice.choices([*BROKEN, "ميز", " ", "\n", ">", "}", "]", ")"], k=20))
        result = fa.normalize(text, markup=markup, punctuation=False, split=False, half_spaces=False)
        assert result.replace("ی", "ي") == text
