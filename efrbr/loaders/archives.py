"""The files in a zip archive."""

import gzip
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from efrbr.kb.errors import LoadError
from efrbr.loaders.limits import DEEPEST_ARCHIVE, LimitError, expansion_error, largest_expansion
from efrbr.loaders.source import GZIP_MAGIC, InputFile
from efrbr.loaders.tables.spreadsheet import is_spreadsheet

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, UnicodeDecodeError, ValueError)


class Member(NamedTuple):
    name: str
    file: InputFile
    """Unpacked, until the next member is asked for."""


def is_archive(file: InputFile) -> bool:
    """Workbooks are zip files too."""
    return file.head(4) in (b"PK\x03\x04", b"PK\x05\x06") and not is_spreadsheet(file)


def members(file: InputFile) -> Iterator[Member]:
    """All that is not hidden, archives within it included. One limit holds for all that is unpacked."""
    return _Unpacker(file.path).members(file, "", 1)


class _Unpacker:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._allowance = largest_expansion(path.stat().st_size)

    def members(self, file: InputFile, prefix: str, depth: int) -> Iterator[Member]:
        if depth > DEEPEST_ARCHIVE:
            raise LimitError(f"{self._path}: {prefix[:-1]} lies within more than {DEEPEST_ARCHIVE} archives")
        with file.open() as stream, self._opened(stream, prefix) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir() and not _is_hidden(entry)]
            if sum(entry.file_size for entry in entries) > self._allowance:
                raise expansion_error(self._path)
            for entry in entries:
                name = prefix + entry.filename
                with tempfile.TemporaryDirectory(prefix="efrbr-") as folder:
                    # Only its own name is kept, for mappings to go by: the rest could lead anywhere.
                    member = InputFile(
                        Path(folder, PurePosixPath(entry.filename.replace("\\", "/")).name[-120:])
                    )
                    self._unpack(archive, entry, member.path, name)
                    if is_archive(member):
                        yield from self.members(member, f"{name}/", depth + 1)
                    else:
                        yield Member(name, member)

    def _opened(self, stream: IO[bytes], prefix: str) -> zipfile.ZipFile:
        try:
            return zipfile.ZipFile(stream)
        except _DAMAGE as error:
            raise LoadError(
                f"{self._path}: the zip file {prefix[:-1]} is damaged ({error})".replace("  ", " ")
            ) from error

    def _unpack(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, target: Path, name: str) -> None:
        if entry.flag_bits & 1:
            raise LoadError(f"{self._path}: {name} is encrypted; unpack the archive first")
        try:
            with archive.open(entry) as packed, target.open("wb") as output:
                is_gzip = packed.read(2) == GZIP_MAGIC
                packed.seek(0)
                content = gzip.GzipFile(fileobj=packed) if is_gzip else packed
                while block := content.read(2**20):
                    self._allowance -= len(block)
                    if self._allowance < 0:
                        raise expansion_error(self._path)
                    output.write(block)
        except (*_DAMAGE, NotImplementedError) as error:
            raise LoadError(f"{self._path}: {name} cannot be unpacked ({error})") from error


def _is_hidden(entry: zipfile.ZipInfo) -> bool:
    parts = PurePosixPath(entry.filename.replace("\\", "/")).parts
    return (
        not parts
        or parts[-1].startswith(".")
        or any(p == "__MACOSX" or (p[0] == "." and p != "..") for p in parts)
    )
