"""The driver's part of a load: which files there are, and what became of each."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from itertools import chain
from os import PathLike
from pathlib import Path

import pyarrow as pa
from pyspark.sql import DataFrame

from efrbr._loading import NOT_LOADED, NOTHING_TO_LOAD, ONE_NAME, Loadable, require_any_loaded
from efrbr._reports import LoadReport, load_report
from efrbr._spark import reading, settling
from efrbr._spark.database import TooLargeError
from efrbr._spark.folder import Folder, is_address, literally
from efrbr._spark.reading import Input, Reading
from efrbr._spark.reasoner import FACTS, SparkReasoner
from efrbr._spark.session import SparkWork, columns
from efrbr._spark.tasks import NOTES
from efrbr._spark.versions import Source
from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Note, Rejected
from efrbr.kb.ingest import Account
from efrbr.kb.sql import one_of
from efrbr.kb.stated import doubts
from efrbr.kb.store_files import SPARK_MARK
from efrbr.kb.vocabulary import Vocabulary, read_vocabulary
from efrbr.loaders import locations
from efrbr.loaders.formats import WHOLE_FILE
from efrbr.loaders.source import LoadOptions
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.mapping_doubts import mapping_doubts
from efrbr.reasoning.packs import fingerprint
from efrbr.reasoning.stored import Stored

MOST_LISTED = 10_000
_WRITTEN = f"{FACTS}, part string"


class Load:
    def __init__(self, reasoner: SparkReasoner, options: LoadOptions) -> None:
        self._reasoner = reasoner
        self._spark = reasoner.backend.spark
        self._folder = reasoner.versions.folder
        self._options = _with_full_paths(options)
        self._sources = {source.name: source for source in reasoner.version.sources}
        self._next_id = max((source.id for source in self._sources.values()), default=0) + 1
        self._accounts: dict[int, Account] = {}
        self._rejected: dict[str, int] = {}
        self._remarks: list[str] = []
        """The folders with what executors had to say."""
        self._notes: list[str] = []
        """The tables with what later steps had to say: source, record, message."""

    def run(self, sources: Sequence[Loadable], name: str | None) -> LoadReport:
        inputs = list({each.name: each for source in sources for each in self._inputs(source)}.values())
        if not inputs:
            raise LoadError(NOTHING_TO_LOAD)
        if name is not None and (inputs[1:] or inputs[0].folder):
            raise LoadError(ONE_NAME)
        inputs = inputs if name is None else [inputs[0]._replace(name=name)]
        reasoner = self._reasoner
        with (
            reasoner.versions.run(reasoner.version) as place,
            reasoner.backend.session(Deadline()) as session,
        ):
            # Headers are matched to the terminology, to which any of the other files may add.
            if waiting := self._read(inputs, f"{place}/files", None):
                self._read(waiting, f"{place}/tables", read_vocabulary(self._spark, with_headings=True))
            accounts = {account.source: account for account in self._accounts.values()}
            for folder in dict.fromkeys(each.folder for each in inputs if each.folder):
                require_any_loaded(folder, [accounts[each.name] for each in inputs if each.folder == folder])
            vocabulary = self._settle(f"{place}/settled", read_vocabulary(self._spark), session)
            built = reasoner.build(self._folder / f"{place}/closure", vocabulary, session, self._accounts)
            self._notes.append(built.notes.name)
            self._gather_remarks()
            for source, note in self._doubts(built.stored, vocabulary):
                if source in accounts:
                    accounts[source].notes.append(note)
            reasoner.finish(f"{place}/closure", built)
        report = load_report([accounts[each.name] for each in inputs])
        report.sources["rejected"] = [self._rejected[each.name] for each in inputs]
        return report

    def _inputs(self, source: Loadable) -> Iterator[Input]:
        if not isinstance(source, (str, PathLike)) or source == "-":
            raise LoadError(
                "on Spark only files are loaded; write a DataFrame or a stream to one, such as Parquet"
            )
        if is_address(source):
            if not (found := Folder(self._spark.spark, source).matching()):
                raise LoadError(f"{source}: there is no such file, or the folder is empty")
            if any(address.endswith(f"/{SPARK_MARK}") for address, _ in found):
                raise LoadError(f"{source}: there is a knowledge base here, and no data file")
            yield from (Input(0, address, address, folder) for address, folder in found)
            return
        for path in locations.matching(source):
            files = list(locations.files_in(path)) if path.is_dir() else [path]
            if not files:
                require_any_loaded(path, [])
            for file in files:
                name = locations.source_name(file)
                place = name if name.startswith("example:") else str(file.absolute())
                yield Input(0, name, place, str(path) if path.is_dir() else None)

    def _read(self, inputs: list[Input], place: str, vocabulary: Vocabulary | None) -> list[Input]:
        """Returns those that wait for the terminology."""
        inputs = [each._replace(id=self._next_id + n) for n, each in enumerate(inputs)]
        self._next_id += len(inputs)
        work = Reading(inputs, self._options, vocabulary.as_json() if vocabulary else None, fingerprint(True))
        self._spark.set_up()
        said, waiting = self._write(self._tasks(inputs).mapInArrow(work, _WRITTEN), place), []
        loaded = datetime.now(UTC).replace(tzinfo=None).isoformat(timespec="seconds")
        for each in inputs:
            # Spark brings no task for such a file.
            unread = Rejected(WHOLE_FILE, "it is empty, or Spark takes it for hidden")
            if each.id not in said and each.folder:
                self._accounts[each.id], self._rejected[each.name] = (
                    Account(each.name, NOT_LOADED, rejected=[unread]),
                    1,
                )
                continue
            kind, text = said.get(each.id, (reading.FAILED, f"{each.name}: {unread.cause}"))
            if kind == reading.FAILED:
                raise LoadError(text)
            if kind == reading.WAITS:
                waiting.append(each)
                continue
            format_, records, rejected, facts, unmapped = json.loads(text)
            unmapped = {kind: Counter(counts) for kind, counts in unmapped.items()}
            self._accounts[each.id] = Account(each.name, format_, records, facts, unmapped=unmapped)
            self._rejected[each.name] = rejected
            if format_ != NOT_LOADED:
                path = f"{place}/part=s{each.id}"
                self._sources[each.name] = Source(
                    each.id, each.name, format_, records, rejected, facts, loaded, path
                )
        self._reasoner.show(list(self._sources.values()))
        return waiting

    def _tasks(self, inputs: list[Input]) -> DataFrame:
        """A row for each file: its number among the paths, or else its address and content."""
        spark = self._spark.spark
        paths = [each.place for each in inputs if not is_address(each.place)]
        addresses = [literally(each.place) for each in inputs if is_address(each.place)]
        numbers = spark.range(len(paths), numPartitions=max(1, len(paths)))
        tasks = numbers.selectExpr("id", "string(NULL) AS path", "binary(NULL) AS content")
        if not addresses:
            return tasks
        return tasks.union(
            spark.read.format("binaryFile").load(addresses).selectExpr("NULL", "path", "content")
        )

    def _write(self, frame: DataFrame, place: str) -> dict[int, tuple[str, str]]:
        """Returns how it ended for each source."""
        frame.write.partitionBy("part").parquet(self._folder.address(place))
        remarks = [self._folder.address(f"{place}/part=remarks")] * self._folder.has(f"{place}/part=remarks")
        self._remarks += remarks
        self._spark.define("remarks", 0, partial(self._spark.read, remarks, FACTS))
        is_end = one_of("property", [reading.ACCOUNT, reading.FAILED, reading.WAITS])
        ends = self._spark.execute(f"SELECT source, property, value FROM remarks WHERE {is_end}").fetchall()
        return {source: (kind, text) for source, kind, text in ends}

    def _settle(self, place: str, vocabulary: Vocabulary, session: SparkWork) -> Vocabulary:
        select = settling.unsettled(vocabulary, self._accounts, self._options)
        work = partial(settling.settled, vocabulary.as_json(), self._options)
        found = session.mapped(select, work, settling.KINDS, by="source")
        self._notes.append(found[NOTES].name)
        added = dict(session.execute(f"SELECT * FROM {found[settling.COUNTS].name}").fetchall())
        if not added:
            return vocabulary
        new = found[settling.NEW].name
        texts = ", ".join(columns(settling.KINDS[settling.NEW])[2:])
        whole = f"""SELECT * FROM facts ANTI JOIN {new} ON rowid = bigint(c1)
                    WHERE source IN ({", ".join(added)})
                    UNION ALL SELECT int(c0), bigint(c1), {texts} FROM {new}"""
        parted = self._spark.frame(f"SELECT *, 's' || source AS part FROM ({whole})")
        parted.write.partitionBy("part").parquet(self._folder.address(place))
        for source in [source for source in self._sources.values() if str(source.id) in added]:
            self._accounts[source.id].facts = facts = source.facts + int(added[str(source.id)])
            self._sources[source.name] = replace(source, facts=facts, path=f"{place}/part=s{source.id}")
        self._reasoner.show(list(self._sources.values()))
        return read_vocabulary(self._spark) if self._options.fused else vocabulary

    def _gather_remarks(self) -> None:
        """The report lists the first ones. If there are more, all are written where it says."""
        self._spark.define("remarks", 0, partial(self._spark.read, self._remarks, FACTS))
        later = (
            f"SELECT int(c0), '{reading.WARNING}', coalesce(c1, ''), c2, {2**62 + n} FROM {table}"
            for n, table in enumerate(self._notes)
        )
        remarks = f"""(SELECT source, property AS kind, record, value AS message, rowid FROM remarks
                       WHERE {one_of("property", [reading.REJECTED, reading.WARNING])}
                       UNION ALL {" UNION ALL ".join(later)})"""
        first = f"SELECT * FROM {remarks} ORDER BY kind, source, rowid, length(record), record"
        found = self._spark.frame(first).limit(MOST_LISTED + 1).collect()
        for source, kind, record, message, _ in found[:MOST_LISTED]:
            if account := self._accounts.get(source):
                if kind == reading.REJECTED:
                    account.rejected.append(Rejected(record, message))
                else:
                    account.notes.append(Note(record, message))
        if len(found) > MOST_LISTED:
            address = self._folder.address(f"reports/{self._reasoner.version.number + 1}")
            named = pa.table(
                {"id": list(self._accounts), "name": [a.source for a in self._accounts.values()]}
            )
            self._spark.register("loaded", named)
            whole = f"SELECT name AS source, kind, record, message FROM {remarks} JOIN loaded ON source = id"
            self._spark.frame(whole, spread=True).write.mode("overwrite").parquet(address)
            remark = f"only {MOST_LISTED:,} rejected records and warnings are listed; all are in {address}"
            next(iter(self._accounts.values())).notes.insert(0, Note("", remark))

    def _doubts(self, stored: Stored, vocabulary: Vocabulary) -> Iterator[tuple[str, Note]]:
        try:
            yield from chain(
                doubts(self._spark, vocabulary, None),
                mapping_doubts(self._spark, stored, vocabulary),
            )
        except TooLargeError:
            source = next(iter(self._accounts.values())).source
            yield source, Note("", "too many names or values are in doubt to list them; all are kept")


def _with_full_paths(options: LoadOptions) -> LoadOptions:
    """An executor has another working directory."""
    return replace(
        options,
        mapping=options.mapping.absolute() if isinstance(options.mapping, Path) else options.mapping,
        contexts={address: path.absolute() for address, path in options.contexts.items()},
    )
