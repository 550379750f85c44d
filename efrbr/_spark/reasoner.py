"""The last finished version of a knowledge base on Spark, and the way to the next."""

import hashlib
import uuid
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cache
from pathlib import Path

import pyarrow as pa

from efrbr._spark import relations
from efrbr._spark.building import SparkBuilder
from efrbr._spark.database import SparkDatabase, kept
from efrbr._spark.folder import Folder
from efrbr._spark.relations import Relations
from efrbr._spark.session import SparkWork
from efrbr._spark.versions import Source, Version, Versions
from efrbr.kb.errors import StoreError
from efrbr.kb.sql import Database
from efrbr.kb.store import source_called
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.reasoning.closure import Closure
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.packs import fingerprint
from efrbr.reasoning.preparer import Preparer

FACTS = (
    "source int, rowid bigint, subject string, property string, value string, qualifiers string, "
    "record string, field string"
)
"""`rowid` gives the order of loading."""
_VOCABULARY = "vocabulary.json"


@cache
def code_stamp() -> str:
    """Changes with all that a closure depends on, besides the facts."""
    own = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return hashlib.sha256(fingerprint(True).encode() + own).hexdigest()


class SparkBackend:
    # Only a relation of a few thousand rows is indexed on the driver.
    most_indexed_rows: float = 0
    looks_up_answers = False

    def __init__(self, spark: SparkDatabase, work: Folder) -> None:
        self.database: Database = spark
        self.spark = spark
        self.work = work
        self.sources: Sequence[Source] = ()

    @contextmanager
    def session(self, deadline: Deadline) -> Iterator[SparkWork]:
        session = SparkWork(self.spark, self.work, deadline)
        try:
            with deadline.interrupting(self.spark):
                yield session
        except BaseException:
            # With Spark gone this fails too, and must not hide the first error.
            with suppress(Exception):
                session.clear()
            raise
        session.clear()

    def find_source(self, name: str) -> str:
        return source_called(name, [source.name for source in self.sources], self.spark.name)


class SparkReasoner(Preparer):
    backend: SparkBackend

    def __init__(self, backend: SparkBackend, versions: Versions) -> None:
        super().__init__(backend)
        self.versions = versions
        self.version = Version()
        self._spark = backend.spark
        self._closure: Closure | None = None
        self._shown: Version | None = None

    def refresh(self) -> None:
        """Call it before each question, which then sees one version throughout."""
        last = self.versions.last()
        if last is self._shown:
            return
        if last.closure != self.version.closure or not last.closure:
            self._spark.forget(relations.PREFIX)
            self._closure = None
        self.version = last
        self.show(last.sources)
        self.use(replace(self._rulebook, saved=last.rules))
        self._shown = last

    def show(self, sources: Sequence[Source]) -> None:
        """Let statements read these as `sources`, and their `facts`."""
        self._shown, self.backend.sources = None, sources
        rows = sum(source.facts for source in sources)
        self._spark.define(
            "facts", rows, lambda: kept(self._spark.read(self.addresses(sources), FACTS), rows)
        )
        ids, names = [source.id for source in sources], [source.name for source in sources]
        self._spark.register(
            "sources", pa.table({"id": pa.array(ids, pa.int32()), "name": pa.array(names, pa.string())})
        )

    def addresses(self, sources: Sequence[Source]) -> list[str]:
        """Of their facts."""
        for source in sources:
            if not self.versions.is_whole(self.version, source.path):
                raise StoreError(
                    f"{self._spark.name}: files of the source '{source.name}' are lost or damaged, "
                    f"in {source.path}; load it again, or drop it"
                )
        return [self.versions.folder.address(source.path) for source in sources if source.facts]

    def _has_closure(self) -> bool:
        closure = self.version.closure
        return closure.get("stamp") == code_stamp() and self.versions.is_whole(self.version, closure["path"])

    def closure(self) -> Closure:
        if self._closure is None and not self._has_closure():
            if self.versions.read_only:
                with self.backend.session(Deadline()) as session:
                    builder = self.build(
                        self.backend.work / uuid.uuid4().hex, read_vocabulary(self._spark), session
                    )
                self._closure = Closure(None, builder.stored, builder.vocabulary)
            else:
                self.change_sources(self.version.sources)
        if self._closure is None:
            folder = self.versions.folder / self.version.closure["path"]
            stored = Relations(self._spark, folder, {}, self.version.closure["relations"]).stored
            self._closure = Closure(None, stored, Vocabulary.from_json(folder.read(_VOCABULARY).decode()))
        return self._closure

    def stated_vocabulary(self) -> Vocabulary:
        return self.closure().vocabulary

    def change_sources(self, sources: list[Source]) -> None:
        with self.versions.run(self.version) as place, self.backend.session(Deadline()) as session:
            self.show(sources)
            path = f"{place}/closure"
            self.finish(path, self.build(self.versions.folder / path, read_vocabulary(self._spark), session))

    def build(
        self, folder: Folder, vocabulary: Vocabulary, for_notes: SparkWork, noted: Collection[int] = ()
    ) -> SparkBuilder:
        """The closure of the sources that are shown."""
        with self.backend.session(Deadline()) as session:
            builder = SparkBuilder(session, for_notes, folder, vocabulary, noted)
            builder.write_all()
        folder.write(_VOCABULARY, builder.vocabulary_text.encode())
        return builder

    def finish(self, path: str, built: SparkBuilder) -> None:
        """Make the next version of the sources that are shown, and of their closure at `path`."""
        described = {"stamp": code_stamp(), "path": path, "relations": built.relations.described}
        self.versions.finish(replace(self.version, sources=list(self.backend.sources), closure=described))
        self.refresh()

    def save_rules(self, texts: Mapping[str, str | None]) -> None:
        rules = {
            name: text for name, text in sorted({**self.version.rules, **texts}.items()) if text is not None
        }
        with self.versions.run(self.version):
            self.versions.finish(replace(self.version, rules=rules))
        self.refresh()
