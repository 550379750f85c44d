"""From the rows that an engine found to the columns of a query's result."""

from collections import defaultdict
from typing import Any

from efrbr.kb import terms
from efrbr.kb.term_order import value_order
from efrbr.kb.terminology import Kind, Terminology
from efrbr.reasoning.engine import Solution
from efrbr.reasoning.language.syntax import Atom
from efrbr.reasoning.query.compiler import Column, CompiledQuery


def name_rank(property_: str) -> int:
    """Of the names of a thing, one with the lowest rank is shown."""
    return {"title": 0, "name": 1, "preferred_name": 1}.get(property_, 2)


def answer_columns(
    query: CompiledQuery, solution: Solution, terminology: Terminology
) -> dict[str, list[Any]]:
    def by_answer(goal: Atom) -> dict[str, list[tuple[str, ...]]]:
        grouped = defaultdict(list)
        for row in solution.rows[goal.signature]:
            grouped[row[0]].append(row[1:])
        return grouped

    ids = {answer: str(terms.to_python(answer)) for (answer,) in solution.rows[query.answer.signature]}
    answers = sorted(ids, key=lambda answer: (ids[answer], answer))
    names, classes = by_answer(query.names), by_answer(query.classes)
    foreign = set(solution.rows[query.foreign_names.signature])

    def name_of(answer: str) -> str | None:
        ranked = (((answer, name) in foreign, name_rank(p), name) for p, name in names.get(answer, ()))
        best = min(ranked, default=None)
        return str(terms.to_python(best[2])) if best else None if terms.is_string(answer) else ids[answer]

    def class_of(answer: str) -> str | None:
        deepest = min(((-len(terminology.above(c)), c) for (c,) in classes.get(answer, ())), default=None)
        return str(terms.to_python(deepest[1])) if deepest else None if terms.is_string(answer) else "concept"

    table: dict[str, list[Any]] = {
        "id": [ids[answer] for answer in answers],
        "name": list(map(name_of, answers)),
        "class": list(map(class_of, answers)),
    }
    for column in query.columns:
        values = by_answer(column.goal)
        table[heading_of(column)] = [
            _cell(column, [v for (v,) in values.get(answer, ())]) for answer in answers
        ]
    return table


def heading_of(column: Column) -> str:
    """A selected `name` gives all names, beside the one that is shown."""
    return "names" if column.heading == "name" else column.heading


def _cell(column: Column, values: list[str]) -> Any:
    if column.is_single_valued:
        values = without_vaguer_dates(values) if column.kind is Kind.DATE else values
        if len(values) <= 1:
            return terms.to_python(values[0]) if values else None
    # Values that contradict each other are all shown, even where there should be one.
    return [terms.to_python(value) for value in sorted(values, key=value_order)]


def without_vaguer_dates(values: list[str]) -> list[str]:
    dates = filter(None, map(terms.date_of, values))
    vaguer = {terms.date(v) for d in dates for v in (d._replace(day=0), d._replace(month=0, day=0)) if v != d}
    return [value for value in values if value not in vaguer]
