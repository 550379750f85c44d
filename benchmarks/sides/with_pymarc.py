"""pymarc merely parses, and keeps each record's control number."""

import logging
import warnings
from collections.abc import Iterator
from pathlib import Path

from pymarc import MARCReader, Record

_HOLDINGS = "uvxy"


def steps(path: str) -> Iterator[list[str | None]]:
    warnings.simplefilter("ignore")
    logging.disable()
    with Path(path).open("rb") as file:
        reader = MARCReader(file, hide_utf8_warnings=True, utf8_handling="replace")
        yield [_control_number(record) for record in reader if record is not None]


def _control_number(record: Record) -> str | None:
    """A holdings record describes no product of its own."""
    field = record.get("001")
    return field.data.strip() if field and record.leader[6] not in _HOLDINGS else None
