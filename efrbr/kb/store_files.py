"""Making a knowledge base's file, and telling one from other files.

Format version 1 is the four tables in `SCHEMA`. They hold facts as text, as they were loaded. Two
more, which may be absent, have the links (`links.py`) and the saved rules (`saved_rules.py`). Every other
table is derived from them, and follows when the facts or the built-in rules change.
"""

import os
import stat
import threading
import uuid
from contextlib import suppress
from pathlib import Path
from weakref import WeakKeyDictionary

import duckdb

from efrbr.kb.errors import Error, StoreError

FORMAT_VERSION = 1
SPARK_MARK = "efrbr-spark.json"

SCHEMA = f"""
    CREATE TABLE efrbr (key VARCHAR NOT NULL, value VARCHAR NOT NULL);
    CREATE TABLE sources (id INTEGER NOT NULL, name VARCHAR NOT NULL, format VARCHAR NOT NULL,
                          records BIGINT NOT NULL, rejected BIGINT NOT NULL, loaded TIMESTAMP NOT NULL);
    CREATE TABLE facts (source INTEGER NOT NULL, subject VARCHAR NOT NULL, property VARCHAR NOT NULL,
                        value VARCHAR NOT NULL, qualifiers VARCHAR, record VARCHAR, field VARCHAR);
    CREATE TABLE withdrawn AS SELECT 0 AS applied, * FROM facts;
    INSERT INTO efrbr VALUES ('format_version', '{FORMAT_VERSION}');
"""
# DuckDB would otherwise download an extension when it thinks that it needs one.
OFFLINE = {"autoinstall_known_extensions": "false", "autoload_known_extensions": "false"}

open_files: WeakKeyDictionary[object, os.stat_result] = WeakKeyDictionary()
opening = threading.RLock()


def is_store(path: Path) -> bool:
    """Whether a path is a DuckDB database, ours or not. Ask before reading a file that might be one.

    Closing any handle on a file frees all of the process's locks on it, which would let a second writer in.
    So a file that is open as a store is not read.
    """
    try:
        with opening:
            status = path.stat()
            if any(os.path.samestat(status, other) for other in open_files.values()):
                return True
            if not stat.S_ISREG(status.st_mode):
                return False
            with path.open("rb") as file:
                return file.read(12)[8:] == b"DUCK"
    except (OSError, ValueError):
        return False


def refuse_spark_folder(path: Path, error: type[Error]) -> None:
    if os.path.exists(path / SPARK_MARK):  # noqa: PTH110 (it never raises)
        raise error(
            f"{path}: this is a knowledge base for Spark, which 'efrbr spark' and efrbr.open_spark open. "
            "For what they do not offer, pull a part of it"
        )


def name_of_file(path: str | Path) -> str:
    """The same however the file is reached, so that loading it again replaces it."""
    return encodable(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111 (it allows any name)


def encodable(name: str) -> str:
    return name.encode(errors="backslashreplace").decode()


def check_path(path: Path, is_new: bool) -> None:
    if encodable(location := str(path.absolute())) != location:
        raise StoreError(f"{encodable(location)}: the path of a knowledge base must be valid UTF-8")
    if is_new or is_store(path):
        return
    if path.is_dir():
        refuse_spark_folder(path, StoreError)
        raise StoreError(f"{path}: this is a folder, not a knowledge base")
    if not os.access(path, os.R_OK):
        raise StoreError(f"{path}: there is no permission to read it")
    raise StoreError(f"{path}: this is not a knowledge base (data files are loaded into one)")


def make_file(path: Path) -> None:
    """It appears whole: a database without our tables would be refused for ever."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with duckdb.connect(str(draft), config={**OFFLINE}) as connection:
            connection.execute(f"BEGIN; {SCHEMA} COMMIT; CHECKPOINT")
        # The log of a deleted file would be replayed into this one.
        if not target.exists():
            Path(f"{target}.wal").unlink(missing_ok=True)
        try:
            # Unlike a rename, this leaves a file that another process has just made.
            os.link(draft, target)
        except OSError:
            if not target.exists():
                draft.rename(target)
    except OSError as error:
        raise StoreError(f"{path}: it cannot be made: {error.strerror}") from error
    finally:
        for each in (draft, Path(f"{draft}.wal")):
            with suppress(OSError):
                each.unlink()
