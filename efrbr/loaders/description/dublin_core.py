"""What the Dublin Core elements, the DCMI terms and DSpace's fields mean, by rules/dublin-core/terms.csv."""

import re
from collections.abc import Callable
from functools import cache, lru_cache

from efrbr.loaders.description import identifiers, names, terms
from efrbr.loaders.description.statement import Statement
from efrbr.loaders.marc.tables import Row, several
from efrbr.loaders.marc.wording import slug

_SCHEMA = re.compile(r"(?:dc|dcterms|dct|dcq)[.:]|https?://purl\.org/dc/(?:terms|elements/1\.1)/")
_LANGUAGE_SUFFIX = re.compile(r"\[[^\[\]]*\]$")
_SERIES_AND_NUMBER = re.compile(r"[^;]*[^\W\d][^;]*;[^;]{0,30}\d[^;]{0,15}")
_PERIOD = re.compile(
    r"(?:.*\W)?(?:\d{4}(?:s|-\d\d(?:-\d\d)?)?|\d\d?(?:st|nd|rd|th) century)\W*", re.IGNORECASE
)
_KEYWORD_SEPARATOR = re.compile(r"(?<!&amp);(?![^()]*\))")


def dublin_core_statements(
    term: str, value: str, field: str, language: str = "", identifier: str = ""
) -> list[Statement] | None:
    """What a value of an element, DCMI term or DSpace field says. None if that is not mapped.

    >>> dublin_core_statements("dc.contributor.advisor", "Åker, Liv", "column 3")[0].property
    'thesis-advisor'
    """
    row = _row(term)
    if row is None:
        return None
    statement = Statement(row["property"], value.strip(), field, language, identifier, row["kind"])
    return _READINGS[row["reading"]](statement) if statement.value else []


@lru_cache(maxsize=2**10)
def _row(term: str) -> Row | None:
    """A qualifier that is not listed falls back on its element, unless it could change the meaning."""
    name = _LANGUAGE_SUFFIX.sub("", term.strip().lower())
    name = name[schema.end() :] if (schema := _SCHEMA.match(name)) else name
    element, _, qualifier = name.partition(".")
    row = _rows().get(name)
    if row is None and element in ("contributor", "creator") and (role := names.role_of_relator(qualifier)):
        return {"property": role, "kind": "", "reading": ""}
    row = row or (_rows().get(f"{element}.*") if qualifier else None)
    return row if row and row["property"] else None


@cache
def _rows() -> dict[str, Row]:
    return {term.lower(): row for row in terms.table("terms") for term in several(row["terms"])}


def _keywords(statement: Statement) -> list[Statement]:
    parts = [part.strip() for part in _KEYWORD_SEPARATOR.split(statement.value) if part.strip()]
    if len(parts) < 2 or statement.identifier:
        return [statement]
    return [statement._replace(value=part) for part in parts]


def _coverage(statement: Statement) -> list[Statement]:
    is_named = slug(statement.value).rpartition("-")[2] in terms.word_list("period")
    kind = "period" if is_named or _PERIOD.fullmatch(statement.value) else "location"
    return [statement._replace(kind=kind)] if "--" not in statement.value else [statement]


def _relation(statement: Statement) -> list[Statement]:
    """An unqualified relation says nothing of its kind, but DSpace writes a series as "name;number"."""
    if identifiers.is_address(statement.value):
        return [statement._replace(property="related-url")]
    if _SERIES_AND_NUMBER.fullmatch(statement.value):
        return [statement._replace(property="in-series")]
    return [statement]


_READINGS: dict[str, Callable[[Statement], list[Statement]]] = {
    "": lambda statement: [statement],
    "keywords": _keywords,
    "coverage": _coverage,
    "relation": _relation,
}
