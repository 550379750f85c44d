"""The versions of a knowledge base in a folder. Format version 1 is:

efrbr-spark.json            the format version
versions/N/manifest.json    the sources and saved rules, and where their facts and the closure lie
data/N-RUN/…                Parquet that a run wrote on its way to version N, and that never changes

The facts are text, as they were loaded. The closure is derived, and is built anew by another efrbr.
"""

import json
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from efrbr._spark.folder import Folder
from efrbr.kb.errors import StoreError
from efrbr.kb.store_files import SPARK_MARK

FORMAT_VERSION = 1
_MANIFEST = "manifest.json"
# A reader may be in the middle of a question on the one before the last.
_VERSIONS_KEPT = 2


@dataclass(frozen=True)
class Source:
    id: int
    """Later ones have greater ids."""
    name: str
    format: str
    records: int
    rejected: int
    facts: int
    loaded: str
    path: str


@dataclass(frozen=True)
class Version:
    number: int = 0
    sources: list[Source] = field(default_factory=list)
    rules: dict[str, str] = field(default_factory=dict)
    closure: dict[str, Any] = field(default_factory=dict)
    """Whatever else it has, its `path` is the folder with all its files."""
    sizes: dict[str, int] = field(default_factory=dict)
    """The bytes at each path. Spark would read what is left of a folder as if it were all."""

    @property
    def paths(self) -> set[str]:
        return {*(source.path for source in self.sources if source.facts), self.closure.get("path", "")}


class Versions:
    def __init__(self, folder: Folder, read_only: bool) -> None:
        self.folder = folder
        self.read_only = read_only
        self._last = Version()
        if not folder.has(SPARK_MARK):
            if folder.names():
                raise StoreError(
                    f"{folder.name}: this is neither a knowledge base for Spark nor an empty folder"
                )
            if read_only:
                raise StoreError(f"{folder.name}: there is no such knowledge base")
            folder.write(SPARK_MARK, json.dumps({"format_version": FORMAT_VERSION}).encode())
        with self._reading(SPARK_MARK) as mark:
            if (found := mark["format_version"]) != FORMAT_VERSION:
                raise StoreError(
                    f"{folder.name}: it has format version {found}, and this efrbr reads version "
                    f"{FORMAT_VERSION}; upgrade efrbr"
                )

    def last(self) -> Version:
        """The same object, for as long as no run finishes."""
        numbers = [n for n in self._numbers() if self.folder.has(f"versions/{n}/{_MANIFEST}")]
        if numbers and numbers[-1] != self._last.number:
            self._last = self._read(numbers[-1])
        return self._last

    @contextmanager
    def run(self, base: Version) -> Iterator[str]:
        """A place to write on the way from `base` to the next version. It goes if that is not reached."""
        if self.read_only:
            raise StoreError(f"{self.folder.name} is open for reading only")
        place = f"data/{base.number + 1}-{uuid.uuid4().hex}"
        try:
            yield place
        except BaseException:
            # What cannot be removed now goes with the next version.
            with suppress(Exception):
                if not any(path.startswith(place) for path in self.last().paths):
                    self.folder.delete(place)
            raise

    def finish(self, changed: Version) -> Version:
        """The one step that a reader can see. `changed` still has the number of its base."""
        sizes = {path: changed.sizes.get(path) or self.folder.size(path) for path in changed.paths if path}
        version = replace(changed, number=changed.number + 1, sizes=sizes)
        manifest = json.dumps({**asdict(version), "run": uuid.uuid4().hex}).encode()
        is_next = self.last().number == changed.number
        if not is_next or not self.folder.publish(f"versions/{version.number}", _MANIFEST, manifest):
            raise StoreError(
                f"{self.folder.name}: another run has changed it meanwhile, so this one is undone"
            )
        self._last = version
        self._remove_old(version)
        return version

    def is_whole(self, version: Version, path: str) -> bool:
        """So is what this run has just written."""
        return path not in version.sizes or self.folder.size(path) == version.sizes[path]

    def _numbers(self) -> list[int]:
        return sorted(int(name) for name in self.folder.names("versions") if name.isdecimal())

    def _read(self, number: int) -> Version:
        with self._reading(f"versions/{number}/{_MANIFEST}") as manifest:
            sources = [Source(**source) for source in manifest["sources"]]
            return Version(number, sources, manifest["rules"], manifest["closure"], manifest["sizes"])

    @contextmanager
    def _reading(self, name: str) -> Iterator[Any]:
        try:
            yield json.loads(self.folder.read(name))
        except (ValueError, KeyError, TypeError) as error:
            raise StoreError(f"{self.folder.name}: {name} is damaged ({error!r})") from None

    def _remove_old(self, last: Version) -> None:
        numbers = self._numbers()
        for number in numbers[:-_VERSIONS_KEPT]:
            self.folder.delete(f"versions/{number}")
        kept = {path for number in numbers[-_VERSIONS_KEPT:] for path in self._read(number).paths}
        above = {path[:end] for path in kept for end, character in enumerate(path) if character == "/"}

        def remove_within(path: str) -> None:
            if path in above:
                for name in self.folder.names(path):
                    remove_within(f"{path}/{name}")
            elif path not in kept:
                self.folder.delete(path)

        for run in self.folder.names("data"):
            # One with a greater number is still at work.
            if (aim := run.partition("-")[0]).isdecimal() and int(aim) <= last.number:
                remove_within(f"data/{run}")
