"""Apostrophes that keep text from being run as a formula by a spreadsheet, or trimmed by our own reader."""

import re

# Text that only looks guarded is guarded too, so that no two texts are written alike.
_RISKY_START = re.compile(r"'*[=+\-@\s]")
_NEGATIVE_NUMBER_OR_DATE = re.compile(r"-\d+(?:(?:\.\d+)?(?:[eE][+-]?\d+)?|(?:-\d\d){1,2})", re.ASCII)


def guard_cell(text: str) -> str:
    """The text as a cell of a CSV file, before quoting.

    White space at the end gets a closing apostrophe too. Else it could not be told from the padding after a
    cell that happens to start with an apostrophe.

    >>> [guard_cell(text) for text in ("=1+1", " a", "a ", "-384", "'Tis the season")]
    ["'=1+1", "' a", "'a '", '-384', "'Tis the season"]
    """
    risky = _RISKY_START.match(text) and not _NEGATIVE_NUMBER_OR_DATE.fullmatch(text)
    if text[-1:].isspace() or ((risky or text.startswith("'")) and text.rstrip("'")[-1:].isspace()):
        return f"'{text}'"
    return f"'{text}" if risky else text


def unguard_cell(cell: str) -> str:
    """The text that `guard_cell` writes as this cell, or else the cell as it is."""
    return next((text for text in (cell[1:], cell[1:-1]) if text and guard_cell(text) == cell), cell)
