"""Facts that are given in Python, to `add`, `withdraw` or `load`."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import pandas as pd

from efrbr.kb.errors import LoadError
from efrbr.kb.facts import FactBatch, Rejected
from efrbr.kb.stated import WITH_SOURCES
from efrbr.loaders import tables


def as_fact_table(frame: pd.DataFrame) -> pd.DataFrame:
    """Rows of `KnowledgeBase.facts` get a column for each qualifier. Their provenance is no qualifier."""
    if tuple(frame.columns) != WITH_SOURCES:
        return frame
    cells = frame["qualifiers"].tolist()
    if any(isinstance(cell, str) for cell in cells):
        return frame
    qualifiers = pd.DataFrame([cell if isinstance(cell, dict) else {} for cell in cells], dtype=object)
    return pd.concat([frame.iloc[:, :3].reset_index(drop=True), qualifiers], axis=1)


def _rows_of(facts: Any, name: str) -> list[Sequence[Any]]:
    is_several = isinstance(facts, Iterable) and not isinstance(facts, (str, bytes, Mapping))
    rows = list(facts) if is_several else [facts]
    if is_several and rows and not isinstance(facts, Set) and not isinstance(rows[0], (tuple, list)):
        rows = [tuple(rows)]
    for number, row in enumerate(rows, 1):
        # A table's blank rows are skipped, but here one is a slip.
        if not isinstance(row, (tuple, list)) or len(row) != 3 or all(map(_is_blank, row)):
            raise LoadError(f"{name}, row {number}: a fact is (subject, property, value), not {row!r:.200}")
    return rows


def _is_blank(cell: Any) -> bool:
    return not cell if isinstance(cell, str) else pd.isna(cell) is True


def batches_of(arguments: Sequence[Any], name: str) -> list[FactBatch]:
    """Facts given in Python. Unlike a file, they are all right or none is taken."""
    facts = arguments[0] if len(arguments) == 1 else arguments
    if not isinstance(facts, pd.DataFrame):
        facts = pd.DataFrame(_rows_of(facts, name), columns=["subject", "property", "value"], dtype=object)
    events = list(tables.read_frame(as_fact_table(facts), name))
    for event in events:
        if isinstance(event, Rejected):
            raise LoadError(f"{name}, {event.label}: {event.cause}")
    return [event for event in events if isinstance(event, FactBatch)]
