"""Tell the prose of a document from its markup and its code."""

from typing import Literal

Markup = Literal["auto", "none", "markdown", "html", "latex", "subtitles"]
