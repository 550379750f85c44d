"""Parquet files and DataFrames: tables of typed columns, whose text is taken exactly."""

import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import pyarrow as pa
import pyarrow.compute as pc

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Rejected
from efrbr.loaders.source import InputFile
from efrbr.loaders.tables.cells import CellError, cell_text, float_text
from efrbr.loaders.tables.rows import BLOCK_ROWS, Block, HeaderTest, Table, count_from, labels

if TYPE_CHECKING:
    import pandas as pd

_PANDAS_ROW_NUMBERS = re.compile(r"__index_level_\d+__")

Column = tuple[pa.Array, dict[int, str]]
"""The texts of a column, and by position what is wrong with the cells that have none."""


def is_parquet(file: InputFile) -> bool:
    # The magic is followed by a binary header, unlike a column that is named PAR1.
    head = file.head(5)
    return head.startswith(b"PAR1") and head[4:] < b" " and head[4:] not in (b"\t", b"\r", b"\n")


def read_parquet(file: InputFile) -> Iterator[Table]:
    from pyarrow import parquet

    def damaged(error: Exception) -> LoadError:
        return LoadError(f"{file.path}: the Parquet file is damaged or cut short ({error})")

    def slices() -> Iterator[list[Column]]:
        try:
            for batch in reader.iter_batches(BLOCK_ROWS):
                yield [_from_arrow(batch.column(place)) for place in kept]
        except (pa.ArrowException, OSError, OverflowError) as error:
            raise damaged(error) from error

    with file.open() as stream:
        try:
            # Parquet is read from its end, and gzip cannot go back without starting again.
            seekable = stream if isinstance(stream, io.BufferedReader) else pa.BufferReader(stream.read())
            reader = parquet.ParquetFile(seekable)
            names = reader.schema_arrow.names
        except (pa.ArrowException, OSError) as error:
            raise damaged(error) from error
        kept = [place for place, name in enumerate(names) if not _PANDAS_ROW_NUMBERS.fullmatch(name)]
        header = [names[place] for place in kept]
        yield Table(header, _blocks(slices(), header))


def read_frame(frame: "pd.DataFrame", is_header: HeaderTest) -> Table:
    """The index counts as columns only if the header is not the expected one without it."""
    if any(frame.index.names) and not is_header([str(name) for name in frame.columns]):
        frame = frame.reset_index(allow_duplicates=True)
    header = [str(name) for name in frame.columns]
    slices = (
        [_from_series(series) for _, series in frame.iloc[start : start + BLOCK_ROWS].items()]
        for start in range(0, len(frame), BLOCK_ROWS)
    )
    return Table(header, _blocks(slices, header))


def _blocks(slices: Iterable[list[Column]], header: Sequence[str]) -> Iterator[Block | Rejected]:
    first = 1
    for columns in slices:
        length = len(columns[0][0])
        block = Block(labels("row", count_from(first, length)), [texts for texts, _ in columns])
        causes = {
            position: f"the cell under '{name}' {fault}"
            for name, (_, faults) in zip(header, columns, strict=True)
            for position, fault in faults.items()
        }
        for position in sorted(causes):
            yield Rejected(f"row {first + position}", causes[position])
        yield block.filter(pa.array([place not in causes for place in range(length)])) if causes else block
        first += length


def _from_arrow(column: pa.Array) -> Column:
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    kind = column.type
    if pa.types.is_floating(kind):
        # Widening a float32 to Python's float would turn 3.7 into 3.700000047683716.
        return _from_values(column.cast(pa.string()).fill_null("nan").to_pylist(), float_text)
    if kind in (pa.string(), pa.large_string(), pa.string_view()) or pa.types.is_integer(kind):
        texts = column.cast(pa.string())
        try:
            texts.validate(full=True)
        except pa.ArrowInvalid:
            return _from_values(texts.cast(pa.binary()).to_pylist(), cell_text)
        return texts.fill_null(""), {}
    if pa.types.is_date(kind):  # Python has no dates before the year 1
        return column.cast(pa.string()).fill_null(""), {}
    if pa.types.is_timestamp(kind) and not kind.tz:
        texts = pc.replace_substring_regex(column.cast(pa.string()), r"(?: 00:00:00)?(?:\.0+)?$", "")
        return pc.replace_substring(texts, " ", "T").fill_null(""), {}
    if pa.types.is_list(kind) and kind.value_type == pa.float32():
        column = column.cast(pa.list_(pa.string())).cast(pa.list_(pa.float64()))
    return _from_values(column.to_pylist(), cell_text)


def _from_series(series: "pd.Series[Any]") -> Column:
    import numpy as np
    import pandas as pd

    def text(value: object) -> str:
        if value is pd.NA or value is pd.NaT:
            return ""
        if isinstance(value, np.floating):
            return float_text(str(value))
        if isinstance(value, np.datetime64):
            return "" if np.isnat(value) else str(np.datetime_as_string(value, "auto"))
        if isinstance(value, pd.Period):
            return str(value)
        return cell_text(value.item() if isinstance(value, np.generic) else value)

    # Arrow would bring mixed objects to one type, and so round a long integer that stands among floats.
    if pd.api.types.infer_dtype(series) == "string" or series.dtype.kind in "iufM":
        try:
            array = pa.array(series, from_pandas=True)
        except (pa.ArrowException, UnicodeError, TypeError):
            pass
        else:
            return _from_arrow(array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array)
    return _from_values(series.tolist(), text, (list, tuple, set, frozenset, np.ndarray))


def _from_values(
    values: list[Any], text: Callable[[Any], str], list_types: tuple[type, ...] = (list,)
) -> Column:
    has_lists = any(isinstance(value, list_types) for value in values)
    cells: list[str | list[str] | None] = []
    faults = {}
    for position, value in enumerate(values):
        try:
            if has_lists:
                items: Any = value if isinstance(value, list_types) else [value]
                cells.append([item for item in map(text, items) if item] or [""])
            else:
                cells.append(text(value))
        except CellError as error:
            cells.append(None)
            faults[position] = str(error)
    return pa.array(cells, pa.list_(pa.string()) if has_lists else pa.string()), faults
