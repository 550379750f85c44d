"""ISO 2709 files of real records, repeated in disguise."""

from itertools import islice
from pathlib import Path

from labelled import DATA
from linking_speed import CATALOGUES, records


def why_no_marc() -> str | None:
    is_there = all((DATA / "marc" / name).exists() for name in CATALOGUES)
    return None if is_there else "the MARC files of ../shared/data are absent"


def write_records(path: Path, start: int, stop: int) -> str:
    """Returns the control number of the first that is no holdings record."""
    chosen = list(islice(records(), start, stop))
    path.write_bytes(b"".join(chosen))
    return next(filter(None, map(_control_number, chosen)))


def _control_number(record: bytes) -> str | None:
    fields, is_holdings = record[int(record[12:17]) :], record[6] in b"uvxy"
    return (
        fields.partition(b"\x1e")[0].decode().strip() if not is_holdings and record[24:27] == b"001" else None
    )
