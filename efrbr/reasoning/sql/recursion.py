"""Recursive rules, run to their fixpoint."""

from collections.abc import Callable, Sequence
from typing import Protocol

from efrbr.reasoning.graph import Node
from efrbr.reasoning.language.syntax import Atom, Literal, Variable, substitute, variables
from efrbr.reasoning.sql.body import Demand, Relations, join_body
from efrbr.reasoning.sql.normal_form import Aggregation, SqlRule
from efrbr.reasoning.sql.session import Table, union


class Evaluation(Relations, Protocol):
    def derive(self, node: Node, rules: Sequence[SqlRule], demand: Demand | None) -> str | None: ...

    def remember(self, node: Node, table: Table) -> None: ...


def evaluate_recursion(evaluation: Evaluation, node: Node, demand: Demand | None) -> str | None:
    planner = evaluation.planner
    members = {definition.node for definition in planner.graph.component(node).definitions}
    live = [d.node for d in planner.graph.component(node).definitions if planner.plan(d.node).size.rows]

    def recursive_steps(rule: SqlRule) -> list[Literal]:
        return planner.recursive_steps(rule, members)

    if live == [node]:
        plan = planner.plan(node)
        exits = [rule for rule in plan.rules if not recursive_steps(rule)]
        loops = [rule for rule in plan.rules if recursive_steps(rule)]
        if not plan.facts and not planner.graph.definition(node).is_stored:
            loops = _as_closure(exits, loops, demand) or loops
        if all(_is_linear(evaluation, rule, recursive_steps(rule)) for rule in loops):
            return _linear(
                evaluation, node, exits, {rule: recursive_steps(rule)[0] for rule in loops}, demand
            )
    return _semi_naive(evaluation, live, recursive_steps).get(node)


def _is_linear(evaluation: Evaluation, rule: SqlRule, steps: list[Literal]) -> bool:
    return (
        len(steps) == 1
        and len(evaluation.planner.nodes_of(steps[0].atom, rule.key_lists)) == 1
        and not any(isinstance(step, Aggregation) for step in rule.body)
    )


def _as_closure(exits: list[SqlRule], loops: list[SqlRule], demand: Demand | None) -> list[SqlRule] | None:
    """A transitive closure, however it is written, turned to grow from the end that is asked for."""
    if len(exits) != 1 or len(loops) != 1 or len(exits[0].body) != 1:
        return None
    path, edge, loop = exits[0].head, exits[0].body[0], loops[0]
    ends = [(n, a) for n, a in enumerate(path.arguments) if isinstance(a, Variable)]
    if not isinstance(edge, Literal) or len(ends) != 2 or not all(isinstance(s, Literal) for s in loop.body):
        return None
    (first, start), (_, end) = ends
    inner = variables(loop.body) - variables(loop.head)
    if start == end or variables(edge) != {start.name, end.name} or len(inner) != 1:
        return None
    middle = Variable("#middle")
    renaming = {str(loop.head.arguments[n]): name for n, name in ends} | {inner.pop(): middle}
    to_middle, from_middle = {end.name: middle}, {start.name: middle}
    forwards = (substitute(Literal(path), to_middle), substitute(edge, from_middle))
    backwards = (substitute(edge, to_middle), substitute(Literal(path), from_middle))
    doubling = (forwards[0], backwards[1])
    written: set[object] = set(substitute(loop.body, renaming))
    if substitute(loop.head, renaming) != path or written not in ({*forwards}, {*backwards}, {*doubling}):
        return None
    return [SqlRule(path, forwards if not demand or first in demand.positions else backwards, {})]


def _linear(
    evaluation: Evaluation,
    node: Node,
    exits: list[SqlRule],
    loops: dict[SqlRule, Literal],
    demand: Demand | None,
) -> str | None:
    session = evaluation.session
    demand = demand and _kept_through(demand, [(rule.head, step.atom) for rule, step in loops.items()])
    start = evaluation.derive(node, exits, demand)
    if start and demand:
        wanted = " AND ".join(
            f"start.c{position} = wanted.c{n}" for n, position in enumerate(demand.positions)
        )
        start = f"(SELECT start.* FROM {start} start SEMI JOIN {demand.relation} wanted ON {wanted})"
    name = session.new_name()
    joins = {rule: join_body(evaluation, rule, fixed={step: name}) for rule, step in loops.items()}
    steps = [join.select_terms(rule.head.arguments) for rule, join in joins.items() if join]
    if start is None or not steps:
        return start
    table = session.materialise(session.dialect.fixpoint(name, start, steps))
    if demand is None:
        evaluation.remember(node, table)
    return table.name if table.rows else None


def _kept_through(demand: Demand, loops: list[tuple[Atom, Atom]]) -> Demand | None:
    """The part of a demand that every round hands on unchanged, so that it may limit the start."""
    kept = [
        (n, position)
        for n, position in enumerate(demand.positions)
        if all(head.arguments[position] == read.arguments[position] for head, read in loops)
    ]
    if not kept:
        return None
    columns = ", ".join(f"c{old} AS c{new}" for new, (old, _) in enumerate(kept))
    return Demand(
        tuple(p for _, p in kept), f"(SELECT DISTINCT {columns} FROM {demand.relation})", demand.rows
    )


def _semi_naive(
    evaluation: Evaluation, nodes: list[Node], recursive_steps: Callable[[SqlRule], list[Literal]]
) -> dict[Node, str]:
    """Each round joins only the rows that the last one found with all that are known."""
    session, planner = evaluation.session, evaluation.planner
    totals: dict[Node, Table] = {}
    for node in nodes:
        exits = [rule for rule in planner.plan(node).rules if not recursive_steps(rule)]
        nothing = f"(SELECT * FROM {session.dialect.listed([[''] * node.signature[1]])} WHERE false)"
        totals[node] = session.materialise(
            f"SELECT DISTINCT * FROM {evaluation.derive(node, exits, None) or nothing}"
        )
    newest = {node: session.materialise(f"SELECT * FROM {total.name}") for node, total in totals.items()}
    for node, total in totals.items():
        # Never counted as empty: it is read while it grows.
        evaluation.remember(node, Table(total.name, max(1, total.rows)))
    while any(table.rows for table in newest.values()):
        found = {}
        for node in nodes:
            selects = []
            for rule in planner.plan(node).rules:
                for step in recursive_steps(rule):
                    read = planner.nodes_of(step.atom, rule.key_lists)
                    new_rows = union([newest[n].name for n in read if n in newest and newest[n].rows])
                    if new_rows and (join := join_body(evaluation, rule, fixed={step: new_rows})):
                        selects.append(join.select_terms(rule.head.arguments))
            if selects:
                derived = " UNION ALL ".join(selects)
                found[node] = session.materialise(f"({derived}) EXCEPT SELECT * FROM {totals[node].name}")
        for table in newest.values():
            session.drop(table)
        for node, table in found.items():
            session.execute(f"INSERT INTO {totals[node].name} SELECT * FROM {table.name}")
            totals[node] = Table(totals[node].name, totals[node].rows + table.rows)
        newest = found
    for node, total in totals.items():
        evaluation.remember(node, total)
    return {node: total.name for node, total in totals.items() if total.rows}
