"""A column with one of its meanings, and the values in its cells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from efrbr.kb.terminology import Kind, Terminology
from efrbr.loaders.entity_tables.headers import Meaning
from efrbr.loaders.marc.tables import rows

Cell = str | list[str]

_BARS = re.compile(r"\|")
_DOUBLE_BARS = re.compile(r"\|\|")
# Not the semicolon in "Paris (France ; Texas)" or in "&amp;".
_SEMICOLONS = re.compile(r"(?<!&amp)(?<!&lt)(?<!&gt)(?<!&quot);(?![^()]{0,200}\))")
_AFTER_NUMBERS = re.compile(r"[|;]|,\s+|(?<=[\dXx-]{9}),")


@dataclass(frozen=True)
class IdTemplate:
    """Texts, and the places of the columns whose cells go between them."""

    parts: tuple[str | int, ...]

    @property
    def places(self) -> list[int]:
        return [part for part in self.parts if isinstance(part, int)]

    def fill(self, cells: Sequence[Cell], place: int = -1, value: str = "") -> str:
        """Empty if a cell is. `value` stands in for the cell at `place`, which may hold several."""
        texts = [p if isinstance(p, str) else value if p == place else text_of(cells[p]) for p in self.parts]
        return "".join(texts) if all(texts) else ""


@dataclass(frozen=True)
class Column:
    """`is_mapped` says that the user gave this meaning, so that it holds whatever the class of the row."""

    place: int
    header: str
    meaning: Meaning
    separators: tuple[re.Pattern[str], ...] = ()
    language: str = ""
    class_name: str = ""
    link: IdTemplate | None = None
    is_mapped: bool = False

    def values(self, cell: Cell) -> list[str]:
        """A cell is split by the first separator that it has. A list is split already."""
        if isinstance(cell, str):
            separator = next((each for each in self.separators if each.search(cell)), None)
            cell = [part.strip() for part in separator.split(cell)] if separator else [cell]
        if pattern := self.meaning.pattern:
            cell = [found[pattern.groups] for value in cell if (found := pattern.fullmatch(value))]
        return [value for value in cell if value]


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else "|".join(cell)


def separators(
    meaning: Meaning, of_table: str | None, terminology: Terminology
) -> tuple[re.Pattern[str], ...]:
    """What parts the values in a cell: the column's own separator, the table's, or the usual ones."""
    if meaning.separator is not None:
        return _exactly(meaning.separator)
    if meaning.dublin_core:
        return _exactly("||" if of_table is None else of_table)
    property_ = meaning.property
    line = terminology.above(property_)
    is_prose = property_ in ("name", "title", "copyright") or {"description", "title"} & set(line)
    if is_prose or terminology.is_single_valued(property_) or property_ == "id":
        return ()
    is_address = property_ in ("url", "related_url", "doi")
    is_host = property_ in ("in_series", "presented_at") or meaning.kind
    if of_table is not None:
        return () if (is_address or is_host) and of_table == ";" else _exactly(of_table)
    if is_address or is_host:
        return (_BARS,)
    if property_ in ("isbn", "issn"):
        return (_AFTER_NUMBERS,)
    is_listed = terminology.kind(property_) in (Kind.THING, Kind.CONCEPT)
    is_listed |= not {"identifier", "variant_name", "class_number", "term"}.isdisjoint(line)
    return (_BARS, _SEMICOLONS) if is_listed else (_DOUBLE_BARS,)


@cache
def placeholders() -> frozenset[str]:
    """What programs write in a cell that has no value."""
    return frozenset(row["placeholder"] for row in rows("placeholders", "tables"))


def _exactly(separator: str) -> tuple[re.Pattern[str], ...]:
    if separator == ";":
        return (_SEMICOLONS,)
    return (re.compile(re.escape(separator)),) if separator else ()
