"""What a loader hands to the store. All of it is text: a property's range types its values later."""

import json
from collections import Counter
from collections.abc import Generator, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

import pyarrow as pa

from efrbr.kb.wording import counted


class Fact(NamedTuple):
    """One row of a fact table, with the field of the record that it came from."""

    subject: str
    property: str
    value: str
    field: str = ""
    qualifiers: tuple[tuple[str, str], ...] = ()


@dataclass
class Record:
    """A record that was read. `notes` say what was odd in it, and what was done about that."""

    label: str
    facts: list[Fact]
    notes: list[str] = field(default_factory=list)
    is_counted: bool = True
    """False for what only serves the records of its file, such as the scheme of a thesaurus."""


@dataclass
class Rejected:
    """A record that could not be read."""

    label: str
    cause: str


@dataclass
class Note:
    """A remark on a whole file, with an empty label, or on a record of a `FactBatch`."""

    label: str
    message: str


@dataclass
class Unmapped(Note):
    """The remark that a file has terms with no mapping. Those of an archive's files are added up."""

    kind: str
    counts: Counter[str]

    @staticmethod
    def of(kind: str, counts: Counter[str]) -> "Unmapped":
        """The kind is `class` or `property`."""
        plural = "classes" if kind == "class" else "properties"
        return Unmapped(
            "", f"{plural} with no mapping, kept under their IRIs: {counted(counts)}", kind, counts
        )


BATCH_SCHEMA = pa.schema(
    [
        ("subject", pa.string()),
        ("property", pa.string()),
        ("value", pa.string()),
        ("qualifiers", pa.string()),  # a JSON object of texts with sorted keys, or null
        ("record", pa.string()),
        ("field", pa.string()),
    ]
)


@dataclass
class FactBatch:
    """The facts of many records, in `BATCH_SCHEMA`: the bulk path."""

    table: pa.Table
    records: int | None = None
    """How many, unless each row is one, as in a fact table."""


class FactRows:
    """The facts of records, gathered for a table in `BATCH_SCHEMA`."""

    def __init__(self) -> None:
        # One flat list, since an object for each row would keep the garbage collector busy.
        self._cells: list[Any] = []
        self._labels: list[str] = []

    def __len__(self) -> int:
        return len(self._labels)

    def add(self, label: str, facts: list[Fact]) -> None:
        cells = self._cells
        for fact in facts:
            cells += fact
        self._labels += [label] * len(facts)

    def take(self) -> pa.Table:
        """All that was added since the last call."""
        width = len(Fact._fields)
        *triples, tags, qualifiers = (self._cells[at::width] for at in range(width))
        columns = [
            *triples,
            [_as_json(each) if each else None for each in qualifiers],
            self._labels,
            [tag or None for tag in tags],
        ]
        self._cells, self._labels = [], []
        return pa.Table.from_arrays([pa.array(each, pa.string()) for each in columns], schema=BATCH_SCHEMA)


@lru_cache(maxsize=4096)
def _as_json(qualifiers: tuple[tuple[str, str], ...]) -> str:
    return json.dumps(dict(qualifiers), ensure_ascii=False, separators=(",", ":"), sort_keys=True)


Event = Record | Rejected | Note | FactBatch


@contextmanager
def stopping(events: Iterable[Event]) -> Iterator[None]:
    """Stop a loader on leaving. A traceback would otherwise keep it alive, with its files and workers."""
    try:
        yield
    finally:
        if isinstance(events, Generator):
            events.close()


def labelled_within(member: str, event: Event) -> Event:
    """The event of a file in an archive, with that file's name before its label."""
    if not isinstance(event, FactBatch):
        return replace(event, label=f"{member}, {event.label}" if event.label else member)
    import pyarrow.compute as pc  # late, since worker processes import this module

    labels = pc.binary_join_element_wise(member, event.table["record"], ", ")
    return replace(
        event, table=event.table.set_column(BATCH_SCHEMA.get_field_index("record"), "record", labels)
    )
