"""The knowledge base on Spark."""

import os
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, NoReturn, Self

import pandas as pd

from efrbr._arguments import as_headings, as_name, as_names, as_path, as_query, as_seconds, as_text
from efrbr._facade.authoring import Authoring
from efrbr._facade.solving import Solving
from efrbr._findings import Names, selection_of
from efrbr._info import with_counts
from efrbr._knowledge_base import KnowledgeBase
from efrbr._loading import flattened, load_options
from efrbr._predicates import asked_predicate
from efrbr._reports import AnswerSet, Info, LoadReport
from efrbr.kb.errors import Error, LoadError, StoreError
from efrbr.reasoning.deadline import Deadline

if TYPE_CHECKING:
    from pyspark.sql import DataFrame, SparkSession

    from efrbr._spark.reasoner import SparkReasoner

Place = str | PathLike[str]
DRIVER_ROWS = 1_000_000
NEEDS_PYSPARK = "Spark needs pyspark 4 and Java 17 or later; install efrbr with its extra 'spark'"

_PULL = "pull(query) gives an embedded knowledge base that has it"
_INSTEAD = {
    **dict.fromkeys(["add", "withdraw"], "load a fact table, or drop a source"),
    "add_predicate": "load the rows as facts, or state them in a rule file",
    "baseline": "join the findings with the earlier ones on their key",
    "export": "facts() is a DataFrame that Spark can write; for other formats, " + _PULL,
}


class _NotOfferedError(Error, AttributeError):
    pass


def require_pyspark() -> None:
    try:
        import_module("pyspark.sql")
    except ModuleNotFoundError:
        raise Error(NEEDS_PYSPARK) from None


def _refuse(name: str) -> NoReturn:
    raise _NotOfferedError(f"{name} is not offered on Spark: {_INSTEAD.get(name, _PULL)}")


def _refuse_among(given: Iterable[str], names: Sequence[str]) -> None:
    for name in set(given).intersection(names):
        _refuse(name)


