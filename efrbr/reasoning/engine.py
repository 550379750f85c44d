"""Run a program: whole in clingo, or its stratified bottom in SQL and the rest in clingo."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from efrbr.kb import terms
from efrbr.kb.errors import Error
from efrbr.kb.store import Store
from efrbr.reasoning.closure import terminology_relations
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Atom, Directive, Rule, Signature, general_atom, head_atoms
from efrbr.reasoning.lookup.bindings import TooMuchWorkError
from efrbr.reasoning.lookup.evaluator import LookupEvaluator
from efrbr.reasoning.lookup.indexes import Indexes
from efrbr.reasoning.packs import built_in_packs
from efrbr.reasoning.planning.graph import Graph, Node, atoms_read
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.specialise import SmallRelations
from efrbr.reasoning.solver import text
from efrbr.reasoning.solver.process import Model, run_clingo
from efrbr.reasoning.sql.dialect import DuckDbDialect
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session
from efrbr.reasoning.stored import Stored

ENGINES = ("auto", "clingo")


class Solution(NamedTuple):
    rows: dict[Signature, list[tuple[str, ...]]]
    cost: list[int]


class Split(NamedTuple):
    """The part of a program that is left to clingo."""

    rules: list[Rule]
    goals: list[Atom]
    reads: list[Atom]
    """What it needs from the SQL part."""
    stored: list[Atom]
    """Stated facts to which it may add."""


class Engine:
    """For one state of the facts and one set of users' rules."""

    def __init__(self, store: Store, dialect: DuckDbDialect, stored: Stored, rules: Sequence[Rule]) -> None:
        self._store = store
        self._dialect = dialect
        self._stored = stored
        self._rules = rules
        self._small = terminology_relations(store, stored)
        self._indexes = Indexes(store.connection, stored)
        self._planner: Planner | None = None
        self._is_satisfiable = False

    def run(
        self,
        goals: Sequence[Atom],
        *,
        engine: str,
        models: int | None,
        deadline: Deadline,
        query_rules: Sequence[Rule] = (),
    ) -> list[Solution]:
        """The goals' rows in up to `models` answer sets (0: all). With None, the rows that all of them share."""
        if engine not in ENGINES:
            raise Error(f"there is no engine '{engine}'; there are: {', '.join(ENGINES)}")
        with self._session(deadline) as session:
            if engine == "clingo":
                inputs = Evaluator(self._inputs_planner, session)
                program = text.whole_program(inputs, [*self._rules, *query_rules], goals)
                return [_solution(model, {}) for model in self._solve(program, goals, models, deadline)]
            self._planner = self._planner or self._plan(session)
            with self._planner.graph.extended(query_rules):
                return self._run_split(Evaluator(self._planner, session), goals, models, deadline)

    def may_hold(self, goal: Atom, query_rules: Sequence[Rule], deadline: Deadline) -> bool:
        """False only if the goal is false in every answer set, and that is known without search."""
        with self._session(deadline) as session:
            self._planner = self._planner or self._plan(session)
            graph = self._planner.graph
            with graph.extended(query_rules):
                needs_solver = any(graph.component(node).needs_solver for node in graph.nodes_of(goal))
                return needs_solver or any(self._rows(Evaluator(self._planner, session), [goal]).values())

    def program_text(self) -> Iterator[str]:
        with self._session(Deadline()) as session:
            yield from text.whole_program(Evaluator(self._inputs_planner, session), self._rules, None)

    @contextmanager
    def _session(self, deadline: Deadline) -> Iterator[Session]:
        with self._store.transaction(keep=False), deadline.interrupting(self._store.connection):
            yield Session(self._store.connection, self._dialect, deadline)

    @cached_property
    def _inputs_planner(self) -> Planner:
        return Planner(Graph((), self._stored, self._small))

    def _plan(self, session: Session) -> Planner:
        """Planning leans on the terminology, so if users' rules add to that, it is computed first."""
        nodes = [Node(signature, None) for signature in built_in_packs().terminology]
        blind = Graph(self._rules, self._stored, SmallRelations((), self._small.rows))
        if not any(map(blind.is_affected, nodes)):
            return Planner(Graph(self._rules, self._stored, self._small))
        if any(blind.component(node).needs_solver for node in nodes):
            return Planner(blind)
        evaluator = Evaluator(Planner(blind), session)
        rows = {node.signature: evaluator.rows(general_atom(node.signature)) for node in nodes}
        return Planner(
            Graph(self._rules, self._stored, SmallRelations(rows, rows.__getitem__), stored_is_valid=False)
        )

    def _run_split(
        self, evaluator: Evaluator, goals: Sequence[Atom], models: int | None, deadline: Deadline
    ) -> list[Solution]:
        split = split_off(evaluator.planner.graph, goals)
        only_checks = models is None and not split.goals
        found = [Model([], [])]
        if split.rules and not (only_checks and self._is_satisfiable):
            inputs = Evaluator(self._inputs_planner, evaluator.session) if split.stored else evaluator
            program = chain(
                text.rules(split.rules), text.facts(evaluator, split.reads), text.facts(inputs, split.stored)
            )
            found = self._solve(program, split.goals, models, deadline)
            self._is_satisfiable = bool(found)
        certain = self._rows(evaluator, [goal for goal in goals if found and goal not in split.goals])
        return [_solution(model, certain) for model in found]

    def _rows(self, in_bulk: Evaluator, goals: Sequence[Atom]) -> dict[Signature, list[tuple[str, ...]]]:
        try:
            found = list(map(LookupEvaluator(in_bulk.planner, self._indexes).rows, goals))
        except TooMuchWorkError:
            found = list(map(in_bulk.rows, goals))
        by_predicate: dict[Signature, list[tuple[str, ...]]] = defaultdict(list)
        for goal, rows in zip(goals, found, strict=True):
            by_predicate[goal.signature] += rows
        return by_predicate

    def _solve(
        self, program: Iterator[str], goals: Sequence[Atom], models: int | None, deadline: Deadline
    ) -> list[Model]:
        projects = any(isinstance(r.head, Directive) and r.head.keyword == "#project" for r in self._rules)
        return run_clingo(chain(program, text.show(goals)), models, projects and models is not None, deadline)


