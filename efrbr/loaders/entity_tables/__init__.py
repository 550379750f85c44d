"""Tables with a row per entity and a column per property: exports, and people's own spreadsheets.

`columns` decides what each header means, helped by a user's `mapping`. `records` then reads the rows.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Note, Record, Rejected
from efrbr.kb.terminology import Terminology, built_in
from efrbr.loaders import tables
from efrbr.loaders.entity_tables import headers
from efrbr.loaders.entity_tables.mapping import Mappings, MappingSource, read_mappings
from efrbr.loaders.entity_tables.plan import UnfitTableError, make_plan
from efrbr.loaders.entity_tables.records import RowReader
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables import columnar, delimited
from efrbr.loaders.tables.rows import Reading, Table

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["MappingSource", "read", "read_frame", "recognises"]


def recognises(file: InputFile) -> bool:
    """Whether the content is a table. A fact table is one too, so ask `tables.is_fact_table` first."""
    return tables.recognises(file) or delimited.is_delimited(
        file, lambda cells: headers.likeness(cells, built_in())
    )


def read(
    file: InputFile,
    terminology: Terminology,
    mapping: MappingSource | None = None,
    encoding: str | None = None,
) -> Iterator[Record | Rejected | Note]:
    mappings = read_mappings(mapping)
    name = file.path.name
    mapped = mappings.column_names()
    reading = Reading(
        lambda cells: headers.likeness(cells, terminology, mapped),
        encoding,
        names=lambda sheet: mappings.of_table(name, sheet).header,
        is_lenient=True,
    )
    found = tables.read_tables(file, reading)
    if columnar.is_parquet(file):
        found = (_renamed(table, reading.names(""), str(file.path)) for table in found)
    yield from _read_tables(found, str(file.path), name, terminology, mappings)


def read_frame(
    frame: "pd.DataFrame", name: str, terminology: Terminology, mapping: MappingSource | None = None
) -> Iterator[Record | Rejected | Note]:
    """A named index counts as columns."""
    mappings = read_mappings(mapping)
    table = _renamed(columnar.read_frame(frame, lambda _: False), mappings.of_table(name).header, name)
    yield from _read_tables([table], name, name, terminology, mappings)


def _renamed(table: Table, names: Sequence[str], source: str) -> Table:
    if names and len(names) != len(table.header):
        raise LoadError(
            f"{source}: it has {len(table.header)} columns, but the mapping's header names {len(names)}"
        )
    return Table(list(names) or table.header, table.body)


def _read_tables(
    found: Iterable[Table], source: str, name: str, terminology: Terminology, mappings: Mappings
) -> Iterator[Record | Rejected | Note]:
    reader = RowReader(terminology)
    skipped = {}
    is_any_read = False
    for table in found:
        mapping = mappings.of_table(name, table.sheet)
        try:
            plan = make_plan(table.header, mapping, terminology)
        except UnfitTableError as error:
            skipped[table.sheet] = str(error)
            continue
        is_any_read = True
        if mappings.by_pattern and not mapping.origin:
            yield Note(
                table.sheet, f"no pattern in {mappings.origin} fits it, so its headers alone were used"
            )
        yield from reader.read(table, plan)
    if not is_any_read:
        causes = [f"sheet '{sheet}': {cause}" if sheet else cause for sheet, cause in skipped.items()]
        raise LoadError(f"{source}: " + ("\n".join(causes) or "the table is empty"))
    for sheet, cause in skipped.items():
        yield Note(sheet, f"the sheet was skipped: {cause.splitlines()[0]}")
