"""The result of a query as a DataFrame."""

from collections.abc import Iterable, Sequence
from typing import Any

import pandas as pd

from efrbr.kb.terminology import Terminology
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.query.compiler import CompiledQuery
from efrbr.reasoning.query.results import answer_columns, heading_of

_TEXT: Any = pd.Series([""]).dtype


def query_frame(query: CompiledQuery, solution: Solution, terminology: Terminology) -> pd.DataFrame:
    cells = answer_columns(query, solution, terminology)
    table = {
        "id": pd.array(cells["id"], dtype=_TEXT),
        "name": _texts(cells["name"]),
        "class": _texts(cells["class"]),
    }
    for column in query.columns:
        own = cells[heading := heading_of(column)]
        table[heading] = exact_series(own) if column.is_single_valued else pd.Series(own, dtype=object)
    return pd.DataFrame(table, copy=False)


def _texts(cells: list[Any]) -> Any:
    return pd.array(cells, dtype=_TEXT) if any(cells) else pd.Series(cells, dtype=object)


def exact_series(cells: Sequence[Any]) -> Any:
    """With the narrowest type that changes no value: pandas would round a long integer to a float."""
    present: Iterable[Any] = [cell for cell in cells if cell is not None]
    types = set(map(type, present))
    largest = max((abs(cell) for cell in present if isinstance(cell, int)), default=0)
    if types == {int} and largest < 2**63:
        return pd.Series(cells, dtype="Int64" if None in cells else "int64")
    if types == {str} or (float in types and types <= {int, float} and largest < 2**53):
        return pd.Series(cells)
    return pd.Series(cells, dtype=object)
