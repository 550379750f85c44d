"""The three layouts of GeoNames' files, which have no header, and their lines as rows."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from efrbr.loaders.marc.tables import rows
from efrbr.loaders.tables.rows import excerpt

Row = dict[str, str]

_NOT_MAPPED = "-"
_SAMPLE_LINES = 20
# In a whole line of the dump that has lost tabs, only these first cells show by their shapes where they are.
_SURE_CELLS = 9
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_DEGREES = r"-?\d{1,3}(?:[.,]\d+)?(?:[eE]-\d+)?"
# The cells that tell a layout, and without which a row cannot be placed.
_SHAPES = {
    "dump": {
        "geonameid": r"\d+",
        "latitude": _DEGREES,
        "longitude": _DEGREES,
        "feature class": "[A-Z]?",
        "country code": "(?:[A-Z]{2})?",
        "population": r"-?\d*",
    },
    "divisions": {"code": r"[A-Z]{2}(?:\.[^.]*){1,2}", "geonameid": r"\d+"},
    "countries": {
        "ISO": "[A-Z]{2}",
        "ISO3": "[A-Z]{3}",
        "ISO-Numeric": r"\d*",
        "Continent": "AF|AS|EU|NA|SA|OC|AN",
        "geonameid": r"\d*",
    },
}
# GeoNames quotes nothing, but a spreadsheet that saved the file did.
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')


class RowError(Exception):
    """A line is not a row of its layout."""


class Column(NamedTuple):
    name: str
    property: str
    separator: str
    unknown: str
    """What GeoNames writes where it has no value."""


@dataclass(frozen=True)
class Layout:
    name: str
    columns: tuple[Column, ...]

    @cached_property
    def mapped(self) -> list[Column]:
        return [column for column in self.columns if column.property not in ("", _NOT_MAPPED)]

    @cached_property
    def unmapped(self) -> list[Column]:
        return [column for column in self.columns if column.property == _NOT_MAPPED]

    def row(self, line: bytes, notes: list[str]) -> Row | None:
        """A line's cells by column, or None for a blank line, a comment or a header."""
        try:
            text = unicodedata.normalize("NFC", line.decode())
        except UnicodeDecodeError:
            raise RowError("has bytes that are not valid in the file's encoding") from None
        if _is_comment(text):
            return None
        if "\0" in text:
            raise RowError("has a NUL character")
        cells = [cell.strip() for cell in text.split("\t")]
        if '"' in text:
            cells = [found[1].replace('""', '"') if (found := _QUOTED.fullmatch(c)) else c for c in cells]
        if cells[0].lower() == self.columns[0].name.lower():
            return None
        width = len(self.columns)
        if self.name == "dump" and _SURE_CELLS < len(cells) < width and _DAY.fullmatch(cells[-1]):
            notes.append(f"has {len(cells)} cells, not {width}, and was read only up to its country code")
            cells = cells[:_SURE_CELLS] + [""] * (width - _SURE_CELLS)
        # Editors trim the tabs before empty cells at the end of a line, which only countries have.
        if any(cells[width:]) or len(cells) < width - 3 * (self.name == "countries"):
            raise RowError(f"has {len(cells)} cells, but a row of this GeoNames table has {width}")
        row = {column.name: cell for column, cell in zip(self.columns, [*cells, "", "", ""], strict=False)}
        for name, shape in _SHAPES[self.name].items():
            if not re.fullmatch(shape, row[name]):
                raise RowError(f"has {excerpt(row[name])} as its {name}")
        return row

    def fits(self, line: bytes) -> bool:
        try:
            return self.row(line, []) is not None
        except RowError:
            return False


def layout_of(head: bytes) -> Layout | None:
    """The layout of at least half of the first lines. A header that is not GeoNames' own rules it out."""
    lines = [line for line in head.splitlines() if not _is_comment(line.decode())][:_SAMPLE_LINES]
    for layout in _layouts():
        fitting = sum(map(layout.fits, lines))
        if fitting and fitting >= len(lines) / 2 and not _is_other_header(lines[0], layout):
            return layout
    return None


def _is_other_header(line: bytes, layout: Layout) -> bool:
    cells = line.decode().lower().split("\t")
    is_own = cells[0].strip('" ') == layout.columns[0].name.lower() and b"geoname" in line.lower()
    return layout.name == "divisions" and len(cells) > 1 and not is_own and not re.search(rb"\t\"?\d", line)


def _is_comment(line: str) -> bool:
    return line.lstrip(' \t"')[:1] in ("", "#")


@cache
def _layouts() -> list[Layout]:
    table = rows("columns", "geonames")
    return [
        Layout(
            name,
            tuple(
                Column(row["column"], row["property"], row["separator"], row["unknown"])
                for row in table
                if row["table"] == name
            ),
        )
        for name in _SHAPES
    ]
