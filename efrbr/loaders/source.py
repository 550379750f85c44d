"""An input file, whatever its compression."""

import gzip
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, cast

from efrbr.kb.errors import LoadError

_GZIP_MAGIC = b"\x1f\x8b"


@dataclass(frozen=True)
class LoadOptions:
    copies: bool = False
    """Make a copy for each item field of a MARC record."""


@dataclass(frozen=True)
class InputFile:
    path: Path

    @property
    def suffix(self) -> str:
        """The extension in lower case, ignoring `.gz`. Only a hint: the content decides the format."""
        return Path(self.path.name.lower().removesuffix(".gz")).suffix

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        """The uncompressed bytes. A failure to read them is a `LoadError` that names the file."""
        try:
            with self.path.open("rb") as raw:
                if raw.peek(2)[:2] == _GZIP_MAGIC:
                    with gzip.open(raw) as unpacked:
                        yield cast(BinaryIO, unpacked)
                else:
                    yield raw
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise LoadError(f"{self.path}: the gzip file is damaged or cut short ({error})") from error
        except OSError as error:
            raise LoadError(f"{self.path}: {error.strerror or error}") from error

    def head(self, size: int = 65536) -> bytes:
        with self.open() as stream:
            return stream.read(size)
