"""An executor's part of a load: the loaders, on one file at a time."""

import json
import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa

from efrbr._loading import passed_over
from efrbr._spark.folder import is_address
from efrbr._spark.tasks import vocabulary_of
from efrbr.kb.errors import LoadError
from efrbr.kb.facts import BATCH_SCHEMA, stopping
from efrbr.kb.ingest import Account, batches
from efrbr.kb.sql import text_table
from efrbr.kb.terminology import Terminology
from efrbr.loaders import formats, locations
from efrbr.loaders.source import InputFile, LoadOptions
from efrbr.reasoning.packs import fingerprint

FACTS, REJECTED, WARNING, ACCOUNT, FAILED, WAITS = (
    "facts",
    "rejected",
    "warning",
    "account",
    "failed",
    "waits",
)
"""The kinds of row. All but facts have their text as `value`."""
ROWS_PER_SOURCE = 2**36


class Input(NamedTuple):
    id: int
    name: str
    place: str
    """A path, `example:NAME`, or an address from which Spark brings the content."""
    folder: str | None


class _NeedsTerminologyError(Exception):
    pass


@dataclass
class Reading:
    inputs: Sequence[Input]
    options: LoadOptions
    vocabulary: str | None
    """Without it, a file that needs the terminology waits."""
    fingerprint: str

    def __call__(self, tasks: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        # Spark has given this task one core.
        os.environ.setdefault("EFRBR_WORKERS", "0")
        paths = [each for each in self.inputs if not is_address(each.place)]
        by_place = {each.place: each for each in self.inputs}
        for task in (task for batch in tasks for task in batch.to_pylist()):
            given = by_place[task["path"]] if task["path"] else paths[task["id"]]
            try:
                yield from self._read(given, task["content"])
            except _NeedsTerminologyError:
                yield from _remarks(given.id, WAITS, [("", "")])
            except LoadError as error:
                # Raised, it would be tried again and come back as a stack trace.
                yield from _remarks(given.id, FAILED, [("", str(error))])

    def _terminology(self) -> Terminology:
        if self.vocabulary is None:
            raise _NeedsTerminologyError
        return vocabulary_of(self.vocabulary).declared

    def _read(self, given: Input, content: bytes | None) -> Iterator[pa.RecordBatch]:
        if fingerprint(True) != self.fingerprint:
            raise LoadError(f"{given.name}: the executor has another version of efrbr than the driver")
        with ExitStack() as stack:
            if content is not None:
                folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="efrbr-"))
                (path := Path(folder, given.place.rpartition("/")[2])).write_bytes(content)
            elif os.path.lexists(given.place) or given.place.startswith("example:"):
                path = (
                    locations.locate(given.place) if given.place.startswith("example:") else Path(given.place)
                )
            else:
                raise LoadError(
                    f"{given.place}: the executors have no such file; put it where they can reach it"
                )
            try:
                yield from self._read_file(given, InputFile(path))
            except LoadError as error:
                raise (
                    error if content is None else formats.renamed(error, InputFile(path), given.place)
                ) from None

    def _read_file(self, given: Input, file: InputFile) -> Iterator[pa.RecordBatch]:
        try:
            format_ = formats.choose(file, self.options)
            events = formats.started(format_.read(formats.Request(file, self.options, self._terminology)))
        except LoadError as error:
            account = passed_over(given.name, file, error, is_in_folder=bool(given.folder))
        else:
            account, written = Account(given.name, format_.label), 0
            with stopping(events):
                for table in batches(events, account):
                    yield from _rows(given.id, FACTS, table, _numbered(given.id, written, table.num_rows))
                    written += table.num_rows
        yield from _remarks(given.id, REJECTED, [(each.label, each.cause) for each in account.rejected])
        yield from _remarks(given.id, WARNING, [(each.label, each.message) for each in account.notes])
        counts = [account.format, account.records, len(account.rejected), account.facts, account.unmapped]
        yield from _remarks(given.id, ACCOUNT, [("", json.dumps(counts))])


def _numbered(source: int, start: int, rows: int) -> pa.Array:
    first = source * ROWS_PER_SOURCE + start
    return pa.array(range(first, first + rows), pa.int64())


def _remarks(source: int, kind: str, remarks: Sequence[tuple[str, str]]) -> list[pa.RecordBatch]:
    table = text_table(BATCH_SCHEMA.names, (("", kind, text, None, record, None) for record, text in remarks))
    return _rows(source, "remarks", table, _numbered(source, 0, len(remarks)))


def _rows(source: int, kind: str, table: pa.Table, rowids: pa.Array) -> list[pa.RecordBatch]:
    """`part` names the folder that they are written to."""
    part, sources = (
        f"s{source}" if kind == FACTS else kind,
        pa.repeat(pa.scalar(source, pa.int32()), len(table)),
    )
    columns = [sources, rowids, *table.cast(BATCH_SCHEMA).columns, pa.repeat(part, len(table))]
    return list(pa.table(columns, names=["source", "rowid", *BATCH_SCHEMA.names, "part"]).to_batches())
