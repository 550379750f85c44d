"""The few ways in which Python values reach SQL."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, Protocol

import duckdb
import pyarrow as pa

Connection = duckdb.DuckDBPyConnection


class Result(Protocol):
    def fetchall(self) -> list[tuple[Any, ...]]: ...

    def fetchmany(self, size: int, /) -> list[tuple[Any, ...]]: ...


class BulkResult(Protocol):
    def to_arrow_table(self) -> pa.Table: ...


class Database(Protocol):
    """DuckDB or Spark. Whoever takes one only reads, in SQL that both know (see `_spark/spelling.py`)."""

    def execute(self, statement: str, /) -> Result: ...

    def sql(self, statement: str, /) -> BulkResult: ...

    def register(self, name: str, table: pa.Table, /) -> object: ...

    def unregister(self, name: str, /) -> object: ...

    def interrupt(self) -> None: ...


def literal(text: str) -> str:
    """The one way in which text becomes part of a statement."""
    quoted = "'" + text.replace("'", "''") + "'"
    return f"({quoted.replace(chr(0), _NUL_SPLICE)})" if "\0" in text else quoted


_NUL_SPLICE = "' || chr(0) || '"


def one_of(column: str, texts: Iterable[str]) -> str:
    listed = [literal(text) for text in texts]
    return f"{column} IN ({', '.join(listed)})" if listed else "false"


def text_table(columns: Sequence[str], rows: Iterable[Sequence[str | None]]) -> pa.Table:
    by_column = list(zip(*rows, strict=True)) or [()] * len(columns)
    arrays = [pa.array(values, pa.string()) for values in by_column]
    return pa.Table.from_arrays(arrays, names=list(columns))


@contextmanager
def registered(connection: Database, **tables: pa.Table) -> Iterator[None]:
    """Make Arrow tables readable by name for a while."""
    for name, table in tables.items():
        connection.register(name, table)
    try:
        yield
    finally:
        # In a failed transaction this fails too, and must not hide the first error.
        with suppress(duckdb.Error):
            for name in tables:
                connection.unregister(name)
