"""Which of a table's first rows is its header, and what stands above it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from typing import NamedTuple

from efrbr.kb.facts import Note, Rejected
from efrbr.loaders.cell_guard import unguard_cell
from efrbr.loaders.tables.rows import NumberedRow, Reading, excerpt, is_blank, is_rule

HEADER_SEARCH_ROWS = 20


class Top(NamedTuple):
    """`below` has the rows after the header that were read to find it, bar blank ones."""

    header: list[str]
    remarks: list[Rejected | Note]
    below: list[NumberedRow | Rejected]


def read_top(
    rows: Iterator[NumberedRow | Rejected], reading: Reading, unit: str, sheet: str = ""
) -> Top | None:
    """Read some rows and find the header among them, or None if there are none.

    It is the first of those most like the expected header, or, if none is at all, the first of the fullest.
    """
    not_blank = (row for row in rows if isinstance(row, Rejected) or not is_blank(row[1]))
    seen = list(islice(not_blank, HEADER_SEARCH_ROWS))
    cells = {place: row[1] for place, row in enumerate(seen) if not isinstance(row, Rejected)}
    if not cells:
        return None
    if names := reading.names(sheet):
        start = len(list(takewhile(lambda place: _is_title(cells.get(place), names), range(len(seen)))))
        return Top(list(names), _skipped(seen[:start], unit, "table"), seen[start:])
    if reading.is_lenient and (top := _markdown_top(seen, cells, unit)):
        return top
    likeness = {place: reading.is_header(row) for place, row in cells.items()}
    if not any(likeness.values()):
        likeness = {place: _count_filled(row) for place, row in cells.items()}
    place = max(likeness, key=likeness.__getitem__)
    header = [unguard_cell(cell.strip()) for cell in cells[place]]
    return Top(header, _skipped(seen[:place], unit, "header"), seen[place + 1 :])


def _is_title(cells: list[str] | None, names: Sequence[str]) -> bool:
    return cells is not None and len(names) > 2 and _count_filled(cells) == 1


def _count_filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _markdown_top(seen: list[NumberedRow | Rejected], cells: dict[int, list[str]], unit: str) -> Top | None:
    """A Markdown header above rows that have another separator."""
    for place, row in cells.items():
        if (
            _count_filled(row) == 1
            and "|" in row[0]
            and not is_rule(row)
            and is_rule(cells.get(place + 1, []))
        ):
            header = [name.strip(" \t*_`") for name in row[0].strip().strip("|").split("|")]
            remarks = _skipped(seen[:place], unit, "header")
            body = [row for later, row in cells.items() if later > place + 1]
            if (link := _spare_link_column(body, len(header))) is not None:
                header.insert(link, "URL")
                remarks.append(
                    Note("", f"the Markdown header lacks column {link + 1}, which was read as 'URL'")
                )
            return Top(header, remarks, seen[place + 2 :])
    return None


def _spare_link_column(rows: list[list[str]], named: int) -> int | None:
    """A Markdown link is one cell, but its text and its address are two once they are exported."""
    if not rows or Counter(map(len, rows)).most_common(1)[0][0] != named + 1:
        return None
    columns = zip(*(row for row in rows if len(row) == named + 1), strict=True)
    links = [
        place
        for place, column in enumerate(columns)
        if all(cell.strip().startswith(("http://", "https://")) for cell in column)
    ]
    return links[0] if len(links) == 1 else None


def _skipped(rows: list[NumberedRow | Rejected], unit: str, below: str) -> list[Rejected | Note]:
    return [
        row
        if isinstance(row, Rejected)
        else Note(
            f"{unit} {row[0]}", f"skipped, since it is above the {below}: {excerpt(' '.join(row[1]).strip())}"
        )
        for row in rows
    ]
