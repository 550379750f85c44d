"""Rules over the stored closure, run in bulk, with relations that Python adds on the way."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from efrbr.kb.inputs import as_string_term
from efrbr.kb.store import Store
from efrbr.reasoning.building import measured_sizes, terminology_relations
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Rule, general_atom, head_atoms
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.sql.duckdb_dialect import DuckDbDialect
from efrbr.reasoning.sql.duckdb_session import DuckDbSession
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session, Table
from efrbr.reasoning.stored import Stored, StoredRelation

Row = tuple[str, ...]


class Workspace:
    """Rows are of terms. A predicate is computed once, so give a relation before asking for what reads it."""

    def __init__(self, planner: Planner, session: Session, deadline: Deadline) -> None:
        self.deadline = deadline
        self._graph = planner.graph
        self._session = session
        self._evaluator = Evaluator(planner, session)

    def rows(self, name: str, arity: int) -> list[Row]:
        """In order, so that nothing depends on how they were found."""
        select = self._evaluator.select(general_atom((name, arity)))
        return self._session.execute(f"SELECT * FROM ({select}) ORDER BY ALL").fetchall() if select else []

    def give(self, name: str, arity: int, rows: Collection[Sequence[str]]) -> None:
        self._give(name, arity, self._session.upload(rows, arity))

    def give_sources(self) -> None:
        """As _stated_in(Thing, Source), for things whose ids are strings."""
        select = f"SELECT DISTINCT {as_string_term('subject')} AS c0, source::VARCHAR AS c1 FROM facts"
        self._give("_stated_in", 2, self._session.materialise(select))

    def _give(self, name: str, arity: int, table: Table) -> None:
        if self._graph.has_planned((name, arity)):
            raise ValueError(f"{name}/{arity} is given after a rule has read it")
        sizes = measured_sizes(self._session, table.name, arity, None)
        self._graph.stored[name, arity] = StoredRelation(table.name, None, sizes)


@contextmanager
def workspace(
    store: Store, dialect: DuckDbDialect, stored: Stored, rules: Sequence[Rule], deadline: Deadline
) -> Iterator[Workspace]:
    """Use it in a transaction."""
    graph = Graph((), dict(stored), terminology_relations(store.connection, stored))
    session = DuckDbSession(store.connection, dialect, deadline)
    with graph.extended(rules), deadline.interrupting(store.connection):
        # Guesses of size are far off after many rules, and one wrong join would be quadratic.
        planner = Planner(graph, {atom.signature for rule in rules for atom in head_atoms(rule)})
        yield Workspace(planner, session, deadline)
    session.clear()
