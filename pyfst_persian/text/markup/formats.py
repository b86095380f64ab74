"""The kinds of markup, and which one a file's name suggests."""

from importlib import import_module
from pathlib import PurePath

from ...errors import unknown
from .prose import Prose
from .verbatim import with_verbatim

MARKUPS = ("auto", "none", "markdown", "html", "latex", "subtitles")
PLAIN = ("auto", "none")  # without a file's name, there is nothing to go by
_EXTENSIONS = {
    "markdown": "md markdown mdown mkd mdx qmd rmd",
    "html": "html htm xhtml",
    "latex": "tex ltx latex",
    "subtitles": "srt vtt ass ssa",
}
_BY_EXTENSION = {extension: markup for markup, listed in _EXTENSIONS.items() for extension in listed.split()}
_PACKED = (".gz", ".bz2", ".xz")


def checked(markup: str) -> str:
    if markup not in MARKUPS:
        raise unknown("markup", markup, MARKUPS)
    return markup


def extension_of(name: str) -> str:
    path = PurePath(name.lower())
    return (PurePath(path.stem) if path.suffix in _PACKED else path).suffix[1:]


def markup_of(name: str, markup: str) -> str:
    return _BY_EXTENSION.get(extension_of(name), "none") if markup == "auto" else markup


def prose_of(text: str, markup: str) -> Prose:
    # Each format has a module of its name, imported when it is first needed.
    scan = import_module(".plain" if markup in PLAIN else f".{markup}", __package__).scan
    return Prose(text, with_verbatim(text, scan(text)), flanking=markup == "markdown")
