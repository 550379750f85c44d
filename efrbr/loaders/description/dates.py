"""Which of a record's dates is that of publication."""

import re
from collections.abc import Sequence

from efrbr.loaders.description.statement import Statement
from efrbr.loaders.marc.graph import Graph

PROPERTIES = ("date-of-publication", "start")

_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d.*")
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")


def add_dates(graph: Graph, dates: Sequence[Statement]) -> None:
    """A product has one date of publication. Its other dates are kept as `other-date`."""
    issued = [date for date in dates if date.property == "date-of-publication"]
    candidates = issued or _without_deposits(dates)
    chosen = min(candidates, key=_earliest_and_fullest, default=None)
    if chosen:
        graph.describe("date-of-publication", chosen.value, chosen.field)
        if any(not chosen.value.startswith(other.value) for other in candidates):
            graph.notes.append("it has several dates, and the earliest was taken as that of publication")
    for date in dates:
        if chosen is None or not chosen.value.startswith(date.value):
            graph.describe("other-date", date.value, date.field)


def _without_deposits(dates: Sequence[Statement]) -> Sequence[Statement]:
    """DSpace gives the moments of accession and release as plain dates, and then any date of issue."""
    plain = [date for date in dates if not _TIMESTAMP.fullmatch(date.value)]
    is_only_deposit = len(dates) == 2 and dates[0].value == dates[1].value
    return plain or ([] if is_only_deposit else dates[-1:])


def _earliest_and_fullest(date: Statement) -> tuple[str, str]:
    year = _YEAR.search(date.value)
    return year[0] if year else "~", f"{date.value}~"
