"""A folder on any file system that Spark can reach, by way of Hadoop's own classes."""

import os
import re
import uuid
from os import PathLike
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

from efrbr._arguments import as_path

_ADDRESS = re.compile(r"[A-Za-z][\w+.-]+:/")


def is_address(place: object) -> bool:
    """Such as hdfs://host/folder, as opposed to a path."""
    return isinstance(place, str) and bool(_ADDRESS.match(place))


def literally(address: str) -> str:
    """Spark reads every path as a pattern."""
    return re.sub(r"[\\{}\[\]*?]", r"\\\g<0>", address)


class Folder:
    def __init__(self, spark: SparkSession, place: str | PathLike[str], what: str = "a folder") -> None:
        """A plain path is one on this machine, which the executors must have too."""
        self.name = str(place) if is_address(place) else str(as_path(place, what))
        self._spark = spark
        handles: Any = spark
        self._path = handles._jvm.org.apache.hadoop.fs.Path
        root = self._path(self.name if is_address(place) else f"file:{os.path.abspath(self.name)}")  # noqa: PTH100
        self._files = root.getFileSystem(handles._jsparkSession.sessionState().newHadoopConf())
        self._address: str = self._files.makeQualified(root).toString()

    def __truediv__(self, inner: str) -> "Folder":
        return Folder(self._spark, self.address(inner))

    def address(self, inner: str = "") -> str:
        return f"{self._address.rstrip('/')}/{inner}" if inner else self._address

    def _at(self, inner: str) -> Any:
        return self._path(self.address(inner))

    def has(self, inner: str = "") -> bool:
        return bool(self._files.exists(self._at(inner)))

    def size(self, inner: str) -> int:
        return int(self._files.getContentSummary(self._at(inner)).getLength()) if self.has(inner) else 0

    def names(self, inner: str = "") -> list[str]:
        listed = self._files.listStatus(self._at(inner)) if self.has(inner) else ()
        return sorted(status.getPath().getName() for status in listed)

    def matching(self) -> list[tuple[str, str | None]]:
        """Taken as a pattern: each file that is not hidden, with the folder that matched if it is in one."""
        found: list[tuple[str, str | None]] = []
        own = self._at("")
        for status in [self._files.getFileStatus(own)] if self.has() else self._files.globStatus(own) or ():
            matched, files = status.getPath().toString(), self._files.listFiles(status.getPath(), True)
            while files.hasNext():
                address = files.next().getPath().toString()
                if not re.search("/[._]", address.removeprefix(matched)):
                    found.append((address, None if address == matched else matched))
        return sorted(found)

    def read(self, inner: str) -> bytes:
        stream = self._files.open(self._at(inner))
        try:
            return bytes(stream.readAllBytes())
        finally:
            stream.close()

    def write(self, inner: str, content: bytes) -> None:
        stream = self._files.create(self._at(inner))
        try:
            stream.write(content)
        finally:
            stream.close()

    def read_table(self, inner: str) -> pa.Table:
        return pq.read_table(pa.BufferReader(self.read(inner)))

    def write_table(self, inner: str, table: pa.Table) -> None:
        pq.write_table(table, content := pa.BufferOutputStream())
        self.write(inner, content.getvalue().to_pybytes())

    def publish(self, inner: str, name: str, content: bytes) -> bool:
        """Make the folder `inner` with one file, whole or not at all. False if another got there first."""
        draft = f"{inner.rpartition('/')[0]}/.{uuid.uuid4().hex}"
        self.write(f"{draft}/{name}", content)
        try:
            # Where the folder is there, a rename fails or moves the draft into it.
            is_moved = not self.has(inner) and self._files.rename(self._at(draft), self._at(inner))
            return bool(is_moved) and self.read(f"{inner}/{name}") == content
        finally:
            self.delete(draft)

    def delete(self, inner: str = "") -> None:
        self._files.delete(self._at(inner), True)
