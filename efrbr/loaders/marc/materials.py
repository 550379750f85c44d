"""What kind of thing a record describes, by its leader and 008."""

from functools import cache

from efrbr.loaders.marc import tables
from efrbr.loaders.marc.record import MarcRecord

_FIXED_FIELD_SIZE = 40


def fixed_data(record: MarcRecord) -> str:
    """The 008, filled out with the code for "not coded"."""
    return record.control("008").ljust(_FIXED_FIELD_SIZE, "|")


def material(record: MarcRecord) -> tables.Row:
    """The row of materials.csv for the record. An unknown type is read as text."""
    return _materials().get(record.leader[6].lower()) or _materials()["a"]


def has_known_type(record: MarcRecord) -> bool:
    return record.leader[6].lower() in _materials()


def is_continuing(record: MarcRecord) -> bool:
    """Whether 008/18-34 are coded as for serials."""
    return record.leader[6] == "a" and record.leader[7] in "bis"


def is_book(record: MarcRecord) -> bool:
    """Whether 008/18-34 are coded as for books."""
    return record.leader[6] in "at" and not is_continuing(record)


def product_class(record: MarcRecord) -> str:
    candidates = _classes(record.leader[6:8].lower(), fixed_data(record)[21])
    return next(
        row["class"] for row in candidates if not row["with-field"] or row["with-field"] in record.by_tag
    )


@cache
def _classes(type_and_level: str, kind_of_serial: str) -> list[tables.Row]:
    codes = dict(zip(("type", "level", "008/21"), type_and_level + kind_of_serial, strict=False))
    return [
        row
        for row in tables.rows("classes")
        if all(not row[column] or code in row[column] for column, code in codes.items())
    ]


@cache
def _materials() -> dict[str, tables.Row]:
    return {row["type"]: row for row in tables.rows("materials")}
