"""Results for a terminal, a spreadsheet or another program."""

import csv
import json
import re
import sys
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TypeAlias

from rich.cells import cell_len

from efrbr.loaders.cell_guard import guard_cell

if TYPE_CHECKING:
    import pandas as pd

Table: TypeAlias = "pd.DataFrame | dict[str, list[Any]]"

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def records(table: Table) -> list[dict[str, Any]]:
    columns = {str(name): list(map(_plain, _cells(column))) for name, column in table.items()}
    return [{name: cells[row] for name, cells in columns.items()} for row in range(row_count(table))]


def row_count(table: Table) -> int:
    return max(map(len, table.values())) if isinstance(table, dict) else len(table)


def _cells(column: Any) -> list[Any]:
    if isinstance(column, list):
        return column
    return [
        None if is_missing else cell for cell, is_missing in zip(column.tolist(), column.isna(), strict=True)
    ]


def _plain(cell: Any) -> Any:
    if isinstance(cell, list):
        return list(map(_plain, cell))
    if isinstance(cell, float) and cell.is_integer():
        return int(Decimal(str(cell)))
    return cell.isoformat() if isinstance(cell, datetime) else cell


def as_json(value: Any) -> str:
    """`json` would round a Decimal, or refuse it."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{as_json(key)}: {as_json(part)}" for key, part in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(as_json, value)) + "]"
    return format(value, "f") if isinstance(value, Decimal) else json.dumps(value, ensure_ascii=False)


def cell_text(cell: Any) -> str:
    if isinstance(cell, list):
        return " | ".join(map(cell_text, cell))
    if isinstance(cell, (float, Decimal)):
        return format(Decimal(str(cell)), "f")
    return "" if cell is None else str(cell)


def print_csv(table: Table) -> None:
    writer = csv.writer(sys.stdout)
    writer.writerow(map(guard_cell, map(str, table)))
    writer.writerows([guard_cell(cell_text(cell)) for cell in row.values()] for row in records(table))


def printable(text: str) -> str:
    """A catalogue's text must not steer the terminal."""
    return _CONTROL.sub(lambda character: " " if character[0].isspace() else "", text)


def print_table(table: Table) -> None:
    rows = [
        list(map(str, table)),
        *([printable(cell_text(c)) for c in row.values()] for row in records(table)),
    ]
    # One long title should not push every other row apart. It is never cut.
    widths = [min(60, max(map(cell_len, column))) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    for row in rows:
        print(
            "  ".join(
                cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)
            ).rstrip()
        )


def tell(message: object) -> None:
    print("\n".join(map(printable, str(message).split("\n"))), file=sys.stderr)
