"""An input file, whatever its compression, and what the user says of how to read it."""

import gzip
import io
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, BinaryIO, cast

from efrbr.kb.columns import Conventions
from efrbr.kb.errors import LoadError
from efrbr.loaders.limits import expansion_error, largest_expansion

GZIP_MAGIC = b"\x1f\x8b"


@dataclass(frozen=True)
class LoadOptions:
    """docs/formats.md describes each."""

    copies: bool = False
    fused: bool = False
    input_format: str | None = None
    mapping: Path | Mapping[str, Any] | None = None
    encoding: str | None = None
    contexts: Mapping[str, Path] = field(default_factory=dict)
    conventions: Conventions = field(default_factory=Conventions)


class _Unpacked(gzip.GzipFile):
    """Ends the load when more has come out than the file's size allows."""

    def __init__(self, raw: BinaryIO, path: Path) -> None:
        super().__init__(fileobj=raw)
        self._path, self._limit = path, largest_expansion(path.stat().st_size)

    def read(self, size: int | None = -1) -> bytes:
        return self._checked(super().read(self._bounded(size)))

    def read1(self, size: int = -1) -> bytes:
        return self._checked(super().read1(size))

    def readline(self, size: int | None = -1) -> bytes:
        return self._checked(super().readline(self._bounded(size)))

    def readinto(self, buffer: Any) -> int:
        return io.BufferedIOBase.readinto(self, buffer)

    def _bounded(self, size: int | None) -> int:
        return self._limit + 1 if size is None or size < 0 else size

    def _checked(self, data: bytes) -> bytes:
        if self.tell() > self._limit:
            raise expansion_error(self._path)
        return data


@dataclass(frozen=True)
class InputFile:
    path: Path
    _open_streams: list[BinaryIO] = field(default_factory=list, compare=False, repr=False)

    @property
    def suffix(self) -> str:
        """The extension in lower case, ignoring `.gz`. Only a hint: the content decides the format."""
        return Path(self.path.name.lower().removesuffix(".gz")).suffix

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        """The uncompressed bytes. A failure to read them is a `LoadError` that names the file."""
        try:
            with self.path.open("rb") as raw, self._reading(raw):
                if raw.peek(2)[:2] == GZIP_MAGIC:
                    with _Unpacked(raw, self.path) as unpacked:
                        yield cast(BinaryIO, unpacked)
                else:
                    yield raw
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise LoadError(f"{self.path}: the gzip file is damaged or cut short ({error})") from error
        except OSError as error:
            raise LoadError(f"{self.path}: {error.strerror or error}") from error

    @contextmanager
    def _reading(self, raw: BinaryIO) -> Iterator[None]:
        self._open_streams.append(raw)
        try:
            yield
        finally:
            self._open_streams.remove(raw)

    def position(self) -> int | None:
        """How far into the file, as it lies on disk, a loader is now."""
        return next((stream.tell() for stream in self._open_streams if not stream.closed), None)

    def head(self, size: int = 65536) -> bytes:
        with self.open() as stream:
            return stream.read(size)
