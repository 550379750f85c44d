"""Reading the text of a value as its property's range says."""

import re

from efrbr.kb import terms
from efrbr.kb.catalogue_dates import read_date
from efrbr.kb.terminology import BETWEEN_PROPERTIES, DECLARING, Kind, Terminology

# "4,130" fits none of these: it is four thousand in one country and four in another.
_GROUPED_NUMBERS = [
    (re.compile(r"[+-]?\d{1,3}(?:(?:,\d{3}){2,}(?:\.\d+)?|,\d{3}\.\d+)"), ",", "."),
    (re.compile(r"[+-]?\d{1,3}(?:(?:\.\d{3}){2,}(?:,\d+)?|\.\d{3},\d+)"), ".", ","),
    (re.compile(r"[+-]?(?:\d+,(?:\d\d?|\d{4,})|(?:0|\d{4,}),\d+)"), " ", ","),
    (re.compile(r"[+-]?\d{1,3}(?:[ \u00a0\u202f'’]\d{3})+(?:[.,]\d+)?"), " \u00a0\u202f'’", ","),
]
_NAMING_A_PROPERTY = ("fixes", "value_of", *BETWEEN_PROPERTIES)
_PREFIXED_ID = re.compile(r"[A-Za-z][\w-]*:\S+")
EVIDENT_NUMBER = r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?"
EVIDENT_DATE = r"-?[0-9]{4}-[0-9]{2}-[0-9]{2}"


def read_value(text: str, property_: str, kind: Kind, terminology: Terminology) -> str | None:
    """The term for a number, date or concept; None where the text is none of what `kind` asks for."""
    if kind is Kind.NUMBER:
        return read_number(text)
    if kind is Kind.DATE:
        date = read_date(text)
        return terms.date(date) if date else None
    if kind is Kind.CONCEPT:
        return _read_concept(text, property_, terminology)
    if kind is Kind.UNDECLARED and re.fullmatch(EVIDENT_NUMBER, text):
        return terms.number(text)
    if kind is Kind.UNDECLARED and re.fullmatch(EVIDENT_DATE, text):
        return read_value(text, property_, Kind.DATE, terminology)
    return None


def read_number(text: str) -> str | None:
    """
    >>> [read_number(text) for text in ("3,7", "1,234.5", "1 234", "4,130")]
    ['decimal("3.7")', 'decimal("1234.5")', '1234', None]
    """
    if (term := terms.number(text)) is not None:
        return term
    for form, separators, point in _GROUPED_NUMBERS:
        if form.fullmatch(text):
            return terms.number("".join(c for c in text if c not in separators).replace(point, "."))
    return None


def _read_concept(text: str, property_: str, terminology: Terminology) -> str | None:
    if property_ == "class":
        return terminology.class_named(text) or terms.concept(text)
    if property_ in DECLARING:
        return concept_referred_to(text, property_, terminology)
    found = terminology.declared_named(text, lambda concept: terminology.is_value_of(concept, property_))
    if found:
        return found[0]
    # Concepts with such ids can number millions, so the terminology does not list them.
    is_prefixed_id = _PREFIXED_ID.fullmatch(text) and not terminology.has_listed_values(property_)
    return terms.concept(text) if is_prefixed_id or terms.concept(text) in terminology.concepts else None


def concept_referred_to(text: str, declaring_property: str, terminology: Terminology) -> str:
    """The value of a statement about the terminology. A name that is not known yet makes a new concept."""
    exact = terms.concept(text)
    if exact in terminology.concepts and declaring_property not in _NAMING_A_PROPERTY:
        return exact
    if declaring_property == "broader" or (terms.is_string(exact) and ":" in text):
        return exact
    as_class, as_property = terminology.class_named(text), terminology.property_named(text)
    if declaring_property in _NAMING_A_PROPERTY:
        return as_property or exact
    return as_class or as_property or exact
