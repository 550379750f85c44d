"""MARC 21 and UNIMARC, in ISO 2709, MARCXML, MARC-in-JSON or mnemonic text. docs/marc.md has the mapping.

A reader for each file format yields `MarcRecord`s, and `mapping` turns those into facts.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Event
from efrbr.loaders.marc import chunks, iso2709, marcjson, marcxml, mrk
from efrbr.loaders.marc.blocks import narrow
from efrbr.loaders.marc.kinds import Scheme
from efrbr.loaders.marc.mapping import Mapper, map_records

# Worker processes import this package, and `source` would bring them the database.
if TYPE_CHECKING:
    from efrbr.loaders.source import InputFile, LoadOptions

__all__ = ["Scheme", "read", "recognises"]

_READERS = (marcxml, marcjson, mrk, iso2709)


def recognises(head: bytes) -> bool:
    """Whether a file that starts with these bytes holds MARC records."""
    return any(reader.recognises(head) for reader in _READERS)


def read(file: "InputFile", options: "LoadOptions", scheme: Scheme | None = None) -> Iterator[Event]:
    """Each record in the file is one Record or Rejected, or is counted in a FactBatch.

    Each record shows by its fields whether it is MARC 21 or UNIMARC, unless `scheme` says so for all.
    """
    head = file.head()
    reader = next((reader for reader in _READERS if reader.recognises(head)), None)
    # A user who names the format may know that MARC records follow, though none is near the start.
    reader = reader or {b"<": marcxml, b"{": marcjson, b"[": marcjson, b"=": mrk}.get(
        narrow(head).lstrip()[:1], iso2709
    )
    mapper = Mapper(options.copies, scheme)
    with file.open() as stream:
        try:
            if reader is iso2709:
                yield from chunks.map_file(stream, mapper)
            else:
                yield from map_records(reader.records(stream), mapper)
        except LoadError as error:
            if str(error).startswith(f"{file.path}: "):
                raise
            raise type(error)(f"{file.path}: {error}") from None
