"""The DuckDB database behind a knowledge base: what users stated, and where each fact came from.

Format version 1 is the three tables in `_SCHEMA`. They hold facts as text, as they were loaded. Every
other table is derived from them, and is made again when the facts or the built-in rules change.
"""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb
import pyarrow as pa

from efrbr.kb.errors import StoreError, did_you_mean, nearest
from efrbr.kb.sql import literal, registered

FORMAT_VERSION = 1

_SCHEMA = f"""
    CREATE TABLE efrbr (key VARCHAR NOT NULL, value VARCHAR NOT NULL);
    CREATE TABLE sources (id INTEGER NOT NULL, name VARCHAR NOT NULL, format VARCHAR NOT NULL,
                          records BIGINT NOT NULL, rejected BIGINT NOT NULL, loaded TIMESTAMP NOT NULL);
    CREATE TABLE facts (source INTEGER NOT NULL, subject VARCHAR NOT NULL, property VARCHAR NOT NULL,
                        value VARCHAR NOT NULL, qualifiers VARCHAR, record VARCHAR, field VARCHAR);
    INSERT INTO efrbr VALUES ('format_version', '{FORMAT_VERSION}');
"""
# DuckDB would otherwise download an extension when it thinks that it needs one.
_OFFLINE = {"autoinstall_known_extensions": "false", "autoload_known_extensions": "false"}


def is_store(path: Path) -> bool:
    """Whether a path is a DuckDB database, ours or not."""
    try:
        with path.open("rb") as file:
            return file.read(12)[8:] == b"DUCK"
    except OSError:
        return False


class Store:
    def __init__(self, path: Path | None, read_only: bool = False) -> None:
        self.name = str(path or "the knowledge base")
        self.read_only = read_only
        self._spill_folder: tempfile.TemporaryDirectory[str] | None = None
        is_new = path is None or not path.exists()
        if is_new and read_only:
            raise StoreError(f"{self.name}: there is no such knowledge base")
        if path is not None and not is_new and not is_store(path):
            raise StoreError(f"{path}: this is not a knowledge base (data files are loaded into one)")
        try:
            location = str(path.absolute()) if path else ":memory:"
            self.connection = duckdb.connect(location, read_only=read_only, config={**_OFFLINE})
        except duckdb.Error as error:
            raise StoreError(f"{self.name}: {_cause_of_refusal(error)}") from error
        try:
            self._prepare(in_memory=path is None, is_new=is_new)
        except BaseException:
            self.close()
            raise

    def _prepare(self, in_memory: bool, is_new: bool) -> None:
        self.connection.execute("SET enable_progress_bar = false")
        if in_memory:
            # The default is a folder in the working directory.
            self._spill_folder = tempfile.TemporaryDirectory(prefix="efrbr-")
            self.connection.execute(f"SET temp_directory = {literal(self._spill_folder.name)}")
        if is_new:
            with self.transaction():
                self.connection.execute(_SCHEMA)
            return
        try:
            version = self.setting("format_version")
        except (duckdb.CatalogException, duckdb.BinderException):
            version = None
        if version is None:
            raise StoreError(f"{self.name}: this is a DuckDB database, but not a knowledge base")
        if version != str(FORMAT_VERSION):
            raise StoreError(
                f"{self.name}: it has format version {version}, and this efrbr reads version {FORMAT_VERSION}"
            )

    def close(self) -> None:
        self.connection.close()
        if self._spill_folder:
            self._spill_folder.cleanup()

    @contextmanager
    def transaction(self, keep: bool = True) -> Iterator[None]:
        """All or nothing. With `keep=False` always nothing, which clears away working tables."""
        try:
            self.connection.execute("BEGIN")
            yield
            self.connection.execute("COMMIT" if keep else "ROLLBACK")
        except BaseException as error:
            with suppress(duckdb.Error):
                self.connection.execute("ROLLBACK")
            # DuckDB turns Ctrl-C into an error of its own.
            if isinstance(error.__cause__ or error.__context__, KeyboardInterrupt):
                raise KeyboardInterrupt from None
            if isinstance(error, duckdb.OperationalError) and not isinstance(
                error, duckdb.InterruptException
            ):
                raise StoreError(f"{self.name}: {error}") from error
            raise

    def setting(self, key: str) -> str | None:
        rows = self.connection.execute(f"SELECT value FROM efrbr WHERE key = {literal(key)}").fetchall()
        return rows[0][0] if rows else None

    def set(self, key: str, value: str | None) -> None:
        self.connection.execute("DELETE FROM efrbr WHERE key = ?", [key])
        if value is not None:
            self.connection.execute("INSERT INTO efrbr VALUES (?, ?)", [key, value])

    def source_ids(self) -> dict[str, int]:
        return dict(self.connection.execute("SELECT name, id FROM sources ORDER BY id").fetchall())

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

    def append(self, source: int, batch: pa.Table) -> None:
        with registered(self.connection, batch=batch):
            self.connection.execute(
                f"INSERT INTO facts SELECT {source}, subject, property, value, qualifiers, record, field FROM batch"
            )

    def count_records(self, source: int, records: int, rejected: int) -> None:
        self.connection.execute(
            "UPDATE sources SET records = records + ?, rejected = rejected + ? WHERE id = ?",
            [records, rejected, source],
        )

    def find_source(self, name: str) -> int:
        """A source by its name, by a path to its file, or by a file name that only it has."""
        ids = self.source_ids()
        for spelling in (name, str(Path(name).expanduser().resolve())):
            if spelling in ids:
                return ids[spelling]
        same_file_name = [source for source in ids if Path(source).name == name]
        if len(same_file_name) == 1:
            return ids[same_file_name[0]]
        suggestions = same_file_name or nearest(name, (Path(source).name for source in ids))
        raise StoreError(
            f"{self.name}: no single source is called '{name}'. {did_you_mean(suggestions)}".strip()
        )

    def drop_source(self, name: str) -> None:
        self._delete_source(self.find_source(name))

    def _delete_source(self, source: int) -> None:
        self.connection.execute("DELETE FROM facts WHERE source = ?", [source])
        self.connection.execute("DELETE FROM sources WHERE id = ?", [source])


def _cause_of_refusal(error: duckdb.Error) -> str:
    message = str(error)
    if "lock" in message.lower() and "block" not in message.lower():
        return "another process has it open, and only readers can share a knowledge base"
    if "different configuration" in message:
        return "this process already has it open in another mode; close it there first"
    return f"it cannot be opened ({message})"
