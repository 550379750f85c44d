"""Map chunks of an ISO 2709 file, in a process that sees only some of them. `chunks.py` joins the results."""

import sys
from itertools import count
from typing import NamedTuple

import pyarrow as pa

from efrbr.kb.facts import FactRows, Rejected
from efrbr.loaders.marc import iso2709
from efrbr.loaders.marc.graph import Span
from efrbr.loaders.marc.kinds import Scheme
from efrbr.loaders.marc.mapping import Mapper, Tally, label_of, rejection
from efrbr.loaders.marc.record import Unreadable
from efrbr.loaders.workers import serve


class Chunk(NamedTuple):
    position: int
    """That of its first record in the file."""
    records: list[bytes]
    make_copies: bool
    scheme: Scheme | None


class Outline(NamedTuple):
    """What it takes to fit a record's `Draft` to the records that the worker did not see."""

    label: str
    notes: list[str]
    own_id: str
    is_counted: bool
    spans: list[Span]
    firsts: list[int]
    """For each fact, the index of the first that equals it."""


class Mapped(NamedTuple):
    outlines: list[Outline | Rejected]
    table: pa.Table
    """The facts of all the drafts."""
    tally: Tally


class ChunkMapper:
    """For chunks of one file, in their order. What it has stated before, the file has too."""

    def __init__(self) -> None:
        self._mapper: Mapper | None = None

    def __call__(self, chunk: Chunk) -> Mapped:
        self._mapper = mapper = self._mapper or Mapper(chunk.make_copies, chunk.scheme)
        # Only the parent can count them all.
        mapper.occurrences.clear()
        outlines: list[Outline | Rejected] = []
        rows, tally = FactRows(), Tally()
        for position, record in enumerate(map(iso2709.parsed, chunk.records), chunk.position):
            if isinstance(record, Unreadable):
                outlines.append(rejection(record, position))
                continue
            draft, label = mapper.draft(record, position, tally), label_of(record, position)
            rows.add(label, draft.with_own_tags(draft.facts))
            seen: dict[object, int] = {}
            firsts = list(map(seen.setdefault, draft.facts, count()))
            notes = list(dict.fromkeys(record.notes))
            outlines.append(Outline(label, notes, draft.own_id, draft.is_counted, draft.spans, firsts))
        return Mapped(outlines, rows.take(), tally)


class _WithoutPandas:
    """Arrow would import pandas, only to see whether a list is one of its types."""

    def find_spec(self, name: str, *_: object, **__: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("workers do without pandas", name=name)


def main() -> None:
    sys.meta_path.insert(0, _WithoutPandas())
    serve(ChunkMapper())
