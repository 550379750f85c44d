"""Simple and qualified Dublin Core in XML, and DSpace's own forms of it. See docs/dublin-core.md."""

from collections.abc import Iterator

from efrbr.kb.facts import Note, Record, Rejected
from efrbr.loaders.dublin_core.reader import read_record
from efrbr.loaders.source import InputFile
from efrbr.loaders.xml_records import describe_records, layout_of

__all__ = ["read", "recognises"]


def recognises(file: InputFile) -> bool:
    return layout_of(file).schema == "dc"


def read(file: InputFile) -> Iterator[Record | Rejected | Note]:
    """Exactly one Record or Rejected for each record in the file."""
    return describe_records(file, read_record)
