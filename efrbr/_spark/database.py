"""Spark, behind the calls that the engine makes of DuckDB, in a session apart from the user's."""

import math
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from typing import Any

import pyarrow as pa
from py4j.protocol import Py4JError, Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql.functions import udf

from efrbr._spark.dialect import WORDS
from efrbr._spark.folder import literally
from efrbr._spark.spelling import for_spark
from efrbr._spark.tasks import rows_of
from efrbr.kb.errors import Error, StoreError
from efrbr.kb.sql import text_table
from efrbr.reasoning.program import words_of_key

FEW_ROWS = 10_000
"""A result of this size is held by the driver, which is quicker than writing it to a file."""
ONE_TASK_ROWS = 250_000
"""A statement that reads no larger table runs as one task: a shuffle would take longer than the work."""

_ALWAYS = {
    "spark.sql.ansi.enabled": "false",
    "spark.sql.parser.escapedStringLiterals": "false",
    "spark.sql.crossJoin.enabled": "true",
    "spark.sql.storeAssignmentPolicy": "LEGACY",
    # A knowledge base with a file missing must not give answers.
    "spark.sql.files.ignoreMissingFiles": "false",
    "spark.sql.files.ignoreCorruptFiles": "false",
    # It takes long on the conditions that take terms apart, and no term is NULL.
    "spark.sql.constraintPropagation.enabled": "false",
}
_OPTIMISER = "org.apache.spark.sql.catalyst.optimizer."
_AS_ONE_TASK = {
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.autoBroadcastJoinThreshold": "-1",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.ui.explainMode": "simple",
    "spark.sql.maxSinglePartitionBytes": str(2**63 - 1),
    # These would move a join to where its input is no longer known to be one partition.
    "spark.sql.optimizer.excludedRules": f"{_OPTIMISER}PushDownLeftSemiAntiJoin",
}
_UNCOMPILED = {"spark.sql.codegen.wholeStage": "false", "spark.sql.codegen.factoryMode": "NO_CODEGEN"}
_WORTH_COMPILING = 30_000


class TooLargeError(Error):
    pass


@dataclass
class _View:
    rows: float
    make: Callable[[], DataFrame]
    held: Callable[[], pa.Table] | None = None
    frame: DataFrame | None = None


class Gathered:
    def __init__(self, columns: Sequence[str], rows: list[tuple[Any, ...]]) -> None:
        self._columns = columns
        self._rows = iter(rows)

    def fetchall(self) -> list[tuple[Any, ...]]:
        return list(self._rows)

    def fetchmany(self, size: int) -> list[tuple[Any, ...]]:
        return list(islice(self._rows, size))

    def to_arrow_table(self) -> pa.Table:
        return text_table(self._columns, self._rows)


