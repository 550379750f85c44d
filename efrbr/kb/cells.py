"""Python's values as the text that a fact table would have for them, and as terms."""

import datetime
from decimal import Decimal
from numbers import Integral

import numpy as np

from efrbr.kb import terms
from efrbr.kb.dates import Date
from efrbr.kb.vocabulary import Vocabulary


def plain_text(value: object) -> str | None:
    """None for what is no text, number, truth value or date. The catalogue knows no time of day.

    >>> [plain_text(v) for v in (True, 2000.0, 1e-7, datetime.datetime(1835, 11, 30, 12), np.nan, [1])]
    ['true', '2000', '0.0000001', '1835-11-30', None, None]
    """
    if isinstance(value, str):
        return value if "\0" not in value and value.encode(errors="replace").decode() == value else None
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, Integral):
        return str(value)
    if isinstance(value, (float, np.floating, Decimal)) and Decimal(str(value)).is_finite():
        digits = format(Decimal(str(value)), "f")
        return digits.rstrip("0").rstrip(".") if "." in digits else digits
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[D]").item()
    # pandas' NaT is a date too, but equals nothing.
    if isinstance(value, datetime.date) and value == value:
        return str(Date(value.year, value.month, value.day))
    return None


def cell_term(value: object, text: str, property_: str | None, vocabulary: Vocabulary) -> str:
    """As a value of a property is typed; with none, by its Python type, and text as an id."""
    if property_:
        return vocabulary.value_term(text, property_)
    if isinstance(value, str):
        return vocabulary.id_term(text)
    if isinstance(value, (datetime.date, np.datetime64)):
        return vocabulary.value_term(text, "start")
    return terms.number(text) or text
