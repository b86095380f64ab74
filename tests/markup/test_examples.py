"""What passes through in any text, and what each format adds."""

import pytest

import pyfst_persian as fa
from pyfst_persian.text.markup.formats import MARKUPS


@pytest.mark.parametrize("rewrite", [fa.normalize, fa.formalize])
@pytest.mark.parametrize(
    "kept",
    [
        "`چاپ('كتابها' ,۱);`",
        "``a ` كتابها``",
        "alert('سلام , كتابها');",
        '<a href="/كتابها" title="كتابا , خونه">',
        "&nbsp;",
        "&#1610;",
        "![](كتابها.png)",
        "[x](../كتابها/خونه 'ميز , در')",
        "/home/علي/كتابها",
        "C:\\كتابها\\خونه",
        "docs/كتابها/خونه",
        "كتابها.pdf",
        "~/كتابها",
        ":count",
        "{كتابها}",
        "{{ كتابها | x , y }}",
        "{% if a ?b %}",
        "%1$s",
        "%(name)s",
        "$name",
        ".gitignore",
        "!important",
        "--name=كتابها",
        'title="كتابها , خونه"',
    ],
)
def test_what_is_no_prose_passes_through_any_text(rewrite, kept):
    assert rewrite(f"يك {kept} را ببينيد") == f"یک {kept} را ببینید"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("كتابها\n```js\nكتابها ,خونه\n\n```\nكتابها", "کتاب‌ها\n```js\nكتابها ,خونه\n\n```\nکتاب‌ها"),
        ("```\nكتابها\n", "```\nکتاب‌ها\n"),
        ("<script>\nx = 'كتابها';\n</script>\nكتابها", "<script>\nx = 'كتابها';\n</script>\nکتاب‌ها"),
        ("'hello' => 'سلام',", "'hello' => 'سلام',"),
        ('{"a": "سلام", "b": ["در", "میز"]}', '{"a": "سلام", "b": ["در", "میز"]}'),
        ("خريد/فروش/اجاره", "خرید/فروش/اجاره"),
        ("رفتم...كجا", "رفتم...کجا"),
    ],
)
def test_plain_text(typed, expected):
    assert fa.normalize(typed) == expected


@pytest.mark.parametrize(
    ("markup", "typed", "expected"),
    [
        ("markdown", "# كتابها\n\n1.  **كتابها** ,خوب\n", "# کتاب‌ها\n\n1.  **کتاب‌ها**، خوب\n"),
        ("markdown", "---\ntitle: كتابها\n---\nكتابها", "---\ntitle: كتابها\n---\nکتاب‌ها"),
        ("markdown", "متن\n\n    كتابها\n\n- متن\n\n    كتابها", "متن\n\n    كتابها\n\n- متن\n\n    کتاب‌ها"),
        ("markdown", "[كتابها] و [كتابها][ميز]\n\n[كتابها]: /a", "[كتابها] و [کتاب‌ها][ميز]\n\n[كتابها]: /a"),
        ("markdown", "| كتاب  | ها |\n|---|---|", "| کتاب  | ها |\n|---|---|"),
        ("markdown", "$كتابها , x$ و _كتاب_ ها", "$كتابها , x$ و _کتاب_ ها"),
        ("html", "<p>كتاب</p> ها <b>كتاب</b> ها", "<p>کتاب</p> ها <b>کتاب</b>‌ها"),
        ("html", "<b>سلام,</b><i>علي</i>", "<b>سلام،</b> <i>علی</i>"),
        ("html", "مي&zwnj;روم<!-- كتابها --><code>كتابها</code>", "می&zwnj;روم<!-- كتابها --><code>كتابها</code>"),
        ("latex", "\\section{كتابها}\\label{كتابها} % كتابها", "\\section{کتاب‌ها}\\label{كتابها} % كتابها"),
        ("latex", "\\href{كتابها}{كتابها} $ي$ \\verb|ي| ميز~كار", "\\href{كتابها}{کتاب‌ها} $ي$ \\verb|ي| میز~کار"),
        (
            "latex",
            "\\begin{verbatim}\nي\n\\end{verbatim}\n\\item ميز",
            "\\begin{verbatim}\nي\n\\end{verbatim}\n\\item میز",
        ),
        (
            "subtitles",
            "WEBVTT\n\nNOTE كتابها\n\nعلي\n00:01.000 --> 00:02.000\n<v علي>كتابها\n",
            "WEBVTT\n\nNOTE كتابها\n\nعلي\n00:01.000 --> 00:02.000\n<v علي>کتاب‌ها\n",
        ),
    ],
)
def test_only_the_prose_of_a_format_changes(markup, typed, expected):
    assert fa.normalize(typed, markup=markup) == expected


def test_lengths_and_list_numbers_keep_their_digits():
    assert fa.normalize("\\vskip 12pt 3 روز", markup="latex", digits="persian") == "\\vskip 12pt ۳ روز"
    assert fa.normalize("1. 3 روز", markup="markdown", digits="persian") == "1. ۳ روز"


def test_an_inline_mark_does_not_part_a_sentence():
    assert fa.formalize("**کتابمو** بده", markup="markdown") == "**کتابم را** بده"
    assert fa.formalize("<b>کتاب</b> رو <i>خوندم</i>", markup="html") == "<b>کتاب</b> را <i>خواندم</i>"


def test_edits_have_the_offsets_of_the_source():
    assert fa.Pipeline().normalize_edits("<p>ميز</p>", markup="html") == [fa.Edit(3, 6, "میز", "letters")]


def test_an_unknown_markup_is_refused():
    with pytest.raises(fa.Error, match=", ".join(MARKUPS)):
        fa.normalize("", markup="rst")
