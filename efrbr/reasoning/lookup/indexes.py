"""Finding a few rows of a stored relation by the value of one argument."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from copy import copy
from itertools import chain
from typing import cast

import numpy as np
import pyarrow as pa

from efrbr.kb.sql import Database, one_of
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.stored import Size, Stored

Row = tuple[str, ...]
Rows = Collection[Row]

_LARGEST_INDEXED = 5_000_000
_ALWAYS_INDEXED = 5_000
# Making an index costs about as much as a dozen scans, so a single question should not pay for it.
_QUESTIONS_BEFORE_INDEXING = 2
_SCANS_BEFORE_INDEXING = 12
_BATCHES_BEFORE_INDEXING = 30
_FEW = 20


def enter(index: dict[Row, list[Row]], positions: tuple[int, ...], rows: Rows) -> None:
    for row in rows:
        index.setdefault(tuple([row[n] for n in positions]), []).append(row)


class _Index:
    """Row numbers, sorted by the hash of one column."""

    def __init__(self, column: "_Texts") -> None:
        size = column.size
        parts = (column.at(range(start, min(size, start + 100_000))) for start in range(0, size, 100_000))
        hashes = np.fromiter(map(hash, chain.from_iterable(parts)), np.int64, size)
        self._rows = hashes.argsort().astype(np.int32)
        self._hashes = hashes[self._rows]
        self._plain_hashes, self._plain_rows = self._hashes.data, self._rows.data

    def candidates(self, values: Collection[str], limit: int) -> Sequence[int]:
        if len(values) <= _FEW:
            hashes, found = self._plain_hashes, list[int]()
            for hashed in map(hash, values):
                start = bisect_left(hashes, hashed)
                found += self._plain_rows[
                    start : min(bisect_right(hashes, hashed, start), start + limit - len(found))
                ]
            return found
        wanted = np.fromiter(map(hash, values), np.int64, len(values))
        starts = self._hashes.searchsorted(wanted, "left")
        lengths = self._hashes.searchsorted(wanted, "right") - starts
        ends = np.minimum(lengths.cumsum(), limit)
        lengths = np.diff(ends, prepend=0)
        places = np.repeat(starts - (ends - lengths), lengths) + np.arange(ends[-1])
        return cast(list[int], self._rows[places].tolist())


class _Texts:
    """A column, read from Arrow's buffers: for a few rows, Arrow's own ways cost more than all else."""

    def __init__(self, column: pa.ChunkedArray) -> None:
        is_large = column.nbytes >= 2**31
        array = pa.concat_arrays((column.cast(pa.large_string()) if is_large else column).chunks)
        _, offsets, data = array.buffers()
        self._offsets = memoryview(offsets).cast("q" if is_large else "i")[array.offset :]
        self._bytes, self.size = data.to_pybytes() if data else b"", len(array)

    def at(self, rows: Iterable[int]) -> list[str]:
        offsets, data = self._offsets, self._bytes
        return [data[offsets[n] : offsets[n + 1]].decode() for n in rows]


class Indexes:
    """For one state of the facts. Only what is asked for again and again is held in memory."""

    def __init__(self, database: Database, stored: Stored, most_rows: float) -> None:
        self._connection = database
        self._most_rows = most_rows
        self._stored = stored
        self._tables: dict[Node, list[_Texts | None]] = {}
        self._sizes: dict[Node, Size] = {}
        self._indexes: dict[tuple[Node, int], _Index] = {}
        self._scans: Counter[tuple[Node, int]] = Counter()
        self._questions: Counter[tuple[Node, int]] = Counter()
        self._scanned: dict[tuple[Node, int], dict[str, list[Row]]] = defaultdict(dict)
        self._patience = _SCANS_BEFORE_INDEXING
        self.computed: dict[Node, Rows | None] = {}
        """All the rows of some relations that are not stored, or None where they proved too many."""
        self._by_values: dict[tuple[Node, tuple[int, ...]], dict[Row, list[Row]]] = {}

    def for_question(self) -> "Indexes":
        """The same indexes, and a memory of its own for what it scans."""
        shared = copy(self)
        shared._scans, shared._scanned = Counter(), defaultdict(dict)
        return shared

    def patient(self) -> "Indexes":
        """For a proof or a repair, which asks of many relations, but for the same few values each time."""
        shared = self.for_question()
        shared._questions, shared._patience = Counter(), _BATCHES_BEFORE_INDEXING
        return shared

    def _is_due(self, node: Node, position: int) -> bool:
        size, column = self.size(node).rows, (node, position)
        if size <= _ALWAYS_INDEXED:
            return True
        if column not in self._scanned:
            self._questions[column] += 1
        is_wanted = (
            self._questions[column] > _QUESTIONS_BEFORE_INDEXING or self._scans[column] >= self._patience
        )
        held = sum(self.size(each).rows for each in {node, *self._tables})
        return is_wanted and size <= _LARGEST_INDEXED and held <= self._most_rows

    def among_computed(self, node: Node, positions: tuple[int, ...], wanted: Rows) -> Rows:
        if (node, positions) not in self._by_values:
            enter(self._by_values.setdefault((node, positions), {}), positions, self.computed[node] or ())
        return [row for values in wanted for row in self._by_values[node, positions].get(values, ())]

    def size(self, node: Node) -> Size:
        if node not in self._sizes:
            self._sizes[node] = self._stored[node.signature].size(node.key, node.signature[1])
        return self._sizes[node]

    def all_rows(self, node: Node) -> list[Row]:
        return self._rows_at(
            node, range(max((column.size for column in self._table(node) if column), default=1))
        )

    def rows(self, node: Node, position: int, values: Collection[str], limit: int) -> list[Row]:
        """The rows with one of these values, and perhaps a few more. It stops at `limit` rows."""
        if (node, position) not in self._indexes:
            if not self._is_due(node, position):
                return self._scan(node, position, values, limit)
            self._indexes[node, position] = _Index(cast(_Texts, self._table(node)[position]))
        return self._rows_at(node, self._indexes[node, position].candidates(values, limit))

    def _scan(self, node: Node, position: int, values: Collection[str], limit: int) -> list[Row]:
        known = self._scanned[node, position]
        if new := {value: list[Row]() for value in values if value not in known}:
            self._scans[node, position] += 1
            table, wanted = self._stored[node.signature].scan([node.key]), one_of(f"c{position}", new)
            rows = self._connection.execute(f"SELECT * FROM {table} WHERE {wanted} LIMIT {limit}").fetchall()
            if len(rows) == limit:
                return rows
            for row in rows:
                new[row[position]].append(row)
            known.update(new)
        return [row for value in values for row in known[value]]

    def _table(self, node: Node) -> list[_Texts | None]:
        """None for the key, which is the same in every row."""
        if node not in self._tables:
            relation = self._stored[node.signature]
            names = [
                None if node.key and n == relation.key_position else f"c{n}" for n in range(node.signature[1])
            ]
            select = f"SELECT {', '.join(filter(None, names))} FROM {relation.scan([node.key])}"
            table = self._connection.sql(select).to_arrow_table()
            self._tables[node] = [_Texts(table[name]) if name else None for name in names]
        return self._tables[node]

    def _rows_at(self, node: Node, rows: Sequence[int]) -> list[Row]:
        if not rows:
            return []
        columns = [column.at(rows) if column else [node.key] * len(rows) for column in self._table(node)]
        return list(zip(*columns, strict=True))