def split_off(graph: Graph, goals: Sequence[Atom]) -> Split:
    """All that can change which answer sets there are, and what the goals need of that."""

    def needs_solver(atom: Atom) -> bool:
        return any(graph.component(node).needs_solver for node in graph.nodes_of(atom))

    headless = [rule for rule in graph.user_rules if not head_atoms(rule)]
    heads = dict.fromkeys(
        n for rule in graph.user_rules for atom in head_atoms(rule) for n in graph.nodes_of(atom)
    )
    split = Split(list(headless), list(filter(needs_solver, goals)), [], [])
    mentioned = [atom for rule in headless for atom, _ in atoms_read(rule)]
    split.reads.extend(atom for atom in mentioned if not needs_solver(atom))
    roots = [
        *(c.definitions[0].node for c in graph.components_from(heads) if c.can_branch),
        *(node for atom in (*split.goals, *mentioned) for node in graph.nodes_of(atom)),
    ]
    for component in graph.components_from(roots):
        for definition in component.definitions if component.needs_solver else ():
            if definition.is_stored:
                split.stored.append(graph.atom_for(definition.node, general_atom(definition.node.signature)))
            for rule, key_lists in zip(definition.rules, definition.key_lists, strict=True):
                split.rules.append(rule)
                split.reads.extend(
                    graph.atom_for(node, atom)
                    for atom, _ in atoms_read(rule)
                    for node in graph.nodes_of(atom, key_lists)
                    if not graph.component(node).needs_solver
                )
    return split._replace(rules=list(dict.fromkeys(split.rules)))


def _solution(model: Model, certain: dict[Signature, list[tuple[str, ...]]]) -> Solution:
    rows = defaultdict(list, {signature: list(found) for signature, found in certain.items()})
    for atom in model.atoms:
        name, arguments = terms.split(atom)
        rows[name, len(arguments)].append(tuple(arguments))
    return Solution(rows, model.cost)
