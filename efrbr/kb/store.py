"""The DuckDB database behind a knowledge base: what users stated, and where each fact came from."""

import os
import tempfile
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb
import pyarrow as pa

from efrbr.kb.duckdb_errors import cause_of_refusal, is_ctrl_c, is_damage
from efrbr.kb.errors import StoreError, did_you_mean, nearest
from efrbr.kb.sql import literal, registered
from efrbr.kb.store_files import (
    FORMAT_VERSION,
    OFFLINE,
    SCHEMA,
    check_path,
    encodable,
    make_file,
    name_of_file,
    open_files,
    opening,
)

CHANGED = '"derived:changed"'
"""The subjects whose facts have changed since the closure was true."""
# The rest is for Python, the indexes, and what DuckDB does not count.
_SHARE_OF_MEMORY = 0.55
_writes = object()
"""Another one after each write to any store."""


def _forget_settings() -> None:
    global _writes
    _writes = object()


def source_called(name: str, sources: Collection[str], owner: str) -> str:
    """A source's name from that, from a path to its file, or from a file name that only it has."""
    for spelling in (name, name_of_file(name)):
        if spelling in sources:
            return spelling
    same_file_name = [source for source in sources if Path(source).name == encodable(name)]
    if len(same_file_name) == 1:
        return same_file_name[0]
    suggestions = same_file_name or nearest(encodable(name), (Path(source).name for source in sources))
    raise StoreError(f"{owner}: no single source is called '{name}'. {did_you_mean(suggestions)}".strip())


