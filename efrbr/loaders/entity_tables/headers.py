"""What a header means by itself: by the terminology, and by the tables in `rules/tables`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.errors import nearest
from efrbr.kb.terminology import Terminology, built_in, spelling
from efrbr.kb.text import name_key, words
from efrbr.loaders.description import dublin_core_statements
from efrbr.loaders.marc.tables import rows, several
from efrbr.loaders.tables.fact_table import column_name

ID = "id"
"""In place of a property, for the column that identifies a row."""
ANY, DOCUMENT = "any", "document"
"""The tables that a usual header holds for, beside those of one export."""

_NOT_LOADED = "-"
_MARKS = re.compile(r"[*`\"():?]|\.$")
_TAGGED = re.compile(
    r"(.+?)\s*(?:\[(?:([a-z]{2,3})(?:[-_]\w+)*|\*)?\]|@([a-z]{2,3})(?:-\w+)*)", re.IGNORECASE
)
_NUMBERED = re.compile(r"(.+?)\.?\d{1,2}")
_QUALIFIED = re.compile(r"[A-Za-z]+[.:][\w.]+")


class Meaning(NamedTuple):
    """`pattern` picks the values, or by its group the part of them, that have this meaning."""

    property: str
    separator: str | None = None
    pattern: re.Pattern[str] | None = None
    kind: str = ""
    dublin_core: str = ""


class Export(NamedTuple):
    name: str
    class_name: str
    separator: str


def key(header: str) -> str:
    """
    >>> key(" *Date of_Birth:* "), key("Author(s)"), key("Unnamed: 0")
    ('dateofbirth', 'authors', '')
    """
    return name_key(_MARKS.sub("", column_name(header)))


def untagged(header: str, terminology: Terminology) -> tuple[str, str]:
    """The name and language in `title[en]` or `name@fr`. The `km` of `length[km]` is left to the caller."""
    tagged = _TAGGED.fullmatch(header.strip())
    language = (tagged[2] or tagged[3] or "").lower() if tagged else ""
    if tagged and (_QUALIFIED.fullmatch(tagged[1]) or _is_text(tagged[1], terminology)):
        return tagged[1], language
    return header.strip(), ""


def export_of(header: Sequence[str]) -> Export | None:
    keys = set(map(key, header))
    for row in rows("exports", "tables"):
        if keys.issuperset(map(key, several(row["known by"]))):
            return Export(row["export"], row["class"], row["separator"])
    return None


def meanings(name: str, terminology: Terminology, scopes: Sequence[str] = (ANY,)) -> list[Meaning]:
    """A user's own property comes first, then the usual headers of each scope, then the built-in terms."""
    if _QUALIFIED.fullmatch(name) and (statements := dublin_core_statements(name, "a", "")):
        return [Meaning(terms.concept(statements[0].property), dublin_core=name)]
    for form, is_numbered in _forms(key(name)):
        named = terminology.property_named(form)
        usual = next(filter(None, (_usual().get((scope, form)) for scope in scopes)), [])
        is_users = named is not None and built_in().property_named(form) != named
        found = [Meaning(named)] if named and (is_users or not usual) else usual
        if found and not (is_numbered and not _is_repeatable(found[0].property, terminology)):
            return [meaning for meaning in found if _may_be_loaded(meaning.property, terminology)]
    return []


def names_rows(property_: str, terminology: Terminology) -> bool:
    """Whether a column can say what its rows are about."""
    return property_ == ID or not {"name", "identifier"}.isdisjoint(terminology.above(property_))


def likeness(cells: Sequence[str], terminology: Terminology, mapped: Iterable[str] = ()) -> int:
    """How much a row looks like a header: by its known names, and then by its width."""
    wanted = set(map(key, mapped))
    filled = [cell for cell in cells if cell.strip()]
    known, names_them = 0, False
    for cell in filled:
        found = (
            meanings(untagged(cell, terminology)[0], terminology, (DOCUMENT, ANY)) if len(cell) < 99 else []
        )
        is_mapped = key(cell) in wanted
        known += is_mapped or bool(found)
        names_them |= is_mapped or any(names_rows(meaning.property, terminology) for meaning in found)
    return known * 1000 + min(len(filled), 999) if names_them else 0


def suggestions(header: str, terminology: Terminology, candidates: Sequence[str]) -> list[str]:
    """Of the properties spelt in `candidates`, those near the header or named by a word of it."""
    from rapidfuzz.distance.OSA import distance

    slips = 1 + len(header) // 12
    near = [name for name in nearest(header, candidates) if distance(name_key(name), key(header)) <= slips]
    near += [
        word for word in words(header) if word in candidates and terminology.property_named(word) == word
    ]
    found = (terminology.property_named(name) for name in near)
    return list(dict.fromkeys(spelling(property_) for property_ in found if property_))[:2]


def _forms(name: str) -> Iterator[tuple[str, bool]]:
    """A name, its singular, and those of `Author 2` without the number."""
    numbered = _NUMBERED.fullmatch(name)
    for form, is_numbered in [(name, False), *([(numbered[1], True)] if numbered else [])]:
        yield form, is_numbered
        if form.endswith("s"):
            yield form[:-1], is_numbered


def _is_text(name: str, terminology: Terminology) -> bool:
    found = [terminology.above(meaning.property) for meaning in meanings(name, terminology, (DOCUMENT, ANY))]
    return any(not {"name", "description", "subject", "term", "gloss"}.isdisjoint(line) for line in found)


def _is_repeatable(property_: str, terminology: Terminology) -> bool:
    repeatable = {"creator", "contributor", "subject", "genre_form", "identifier", "language", "variant_name"}
    return not repeatable.isdisjoint(terminology.above(property_))


def _may_be_loaded(property_: str, terminology: Terminology) -> bool:
    """The keys that loaders state for linking are not for a header to hit by chance."""
    return property_ != _NOT_LOADED and {"link_key", "stub"}.isdisjoint(terminology.above(property_))


@cache
def _usual() -> dict[tuple[str, str], list[Meaning]]:
    usual: dict[tuple[str, str], list[Meaning]] = {}
    for row in rows("headers", "tables"):
        meaning = Meaning(
            row["property"].replace("-", "_") if row["property"] != _NOT_LOADED else _NOT_LOADED,
            row["separator"].replace("space", " ") or None,
            re.compile(row["pattern"], re.DOTALL) if row["pattern"] else None,
            row["kind"],
        )
        for header in several(row["headers"]):
            usual.setdefault((row["for"], key(header)), []).append(meaning)
    return usual
