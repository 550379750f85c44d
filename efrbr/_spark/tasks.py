"""The embedded engine's own code for typing facts and reading values, on a part of the rows at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache

import duckdb
import pyarrow as pa

from efrbr.kb.headings import write_headings
from efrbr.kb.inputs import Signature, WriteRelation, write_inputs, write_values
from efrbr.kb.sql import Connection, text_table
from efrbr.kb.stated import kept_as_text
from efrbr.kb.store_files import OFFLINE
from efrbr.kb.vocabulary import Vocabulary
from efrbr.loaders import models

Work = Callable[[pa.Table], Mapping[str, pa.Table]]
"""From a table of texts to tables of texts, by kind."""
NOTES = "notes"


def in_batches(
    work: Work, kinds: Sequence[str], width: int, most_rows: int | None, batches: Iterable[pa.RecordBatch]
) -> Iterator[pa.RecordBatch]:
    """An executor's task. All kinds leave in one table, with the kind's number first."""
    for part in _gathered(batches, most_rows):
        found = work(part)
        for number, kind in enumerate(kinds):
            rows = found[kind].num_rows
            own = [column.cast(pa.string()) for column in found[kind].columns]
            filled = [*own, *[pa.nulls(rows, pa.string())] * (width - len(own))]
            numbers = pa.repeat(pa.scalar(number, pa.int32()), rows)
            names = ["kind", *(f"c{n}" for n in range(width))]
            yield from pa.table([numbers, *filled], names=names).to_batches(50_000)


def _gathered(batches: Iterable[pa.RecordBatch], most_rows: int | None) -> Iterator[pa.Table]:
    waiting = []
    for batch in batches:
        waiting.append(batch)
        if most_rows and sum(map(len, waiting)) >= most_rows:
            yield pa.Table.from_batches(waiting)
            waiting = []
    if waiting:
        yield pa.Table.from_batches(waiting)


@lru_cache(maxsize=1)
def vocabulary_of(text: str) -> Vocabulary:
    return Vocabulary.from_json(text)


def rows_of(table: pa.Table) -> list[tuple[str, ...]]:
    return list(zip(*(column.to_pylist() for column in table.columns), strict=True))


def as_table(rows: Iterable[Sequence[str | None]], arity: int) -> pa.Table:
    return text_table([f"c{n}" for n in range(arity)], rows)


@contextmanager
def _scratch(**tables: pa.Table) -> Iterator[tuple[Connection, WriteRelation, dict[str, pa.Table]]]:
    written: dict[str, pa.Table] = {}
    with duckdb.connect(config={**OFFLINE, "threads": 1, "temp_directory": ""}) as connection:
        for name, table in tables.items():
            connection.register(name, table)

        def write(signature: Signature, select: str) -> None:
            written[signature[0]] = connection.sql(select).to_arrow_table()

        yield connection, write, written


def typed(vocabulary: str, noted: Sequence[str], facts: pa.Table) -> dict[str, pa.Table]:
    """With notes on the values of the `noted` sources that were kept as text: source, record, message."""
    with _scratch(facts=facts, sources=text_table(["id", "name"], zip(noted, noted, strict=True))) as scratch:
        connection, write, written = scratch
        unread = write_inputs(connection, vocabulary_of(vocabulary), write, with_built_in=False)
        notes = [(source, note.label, note.message) for source, note in kept_as_text(connection, unread)]
    return written | {NOTES: as_table(notes, 3)}


def values(vocabulary: str, rows: pa.Table) -> dict[str, pa.Table]:
    """The rows are facts, and the values of qualifiers, which have no property."""
    with _scratch(found=rows) as (connection, write, written):
        facts, qualifiers = "(FROM found WHERE c1 != '')", "(SELECT c2 AS c5 FROM found WHERE c1 = '')"
        write_values(connection, vocabulary_of(vocabulary), facts, qualifiers, write)
    return written


def headings(rows: pa.Table) -> dict[str, pa.Table]:
    with _scratch(found=rows) as (connection, write, written):
        write_headings(connection, "found", write)
    return written


def readings(
    vocabulary: str, request: str, arities: Mapping[str, int], rows: pa.Table
) -> dict[str, pa.Table]:
    found = models.read(request, rows_of(rows), vocabulary_of(vocabulary))
    return {name: as_table(found[name], arity) for name, arity in arities.items()}
