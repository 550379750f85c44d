"""The relations of the closure, as Parquet. A large one has a folder for each key, to scan no other."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

from pyspark.sql import DataFrame

from efrbr._spark import database
from efrbr._spark.database import SparkDatabase
from efrbr._spark.folder import Folder
from efrbr._spark.session import SparkWork, columns, schema_of
from efrbr._spark.tasks import as_table
from efrbr.reasoning.building import measured_sizes
from efrbr.reasoning.language.syntax import Signature
from efrbr.reasoning.mapping import Rows
from efrbr.reasoning.stored import WHOLE, Size, Stored, StoredRelation

PREFIX = "stored_"
_HELD, _WHOLE, _SPLIT = "one file", "files", "a folder for each key"
_FILE = "part.parquet"
SPLIT_ROWS = 5_000_000
"""Below this, opening a file for each key takes longer than reading the rows."""


def _digest(text: str) -> str:
    """A key may have any length and any characters, and a file system may ignore case."""
    return hashlib.md5(text.encode(), usedforsecurity=False).hexdigest()


@dataclass(frozen=True)
class _LargeRelation(StoredRelation):
    """The rows of some keys are a table of their own, so that a statement on few is known to be small."""

    spark: SparkDatabase = field(kw_only=True)
    with_keys: Callable[[list[str]], DataFrame] = field(kw_only=True)

    def scan(self, keys: Iterable[str | None]) -> str | None:
        wanted = set(keys)
        if None in wanted:
            return super().scan(wanted)
        present = [key for key in sorted(self.sizes) if key in wanted]
        name, rows = f"{self.table}_{_digest(repr(present))}", sum(self.sizes[key].rows for key in present)
        if present and not self.spark.has(name):
            self.spark.define(name, rows, lambda: database.kept(self.with_keys(present), rows))
        return name if present else None


class Relations:
    """Those of one closure, in a folder of their own."""

    def __init__(
        self, spark: SparkDatabase, folder: Folder, stored: Stored, described: Iterable[list[Any]] = ()
    ) -> None:
        self.stored = stored
        self.described: list[list[Any]] = []
        """For JSON."""
        self._spark = spark
        self._folder = folder
        self._prefix = f"{PREFIX}{_digest(folder.address())[:8]}_"
        for name, arity, key, layout, sizes in described:
            self._add((name, arity), key, layout, {k: Size(rows, tuple(d)) for k, (rows, d) in sizes.items()})

    def write_rows(self, signature: Signature, key: int | None, rows: Rows) -> None:
        by_key: dict[str, list[tuple[str, ...]]] = {}
        for row in sorted(set(rows)):
            by_key.setdefault(WHOLE if key is None else row[key], []).append(row)
        if by_key:
            table = as_table((row for group in by_key.values() for row in group), signature[1])
            self._folder.write_table(f"{_place(signature)}/{_FILE}", table)
        sizes = {
            each: Size(len(group), tuple(len(set(column)) for column in zip(*group, strict=True)))
            for each, group in by_key.items()
        }
        self._add(signature, key, _HELD, sizes)

    def write(self, signature: Signature, key: int | None, select: str, session: SparkWork) -> None:
        largest = self._spark.largest_read(select)
        if largest <= database.ONE_TASK_ROWS and (few := self._spark.gathered(select, database.FEW_ROWS)):
            self.write_rows(signature, key, few.fetchall())
            return
        address, schema = self._folder.address(_place(signature)), schema_of(columns(signature[1]))
        is_split = key is not None and largest > SPLIT_ROWS
        if is_split:
            keyed = f"SELECT *, 'k' || md5(c{key}) AS part FROM ({select})"
            frame = self._spark.frame(f"SELECT /*+ REBALANCE(part) */ * FROM ({keyed})")
            frame.write.partitionBy("part").parquet(address)
        else:
            # In the executors' memory too, a scan for a key then skips the others.
            self._spark.frame(
                select if key is None else f"SELECT * FROM ({select}) SORT BY c{key}"
            ).write.parquet(address)
        self._spark.define("written", largest, partial(self._spark.read, [address], schema))
        sizes = measured_sizes(session, "written", signature[1], key)
        self._add(signature, key, _SPLIT if is_split else _WHOLE, sizes)

    def _add(self, signature: Signature, key: int | None, layout: str, sizes: dict[str, Size]) -> None:
        self.described.append([*signature, key, layout, sizes])
        place, schema = _place(signature), schema_of(columns(signature[1]))
        name, address = self._prefix + place, self._folder.address(place)
        rows = sum(size.rows for size in sizes.values())
        held = cache(partial(self._folder.read_table, f"{place}/{_FILE}")) if layout == _HELD else None

        def whole() -> DataFrame:
            frame = self._spark.read([address], schema)
            is_searched = key is not None and layout == _WHOLE and rows > database.ONE_TASK_ROWS
            return frame.persist() if is_searched else database.kept(frame, rows)

        def with_keys(keys: list[str]) -> DataFrame:
            if layout == _SPLIT:
                return self._spark.read([f"{address}/part=k{_digest(each)}" for each in keys], schema)
            return (frame := self._spark.table(name)).where(frame[f"c{key}"].isin(keys))

        if rows:
            self._spark.define(name, rows, whole, held)
        else:
            self._spark.register(name, as_table([], signature[1]))
        if key is not None and (layout == _SPLIT or rows > database.FEW_ROWS):
            self.stored[signature] = _LargeRelation(name, key, sizes, spark=self._spark, with_keys=with_keys)
        else:
            self.stored[signature] = StoredRelation(name, key, sizes)


def _place(signature: Signature) -> str:
    """Spark passes over a name that starts with `_`."""
    return f"r_{signature[0].replace('#', '')}_{signature[1]}"
