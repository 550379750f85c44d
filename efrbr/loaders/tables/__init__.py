"""Tables: delimited text, spreadsheets, Parquet and DataFrames.

`delimited`, `spreadsheet` and `columnar` read any table as rows of text. `fact_table` makes facts of them.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from efrbr.kb.facts import FactBatch, Note, Rejected
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import columnar, delimited, fact_table, spreadsheet
from efrbr.loaders.tables.rows import Reading, Table
from efrbr.loaders.tables.writer import write

if TYPE_CHECKING:
    import pandas as pd

__all__ = [
    "is_fact_frame",
    "is_fact_table",
    "read",
    "read_frame",
    "read_tables",
    "recognises",
    "write",
]


def recognises(file: InputFile) -> bool:
    """Whether the content is a table of some kind, be it a fact table or not."""
    return (
        columnar.is_parquet(file)
        or spreadsheet.is_spreadsheet(file)
        or delimited.is_delimited(file, fact_table.is_header)
    )


def is_fact_table(file: InputFile) -> bool:
    """Whether a table, or a sheet of it, has the header of a fact table or a near miss of that."""
    return any(fact_table.likeness(table.header) for table in read_tables(file, Reading(fact_table.likeness)))


def is_fact_frame(frame: "pd.DataFrame") -> bool:
    columns = [str(name) for name in frame.columns]
    index = [str(name) for name in frame.index.names if name]
    return bool(fact_table.likeness(columns) or fact_table.likeness(index + columns))


def read_tables(file: InputFile, reading: Reading) -> Iterator[Table]:
    """The tables of a file as rows of text, whatever they mean."""
    if columnar.is_parquet(file):
        return columnar.read_parquet(file)
    return (
        spreadsheet.read(file, reading) if spreadsheet.is_spreadsheet(file) else delimited.read(file, reading)
    )


def read(file: InputFile, encoding: str | None = None) -> Iterator[FactBatch | Rejected | Note]:
    """The facts of a fact table. Any other table is a `LoadError`."""
    return fact_table.read(read_tables(file, Reading(fact_table.likeness, encoding)), str(file.path))


def read_frame(frame: "pd.DataFrame", name: str) -> Iterator[FactBatch | Rejected | Note]:
    """The facts of a DataFrame, which errors call `name`."""
    return fact_table.read([columnar.read_frame(frame, fact_table.is_header)], name)
