"""Texts in reprs."""

_LONGEST = 60


def quoted(text: str) -> str:
    """As `repr`, but cut short, and with the half-space left as it is, since an escape would break up its word."""
    shown = text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"
    return "\\\\".join([part.replace("\\u200c", "\u200c") for part in repr(shown).split("\\\\")])
