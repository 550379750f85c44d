"""Run a program: whole in clingo, or its stratified bottom in SQL and the rest in clingo."""

import gc
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.errors import Error
from efrbr.kb.headings import HEADING
from efrbr.reasoning.backend import Backend
from efrbr.reasoning.building import terminology_relations
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.derivation.model import LazyModel
from efrbr.reasoning.language.syntax import (
    SCRIPT_DIRECTIVE,
    Atom,
    Rule,
    Signature,
    general_atom,
    has_directive,
    head_atoms,
)
from efrbr.reasoning.lookup.bindings import TooMuchWorkError
from efrbr.reasoning.lookup.evaluator import LookupEvaluator
from efrbr.reasoning.lookup.indexes import Indexes, Row
from efrbr.reasoning.lookup.shapes import Shape, Shapes
from efrbr.reasoning.planning.graph import Graph, Node
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.split import Split, split_off
from efrbr.reasoning.program import VIOLATION
from efrbr.reasoning.solver import text
from efrbr.reasoning.solver.process import Model, run_clingo
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.stored import Stored
from efrbr.reasoning.terminology_rules import graph_for

ENGINES = ("auto", "clingo")


class Solution(NamedTuple):
    rows: dict[Signature, list[tuple[str, ...]]]
    cost: list[int]


