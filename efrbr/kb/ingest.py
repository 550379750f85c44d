"""Write what a loader yields into the store, and account for every record."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

import pyarrow as pa

from efrbr.kb.facts import Event, FactBatch, FactRows, Note, Record, Rejected, Unmapped, stopping
from efrbr.kb.store import Store

_BATCH_ROWS = 100_000


@dataclass
class Account:
    """What became of one source."""

    source: str
    format: str
    records: int = 0
    facts: int = 0
    rejected: list[Rejected] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    unmapped: dict[str, Counter[str]] = field(default_factory=dict)
    """How often each class, and each property, that has no mapping is used."""


def ingest(store: Store, name: str, format_: str, events: Iterable[Event], replace: bool = True) -> Account:
    account = Account(name, format_)
    if replace and (repaired := store.count_withdrawn(name)):
        account.notes.append(
            Note("", f"loading it again ends the repairs to it (facts withdrawn: {repaired:,})")
        )
    source = store.open_source(name, format_, replace)
    writer = _Writer(store, source)
    with stopping(events):
        for event in events:
            if isinstance(event, Record):
                writer.add_record(event)
                account.records += event.is_counted
                account.facts += len(event.facts)
                account.notes += [Note(event.label, note) for note in event.notes]
            elif isinstance(event, FactBatch):
                writer.add_table(event.table)
                account.records += event.table.num_rows if event.records is None else event.records
                account.facts += event.table.num_rows
            elif isinstance(event, Rejected):
                account.rejected.append(event)
            elif isinstance(event, Unmapped):
                account.unmapped.setdefault(event.kind, Counter()).update(event.counts)
            else:
                account.notes.append(event)
    writer.flush()
    account.notes += [Unmapped.of(kind, counts) for kind, counts in account.unmapped.items()]
    store.count_records(source, account.records, len(account.rejected))
    return account


class _Writer:
    """Appends facts in the order in which they come, many at a time."""

    def __init__(self, store: Store, source: int) -> None:
        self._store = store
        self._source = source
        self._tables: list[pa.Table] = []
        self._rows = FactRows()
        self._waiting = 0

    def add_record(self, record: Record) -> None:
        self._rows.add(record.label, record.facts)
        self._count(len(record.facts))

    def add_table(self, table: pa.Table) -> None:
        self._tables += [self._rows.take(), table] if self._rows else [table]
        self._count(table.num_rows)

    def flush(self) -> None:
        if self._rows:
            self._tables.append(self._rows.take())
        if self._waiting:
            self._store.append(self._source, pa.concat_tables(self._tables))
        self._tables, self._waiting = [], 0

    def _count(self, rows: int) -> None:
        self._waiting += rows
        if self._waiting >= _BATCH_ROWS:
            self.flush()
