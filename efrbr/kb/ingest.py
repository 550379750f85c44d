"""Write what a loader yields into the store, and account for every record."""

from collections import Counter
from collections.abc import Iterable, Iterator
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
    with stopping(events):
        for batch in batches(events, account):
            store.append(source, batch)
    store.count_records(source, account.records, len(account.rejected))
    return account


def batches(events: Iterable[Event], account: Account) -> Iterator[pa.Table]:
    """The facts in the order in which they come, many at a time. All else goes to the account."""
    tables: list[pa.Table] = []
    rows, handed_on = FactRows(), account.facts
    for event in events:
        if isinstance(event, Record):
            rows.add(event.label, event.facts)
            account.records += event.is_counted
            account.facts += len(event.facts)
            account.notes += [Note(event.label, note) for note in event.notes]
        elif isinstance(event, FactBatch):
            tables += [rows.take(), event.table] if rows else [event.table]
            account.records += event.table.num_rows if event.records is None else event.records
            account.facts += event.table.num_rows
        elif isinstance(event, Rejected):
            account.rejected.append(event)
        elif isinstance(event, Unmapped):
            account.unmapped.setdefault(event.kind, Counter()).update(event.counts)
        else:
            account.notes.append(event)
        if account.facts - handed_on >= _BATCH_ROWS:
            yield pa.concat_tables([*tables, rows.take()])
            tables, handed_on = [], account.facts
    if account.facts > handed_on:
        yield pa.concat_tables([*tables, rows.take()])
    account.notes += [Unmapped.of(kind, counts) for kind, counts in account.unmapped.items()]
