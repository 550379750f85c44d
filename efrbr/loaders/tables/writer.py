"""Facts as a fact table that reads back to the same facts."""

import gzip
import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from io import BufferedIOBase
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from efrbr.kb.errors import Error
from efrbr.loaders.tables.fact_table import FACT_COLUMNS, column_name
from efrbr.loaders.tables.guard import guard_column

_SPREADSHEETS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def write(batches: Iterable[pa.RecordBatch], qualifier_names: Sequence[str], path: Path, suffix: str) -> None:
    """Write batches of subject, property, value and qualifiers as TSV or Parquet by `suffix`, else as CSV."""
    kind = suffix.lower().removesuffix(".gz")
    if kind in _SPREADSHEETS:
        raise Error(f"cannot write a {kind} workbook: export to .csv, which any spreadsheet opens")
    header = [*FACT_COLUMNS, *qualifier_names]
    names = [column_name(cell) for cell in header]
    for qualifier in qualifier_names:
        if not column_name(qualifier) or names.count(column_name(qualifier)) > 1:
            raise Error(f"cannot write the qualifier '{qualifier}': a column needs a name of its own")
    slices = (_columns(batch, qualifier_names) for batch in batches if batch.num_rows)
    with ExitStack() as stack:
        stream: BufferedIOBase = stack.enter_context(path.open("wb"))
        if suffix.lower().endswith(".gz"):
            # With no name or time in it, the same facts give the same bytes.
            stream = stack.enter_context(gzip.GzipFile("", "wb", 6, stream, mtime=0))
        if kind == ".parquet":
            _write_parquet(stream, header, slices)
        else:
            separator = "\t" if kind == ".tsv" else ","
            stream.write(_lines([pa.array([name]) for name in header], separator))
            for columns in slices:
                stream.write(_lines(columns, separator))


def _columns(batch: pa.RecordBatch, qualifier_names: Sequence[str]) -> list[pa.Array]:
    coded = batch.column("qualifiers").cast(pa.string()).dictionary_encode()
    distinct = [json.loads(text) for text in coded.dictionary.to_pylist()]
    if unlisted := {name for qualifiers in distinct for name in qualifiers} - set(qualifier_names):
        raise Error(f"cannot write the qualifier '{min(unlisted)}': it has no column")
    return [batch.column(name).cast(pa.string()) for name in FACT_COLUMNS] + [
        pa.array([qualifiers.get(name) for qualifiers in distinct], pa.string()).take(coded.indices)
        for name in qualifier_names
    ]


def _write_parquet(stream: BufferedIOBase, header: Sequence[str], slices: Iterator[list[pa.Array]]) -> None:
    from pyarrow import parquet

    schema = pa.schema([(name, pa.string()) for name in header])
    with parquet.ParquetWriter(stream, schema, compression="zstd") as writer:
        for columns in slices:
            writer.write_batch(pa.RecordBatch.from_arrays(columns, schema=schema))


def _lines(columns: Sequence[pa.Array], separator: str) -> pa.Buffer:
    cells = [_quoted(guard_column(column.fill_null("")), separator) for column in columns]
    lines = pc.binary_join_element_wise(pc.binary_join_element_wise(*cells, separator), "", "\n")
    return pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "")[0].as_buffer()


def _quoted(cells: pa.Array, separator: str) -> pa.Array:
    needs_quotes = pc.match_substring_regex(cells, f'["\r\n{separator}]')
    if not needs_quotes.true_count:
        return cells
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(cells, '"', '""'), '"', "")
    return pc.if_else(needs_quotes, quoted, cells)
