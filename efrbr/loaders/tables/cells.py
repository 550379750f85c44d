"""Typed cells as text, with no digit lost and none made up."""

import datetime
import numbers
import re
from decimal import Decimal
from pathlib import PurePath
from uuid import UUID

_SURROGATE = re.compile("[\ud800-\udfff]")


class CellError(Exception):
    """A cell has no text. The message completes "the cell ..."."""


def cell_text(value: object) -> str:
    """The text of one value. A missing value has the empty text.

    >>> [cell_text(value) for value in (12.0, 1e-7, Decimal("1.50"), datetime.datetime(1835, 11, 30), None)]
    ['12', '0.0000001', '1.50', '1835-11-30', '']
    """
    match value:
        case str():
            if not value.isascii() and _SURROGATE.search(value):
                raise CellError("has a lone surrogate, which is not Unicode text")
            return value
        case None:
            return ""
        case bool():
            return str(value).lower()
        case int():
            return format(Decimal(value), "f")  # str() refuses very long integers
        case Decimal():
            return "" if value.is_nan() else format(value, "f")
        case float():
            return float_text(str(value))
        case datetime.datetime():
            return value.isoformat().removesuffix("T00:00:00")
        case datetime.date() | datetime.time():
            return value.isoformat()
        case bytes():
            try:
                return value.decode()
            except UnicodeDecodeError:
                raise CellError("has bytes that are not valid UTF-8") from None
        case datetime.timedelta() | numbers.Number() | UUID() | PurePath():
            return str(value)
    raise CellError(f"is of type {type(value).__name__}, not text, a number or a date")


def float_text(shortest: str) -> str:
    """A float's shortest spelling, without an exponent or an idle `.0`."""
    return "" if shortest == "nan" else format(Decimal(shortest), "f").removesuffix(".0")