class SparkDatabase:
    def __init__(self, users: SparkSession, name: str, driver_rows: int) -> None:
        self.users = users
        self.name = name
        self.driver_rows = driver_rows
        self.spark = users.newSession()
        settings = self.spark.conf
        for key, value in users.conf.getAll.items():
            # Such as the keys to a file system.
            if settings.isModifiable(key) or not key.startswith("spark."):
                settings.set(key, value)
        self._apply({key: value for key, value in _ALWAYS.items() if settings.get(key) != value})
        self._as_given = {key: settings.get(key) for key in _AS_ONE_TASK | _UNCOMPILED}
        self._as_set = self._as_given
        self._views: dict[str, _View] = {}
        self._tag = f"efrbr-{uuid.uuid4().hex}"
        self.spark.udf.register(WORDS, udf(words_of_key, "array<string>", useArrow=False))

    @contextmanager
    def working(self) -> Iterator[None]:
        """Trouble on the cluster is a `StoreError`, and Ctrl-C ends the jobs."""
        with spark_errors(self.name):
            self.spark.sparkContext.addJobTag(self._tag)
            try:
                yield
            except KeyboardInterrupt:
                self.interrupt()
                raise
            finally:
                self.spark.sparkContext.removeJobTag(self._tag)

    def interrupt(self) -> None:
        with suppress(Py4JError):
            self.spark.sparkContext.cancelJobsWithTag(self._tag)

    def define(
        self,
        name: str,
        rows: float,
        make: Callable[[], DataFrame],
        held: Callable[[], pa.Table] | None = None,
    ) -> None:
        """A table that is made when a statement first names it. `held` gives its rows without a job."""
        self.unregister(name)
        self._views[name] = _View(rows, make, held)

    def define_files(self, name: str, rows: float, addresses: Sequence[str], schema: str) -> None:
        self.define(name, rows, lambda: kept(self.read(addresses, schema), rows))

    def read(self, addresses: Sequence[str], schema: str) -> DataFrame:
        if not addresses:
            return self.spark.createDataFrame([], schema).limit(0)
        # Spark would add the columns that folders are named for.
        names = [column.split()[0] for column in schema.split(",")]
        return self.spark.read.schema(schema).parquet(*map(literally, addresses)).selectExpr(*names)

    def register(self, name: str, table: pa.Table) -> None:
        def make() -> DataFrame:
            frame = self.spark.createDataFrame(table)
            return frame.coalesce(1) if table.num_rows <= ONE_TASK_ROWS else frame

        self.define(name, table.num_rows, make, lambda: table)

    def unregister(self, name: str) -> None:
        if (view := self._views.pop(name, None)) and view.frame is not None:
            self.spark.catalog.dropTempView(name)

    def forget(self, prefix: str = "") -> None:
        for name in [name for name in self._views if name.startswith(prefix)]:
            self.unregister(name)

    def has(self, name: str) -> bool:
        return name in self._views

    def table(self, name: str) -> DataFrame:
        view = self._views[name]
        if view.frame is None:
            frame = view.make()
            frame.createOrReplaceTempView(name)
            view.frame = frame
        return view.frame

    def largest_read(self, statement: str) -> float:
        return self._largest(for_spark(statement)[1])

    def _largest(self, names: set[str]) -> float:
        return max((self._views[name].rows for name in names & self._views.keys()), default=0)

    def frame(self, statement: str, spread: bool = False) -> DataFrame:
        """Run it before the next is made, since the session is now set up for its size."""
        text, names = for_spark(statement)
        largest = math.inf if spread else self._largest(names)
        for name in names & self._views.keys():
            self.table(name)
        self.set_up(largest)
        frame = self.spark.sql(text)
        return frame.coalesce(1) if largest <= ONE_TASK_ROWS else frame

    def set_up(self, rows: float = math.inf) -> None:
        """For work on tables of this size."""
        wanted = self._as_given | (_AS_ONE_TASK if rows <= ONE_TASK_ROWS else {})
        wanted |= _UNCOMPILED if rows <= min(_WORTH_COMPILING, ONE_TASK_ROWS) else {}
        self._apply({key: value for key, value in wanted.items() if value != self._as_set[key]})
        self._as_set = wanted

    def execute(self, statement: str) -> Gathered:
        if (found := self.gathered(statement, self.driver_rows)) is None:
            raise TooLargeError(
                f"{self.name}: this would bring more than {self.driver_rows:,} rows to the driver at once; "
                "ask for less, or raise driver_rows if the driver has the memory"
            )
        return found

    sql = execute

    def gathered(self, statement: str, most: int) -> Gathered | None:
        """None if it has more rows."""
        if held := self.held(name := statement.removeprefix("SELECT * FROM ")):
            return held if self._views[name].rows <= most else None
        frame = self.frame(statement)
        rows = frame.limit(most + 1).collect()
        return Gathered(frame.columns, list(map(tuple, rows))) if len(rows) <= most else None

    def held(self, name: str) -> Gathered | None:
        """The rows of a table, if the driver has them."""
        if name not in self._views or not (held := self._views[name].held):
            return None
        return Gathered((table := held()).column_names, rows_of(table))

    def _apply(self, settings: dict[str, str] | dict[str, str | None]) -> None:
        for key, value in settings.items():
            self.spark.conf.unset(key) if value is None else self.spark.conf.set(key, value)


def kept(frame: DataFrame, rows: float) -> DataFrame:
    """A small one stays in an executor's memory, as one partition."""
    return frame.coalesce(1).persist() if rows <= ONE_TASK_ROWS else frame


@contextmanager
def spark_errors(name: str) -> Iterator[None]:
    try:
        yield
    except (Py4JError, PySparkException, ConnectionError) as error:
        if isinstance(error.__context__, KeyboardInterrupt):
            raise KeyboardInterrupt from None
        raise StoreError(f"{name}: Spark failed: {_cause(error)}") from error


def _cause(error: Exception) -> str:
    """Without the stack traces. One of Python's ends with its cause."""
    text = error.java_exception.toString() if isinstance(error, Py4JJavaError) else str(error)
    lines = [line.strip() for line in text.splitlines() if line.strip()] or [type(error).__name__]
    if "No module named 'efrbr" in text:
        return "the executors' Python has no efrbr; install it there, or send an environment that has it"
    own = [line for line in lines if not line.startswith(("at ", "...", "Driver stacktrace"))]
    return (own[-1] if "Traceback" in text else lines[0])[:1000]