class Store:
    def __init__(self, path: Path | None, read_only: bool = False, memory_limit: int | None = None) -> None:
        self.name = str(path or "the knowledge base")
        self.memory_limit = memory_limit
        self.read_only = read_only
        self._file = name_of_file(path) if path else None
        self.notes_changes = False
        """Whether a closure is there to be brought up to date."""
        self._settings: dict[str, str] = {}
        self._settings_as_of: object = None
        self._is_in_transaction = False
        self._spill_folder: tempfile.TemporaryDirectory[str] | None = None
        with opening:
            is_new = path is None or not os.path.exists(path)  # noqa: PTH110 (it allows any length)
            if is_new and read_only:
                raise StoreError(f"{self.name}: there is no such knowledge base")
            if path is not None:
                check_path(path, is_new)
            try:
                if path is not None and is_new:
                    with self.plain_errors():
                        make_file(path)
                location = str(path.absolute()) if path else ":memory:"
                self.connection = duckdb.connect(location, read_only=read_only, config={**OFFLINE})
            except duckdb.Error as error:
                raise StoreError(f"{self.name}: {cause_of_refusal(error)}") from error
            try:
                if path is not None:
                    open_files[self] = path.stat()
                with self.plain_errors():
                    self._prepare(in_memory=path is None)
            except BaseException:
                # Closing would otherwise fold a refused file's write-ahead log into it.
                with suppress(duckdb.Error):
                    self.connection.execute("PRAGMA disable_checkpoint_on_shutdown")
                self.close()
                raise

    def _prepare(self, in_memory: bool) -> None:
        self.connection.execute("SET enable_progress_bar = false")
        if self.memory_limit:
            self.connection.execute(f"SET memory_limit = '{int(self.memory_limit * _SHARE_OF_MEMORY)}B'")
        if in_memory:
            # The default is a folder in the working directory.
            self._spill_folder = tempfile.TemporaryDirectory(prefix="efrbr-")
            self.connection.execute(f"SET temp_directory = {literal(self._spill_folder.name)}")
            self.connection.execute(SCHEMA)
            return
        try:
            version = self.setting("format_version")
        except (duckdb.CatalogException, duckdb.BinderException):
            version = None
        if version is None:
            raise StoreError(f"{self.name}: this is a DuckDB database, but not a knowledge base")
        if version != str(FORMAT_VERSION):
            raise StoreError(
                f"{self.name}: it has format version {version}, and this efrbr reads version "
                f"{FORMAT_VERSION}; upgrade efrbr"
            )

    def copy_into(self, other: "Store") -> None:
        """The facts and links, into a new store."""
        for (table,) in self.connection.execute(
            "SELECT table_name FROM duckdb_tables() WHERE table_name IN ('sources', 'facts', 'links')"
        ).fetchall():
            with registered(other.connection, copied=self.connection.sql(f"FROM {table}").to_arrow_table()):
                other.connection.execute(f"CREATE OR REPLACE TABLE {table} AS FROM copied")

    def owns(self, path: Path) -> bool:
        """Whether a path is this store's file or its write-ahead log."""
        return name_of_file(path).removesuffix(".wal") == self._file

    def close(self) -> None:
        with opening:
            self.connection.close()
            open_files.pop(self, None)
        if self._spill_folder:
            self._spill_folder.cleanup()

    @contextmanager
    def plain_errors(self) -> Iterator[None]:
        """Trouble with the file, the disk or memory is a `StoreError`, and Ctrl-C is Ctrl-C."""
        try:
            yield
        except Exception as error:
            if is_ctrl_c(error):
                raise KeyboardInterrupt from None
            if isinstance(error, duckdb.Error) and is_damage(error):
                raise StoreError(f"{self.name}: {cause_of_refusal(error)}") from error
            is_trouble = isinstance(error, (duckdb.OperationalError, duckdb.FatalException))
            if is_trouble and not isinstance(error, duckdb.InterruptException):
                raise StoreError(f"{self.name}: {error}") from error
            raise

    @contextmanager
    def transaction(self, keep: bool = True) -> Iterator[None]:
        """All or nothing. With `keep=False` always nothing, which clears away working tables.

        A question that is asked in the course of another shares its transaction.
        """
        if self._is_in_transaction:
            if keep:
                raise StoreError(f"{self.name} cannot be changed while it is answering a question")
            yield
            return
        with self.plain_errors():
            try:
                self._is_in_transaction = True
                self.connection.execute("BEGIN")
                yield
                self.connection.execute("COMMIT" if keep else "ROLLBACK")
            except BaseException:
                # A late interrupt can cut the first short. With nothing left to undo, they only fail.
                for _ in range(2):
                    with suppress(duckdb.Error):
                        self.connection.execute("ROLLBACK")
                raise
            finally:
                self._is_in_transaction = False
                if keep:
                    _forget_settings()

    def setting(self, key: str) -> str | None:
        """No other process can write while the file is open, so only this one can outdate what was read."""
        if self._settings_as_of != (now := _writes):
            self._settings = dict(self.connection.execute("SELECT key, value FROM efrbr").fetchall())
            self._settings_as_of = now
        return self._settings.get(key)

    def set(self, key: str, value: str | None) -> None:
        _forget_settings()
        self.connection.execute("DELETE FROM efrbr WHERE key = ?", [key])
        if value is not None:
            self.connection.execute("INSERT INTO efrbr VALUES (?, ?)", [key, value])

    def source_ids(self, except_format: str = "") -> dict[str, int]:
        found = self.connection.execute(
            "SELECT name, id FROM sources WHERE format != ? ORDER BY id", [except_format]
        )
        return dict(found.fetchall())

    def open_source(self, name: str, format_: str, replace: bool) -> int:
        """The id under which to add a source's facts."""
        ids = self.source_ids()
        if name in ids and not replace:
            return ids[name]
        if name in ids:
            self._delete_source(ids[name])
        source = ids.get(name, max(ids.values(), default=0) + 1)
        self.connection.execute(
            "INSERT INTO sources VALUES (?, ?, ?, 0, 0, make_timestamp(epoch_us(now())))",
            [source, name, format_],
        )
        return source

    def note_change(self, rows: str) -> None:
        """Whatever adds or removes facts must tell of them here, as what follows FROM."""
        if self.notes_changes:
            self.connection.execute(f"INSERT INTO {CHANGED} SELECT DISTINCT subject FROM {rows}")

    def remove_facts(self, condition: str) -> None:
        self.note_change(f"facts WHERE {condition}")
        self.connection.execute(f"DELETE FROM facts WHERE {condition}")

    def append(self, source: int, batch: pa.Table) -> None:
        with registered(self.connection, batch=batch):
            self.note_change("batch")
            self.connection.execute(
                f"""INSERT INTO facts
                    SELECT {source}, subject, property, value, qualifiers, record, field FROM batch"""
            )

    def count_records(self, source: int, records: int, rejected: int) -> None:
        self.connection.execute(
            "UPDATE sources SET records = records + ?, rejected = rejected + ? WHERE id = ?",
            [records, rejected, source],
        )

    def count_withdrawn(self, name: str) -> int:
        counted = "SELECT count(*) FROM withdrawn JOIN sources ON source = id WHERE name = ?"
        return int(self.connection.execute(counted, [name]).fetchall()[0][0])

    def find_source(self, name: str) -> str:
        return source_called(name, self.source_ids(), self.name)

    def drop_source(self, name: str) -> None:
        self._delete_source(self.source_ids()[self.find_source(name)])

    def _delete_source(self, source: int) -> None:
        self.remove_facts(f"source = {source}")
        self.connection.execute("DELETE FROM withdrawn WHERE source = ?", [source])
        self.connection.execute("DELETE FROM sources WHERE id = ?", [source])
