"""Results for a terminal, a spreadsheet or another program."""

import csv
import json
import re
import sys
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from typing import Any

import pandas as pd
from rich.cells import cell_len

from efrbr.loaders.tables import guard_cell

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    columns = {str(name): list(map(_plain, frame[name].tolist())) for name in frame}
    return [{name: cells[row] for name, cells in columns.items()} for row in range(len(frame))]


def _plain(cell: Any) -> Any:
    if isinstance(cell, list):
        return list(map(_plain, cell))
    if not isinstance(cell, dict) and pd.isna(cell):
        return None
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


def print_csv(frame: pd.DataFrame) -> None:
    writer = csv.writer(sys.stdout)
    writer.writerow(map(guard_cell, map(str, frame.columns)))
    writer.writerows([guard_cell(cell_text(cell)) for cell in row.values()] for row in records(frame))


def printable(text: str) -> str:
    """A catalogue's text must not steer the terminal."""
    return _CONTROL.sub(lambda character: " " if character[0].isspace() else "", text)


def print_table(frame: pd.DataFrame) -> None:
    rows = [
        list(map(str, frame.columns)),
        *([printable(cell_text(c)) for c in row.values()] for row in records(frame)),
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