class SparkKnowledgeBase(Authoring, Solving):
    """Facts and their closure as Parquet in a folder. See `efrbr.open_spark`."""

    _reasoner: "SparkReasoner"

    def __init__(
        self,
        folder: Place,
        spark: "SparkSession",
        *,
        read_only: bool = False,
        work: Place | None = None,
        driver_rows: int = DRIVER_ROWS,
    ) -> None:
        super().__init__()
        require_pyspark()
        from pyspark.sql import SparkSession

        from efrbr._spark.database import SparkDatabase, spark_errors
        from efrbr._spark.folder import Folder
        from efrbr._spark.reasoner import SparkBackend, SparkReasoner
        from efrbr._spark.versions import Versions

        if not isinstance(spark, SparkSession):
            raise Error(f"spark must be a SparkSession, and not one of Spark Connect, but is {spark!a:.80}")
        if not isinstance(driver_rows, int) or not 10**4 <= driver_rows <= 10**9:
            raise Error(
                f"driver_rows must be a whole number from {10**4:,} to {10**9:,}, not {driver_rows!a:.80}"
            )
        with spark_errors(str(folder)):
            own = Folder(spark, folder, "a knowledge base")
            versions = Versions(own, bool(read_only))
            scratch = (own / "work" if work is None else Folder(spark, work, "work")) / uuid.uuid4().hex
            self._spark = SparkDatabase(spark, own.name, driver_rows)
            self._reasoner = SparkReasoner(SparkBackend(self._spark, scratch), versions)

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if not name.startswith("_") and hasattr(KnowledgeBase, name):
                _refuse(name)
            raise AttributeError(f"'SparkKnowledgeBase' object has no attribute '{name}'")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        with suppress(*[Error] * (error_type is not None)):
            self.close()

    def __repr__(self) -> str:
        return f"<SparkKnowledgeBase {self._spark.name}{', closed' if self._is_closed else ''}>"

    def close(self) -> None:
        """Removes the working files, and with them the DataFrames that it gave. The session goes on."""
        with self._lock:
            if not self._is_closed:
                self._is_closed = True
                with self._spark.working():
                    self._reasoner.backend.work.delete()
                    self._spark.forget()

    @contextmanager
    def _using(self) -> Iterator[None]:
        with self._lock:
            if self._is_closed:
                raise StoreError(f"{self._spark.name} is closed")
            with self._spark.working():
                self._reasoner.refresh()
                yield

    def _save_rules(self, texts: Mapping[str, str | None]) -> None:
        self._reasoner.save_rules(texts)

    def load(self, *sources: Place | Iterable[Place], name: str | None = None, **options: Any) -> LoadReport:
        """Load files, folders and patterns, all or none, a file to a task. Options are as when embedded."""
        from efrbr._spark.loading import Load

        if any(hasattr(source, "sparkSession") for source in sources):
            raise LoadError(
                "a Spark DataFrame is not loaded as it is; write it as Parquet, and load that folder"
            )
        listed, name = list(flattened(sources)), None if name is None else as_name(name, "name")
        with self._using():
            return Load(self._reasoner, load_options(**options)).run(listed, name)

    def drop(self, source: Place) -> None:
        """Remove a source and all that it stated."""
        as_path(source, "the source to drop")
        with self._using():
            name = self._reasoner.backend.find_source(fspath(source))
            self._reasoner.change_sources(
                [each for each in self._reasoner.version.sources if each.name != name]
            )

    def facts(self, subject: str | None = None) -> "DataFrame":
        """Subject, property, value, qualifiers, source, record, field."""
        from efrbr._spark import results

        subject = None if subject is None else as_name(subject, "subject")
        with self._using():
            return results.facts(self._reasoner, subject)

    def info(self) -> Info:
        """The sources, and the counts by class and by property."""
        from efrbr._spark.versions import FORMAT_VERSION

        with self._using():
            vocabulary = self._reasoner.stated_vocabulary()
            rows = [
                (s.name, s.format, s.records, s.rejected, s.facts, pd.Timestamp(s.loaded))
                for s in self._reasoner.version.sources
            ]
            sources = pd.DataFrame(
                rows, columns=["source", "format", "records", "rejected", "facts", "loaded"]
            )
            return with_counts(FORMAT_VERSION, sources, self._spark, vocabulary)

    def query(
        self, query: str, select: Names = None, *, timeout: float | None = None, **parameters: object
    ) -> "DataFrame":
        """A row per answer: id, name, class, then the selected paths."""
        from efrbr._spark import results

        _refuse_among(parameters, ["engine", "semantics", "keep", "automatic"])
        query, headings = as_query(query, parameters), as_headings(select)
        with self._using():
            prepared, deadline = self._reasoner.prepared(), Deadline(as_seconds(timeout))
            return results.answers(prepared, prepared.compile(query, headings, deadline), deadline)

    def count(
        self, query: str, by: Names = None, *, timeout: float | None = None, **parameters: object
    ) -> "DataFrame":
        """How many answers have each combination of values: a column for each path in `by`, then `count`."""
        from efrbr._spark import results

        _refuse_among(parameters, ["engine"])
        query, paths = as_query(query, parameters), as_names(by, "by")
        with self._using():
            return results.counts(self._reasoner.prepared(), query, paths, Deadline(as_seconds(timeout)))

    def predicate(self, name: str, *, timeout: float | None = None) -> "DataFrame":
        """The rows that `rival`, `rival/2` or an atom such as `holds(Work, author, Who)` has."""
        from efrbr._spark import results

        with self._using():
            asked = asked_predicate(self._reasoner, as_text(name, "a predicate"))
            return results.predicate(*asked, Deadline(as_seconds(timeout)))

    def solve(
        self,
        program: Place,
        models: int = 0,
        engine: str = "auto",
        *,
        timeout: float | None = None,
        allow: Names = None,
    ) -> list[AnswerSet]:
        """Up to `models` optimal answer sets (0: all). What they show comes to the driver."""
        if engine == "clingo":
            _refuse("engine")
        return super().solve(program, models, engine, timeout=timeout, allow=allow)

    def check(
        self, checks: Names = None, ignore: Names = None, *, timeout: float | None = None, **others: object
    ) -> "DataFrame":
        """A row per finding: check, severity, entity, message, source, record, field, key."""
        from efrbr._spark import results

        _refuse_among(others, ["baseline", "html", "engine"])
        if others:
            raise Error(f"check has no argument '{min(others)}'")
        with self._using():
            prepared = self._reasoner.prepared(with_checks=True)
            return results.findings(
                prepared, selection_of(prepared, checks, ignore), Deadline(as_seconds(timeout))
            )

    def pull(
        self, query: str, path: Place | None = None, *, timeout: float | None = None, **parameters: object
    ) -> KnowledgeBase:
        """The answers, what they rest on and what they refer to, in memory or in a new file at `path`."""
        from efrbr._spark.pulling import Pull

        query, file = as_query(query, parameters), None if path is None else as_path(path, "path")
        if file and os.path.lexists(file):
            raise StoreError(f"{file}: it is there already, and a part is pulled into a new file")
        with self._using():
            prepared, deadline = self._reasoner.prepared(), Deadline(as_seconds(timeout))
            formats = {source.name: source.format for source in self._reasoner.version.sources}
            pull = Pull(prepared, self._reasoner.rulebook, formats, self._spark.driver_rows, deadline)
            return pull.run(prepared.compile(query, (), deadline), file)


def open_spark(
    folder: Place,
    spark: "SparkSession",
    *,
    read_only: bool = False,
    work: Place | None = None,
    driver_rows: int = DRIVER_ROWS,
) -> SparkKnowledgeBase:
    """Open a knowledge base in a folder that Spark can reach, which is made if it is absent.

    Checkpoints and results go to `work`, by default within the folder. No step brings more than `driver_rows`
    rows to the driver, which also bounds the facts that clingo is given.
    """
    return SparkKnowledgeBase(folder, spark, read_only=read_only, work=work, driver_rows=driver_rows)
