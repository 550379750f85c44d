"""From the XML records of a file to events, given a way to read one record's statements."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import Note, Record, Rejected
from efrbr.loaders.description import Describer, Statement
from efrbr.loaders.source import InputFile
from efrbr.loaders.xml_records.elements import Unread, XmlRecord, records
from efrbr.loaders.xml_records.layout import layout_of

_MOST_NAMED = 60


class Reading(NamedTuple):
    """`key` is the identifier that the metadata gives itself. `unmapped` has a name for each value left."""

    statements: list[Statement]
    unmapped: list[str]
    key: str = ""


class NotThisFormat(Exception):
    """A record holds nothing that the loader reads."""


def describe_records(
    file: InputFile, read: Callable[[XmlRecord], Reading]
) -> Iterator[Record | Rejected | Note]:
    """Exactly one Record or Rejected for each record, and then a Note on what was not mapped."""
    describer = Describer()
    unmapped: Counter[str] = Counter()
    position = 0
    for record in _records(file):
        if isinstance(record, Note):
            yield record
            continue
        position += 1
        if isinstance(record, Unread):
            yield Rejected(_label(position, record.key), record.cause)
            continue
        try:
            reading = read(record)
        except NotThisFormat as cause:
            yield Rejected(_label(position, record.key), str(cause))
            continue
        unmapped.update(reading.unmapped)
        key = record.key or reading.key
        described = describer.describe(_label(position, key), key, reading.statements)
        described.notes[:0] = record.notes
        yield described
    if unmapped:
        counts = ", ".join(f"{name} ({count})" for name, count in sorted(unmapped.most_common(_MOST_NAMED)))
        more = f", and {len(unmapped) - _MOST_NAMED} rarer ones" if len(unmapped) > _MOST_NAMED else ""
        yield Note("", f"elements that are not mapped, with how often each occurs: {counts}{more}")


def _records(file: InputFile) -> Iterator[XmlRecord | Unread | Note]:
    name = layout_of(file).record
    try:
        with file.open() as stream:
            yield from records(stream, name)
    except LoadError as error:
        if str(error).startswith(f"{file.path}: "):
            raise
        raise type(error)(f"{file.path}: {error}") from error


def _label(position: int, key: str) -> str:
    return f"record {position}" + (f" ({key})" if key else "")
