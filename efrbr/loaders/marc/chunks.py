"""Map a large ISO 2709 file on several cores, to exactly the facts that one process would give.

A record depends on those before it in two ways. It does not state an entity again, so such facts are taken
out of what a worker drafted. And it has another id if it repeats a record, and is then mapped again here.
"""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain, islice
from typing import BinaryIO

import pyarrow as pa

from efrbr.kb.facts import Event, FactBatch, Note, Rejected
from efrbr.loaders import workers
from efrbr.loaders.marc import iso2709
from efrbr.loaders.marc.mapping import Mapper, Tally
from efrbr.loaders.marc.worker import Chunk, Mapped, Outline, main

CHUNK_SIZE = 2**19
LEAST_SIZE = 6 * 2**20
"""Fewer bytes of records than this are mapped before workers would have paid for their start."""


def map_file(stream: BinaryIO, mapper: Mapper) -> Iterator[Event]:
    records, tally = iso2709.split(stream), Tally()
    # Before reading on: in a folder, a file that fails before its first event is passed over as no data.
    for data in islice(records, 1):
        yield mapper.event(iso2709.parsed(data), 1, tally)
    chunks = _chunks(records, 2, mapper)
    ahead = list(islice(chunks, LEAST_SIZE // CHUNK_SIZE + 1))
    is_large = len(ahead) * CHUNK_SIZE > LEAST_SIZE
    chunks = chain(ahead, chunks)
    with ExitStack() as stack:
        if is_large and (team := _started(stack)):
            for chunk, mapped in workers.answered(team, chunks):
                tally.add(mapped.tally)
                yield from _fitted(chunk, mapped, mapper)
        else:
            for chunk in chunks:
                for position, data in enumerate(chunk.records, chunk.position):
                    yield mapper.event(iso2709.parsed(data), position, tally)
    yield from tally.remarks()


def _chunks(records: Iterable[bytes], position: int, mapper: Mapper) -> Iterator[Chunk]:
    held: list[bytes] = []
    size = 0
    for data in records:
        held.append(data)
        size += len(data)
        if size >= CHUNK_SIZE:
            yield Chunk(position, held, mapper.make_copies, mapper.scheme)
            position, held, size = position + len(held), [], 0
    if held:
        yield Chunk(position, held, mapper.make_copies, mapper.scheme)


def _started(stack: ExitStack) -> list[workers.Worker]:
    try:
        return [workers.Worker(main, stack) for _ in range(workers.worker_count())]
    except OSError:
        # Where no process may be started, this one gives the same result.
        stack.close()
        return []


def _fitted(chunk: Chunk, mapped: Mapped, mapper: Mapper) -> Iterator[Event]:
    rows: list[int] = []
    records = start = 0

    def batch() -> Iterator[FactBatch]:
        if records:
            yield FactBatch(mapped.table.take(pa.array(rows, pa.int64())), records)

    for position, (data, outline) in enumerate(
        zip(chunk.records, mapped.outlines, strict=True), chunk.position
    ):
        if isinstance(outline, Rejected):
            yield outline
            continue
        if mapper.occurrences[outline.own_id] + outline.is_counted > 1:
            yield from batch()
            rows, records = [], 0
            # The worker has tallied its fields.
            yield mapper.event(iso2709.parsed(data), position, Tally())
        else:
            if outline.is_counted:
                mapper.occurrences[outline.own_id] += 1
            rows += _rows_to_keep(outline, start, mapper.stated_before(position))
            records += 1
            yield from (Note(outline.label, note) for note in outline.notes)
        start += len(outline.firsts)
    yield from batch()


def _rows_to_keep(outline: Outline, start: int, stated: set[str]) -> Iterable[int]:
    """Equal facts are reduced to one only now, since the first of them may be among those taken out."""
    known: set[int] = set()
    for origin, first, end in outline.spans:
        if origin in stated:
            known.update(range(start + first, start + end))
        stated.add(origin)
    kept: dict[int, int] = {}
    for row, first in enumerate(outline.firsts, start):
        if row not in known:
            kept.setdefault(first, row)
    return kept.values()
