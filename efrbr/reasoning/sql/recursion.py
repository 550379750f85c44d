"""Recursive rules, run to their fixpoint in SQL."""

from collections.abc import Sequence
from typing import Protocol

from efrbr.reasoning.planning.graph import Node
from efrbr.reasoning.planning.normal_form import Aggregation, NormalRule
from efrbr.reasoning.planning.recursion import Loop, plan_recursion
from efrbr.reasoning.sql.body import Demand, Relations, join_body, limited
from efrbr.reasoning.sql.session import Table, union


class Evaluation(Relations, Protocol):
    def derive(self, node: Node, rules: Sequence[NormalRule], demand: Demand | None) -> str | None: ...

    def remember(self, node: Node, table: Table) -> None: ...

    def forget(self, node: Node) -> None: ...


def evaluate_recursion(evaluation: Evaluation, node: Node, demand: Demand | None) -> str | None:
    exits, loops, kept = plan_recursion(evaluation.planner, node, demand.positions if demand else ())
    demand = _only(demand, kept) if demand and kept else None
    starts = {n: limited(evaluation.derive(n, rules, demand), demand) for n, rules in exits.items()}
    if not any(starts.values()):
        return None
    if (
        evaluation.session.fixpoint
        and len(starts) == 1
        and all(_is_linear(evaluation, loop) for loop in loops)
    ):
        tables = {node: _linear(evaluation, starts[node] or "", loops)}
    else:
        tables = _semi_naive(evaluation, starts, loops)
    for member, table in tables.items():
        if demand:
            evaluation.forget(member)
        else:
            evaluation.remember(member, table)
    return tables[node].name if tables[node].rows else None


def _only(demand: Demand, positions: tuple[int, ...]) -> Demand:
    columns = ", ".join(
        f"c{demand.positions.index(position)} AS c{n}" for n, position in enumerate(positions)
    )
    return Demand(positions, f"(SELECT DISTINCT {columns} FROM {demand.relation})", demand.rows)


def _is_linear(evaluation: Evaluation, loop: Loop) -> bool:
    return (
        len(loop.steps) == 1
        and len(evaluation.planner.access(loop.rule, loop.steps[0]).nodes) == 1
        and not any(isinstance(step, Aggregation) for step in loop.rule.body)
    )


def _linear(evaluation: Evaluation, start: str, loops: list[Loop]) -> Table:
    """One statement, which the database iterates itself."""
    session = evaluation.session
    assert session.fixpoint
    name = session.new_name()
    joins = {rule: join_body(evaluation, rule, fixed={steps[0]: name}) for _, rule, steps in loops}
    selects = [join.select_terms(rule.head.arguments) for rule, join in joins.items() if join]
    return session.materialise(
        session.fixpoint(name, start, selects) if selects else f"SELECT DISTINCT * FROM {start}"
    )


def _semi_naive(
    evaluation: Evaluation, starts: dict[Node, str | None], loops: list[Loop]
) -> dict[Node, Table]:
    """Each round joins only the rows that the last one found with all that are known."""
    session = evaluation.session
    totals = {
        node: session.materialise(
            f"SELECT DISTINCT * FROM {start or session.dialect.nothing(node.signature[1])}"
        )
        for node, start in starts.items()
    }
    # Nothing is inserted until a round has read these.
    newest = dict(totals)
    for node, total in totals.items():
        # Never counted as empty: it is read while it grows.
        evaluation.remember(node, Table(total.name, max(1, total.rows)))
    while any(table.rows for table in newest.values()):
        selects: dict[Node, list[str]] = {}
        for node, rule, steps in loops:
            for step in steps:
                read = evaluation.planner.access(rule, step).nodes
                new_rows = union([newest[n].name for n in read if n in newest and newest[n].rows])
                if new_rows and (join := join_body(evaluation, rule, fixed={step: new_rows})):
                    selects.setdefault(node, []).append(join.select_terms(rule.head.arguments))
        found = {
            node: session.materialise(
                f"({' UNION ALL '.join(parts)}) EXCEPT SELECT * FROM {totals[node].name}"
            )
            for node, parts in selects.items()
        }
        for node, table in newest.items():
            if table.name != totals[node].name:
                session.drop(table)
        for node, table in found.items():
            totals[node] = session.insert(totals[node], table)
        newest = found
    return totals
