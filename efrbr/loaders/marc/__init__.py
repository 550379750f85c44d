"""MARC 21 bibliographic records, in ISO 2709 or MARCXML. docs/marc.md describes the mapping.

A reader for each file format yields `MarcRecord`s, and `mapping` turns those into facts.
"""

from collections.abc import Iterator

from efrbr.kb.facts import Note, Record, Rejected
from efrbr.loaders.marc import iso2709, marcxml
from efrbr.loaders.marc.mapping import map_records
from efrbr.loaders.source import InputFile, LoadOptions

__all__ = ["read", "recognises"]


def recognises(head: bytes) -> bool:
    """Whether a file that starts with these bytes holds MARC records."""
    return marcxml.recognises(head) or iso2709.recognises(head)


def read(file: InputFile, options: LoadOptions) -> Iterator[Record | Rejected | Note]:
    """Exactly one Record or Rejected for each record in the file."""
    records = marcxml.records if marcxml.recognises(file.head()) else iso2709.records
    with file.open() as stream:
        yield from map_records(records(stream), options)
