"""Tables: delimited text, spreadsheets, Parquet and DataFrames.

`delimited`, `spreadsheet` and `columnar` read any table as rows of text. `fact_table` makes facts of them.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from efrbr.kb.facts import FactBatch, Note, Rejected
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import columnar, delimited, fact_table, spreadsheet
from efrbr.loaders.tables.guard import guard_cell
from efrbr.loaders.tables.writer import write

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["guard_cell", "read", "read_frame", "recognises", "write"]


def recognises(file: InputFile) -> bool:
    """Whether the content is a table of some kind, be it a fact table or not."""
    return (
        columnar.is_parquet(file)
        or spreadsheet.is_spreadsheet(file)
        or delimited.is_delimited(file, fact_table.is_header)
    )


def read(file: InputFile) -> Iterator[FactBatch | Rejected | Note]:
    """The facts of a fact table. Any other table is a `LoadError`."""
    if columnar.is_parquet(file):
        tables = columnar.read_parquet(file)
    elif spreadsheet.is_spreadsheet(file):
        tables = spreadsheet.read(file, fact_table.is_header)
    else:
        tables = delimited.read(file, fact_table.is_header)
    return fact_table.read(tables, str(file.path))


def read_frame(frame: "pd.DataFrame", name: str) -> Iterator[FactBatch | Rejected | Note]:
    """The facts of a DataFrame, which errors call `name`."""
    return fact_table.read([columnar.read_frame(frame, fact_table.is_header)], name)
