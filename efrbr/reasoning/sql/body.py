"""Evaluate a rule's body: choose the order of its literals, and pass the values found so far to each."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from efrbr.reasoning.language.syntax import Atom, Comparison, Literal, Term, Variable, variables
from efrbr.reasoning.planning.graph import KeyLists, Node
from efrbr.reasoning.planning.normal_form import (
    Aggregation,
    NormalRule,
    Step,
    is_evaluable,
    step_variables,
)
from efrbr.reasoning.planning.ordering import Progress
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.sql.aggregates import aggregated, element_rows
from efrbr.reasoning.sql.join import Join
from efrbr.reasoning.sql.session import Session

_CHEAP_TO_READ = 3_000


class Demand(NamedTuple):
    """Only the atoms that have a row of `relation` at these argument positions are wanted."""

    positions: tuple[int, ...]
    relation: str
    rows: float


def limited(relation: str | None, demand: Demand | None) -> str | None:
    if not relation or not demand:
        return relation
    wanted = " AND ".join(f"found.c{position} = wanted.c{n}" for n, position in enumerate(demand.positions))
    return f"(SELECT found.* FROM {relation} found SEMI JOIN {demand.relation} wanted ON {wanted})"


class Relations(Protocol):
    """Where a body finds the rows of its atoms."""

    planner: Planner
    session: Session
    counts: dict[Node, int]

    def is_at_hand(self, atom: Atom, key_lists: KeyLists) -> bool: ...

    def relation(self, atom: Atom, key_lists: KeyLists, demand: Demand | None = None) -> str | None: ...


class _NoRowsError(Exception):
    pass


def join_body(
    relations: Relations,
    rule: NormalRule,
    demand: Demand | None = None,
    fixed: Mapping[Literal, str] | None = None,
) -> Join | None:
    """A join that binds the variables of the head; None if it would be empty.

    In a round of recursion, `fixed` gives the relation for a literal, and no step is run ahead of the join.
    """
    body = _Body(relations, rule, stepwise=fixed is None)
    try:
        if demand:
            body.start_from(demand.relation, [rule.head.arguments[n] for n in demand.positions], demand.rows)
        for step, relation in (fixed or {}).items():
            body.waiting.remove(step)
            body.start_from(relation, step.atom.arguments, 1)
        return body.finish()
    except _NoRowsError:
        return None


class _Body:
    def __init__(self, relations: Relations, rule: NormalRule, stepwise: bool) -> None:
        self.waiting = list(rule.body)
        self._relations = relations
        self._session = relations.session
        self._rule = rule
        self._stepwise = stepwise
        self._join = Join(self._session.dialect)
        self._rows = 1.0
        self._joined = 0
        self._is_cheap = True

    def start_from(self, relation: str, patterns: Sequence[Term], rows: float) -> None:
        self._join.add(relation, patterns)
        self._rows = rows
        self._joined = 1

    def finish(self) -> Join:
        while self.waiting:
            step = self._next_step()
            if isinstance(step, Literal):
                self._add_literal(step)
            elif isinstance(step, Aggregation):
                self._add_aggregation(step)
            elif isinstance(step, Comparison):
                self._join.compare(step)
            else:
                self._join.restrict(step)
            self.waiting.remove(step)
        return self._join

    def _progress(self) -> Progress:
        return Progress(
            self._relations.planner, self._rule, self._join.bound, self._rows, self._relations.counts
        )

    def _next_step(self) -> Step:
        step, bound = self._progress().next_step(self.waiting), self._join.bound
        if isinstance(step, Literal) and not step.negations and bound and variables(step).isdisjoint(bound):
            if self._stepwise and not self._is_at_hand(step):
                # A wrong guess could make this product huge, so count first and choose again.
                self._relation(step, None)
            return self._progress().next_step(self.waiting)
        return step

    def _is_at_hand(self, step: Literal) -> bool:
        return self._relations.is_at_hand(step.atom, self._rule.key_lists)

    def _relation(self, step: Literal, demand: Demand | None) -> str | None:
        return self._relations.relation(step.atom, self._rule.key_lists, demand)

    def _add_literal(self, step: Literal) -> None:
        if self._stepwise and not step.negations and self._is_worth_settling():
            self._settle()
        demand = self._demand(step.atom) if self._stepwise and not self._is_at_hand(step) else None
        relation = self._relation(step, demand)
        if relation is None:
            if step.negations == 1:
                return
            raise _NoRowsError
        if step.negations:
            self._join.filter(relation, step.atom.arguments, if_found=step.negations == 2)
            self._is_cheap = False
            return
        rows = self._progress().cost(step).result_rows
        whole = sum(
            self._relations.counts.get(node, _CHEAP_TO_READ)
            for node in self._relations.planner.access(self._rule, step).nodes
        )
        self._is_cheap &= not self._join.bound and whole < _CHEAP_TO_READ
        self._rows = rows
        self._joined += 1
        self._join.add(relation, step.atom.arguments)

    def _is_worth_settling(self) -> bool:
        if self._rule.head.signature in self._relations.planner.in_written_order:
            # DuckDB would reorder a join of three.
            return self._joined > 1
        return self._rows < self._session.worth_settling

    def _demand(self, atom: Atom) -> Demand | None:
        key = self._relations.planner.graph.key_position(atom.signature)
        known = [n for n, argument in enumerate(atom.arguments) if is_evaluable(argument, self._join.bound)]
        positions = tuple(n for n in known if n != key)
        if not positions:
            return None
        self._settle()
        wanted = self._join.select_terms((atom.arguments[n] for n in positions), distinct=True)
        return Demand(positions, f"({wanted})", self._rows)

    def _settle(self) -> None:
        """Run the join so far, and go on from a table of the variables that are still needed."""
        if self._is_cheap:
            return
        needed = step_variables(self.waiting) | variables(self._rule.head)
        kept = [Variable(name) for name in self._join.bound if name in needed]
        table = self._session.materialise(self._join.select_terms(kept, distinct=True))
        if not table.rows:
            raise _NoRowsError
        self._join = Join(self._session.dialect)
        self._is_cheap = True
        self.start_from(table.name, kept, table.rows)

    def _add_aggregation(self, step: Aggregation) -> None:
        inputs = list(map(Variable, step.inputs))
        groups = None
        if inputs:
            self._is_cheap = False
            self._settle()
            groups = Demand(
                tuple(range(len(inputs))), f"({self._join.select_terms(inputs, True)})", self._rows
            )
        rows = []
        for element in step.elements:
            if join := join_body(self._relations, element, groups):
                rows.append(element_rows(join, step.function, inputs, element.head.arguments[len(inputs) :]))
        select = aggregated(
            self._session.dialect, step.function, len(inputs), groups and groups.relation, rows
        )
        self._join.add(self._session.materialise(select).name, [*inputs, step.result])
