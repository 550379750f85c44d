"""Working tables on Spark. Each is a checkpoint: plans stay short, and a lost executor loses none of them."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import partial, reduce
from typing import Any

import pyarrow as pa
from pyspark.sql import DataFrame

from efrbr._spark import database
from efrbr._spark.database import SparkDatabase, TooLargeError
from efrbr._spark.dialect import SparkDialect
from efrbr._spark.folder import Folder
from efrbr._spark.tasks import Work, in_batches
from efrbr.kb.sql import text_table
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.sql.session import Session, Table

_MOST_PARTS = 6
_ROWS_PER_TASK = 500_000


def columns(arity: int) -> list[str]:
    return [f"c{n}" for n in range(arity)]


def schema_of(names: Sequence[str]) -> str:
    return ", ".join(f"{name} string" for name in names)


class SparkWork(Session):
    # A statement takes a tenth of a second however little it finds, so fewer and larger ones are quicker.
    worth_settling = 0
    most_demands = 1

    def __init__(self, spark: SparkDatabase, work: Folder, deadline: Deadline) -> None:
        super().__init__(spark, SparkDialect(), deadline)
        self.spark = spark
        self.work = work
        self._tables: set[str] = set()
        self._files: dict[str, list[str]] = defaultdict(list)
        self._parts: dict[str, list[DataFrame]] = {}
        self._for_solver = 0

    def materialise(self, select: str) -> Table:
        self._deadline.check()
        is_small = self.spark.largest_read(select) <= database.ONE_TASK_ROWS
        return self._checkpoint(self._new_table(), self.spark.frame(select), is_small)

    def _checkpoint(self, name: str, frame: DataFrame, may_be_few: bool) -> Table:
        if may_be_few:
            # The rows stay in the driver's JVM: through Python they would take twice as long.
            own: Any = frame.limit(database.FEW_ROWS + 1)._jdf
            rows = own.collectAsList()
            if (count := rows.size()) <= database.FEW_ROWS:
                self._define_held(name, count, own.sparkSession().createDataFrame(rows, own.schema()))
                return Table(name, count)
        self._files[name].append(place := self.new_name())
        frame.write.parquet(address := self.work.address(place))
        schema = schema_of(frame.columns)
        self.spark.set_up()
        count = self.spark.read([address], schema).count()
        self.spark.define_files(name, count, [address], schema)
        return Table(name, count)

    def _define_held(self, name: str, count: int, java_frame: Any) -> None:
        self.spark.define(name, count, lambda: DataFrame(java_frame.coalesce(1), self.spark.spark))

    def upload(self, rows: Collection[Sequence[str]], arity: int) -> Table:
        return self._registered(text_table(columns(arity), rows))

    def _registered(self, table: pa.Table) -> Table:
        self.spark.register(name := self._new_table(), table)
        return Table(name, table.num_rows)

    def insert(self, table: Table, rows: Table) -> Table:
        """The parts are read together, and written as one when they have become many."""
        if not rows.rows:
            return table
        parts = self._parts.pop(table.name, None) or [self.spark.table(table.name)]
        parts.append(self.spark.table(rows.name))
        earlier = self._files[table.name]
        self._files[table.name] = [*earlier, *self._files.pop(rows.name, [])]
        whole, count = reduce(DataFrame.union, parts), table.rows + rows.rows
        is_small = count <= database.ONE_TASK_ROWS
        whole = whole.coalesce(1) if is_small else whole
        if len(parts) <= _MOST_PARTS:
            self._parts[table.name] = parts
            self.spark.define(table.name, count, lambda: whole)
            return Table(table.name, count)
        self.spark.set_up(count)
        grown = self._checkpoint(table.name, whole, count <= database.FEW_ROWS)
        # The files of the newest rows stay, since the next round reads those.
        for place in earlier:
            self.work.delete(place)
            self._files[table.name].remove(place)
        return grown

    def drop(self, table: Table) -> None:
        self._tables.remove(table.name)
        self._parts.pop(table.name, None)
        self.spark.unregister(table.name)
        for place in self._files.pop(table.name, ()):
            self.work.delete(place)

    def clear(self) -> None:
        for name in list(self._tables):
            self.drop(Table(name, 0))
        self._for_solver = 0

    def admit_to_solver(self, atom: Atom, select: str) -> None:
        [(count,)] = self.execute(f"SELECT count(*) FROM ({select})").fetchall()
        self._for_solver += count
        if self._for_solver > self.spark.driver_rows:
            raise TooLargeError(
                f"the rules that need search read {self._for_solver:,} facts or more, {count:,} of them "
                f"{atom}. clingo runs on the driver, which takes {self.spark.driver_rows:,}; let those rules "
                "read less, or raise driver_rows if the driver has the memory"
            )

    def mapped(self, select: str, work: Work, arities: dict[str, int], by: str = "") -> dict[str, Table]:
        """Python's work on some rows at a time. Those that are equal in the column `by` come together."""
        self._deadline.check()
        size = self.spark.largest_read(select)
        if size <= database.ONE_TASK_ROWS and (few := self.spark.gathered(select, database.FEW_ROWS)):
            found = work(few.to_arrow_table())
            return {
                kind: self._registered(found[kind].rename_columns(columns(n))) for kind, n in arities.items()
            }
        frame, widest = self.spark.frame(select, spread=True), max(arities.values())
        cores = self.spark.spark.sparkContext.defaultParallelism
        tasks = max(int(size) // _ROWS_PER_TASK + 1, min(cores, int(size) // database.FEW_ROWS))
        frame = frame.repartition(tasks, by) if by else frame
        self._files[self._new_table()].append(place := self.new_name())
        numbered = partial(in_batches, work, list(arities), widest, None if by else _ROWS_PER_TASK)
        written = frame.mapInArrow(numbered, f"kind int, {schema_of(columns(widest))}")
        written.write.partitionBy("kind").parquet(address := self.work.address(place))
        counts = dict(
            map(tuple, self.spark.read([address], "c0 string, kind int").groupBy("kind").count().collect())
        )
        tables = {}
        for number, (kind, arity) in enumerate(arities.items()):
            tables[kind] = table = Table(self._new_table(), counts.get(number, 0))
            files = [f"{address}/kind={number}"] * bool(table.rows)
            self.spark.define_files(table.name, table.rows, files, schema_of(columns(arity)))
        return tables

    def _new_table(self) -> str:
        self._tables.add(name := self.new_name())
        return name
