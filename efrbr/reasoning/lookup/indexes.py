"""Finding a few rows of a stored relation by the value of one argument."""

from collections import Counter, defaultdict
from collections.abc import Collection
from copy import copy

import numpy as np
import pyarrow as pa

from efrbr.kb.sql import Connection, one_of
from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.stored import Stored

Row = tuple[str, ...]
Rows = Collection[Row]

_LARGEST_INDEXED = 2_000_000
_ALWAYS_INDEXED = 5_000
# Making an index costs about as much as a dozen scans, so a single question should not pay for it.
_SCANS_BEFORE_INDEXING = 2
_BATCHES_BEFORE_INDEXING = 30


def enter(index: dict[Row, list[Row]], positions: tuple[int, ...], rows: Rows) -> None:
    for row in rows:
        index.setdefault(tuple([row[n] for n in positions]), []).append(row)


class _Index:
    """Row numbers, sorted by the hash of one column."""

    def __init__(self, column: pa.ChunkedArray) -> None:
        parts = (column.slice(start, 100_000).to_pylist() for start in range(0, len(column), 100_000))
        hashes = np.fromiter((hash(term) for part in parts for term in part), np.int64, len(column))
        self._rows = hashes.argsort().astype(np.int32)
        self._hashes = hashes[self._rows]

    def candidates(self, values: Collection[str], limit: int) -> pa.Array:
        wanted = np.fromiter(map(hash, values), np.int64, len(values))
        starts = self._hashes.searchsorted(wanted, "left")
        lengths = self._hashes.searchsorted(wanted, "right") - starts
        ends = np.minimum(lengths.cumsum(), limit)
        lengths = np.diff(ends, prepend=0)
        return pa.array(self._rows[np.repeat(starts - (ends - lengths), lengths) + np.arange(ends[-1])])


class Indexes:
    """For one state of the facts. Only what is asked for again and again is held in memory."""

    def __init__(self, connection: Connection, stored: Stored) -> None:
        self._connection = connection
        self._stored = stored
        self._tables: dict[Node, pa.Table] = {}
        self._indexes: dict[tuple[Node, int], _Index] = {}
        self._scans: Counter[tuple[Node, int]] = Counter()
        self._scanned: dict[tuple[Node, int], dict[str, list[Row]]] | None = None
        self.computed: dict[Node, Rows | None] = {}
        """All the rows of some relations that are not stored, or None where they proved too many."""
        self._by_values: dict[tuple[Node, tuple[int, ...]], dict[Row, list[Row]]] = {}

    def patient(self) -> "Indexes":
        """For one piece of work that asks for the same few values again and again: it keeps what it scans."""
        shared = copy(self)
        shared._scans, shared._scanned = Counter(), defaultdict(dict)
        return shared

    def among_computed(self, node: Node, positions: tuple[int, ...], wanted: Rows) -> Rows:
        if (node, positions) not in self._by_values:
            enter(self._by_values.setdefault((node, positions), {}), positions, self.computed[node] or ())
        return [row for values in wanted for row in self._by_values[node, positions].get(values, ())]

    def all_rows(self, node: Node) -> list[Row]:
        return self._rows_of(node, self._table(node))

    def rows(self, node: Node, position: int, values: Collection[str], limit: int) -> list[Row]:
        """The rows with one of these values, and perhaps a few more. It stops at `limit` rows."""
        if (node, position) not in self._indexes:
            size = self._stored[node.signature].size(node.key, node.signature[1]).rows
            patience = _SCANS_BEFORE_INDEXING if self._scanned is None else _BATCHES_BEFORE_INDEXING
            is_due = self._scans[node, position] >= patience and size <= _LARGEST_INDEXED
            if size > _ALWAYS_INDEXED and not is_due:
                return self._scan(node, position, values, limit)
            self._indexes[node, position] = _Index(self._table(node)[f"c{position}"])
        return self._rows_of(
            node, self._tables[node].take(self._indexes[node, position].candidates(values, limit))
        )

    def _scan(self, node: Node, position: int, values: Collection[str], limit: int) -> list[Row]:
        known = {} if self._scanned is None else self._scanned[node, position]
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

    def _table(self, node: Node) -> pa.Table:
        if node not in self._tables:
            relation = self._stored[node.signature]
            columns = "*" if node.key is None else f"* EXCLUDE (c{relation.key_position})"
            table = self._connection.sql(
                f"SELECT {columns} FROM {relation.scan([node.key])}"
            ).to_arrow_table()
            self._tables[node] = table.combine_chunks()
        return self._tables[node]

    def _rows_of(self, node: Node, table: pa.Table) -> list[Row]:
        columns = [column.to_pylist() for column in table.columns]
        if node.key is not None:
            columns.insert(self._stored[node.signature].key_position or 0, [node.key] * table.num_rows)
        return list(zip(*columns, strict=True))