class Engine:
    """For one state of the facts and one set of users' rules."""

    def __init__(self, backend: Backend, stored: Stored, rules: Sequence[Rule]) -> None:
        self._backend = backend
        self._stored = stored
        self._rules = rules
        self._small = terminology_relations(backend.database, stored)
        self._indexes = Indexes(backend.database, stored, backend.most_indexed_rows)
        self._planner: Planner | None = None
        self._shapes: Shapes | None = None
        self._is_satisfiable = False

    def run(
        self,
        goals: Sequence[Atom],
        *,
        engine: str,
        models: int | str,
        deadline: Deadline,
        query_rules: Sequence[Rule] = (),
    ) -> list[Solution]:
        """The goals' rows in up to `models` answer sets (0: all), or in a mode of `solver/worker.py`."""
        if engine not in ENGINES:
            raise Error(f"there is no engine '{engine}'; there are: {', '.join(ENGINES)}")
        if engine == "clingo":
            with self._backend.session(deadline) as session:
                inputs = Evaluator(self._inputs_planner, session)
                program = text.whole_program(inputs, [*self._rules, *query_rules], goals)
                return [_solution(model, {}) for model in self._solve(program, goals, models, deadline)]
        may_look_up = True
        if models == "cautious" and _are_of_a_query(query_rules):
            shape, parameters = self._shape(query_rules, goals, deadline)
            if not shape.split.rules or (self._is_satisfiable and not shape.split.goals):
                if (rows := self._looked_up(shape.goals, parameters, deadline)) is not None:
                    return [Solution(_by_predicate(goals, rows), [])]
                may_look_up = False
        with self.evaluator(deadline, query_rules) as in_bulk:
            found = self._run_split(in_bulk, goals, models, deadline, may_look_up)
            if _asks_for_findings(goals) and not query_rules:
                # Messages, proofs and repairs go on to look into what the checks have computed.
                self._indexes.computed.update(in_bulk.small_results())
            return found

    @contextmanager
    def evaluator(self, deadline: Deadline, query_rules: Sequence[Rule] = ()) -> Iterator[Evaluator]:
        """For the stratified part."""
        planner = self._planned(deadline)
        with self._backend.session(deadline) as session, planner.graph.extended(query_rules):
            yield Evaluator(planner, session)

    def facts_for_solver(self, evaluator: Evaluator, split: Split) -> Iterator[str]:
        inputs = Evaluator(self._inputs_planner, evaluator.session) if split.stored else evaluator
        return chain(text.facts(evaluator, split.reads), text.facts(inputs, split.stored))

    @property
    def solver_options(self) -> list[str]:
        return ["--scripts"] * has_directive(self._rules, SCRIPT_DIRECTIVE)

    def headings(self, key: str) -> tuple[list[str], list[str]]:
        """See `terminology.Headings`."""
        relation = self._stored[HEADING]
        rows = (
            self._indexes.for_question().rows(Node(HEADING, None), 1, [key], 10**9) if relation.sizes else []
        )
        with_id, with_name = ([c for c, *rest in rows if rest == [key, kind]] for kind in ("id", "name"))
        return with_id, with_name

    def with_rules(self, rules: Sequence[Rule]) -> "Engine":
        return Engine(self._backend, self._stored, rules)

    def graph(self, deadline: Deadline) -> Graph:
        return self._planned(deadline).graph

    def needs_solver(self, goal: Atom, query_rules: Sequence[Rule], deadline: Deadline) -> bool:
        if not self._rules:
            return False
        if _are_of_a_query(query_rules):
            return bool(self._shape(query_rules, [goal], deadline)[0].split.goals)
        graph = self.graph(deadline)
        with graph.extended(query_rules):
            return graph.needs_solver(goal)

    def may_hold(self, goal: Atom, query_rules: Sequence[Rule], deadline: Deadline) -> bool:
        """False only if the goal is false in every answer set, and that is known without search."""
        shape, parameters = self._shape(query_rules, [goal], deadline)
        if shape.split.goals:
            return True
        if (rows := self._looked_up(shape.goals, parameters, deadline)) is not None:
            return any(rows)
        with self.evaluator(deadline, query_rules) as in_bulk:
            return bool(in_bulk.rows(goal))

    @contextmanager
    def model(self, deadline: Deadline, query_rules: Sequence[Rule] = ()) -> Iterator[LazyModel]:
        """An answer set to look things up in. Where there are several, it is any one of them."""
        planner = self._planned(deadline)
        rules = [*planner.graph.packs.rules, *self._rules, *query_rules]
        with self.evaluator(deadline, query_rules) as in_bulk, _collector_paused():

            def solve() -> dict[Signature, list[tuple[str, ...]]]:
                heads = dict.fromkeys(general_atom(a.signature) for rule in rules for a in head_atoms(rule))
                found = self._run_split(in_bulk, list(filter(planner.graph.needs_solver, heads)), 1, deadline)
                return found[0].rows if found else {}

            yield LazyModel(rules, in_bulk, self._indexes.patient(), solve, deadline)

    def program_text(self) -> Iterator[str]:
        with self._backend.session(Deadline()) as session:
            yield from text.whole_program(Evaluator(self._inputs_planner, session), self._rules, None)

    @cached_property
    def _inputs_planner(self) -> Planner:
        return Planner(Graph((), self._stored, self._small))

    def _planned(self, deadline: Deadline) -> Planner:
        if self._planner is None:
            with self._backend.session(deadline) as session:
                self._planner = Planner(graph_for(self._rules, self._stored, self._small, session))
        return self._planner

    def _shape(
        self, rules: Sequence[Rule], goals: Sequence[Atom], deadline: Deadline
    ) -> tuple[Shape, dict[str, str]]:
        self._shapes = self._shapes or Shapes(self.graph(deadline))
        return self._shapes.of(rules, goals)

    def _run_split(
        self,
        evaluator: Evaluator,
        goals: Sequence[Atom],
        models: int | str,
        deadline: Deadline,
        may_look_up: bool = True,
    ) -> list[Solution]:
        split = split_off(evaluator.planner.graph, goals)
        only_checks = models == "cautious" and not split.goals
        found = [Model([], [])]
        if split.rules and not (only_checks and self._is_satisfiable):
            program = chain(text.rules(split.rules), self.facts_for_solver(evaluator, split))
            found = self._solve(program, split.goals, models, deadline)
            self._is_satisfiable = bool(found)
        rest = [goal for goal in goals if found and goal not in split.goals]
        rows = self._looked_up(rest, {}, deadline) if may_look_up else None
        certain = _by_predicate(rest, rows or list(map(evaluator.rows, rest)))
        return [_solution(model, certain) for model in found]

    def _looked_up(
        self, goals: Sequence[Atom], parameters: Mapping[str, str], deadline: Deadline
    ) -> list[list[Row]] | None:
        """None if the question is not a selective one."""
        # Checks read every fact, so looking rows up would only be given up on.
        if _asks_for_findings(goals) or (goals and not self._backend.looks_up_answers):
            return None
        lookups = LookupEvaluator(
            self._planned(deadline), self._indexes.for_question(), parameters=parameters
        )
        deadline.check()
        try:
            return list(map(lookups.rows, goals))
        except TooMuchWorkError:
            return None

    def _solve(
        self, program: Iterator[str], goals: Sequence[Atom], models: int | str, deadline: Deadline
    ) -> list[Model]:
        options = ["--project=project"] * (isinstance(models, int) and has_directive(self._rules, "#project"))
        return run_clingo(chain(program, text.show(goals)), models, options + self.solver_options, deadline)


def _are_of_a_query(rules: Sequence[Rule]) -> bool:
    """Our own further rules are those of an export."""
    return bool(rules) and not rules[0].origin.built_in


def _by_predicate(goals: Sequence[Atom], found: list[list[Row]]) -> dict[Signature, list[Row]]:
    by_predicate: dict[Signature, list[Row]] = defaultdict(list)
    for goal, rows in zip(goals, found, strict=True):
        by_predicate[goal.signature] += rows
    return by_predicate


def _asks_for_findings(goals: Sequence[Atom]) -> bool:
    return any(goal.signature == VIOLATION for goal in goals)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Ground atoms are millions of tuples, among which Python would look for cycles again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _solution(model: Model, certain: dict[Signature, list[tuple[str, ...]]]) -> Solution:
    rows = defaultdict(list, {signature: list(found) for signature, found in certain.items()})
    for atom in model.atoms:
        name, arguments = terms.split(atom)
        rows[name, len(arguments)].append(tuple(arguments))
    return Solution(rows, model.cost)
