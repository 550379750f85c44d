"""Building the stored closure: the input relations, then each stored predicate from the lowest up."""

from abc import ABC, abstractmethod

import pyarrow as pa

from efrbr.kb.headings import write_headings
from efrbr.kb.inputs import QUALIFIER, STATED, write_inputs, write_values
from efrbr.kb.links import SAME, ties
from efrbr.kb.sql import Database, registered, text_table
from efrbr.kb.store import Store
from efrbr.kb.terminology import SOURCE_TRIPLE
from efrbr.kb.vocabulary import Vocabulary
from efrbr.reasoning.deadline import Deadline
from efrbr.reasoning.language.syntax import Signature, general_atom
from efrbr.reasoning.mapping import MAPPED, MAPPED_QUALIFIER, Reader, Rows, listed_relations
from efrbr.reasoning.packs import Packs, built_in_packs, packs_for
from efrbr.reasoning.planning.graph import Graph
from efrbr.reasoning.planning.planner import Planner
from efrbr.reasoning.planning.specialise import SmallRelations
from efrbr.reasoning.sql.duckdb_dialect import DuckDbDialect
from efrbr.reasoning.sql.duckdb_session import DuckDbSession
from efrbr.reasoning.sql.evaluator import Evaluator
from efrbr.reasoning.sql.session import Session
from efrbr.reasoning.stored import WHOLE, Size, Stored, StoredRelation

TABLE_PREFIX = "derived:"
TIE = ("_tie", 5)


class Builder(ABC):
    def __init__(self, database: Database, session: Session, packs: Packs, vocabulary: Vocabulary) -> None:
        self.stored: Stored = {}
        self._session = session
        self._packs = packs
        self.vocabulary = vocabulary
        self._small = terminology_relations(database, self.stored)

    def write_all(self) -> None:
        self._write_inputs()
        self.write_listed()
        for signature in self._packs.lowest_first:
            if signature in self._packs.stored:
                self.infer(signature)
            if signature in self._packs.asked_by.values():
                readings = [given for given, asker in self._packs.asked_by.items() if asker == signature]
                self._answer(signature, readings)
                self._session.clear()
        facts, qualifiers = self.stored[STATED].table, self.stored[QUALIFIER].table
        if self._packs.models:
            facts = f"""(SELECT * FROM {facts} WHERE NOT starts_with(c1, '"{SOURCE_TRIPLE}')
                         UNION ALL SELECT * FROM {self.stored[MAPPED].table})"""
            mapped = self.stored[MAPPED_QUALIFIER].table
            qualifiers = f"(SELECT * FROM {qualifiers} UNION ALL SELECT * FROM {mapped})"
        self._write_values(facts, with_scores(qualifiers, self.stored[TIE].table))

    def write_listed(self) -> None:
        for signature, rows in listed_relations(self._packs, self.vocabulary).items():
            self.write_rows(signature, rows)

    def infer(self, signature: Signature) -> None:
        # The large relations have few repeats, and no rule minds them.
        distinct = signature not in self._packs.key_positions or signature not in built_in_packs().stored
        if select := self._evaluator().select(general_atom(signature), distinct=distinct):
            self._write(signature, select)
        else:
            self._write_nothing(signature)
        self._session.clear()

    def _evaluator(self) -> Evaluator:
        """It reads from their tables all the predicates that are stored so far."""
        self._small.signatures = self.stored.keys() & self._packs.terminology
        return Evaluator(Planner(Graph((), self.stored, self._small)), self._session)

    @abstractmethod
    def write_rows(self, signature: Signature, rows: Rows) -> None: ...

    @abstractmethod
    def _write(self, signature: Signature, select: str) -> None: ...

    @abstractmethod
    def _write_nothing(self, signature: Signature) -> None: ...

    @abstractmethod
    def _write_inputs(self) -> None:
        """The typed facts, and the links."""

    @abstractmethod
    def _write_values(self, facts: str, qualifiers: str) -> None:
        """What there is to know of the values in these relations, and the headings."""

    @abstractmethod
    def _answer(self, request: Signature, readings: list[Signature]) -> None: ...


class EmbeddedBuilder(Builder):
    def __init__(
        self, store: Store, dialect: DuckDbDialect, packs: Packs, vocabulary: Vocabulary, reader: Reader
    ) -> None:
        session = DuckDbSession(store.connection, dialect, Deadline())
        super().__init__(store.connection, session, packs, vocabulary)
        self.unread: pa.Table | None = None
        self._store = store
        self._reader = reader

    def write_rows(self, signature: Signature, rows: Rows) -> None:
        columns = [f"c{n}" for n in range(signature[1])]
        with registered(self._store.connection, given_rows=text_table(columns, rows)):
            self._write(signature, "SELECT DISTINCT * FROM given_rows")

    def _write(self, signature: Signature, select: str) -> None:
        name, arity = signature
        table = f'"{TABLE_PREFIX}{name}/{arity}"'
        position = self._packs.key_positions.get(signature)
        order = "" if position is None else f"ORDER BY c{position}"
        kind = "TEMP TABLE" if self._store.read_only else "TABLE"
        self._session.execute(f"CREATE {kind} {table} AS SELECT * FROM ({select}) {order}")
        sizes = measured_sizes(self._session, table, arity, position)
        self.stored[signature] = StoredRelation(table, position, sizes)

    def _write_nothing(self, signature: Signature) -> None:
        self._write(signature, self._session.dialect.nothing(signature[1]))

    def _write_inputs(self) -> None:
        self.unread = write_inputs(self._store.connection, self.vocabulary, self._write)
        self.write_rows(TIE, ties(self._store, self.vocabulary))

    def _write_values(self, facts: str, qualifiers: str) -> None:
        write_values(self._store.connection, self.vocabulary, facts, qualifiers, self._write)
        write_headings(self._store.connection, self.stored[STATED].table, self._write)

    def _answer(self, request: Signature, readings: list[Signature]) -> None:
        found = self._reader(request[0], self._evaluator().rows(general_atom(request)), self.vocabulary)
        for signature in readings:
            self.write_rows(signature, found[signature[0]])


def with_scores(qualifiers: str, ties_table: str) -> str:
    """The score of a link is a qualifier too."""
    scores = f"SELECT c0, c1, c2, c3, c3, c3 FROM {ties_table} WHERE c1 != '{SAME}'"
    return f"(SELECT * FROM {qualifiers} UNION ALL {scores})"


def measured_sizes(session: Session, table: str, arity: int, key_position: int | None) -> dict[str, Size]:
    key = f"'{WHOLE}'" if key_position is None else f"c{key_position}"
    distinct = ", ".join("1" if n == key_position else f"approx_count_distinct(c{n})" for n in range(arity))
    counted = session.execute(f"SELECT {key} AS key, count(*), {distinct} FROM {table} GROUP BY key")
    return {row[0]: Size(row[1], row[2:]) for row in counted.fetchall()}


def terminology_relations(database: Database, stored: Stored) -> SmallRelations:
    return SmallRelations(
        packs_for(stored).terminology,
        lambda signature: database.execute(f"SELECT * FROM {stored[signature].table}").fetchall(),
    )
