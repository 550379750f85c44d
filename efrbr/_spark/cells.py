"""An executor's part of a result: the cells that the embedded engine would give, as JSON."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import pyarrow as pa

from efrbr._output import as_json, cell_text
from efrbr._spark.tasks import as_table, rows_of, vocabulary_of
from efrbr.kb import terms
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.query.compiler import CompiledQuery
from efrbr.reasoning.query.counting import count_rows
from efrbr.reasoning.query.results import answer_columns

CELLS = "cells"
"""A row has a shape for each cell, as one text, and then the cells."""
_LIST, _TEXT, _FRACTION, _INTEGER, _LONG = 1, 2, 4, 8, 16


def _shape(cell: Any) -> int:
    if isinstance(cell, list):
        return _LIST | union_of(map(_shape, cell))
    if isinstance(cell, int) and abs(cell) < 2**63:
        return _INTEGER if abs(cell) < 2**53 else _LONG
    return 0 if cell is None else _FRACTION if isinstance(cell, float) else _TEXT


def union_of(shapes: Iterable[int]) -> int:
    united = 0
    for shape in shapes:
        united |= shape
    return united


def type_for(shape: int) -> tuple[bool, str]:
    """Whether cells of these shapes need a list, and the narrowest type that changes no value."""
    if shape & _TEXT or shape <= _LIST or (shape & _LONG and shape & _FRACTION):
        return bool(shape & _LIST), "string"
    return bool(shape & _LIST), "double" if shape & _FRACTION else "bigint"


def _cells(rows: Iterable[Sequence[Any]], width: int) -> dict[str, pa.Table]:
    def listed(cell: Any) -> str:
        return as_json(
            list(map(cell_text, cell if isinstance(cell, list) else [] if cell is None else [cell]))
        )

    written = ((",".join(str(_shape(cell)) for cell in row), *map(listed, row)) for row in rows)
    return {CELLS: as_table(written, width + 1)}


def _solution(goals: Sequence[Atom], tagged: pa.Table) -> Solution:
    """Each row has the number of its goal first, and is filled up to the widest."""
    rows = defaultdict(list)
    for number, *row in rows_of(tagged):
        signature = goals[int(number)].signature
        rows[signature].append(tuple(row[: signature[1]]))
    return Solution(rows, [])


def of_answers(query: CompiledQuery, vocabulary: str, tagged: pa.Table) -> dict[str, pa.Table]:
    found = answer_columns(query, _solution(query.goals, tagged), vocabulary_of(vocabulary).terminology)
    return _cells(zip(*found.values(), strict=True), len(found))


def of_terms(width: int, rows: pa.Table) -> dict[str, pa.Table]:
    return _cells(([term and terms.to_python(term) for term in row[:width]] for row in rows_of(rows)), width)


def counts(
    query: CompiledQuery, goals: Sequence[Atom], years: Sequence[int], tagged: pa.Table
) -> dict[str, pa.Table]:
    found = count_rows(query, years, _solution(goals, tagged).rows)
    return {CELLS: as_table(((*key, str(count)) for key, count in found.items()), len(years) + 1)}
